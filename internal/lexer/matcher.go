package lexer

// The matcher runs all rules at once, as one automaton whose states are made when a text first leads to them. So a
// lexer of thousands of rules starts at once, and a character costs one look in a table after its first time.

import (
	"slices"
	"unicode/utf8"

	"earley/internal/automaton"
	"earley/internal/grammar"
)

// untried marks a step that the table does not hold yet.
const untried automaton.State = -2

// matcher is for one goroutine, and serves one input after another.
type matcher struct {
	alphabet *TokenAlphabet
	union    *automaton.Union
	columns  columns
	// table has a row for each state, and in it the next state for each column of ASCII characters.
	table []automaton.State
	// wide holds the steps over all other characters.
	wide map[wideStep]automaton.State
	// outcomes holds that of each state, and matches whether it has a rule.
	outcomes []*outcome
	matches  []bool
	starts   map[Condition]automaton.State
	// nestedIn holds the nested rules of each state that a match begins in.
	nestedIn map[automaton.State][]automaton.Part
	// guidedStarts holds the start for each list of expected terminals, and ownStarts that of each rule alone.
	guidedStarts map[ExpectedKey]automaton.State
	ownStarts    map[automaton.Part]automaton.State
	// narrowedStarts holds the starts from which a guard has taken a rule.
	narrowedStarts map[startWithout]automaton.State
}

type wideStep struct {
	from automaton.State
	char rune
}

// outcome is what becomes of a match that ends in a state.
type outcome struct {
	// rule is the first of those that win, or nil if none matches.
	rule *Rule
	// class is set if the rule emits.
	class Class
	// state is that of the union, in which all the rules match.
	state automaton.State
	// hasKeyword is set if one of them lists strings. hidesRivals is set if the class holds a rule that did not win,
	// and lacks another which would stand beside that one if the winner were not expected.
	hasKeyword, hidesRivals bool
}

// noMatch is the outcome where no rule matches. Outcomes are shared, and so never change once they are made.
var noMatch = &outcome{}

func (o *outcome) skips() bool { return o.rule != nil && o.rule.Action == Skip }

func newMatcher(a *TokenAlphabet) *matcher {
	return &matcher{
		alphabet:  a,
		union:     automaton.NewUnion(a.automata),
		columns:   *a.columns,
		wide:      map[wideStep]automaton.State{},
		starts:    map[Condition]automaton.State{},
		ownStarts: map[automaton.Part]automaton.State{},
		nestedIn:  map[automaton.State][]automaton.Part{},

		narrowedStarts: map[startWithout]automaton.State{},
	}
}

// start returns the state in which the rules of a condition have read nothing.
func (m *matcher) start(c Condition) automaton.State {
	s, known := m.starts[c]
	if !known {
		s = m.startOf(func(r *Rule) bool { return slices.Contains(r.Conditions, c) })
		m.starts[c] = s
	}
	return s
}

// ownStart returns the state in which one rule, and no other, has read nothing.
func (m *matcher) ownStart(p automaton.Part) automaton.State {
	s, known := m.ownStarts[p]
	if !known {
		s = m.startOfParts([]automaton.Part{p})
		m.ownStarts[p] = s
	}
	return s
}

func (m *matcher) startOf(isTried func(*Rule) bool) automaton.State {
	var parts []automaton.Part
	for i := range m.alphabet.spec.Rules {
		if isTried(&m.alphabet.spec.Rules[i]) {
			parts = append(parts, automaton.Part(i))
		}
	}
	return m.startOfParts(parts)
}

func (m *matcher) startOfParts(parts []automaton.Part) automaton.State {
	s := m.union.StartOf(parts)
	m.addNewStates()
	m.nestedIn[s] = slices.DeleteFunc(parts, func(p automaton.Part) bool { return m.rule(p).Nested == nil })
	return s
}

func (m *matcher) rule(p automaton.Part) *Rule { return &m.alphabet.spec.Rules[p] }

// addNewStates gives a row and an outcome to each state that the union has gained.
func (m *matcher) addNewStates() {
	for len(m.outcomes) < m.union.States() {
		state := automaton.State(len(m.outcomes))
		match := m.outcomeOf(m.matchedRules(state))
		match.state = state
		m.outcomes = append(m.outcomes, match)
		m.matches = append(m.matches, match.rule != nil)
		for range m.columns.count {
			m.table = append(m.table, untried)
		}
	}
}

