package lexer

// A predicate within a rule is a question in its automaton. Where the matcher comes to a state that asks, the cursor
// evaluates the test at that offset and goes on by the answer. So a way on which a predicate fails has died before the
// longest match is chosen. Rules without predicates have no such states, and pay nothing.

import (
	"encoding/binary"
	"slices"

	"earley/internal/automaton"
	"earley/internal/predicate"
)

// Predicate is a test at some place in a rule.
type Predicate struct {
	Test *predicate.Test
	// Name is what TestedSource calls it. It is empty for one that a guess has added.
	Name string
	// Meaning says, as a clause for messages, what it ensures.
	Meaning string
}

// Predicates returns those of the rules that are tried, each once.
func (s *Spec) Predicates() []*Predicate {
	var all []*Predicate
	for i := range s.Rules {
		for _, p := range s.Rules[i].Predicates {
			if s.Rules[i].IsTried() && !slices.Contains(all, p) {
				all = append(all, p)
			}
		}
	}
	return all
}

// testTable holds the simple tests of a lexer, which are the leaves of all its tests, by what they look at.
type testTable struct {
	// ofPast holds those that look back. One that looks at an earlier token is there for each nearer token too, as
	// those will move to its distance.
	ofPast []*predicate.Test
	// ofState holds those that can differ between two matches which pass one offset.
	ofState []*predicate.Test
}

func newTestTable(spec *Spec) testTable {
	var table testTable
	for _, asked := range spec.Asked {
		table.add(asked.Test)
	}
	for i := range spec.Rules {
		for change := range allChanges(spec.Rules[i].Changes) {
			for _, c := range change.Cases {
				if c.If != nil {
					table.add(c.If)
				}
			}
		}
	}
	table.ofState = nil // the tests so far do not bear on any match
	for _, p := range spec.Predicates() {
		table.add(p.Test)
	}
	return table
}

func (table *testTable) add(t *predicate.Test) {
	switch t.Kind {
	case predicate.After:
		for distance := 1; distance <= t.Distance; distance++ {
			nearer := *t
			nearer.Distance = distance
			table.ofPast = append(table.ofPast, &nearer)
		}
	case predicate.Behind, predicate.Gap, predicate.Column:
		table.ofPast = append(table.ofPast, t)
	}
	switch t.Kind {
	case predicate.After, predicate.Gap, predicate.Matched, predicate.Marked, predicate.InMode:
		table.ofState = append(table.ofState, t)
	}
	for _, part := range t.Parts {
		table.add(part)
	}
}

// answered returns the state in which a match goes on from an offset, once all that is asked there is answered.
func (c *Cursor) answered(s automaton.State, at int) automaton.State {
	for m := c.matcher; s != automaton.Dead && m.questions[s] != nil; {
		s = m.afterAnswer(s, c.holds(m.questions[s].predicate, at))
	}
	return s
}

// answeredBefore is answered for the start of a match that is to read something. It spares the tests of the rules that
// cannot begin with the next character, which are most.
func (c *Cursor) answeredBefore(s automaton.State, at int) automaton.State {
	for m := c.matcher; s != automaton.Dead && m.questions[s] != nil; {
		q := m.questions[s]
		s = m.afterAnswer(s, q.opens[c.text[at]] && c.holds(q.predicate, at))
	}
	return s
}

// holds evaluates a predicate at an offset within the match that begins at the cursor.
func (c *Cursor) holds(p *Predicate, at int) bool {
	if c.matcher.alphabet.findsMark[p] { // another match could get another answer here, so no dead end is certain
		c.sinceMatch = c.sinceMatch[:0]
	}
	holds := p.Test.Holds(c.viewAt(c.tokenStart, at))
	if !holds {
		c.failed = p
	}
	return holds
}

// oracleOf returns what answers the questions of a rule.
func (c *Cursor) oracleOf(r *Rule) automaton.Oracle {
	return func(q automaton.Question, at int) bool {
		return int(q) >= len(r.Predicates) || c.holds(r.Predicates[q], at)
	}
}

// findsMark reports whether a test looks for the latest mark in the text of the present token.
func findsMark(t *predicate.Test) bool {
	return t.Kind == predicate.Marked && t.Texts != nil || slices.ContainsFunc(t.Parts, findsMark)
}

// sight holds the summary of each test in testTable.ofState.
type sight string

// sightAt returns that at an offset within the match that begins at the cursor.
func (c *Cursor) sightAt(at int) sight {
	if !c.matcher.asks {
		return ""
	}
	v := c.viewAt(c.tokenStart, at)
	var summaries []byte
	for _, t := range c.lexer.tests.ofState {
		summaries = binary.AppendVarint(summaries, int64(v.summary(t)))
	}
	return sight(summaries)
}

// matchesEmptyHere reports whether a rule matches at the cursor without reading.
func (c *Cursor) matchesEmptyHere(part automaton.Part) bool {
	m := c.matcher
	if r := m.rule(part); !r.MatchesEmpty || r.Predicates == nil {
		return r.MatchesEmpty
	}
	state := c.answered(m.ownStart(part), c.at)
	return state != automaton.Dead && m.matches[state]
}

// predicateAgainstToken returns the predicate without which a token would begin at the cursor, or nil.
func (c *Cursor) predicateAgainstToken() *Predicate {
	if c.matcher == nil || !c.matcher.asks || c.isAtEnd(c.at) {
		return nil
	}
	for _, part := range c.matcher.union.Alive(c.start) {
		r := c.matcher.rule(part)
		if r.Predicates == nil || r.Action != Emit {
			continue
		}
		c.failed = nil
		if c.ownMatch(part, c.at) > c.at || c.failed == nil {
			continue
		}
		ahead := c.viewAt(c.at, c.at).Ahead()
		if length, _ := predicate.Longest(ahead[:min(len(ahead), predicate.Reach)], r.Automaton); length > 0 {
			return c.failed
		}
	}
	return nil
}
