package lexer

// A guard keeps a rule from being tried at some places. It is asked before a match begins, and a rule that it bars is
// left out of the state in which the automaton starts. So the longest match is chosen among the other rules.
// Words mode and a dynamic lexer choose no longest match, and heed no guard.

import (
	"slices"
	"unicode"
	"unicode/utf8"

	"earley/internal/automaton"
	"earley/internal/grammar"
)

// Guard describes the places where a rule is not tried: those at which all its conditions hold.
type Guard struct {
	// Touching holds terminals. A token of one of them ends here, and not in white space.
	Touching []grammar.Symbol
	// Ahead holds a set for each of the next characters.
	Ahead []automaton.Set
	// Meaning says, as a clause for messages, what the guard ensures.
	Meaning string
}

// Guards returns those of the rules that are tried, each once.
func (s *Spec) Guards() []*Guard {
	var guards []*Guard
	for _, part := range s.guardedRules() {
		if guard := s.Rules[part].Guard; !slices.Contains(guards, guard) {
			guards = append(guards, guard)
		}
	}
	return guards
}

func (s *Spec) guardedRules() []automaton.Part {
	var parts []automaton.Part
	for i := range s.Rules {
		if r := &s.Rules[i]; r.Guard != nil && r.IsTried() {
			parts = append(parts, automaton.Part(i))
		}
	}
	return parts
}

// matchHere returns the longest match at the cursor, among the rules of a start that no guard bars.
func (c *Cursor) matchHere(start automaton.State) (match *outcome, end int) {
	return c.longestMatch(c.allowed(start), c.at)
}

// allowed returns a start without the rules that are barred at the cursor. It is small enough to be inlined.
func (c *Cursor) allowed(start automaton.State) automaton.State {
	if c.guarded == nil {
		return start
	}
	return c.withoutBarred(start)
}

func (c *Cursor) withoutBarred(start automaton.State) automaton.State {
	for _, part := range c.guarded {
		if c.isBarredBy(c.matcher.rule(part).Guard) {
			start = c.matcher.without(start, part)
		}
	}
	return start
}

func (c *Cursor) isBarredBy(g *Guard) bool {
	if c.touched == Unknown || !c.isAhead(g.Ahead) {
		return false
	}
	isListed := func(t grammar.Symbol) bool { return slices.Contains(g.Touching, t) }
	return slices.ContainsFunc(c.lexer.Openers(c.touched), isListed)
}

func (c *Cursor) isAhead(sets []automaton.Set) bool {
	at := c.at
	for _, set := range sets {
		if c.isAtEnd(at) {
			return false
		}
		char, size := utf8.DecodeRuneInString(c.text[at:])
		if !set.Contains(char) {
			return false
		}
		at += size
	}
	return true
}

// noteForGuards keeps what the guards ask about the match that ends at the cursor.
func (c *Cursor) noteForGuards(match *outcome) {
	c.touched = match.class
	if last, _ := utf8.DecodeLastRuneInString(c.text[:c.at]); unicode.IsSpace(last) {
		c.touched = Unknown
	}
}

// guardAgainstToken returns the guard without which a token would begin at the cursor, or nil.
func (c *Cursor) guardAgainstToken() *Guard {
	for _, part := range c.guarded {
		if r := c.matcher.rule(part); r.Action == Emit && c.isBarredBy(r.Guard) && c.ownMatch(part, c.at) > c.at {
			return r.Guard
		}
	}
	return nil
}

// startWithout names a start, and a rule to leave out of it.
type startWithout struct {
	start automaton.State
	part  automaton.Part
}

func (m *matcher) without(start automaton.State, part automaton.Part) automaton.State {
	key := startWithout{start, part}
	narrowed, known := m.narrowedStarts[key]
	if !known {
		isLeftOut := func(p automaton.Part) bool { return p == part }
		narrowed = m.startOfParts(slices.DeleteFunc(m.union.Alive(start), isLeftOut))
		m.narrowedStarts[key] = narrowed
	}
	return narrowed
}
