package lexer

// What a rule does after its match, beyond its Action, is a list of changes. They are made in order once the rule has
// won, wherever in the rule they were written. So their tests see the whole match, as earlier changes have left it.

import (
	"iter"
	"slices"
	"strings"

	"earley/internal/automaton"
	"earley/internal/grammar"
	"earley/internal/predicate"
)

// Change is one thing that a rule does after its match. Its Kind says which other fields it uses.
type Change struct {
	Kind ChangeKind
	// To is the new condition of a Switch or a Push.
	To Condition
	// NeedsPush makes a Pop do nothing where no condition is remembered. Otherwise it goes to Initial then.
	NeedsPush bool
	// Action and Terminal take the place of the rule's own in a Become. Terminal is also that of a Split.
	Action   Action
	Terminal grammar.Symbol
	// Texts is the automaton of a Keep or a Split. A Mark has either that or a Word.
	Texts *automaton.DFA
	Word  string
	// Rest, if a Keep has one, reads backwards. It must match all that is read again.
	Rest *automaton.DFA
	// Source is Texts in the bnf notation.
	Source string
	// Cases are those of a Choose or a Retrace.
	Cases []Case
	// Ways is the expression of a Retrace. Its first questions are the rule's Predicates, and the others always hold.
	Ways *automaton.Nested
}

// Case is some changes, and the test for them. That is nil if they are always made.
type Case struct {
	If      *predicate.Test
	Changes []Change
}

// ChangeKind says what a Change does.
type ChangeKind uint8

const (
	// Switch replaces the present condition.
	Switch ChangeKind = iota
	// Push enters a condition, and remembers the present one.
	Push
	// Pop returns to the one last remembered.
	Pop
	// Become gives the match another action or terminal.
	Become
	// Keep ends the match after its longest beginning that Texts matches, if there is one. The rest is read again.
	Keep
	// Split makes that beginning a token of its own. The match is then the rest.
	Split
	// Mark puts Word on the stack of marks, or else the first part of the match that Texts matches.
	Mark
	// Unmark takes the latest mark off, if there is one.
	Unmark
	// Choose makes the changes of the first case whose test holds.
	Choose
	// Retrace finds the way that the match has taken through Ways. For each question on it, it makes the changes of
	// the case with that index. It serves actions that are on some ways only, and goes before Keep and Split.
	Retrace
)

// allChanges yields some changes and all that their cases hold.
func allChanges(changes []Change) iter.Seq[*Change] {
	return func(yield func(*Change) bool) {
		for lists := [][]Change{changes}; len(lists) > 0; lists = lists[1:] {
			for i := range lists[0] {
				change := &lists[0][i]
				if !yield(change) {
					return
				}
				for _, c := range change.Cases {
					lists = append(lists, c.Changes)
				}
			}
		}
	}
}

// OtherTerminals returns those of the tokens that the rule's changes can make.
func (r *Rule) OtherTerminals() []grammar.Symbol {
	var terminals []grammar.Symbol
	for change := range allChanges(r.Changes) {
		makesToken := change.Kind == Split || change.Kind == Become && change.Action == Emit
		if makesToken && !slices.Contains(terminals, change.Terminal) {
			terminals = append(terminals, change.Terminal)
		}
	}
	return terminals
}

// LeavesCondition reports whether a match of the rule can move the lexer to another condition.
func (r *Rule) LeavesCondition() bool {
	for change := range allChanges(r.Changes) {
		if change.Kind <= Pop {
			return true
		}
	}
	return false
}

// HasActions reports whether a change of the rule does more than the mode commands of an ANTLR lexer can.
func (r *Rule) HasActions() bool {
	return slices.ContainsFunc(r.Changes, func(c Change) bool { return c.Kind > Pop || c.NeedsPush })
}

// HasCode reports whether the rule has predicates or actions.
func (r *Rule) HasCode() bool { return r.Predicates != nil || r.HasActions() }

