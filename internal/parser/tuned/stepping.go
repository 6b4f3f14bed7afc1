package tuned

// This file lets another recogniser drive the engine. It keeps sets of its own on the engine's stack, puts the engine
// on any of them, and asks what one class would bring about there.

import (
	"earley/internal/lexer"
	"earley/internal/limit"
)

// Location is where a parse stands.
type Location struct {
	// Previous is the last class taken, and Top the set that was built with it as the lookahead.
	// At position 0, Top is set 0 and Previous does not count.
	Top      SetID
	Previous lexer.Class
	Position lexer.Position
}

// Resume gives the engine a new meter and clears its counts of work. Unlike Start, it keeps the sets and the location.
func (e *Engine) Resume(meter *limit.Meter) {
	e.meter = meter
	e.work = Work{}
	e.upkeepAt = 0
	e.sets.deepest = 1
}

// Location returns where the parse stands.
func (e *Engine) Location() Location { return Location{e.top, e.previous, e.position} }

// MoveTo puts the engine at a location whose sets are on the stack. It forgets the sentences that it has found.
func (e *Engine) MoveTo(l Location) {
	e.state = state{pace: pace{position: l.Position}, top: l.Top, previous: l.Previous}
}

// Successor returns the entries of the set that feeding a class would push, or none if it would be refused.
// The engine stays where it is. The entries are valid until it builds another set.
func (e *Engine) Successor(class lexer.Class) []Entry {
	e.upkeepIfDue()
	e.buildSet(lookaheadOf(class, false), false)
	return e.entries
}

// CanEnd reports whether what has been read is a sentence.
func (e *Engine) CanEnd() bool {
	e.upkeepIfDue()
	e.buildSet(e.foreseen|endOfInput, false)
	return e.built.Found
}

// Sets returns the engine's stack of sets.
func (e *Engine) Sets() *Sets { return &e.sets }

// Points returns the meaning of the points in those sets.
func (e *Engine) Points() *Points { return e.points }

// KeepOnly pins the lowest sets, so many of them, and leaves the others for the next Push to drop.
// It forgets all of Leo's links, since they may lead to those others.
func (e *Engine) KeepOnly(sets SetID) {
	e.sets.Pin(sets)
	e.sets.unlink(sets)
	e.leo.reset()
}