func (m *matcher) matchedRules(s automaton.State) []*Rule {
	var rules []*Rule
	for _, part := range m.union.Matched(s) {
		// The shallow match of a lazy rule that nests may run past the end of its true one, which only Nested finds.
		if r := m.rule(part); !r.IsLazy || !r.Nests() {
			rules = append(rules, r)
		}
	}
	return rules
}

// outcomeOf settles a tie between rules that match the same text.
func (m *matcher) outcomeOf(matched []*Rule) *outcome {
	var winner *Rule
	for _, r := range matched {
		if winner == nil || r.Priority > winner.Priority {
			winner = r
		}
	}
	if winner == nil || winner.Action != Emit {
		return &outcome{rule: winner}
	}
	match := &outcome{rule: winner}
	var offered []grammar.Symbol
	hasBeaten, hasUnbeaten := false, false
	for _, r := range matched {
		match.hasKeyword = match.hasKeyword || m.alphabet.keywords[r]
		switch {
		case r.Action != Emit:
		case winner.Beats(r):
			hasBeaten = true
		default:
			hasUnbeaten = hasUnbeaten || r.Priority < winner.Priority
			offered = append(offered, r.Terminal)
		}
	}
	slices.Sort(offered)
	match.class = m.alphabet.classOf(slices.Compact(offered))
	match.hidesRivals = hasBeaten && hasUnbeaten
	return match
}

// possibleClasses returns the class that a match has. Under a guide, it adds that of each lower priority, which the
// match has where the rules above are not expected.
func (m *matcher) possibleClasses(matched []*Rule) []Class {
	var classes []Class
	for match := m.outcomeOf(matched); match.class != Unknown; match = m.outcomeOf(matched) {
		classes = append(classes, match.class)
		if !m.alphabet.isGuided {
			break
		}
		hasWon := func(r *Rule) bool { return r.Priority == match.rule.Priority }
		matched = slices.DeleteFunc(slices.Clone(matched), hasWon)
	}
	return classes
}

// knownStep returns the state after a byte, or untried if step must be asked. It is small enough to be inlined.
func (m *matcher) knownStep(s automaton.State, b byte) automaton.State {
	if b >= utf8.RuneSelf {
		return untried
	}
	return m.table[int(s)*m.columns.count+int(m.columns.of[b])]
}

// step reads the first character of a text, and returns the state after it and its size.
func (m *matcher) step(s automaton.State, text string) (next automaton.State, size int) {
	c, size := utf8.DecodeRuneInString(text)
	if c < utf8.RuneSelf {
		next = m.union.Step(s, c)
		m.table[int(s)*m.columns.count+int(m.columns.of[c])] = next
		m.addNewStates()
		return next, size
	}
	next, known := m.wide[wideStep{s, c}]
	if !known {
		next = m.union.Step(s, c)
		m.wide[wideStep{s, c}] = next
		m.addNewStates()
	}
	return next, size
}

// after returns the state after a character, for callers that have no text.
func (m *matcher) after(s automaton.State, c rune) automaton.State {
	if c < utf8.RuneSelf {
		if next := m.knownStep(s, byte(c)); next != untried {
			return next
		}
	}
	next, _ := m.step(s, string(c))
	return next
}

// atEndOfText returns the last state in which a rule matches by reading the end of the text, or Dead.
func (m *matcher) atEndOfText(s automaton.State) automaton.State {
	const mostReads = 8
	matched := automaton.Dead
	for range mostReads {
		s = m.union.Step(s, automaton.EndOfText)
		m.addNewStates()
		if s == automaton.Dead {
			break
		}
		if m.outcomes[s].rule != nil {
			matched = s
		}
	}
	return matched
}

// columns gathers the ASCII characters into runs that no rule tells apart, which keeps the table small.
type columns struct {
	of    [utf8.RuneSelf]uint8
	count int
}

func newColumns(automata []*automaton.DFA) *columns {
	var beginsRun [utf8.RuneSelf + 1]bool
	for _, d := range automata {
		for s := range automaton.State(d.States()) {
			for _, e := range d.Edges(s) {
				beginsRun[min(e.Lo, utf8.RuneSelf)] = true
				beginsRun[min(e.Hi+1, utf8.RuneSelf)] = true
			}
		}
	}
	c := &columns{count: 1}
	for char := 1; char < utf8.RuneSelf; char++ {
		if beginsRun[char] {
			c.count++
		}
		c.of[char] = uint8(c.count - 1)
	}
	return c
}