// These stand for a match that a change has given another action.
var (
	skippedMatch = &outcome{rule: &Rule{Action: Skip}}
	keptMatch    = &outcome{rule: &Rule{Action: More}}
)

// changing is a match whose changes are being made. It begins at the cursor.
type changing struct {
	rule  *Rule
	match *outcome
	end   int
}

// change makes the changes of a match, and returns what is left of it. What they split off is in c.splits.
// It returns noMatch if the cursor would stay where it is for ever.
func (c *Cursor) change(match *outcome, end int) (*outcome, int) {
	from := c.at
	m := changing{match.rule, match, end}
	c.changed = match.rule
	c.splits = c.splits[:0]
	c.makeChanges(match.rule.Changes, &m)
	c.start = c.matcher.start(c.conditions.present)
	if m.end == from && end > from && !c.mayStay() {
		c.splits = c.splits[:0]
		return noMatch, c.wordEnd(from)
	}
	return m.match, m.end
}

func (c *Cursor) makeChanges(changes []Change, m *changing) {
	for i := range changes {
		c.makeChange(&changes[i], m)
	}
}

func (c *Cursor) makeChange(change *Change, m *changing) {
	text := c.text[c.at:m.end]
	switch change.Kind {
	case Switch, Push, Pop:
		if c.notesEntries {
			c.noteEntry(m.rule, change)
		}
		c.conditions = c.conditions.after(change)
	case Become:
		m.match = c.matcher.outcomeAs(change.Action, change.Terminal)
	case Keep:
		if length, found := predicate.Divide(text, change.Texts, change.Rest); found {
			m.end = c.at + length
		}
	case Split:
		if length, found := predicate.Longest(text, change.Texts); found {
			class := c.matcher.outcomeAs(Emit, change.Terminal).class
			c.splits = append(c.splits, token{class, c.tokenStart, c.at + length})
			c.moveTo(c.at + length)
		}
	case Mark:
		mark := change.Word
		if change.Texts != nil {
			found, _ := predicate.Find(c.text[max(c.tokenStart, 0):m.end], change.Texts)
			mark = strings.Clone(found) // which lets go of the window
		}
		c.marks = c.marks.with(mark)
	case Unmark:
		c.marks = c.marks.withoutLatest()
	case Choose:
		holds := func(k Case) bool { return k.If == nil || k.If.Holds(c.viewAt(c.tokenStart, m.end)) }
		if i := slices.IndexFunc(change.Cases, holds); i >= 0 {
			c.makeChanges(change.Cases[i].Changes, m)
		}
	case Retrace:
		for _, q := range change.Ways.Retrace(c.text, c.at, m.end, c.oracleOf(m.rule)) {
			c.makeChanges(change.Cases[q].Changes, m)
		}
	}
}

// outcomeAs returns that of a match which a change has given an action and a terminal.
func (m *matcher) outcomeAs(action Action, terminal grammar.Symbol) *outcome {
	switch action {
	case Skip:
		return skippedMatch
	case More:
		return keptMatch
	}
	if m.retyped[terminal] == nil {
		a := m.alphabet
		m.retyped[terminal] = &outcome{rule: a.rules[terminal], class: a.classOf([]grammar.Symbol{terminal})}
	}
	return m.retyped[terminal]
}

// markStack holds the marks that changes have left. It never changes, and is nil where there are none.
type markStack struct {
	mark  string
	outer *markStack
	print Fingerprint
}

func (s *markStack) with(mark string) *markStack {
	f := s.fingerprint().with(len(mark))
	for _, c := range mark {
		f = f.with(int(c))
	}
	return &markStack{mark, s, f}
}

func (s *markStack) withoutLatest() *markStack {
	if s == nil {
		return nil
	}
	return s.outer
}

func (s *markStack) latest() (mark string, exists bool) {
	if s == nil {
		return "", false
	}
	return s.mark, true
}

func (s *markStack) fingerprint() Fingerprint {
	if s == nil {
		return 0
	}
	return s.print
}
