package lexer

import (
	"earley/internal/automaton"
	"earley/internal/grammar"
)

// This file hands a cursor's tokens to a parser.

// Guide is a parser as a lexer sees it.
type Guide interface {
	// Feed returns how many of the classes it took. One that it refuses leaves no trace.
	Feed(classes []Class) int
	// Expected returns what could be read now, in order. The slice must never change.
	Expected() (expected []Expectation, canEnd bool)
	// Foresee names what stands next and is not taken. It is called only if the grammar has predicates.
	Foresee(next Class)
	// AllowEnd notes that a sentence may end here.
	AllowEnd()
}

// Expectation is a terminal that could be read on from a state.
type Expectation struct {
	Terminal grammar.Symbol
	State    automaton.State
}

// feeding is how far a guide has come.
type feeding struct {
	// guide is nil while tokens are only collected.
	guide Guide
	// exact is set if a sentence must take a final line end.
	exact bool
	// isEager is set if each token goes to the guide at once, and not in a batch.
	isEager bool
	// handed counts the tokens of the input that the guide has been offered, and taken the positions that it took.
	handed    int
	taken     int64
	isRefused bool
	one       [1]Class

	// These serve a parser that has predicates. pastOfHanded is the past before the first token that is not handed.
	pastOfHanded past
	// isStepping is set for a single step, and hasStopped once the guide knows what it did not take.
	isStepping, hasStopped bool
}

// lead feeds a guide up to the end of the text, or to a position that it refuses.
func (c *Cursor) lead(guide Guide, exact bool) {
	c.feeding = feeding{guide: guide, exact: exact, isEager: c.lexer.isGuided}
	c.in.decisive = nil
	c.hand()
	for !c.isDone && !c.isRefused {
		c.window.slide(c)
		c.readBatch()
	}
	c.endFeeding()
}

func (c *Cursor) endFeeding() {
	if c.isDone && !c.isRefused {
		if c.lexer.isAsked {
			c.stopBefore(c.judge(noClass, c.at, nil))
		}
		c.guide.AllowEnd()
	}
	c.guide = nil
}

// try adds a token to the input only if the guide takes it.
func (c *Cursor) try(t token) (taken bool) {
	c.one[0] = t.class
	if c.lexer.isAsked {
		c.one[0] = c.judgeTokens([]token{t}, c.past)[0]
	}
	if c.in.isFinalLineEnd(t.start, t.end) {
		c.reachFinalLineEnd(c.one[0])
	}
	if c.guide.Feed(c.one[:]) == 0 {
		return false
	}
	c.in.add(t)
	if c.lexer.looksBack {
		c.remember(t)
		c.pastOfHanded = c.past
	}
	c.handed++
	c.taken++
	return true
}

// hand offers the guide the tokens that it has not seen.
func (c *Cursor) hand() {
	in := c.in
	first, last := c.handed, len(in.classes)-1
	c.handed = len(in.classes)
	if c.guide == nil || first > last {
		return
	}
	classes := in.classes[first:]
	if c.lexer.isAsked {
		c.asking.unhanded = in.appendTokens(c.asking.unhanded[:0], first)
		classes = c.judgeTokens(c.asking.unhanded, c.pastOfHanded)
		c.pastOfHanded = c.past
	}
	if in.isFinalLineEnd(int(in.starts[last]), int(in.ends[last])) {
		c.feed(classes[:last-first])
		classes = classes[last-first:]
		c.reachFinalLineEnd(classes[0])
	}
	c.feed(classes)
}

func (c *Cursor) feed(classes []Class) {
	if c.guide == nil {
		return
	}
	taken := 0
	if !c.isRefused {
		taken = c.guide.Feed(classes)
		c.isRefused = taken < len(classes)
		c.taken += int64(taken)
	}
	if c.lexer.isAsked && taken < len(classes) {
		c.stopBefore(classes[taken])
	}
}

// reachFinalLineEnd lets the sentence end before the line end that ends the text, whose class is next.
func (c *Cursor) reachFinalLineEnd(next Class) {
	if c.guide == nil || c.exact || c.isRefused {
		return
	}
	if c.lexer.isAsked {
		c.guide.Foresee(next)
	}
	c.guide.AllowEnd()
}
