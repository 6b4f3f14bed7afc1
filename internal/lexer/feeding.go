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
}

// lead feeds a guide up to the end of the text, or to a position that it refuses.
func (c *Cursor) lead(guide Guide, exact bool) {
	c.feeding = feeding{guide: guide, exact: exact, isEager: c.lexer.isGuided}
	c.hand()
	for !c.isDone && !c.isRefused {
		c.window.slide(c)
		c.readBatch()
	}
	c.endFeeding()
}

func (c *Cursor) endFeeding() {
	if c.isDone && !c.isRefused {
		c.guide.AllowEnd()
	}
	c.guide = nil
}

// try adds a token to the input only if the guide takes it.
func (c *Cursor) try(t token) (taken bool) {
	if c.in.isFinalLineEnd(t.start, t.end) {
		c.reachFinalLineEnd()
	}
	c.one[0] = t.class
	if c.guide.Feed(c.one[:]) == 0 {
		return false
	}
	c.in.add(t)
	if c.lexer.looksBack {
		c.remember(t)
	}
	c.handed++
	c.taken++
	return true
}

// hand offers the guide the tokens that it has not seen.
func (c *Cursor) hand() {
	first, classes := c.handed, c.in.classes
	c.handed = len(classes)
	if c.guide == nil || first == len(classes) {
		return
	}
	last := len(classes) - 1
	if c.in.isFinalLineEnd(int(c.in.starts[last]), int(c.in.ends[last])) {
		c.feed(classes[first:last])
		c.reachFinalLineEnd()
		first = last
	}
	c.feed(classes[first:])
}

func (c *Cursor) feed(classes []Class) {
	if c.guide == nil || c.isRefused {
		return
	}
	taken := c.guide.Feed(classes)
	c.isRefused = taken < len(classes)
	c.taken += int64(taken)
}

// reachFinalLineEnd lets the sentence end before the line end that ends the text.
func (c *Cursor) reachFinalLineEnd() {
	if c.guide != nil && !c.exact && !c.isRefused {
		c.guide.AllowEnd()
	}
}
