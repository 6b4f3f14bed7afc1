// Package tuned is the fast Earley engine. By itself it only recognises. A Builder makes it compute values as well,
// such as the nodes of a forest (builder.go), and another recogniser can drive it step by step (stepping.go).
//
// The engine builds each Earley set one span at a time. A span is the text from one origin up to the set, with the
// entries that have that origin.
//
// What happens in the span from set k (completing, stepping over nullable symbols, climbing unit rules, advancing what
// set k predicted) depends on only three things: which points set k holds (its shape), which points arrived for origin
// k (the seeds), and the next class. The outcome is worked out once, as a plan, and replayed wherever the three recur.
// So no table of entries is ever searched, and predicted items are never stored. The time is linear on LR(k) grammars
// and at most cubic. docs/architecture.md follows an example.
//
// Set j is built with class j as its lookahead, so the engine is one set behind its input: feeding class j builds set
// j, and the class is refused if that set is empty. Building only reads the earlier sets, so a set that has not been
// pushed can be built again with another lookahead.
//
//	span.go      builds a set by replaying plans   plan.go      what a plan is
//	points.go    numbers what a set can hold       planner.go   works a plan out
//	sets.go      the sets, as a stack              predict.go   what a shape predicts
//	agenda.go    arrivals, by origin               template.go  a plan's nodes, for a Builder
//	cache.go     remembers plans, within bounds    leo.go       skips right recursion
//	expected.go  what could be read next           futures.go   which sets and classes act alike
//	predicates.go  where a predicate fails
//
// snapshot.go, fingerprint.go and completion.go serve the search for a repair.
package tuned

import (
	"math"

	"earley/internal/grammar"
	"earley/internal/lexer"
	"earley/internal/limit"
)

// Engine recognises inputs one after another, on one goroutine. Its methods for feeding are those of parser.Parser.
type Engine struct {
	g      *grammar.Grammar
	points *Points
	// takesPrefix lets a sentence end at every position.
	takesPrefix bool

	cache   cache
	planner *planner
	sets    Sets
	agenda  agenda
	leo     leo

	// builder computes the values if hasValues is set. Otherwise every value is zero.
	builder     Builder
	hasValues   bool
	allowsJumps bool

	state
	// snapshots are in the order in which they were taken. The last is never a released one.
	snapshots []*Snapshot

	// span is the one that is being replayed.
	span Span
	// buildSet leaves here the entries of the set, and the sentence that ends there if one does.
	entries []Entry
	built   Sentence
	// atEmptySentence is the grammar by which the latest empty sentence was found.
	atEmptySentence *grammar.Grammar

	meter *limit.Meter
	work  Work
	// upkeepAt is the count of items at which upkeep is next due.
	upkeepAt int
}

// state is where a parse stands. With the sets that top leads to, it is all that the rest of the parse depends on.
type state struct {
	pace
	// previous is the last class taken, and top the set that was built with it as the lookahead.
	previous lexer.Class
	top      SetID
	// endAllowed is set if a sentence may end at this position.
	endAllowed bool
	// foreseen holds the class that Foresee has named at this position, if it has.
	foreseen lookahead
	// longest is the longest sentence so far that ended where that was allowed.
	longest Sentence
}

// Sentence is a prefix of the input that the start symbol derives, if one was found.
type Sentence struct {
	Found bool
	End   lexer.Position
	// Value is that of the start symbol. It is zero if the sentence is empty.
	Value Value
}

// New returns an engine that only recognises. With takesPrefix, a sentence may end at every position.
func New(g *grammar.Grammar, alphabet lexer.Alphabet, takesPrefix bool) *Engine {
	e := &Engine{g: g, points: newPoints(g, alphabet), takesPrefix: takesPrefix, allowsJumps: true}
	e.cache.init(e.points, &e.work)
	e.planner = newPlanner(e.points, &e.cache, &e.work)
	e.sets.init(e.points, &e.cache.shapes, &e.pace)
	e.agenda.init(e.points)
	e.span.init(&e.agenda)
	return e
}

// Grammar returns the grammar that the engine parses with.
func (e *Engine) Grammar() *grammar.Grammar { return e.g }

// Start begins an input. sizeHint guesses its number of positions, and is 0 if there is no guess.
func (e *Engine) Start(meter *limit.Meter, sizeHint int) {
	e.Resume(meter)
	e.state = state{pace: pace{sizeHint: sizeHint}, endAllowed: e.takesPrefix}
	e.releaseAll()
	e.sets.reset(e.points.goal)
	e.leo.reset()
}

// Feed reads classes up to the first that cannot be read, and returns how many it took.
func (e *Engine) Feed(classes []lexer.Class) int {
	if len(classes) >= math.MaxInt32-int(e.position) {
		limit.Exceed("the limit of two billion positions")
	}
	for taken, class := range classes {
		e.upkeepIfDue()
		e.buildSet(lookaheadOf(class, e.endAllowed), e.hasValues)
		if e.built.Found {
			e.longest = e.built
		}
		if len(e.entries) == 0 {
			return taken
		}
		if e.hasValues && len(e.entries) > 1 {
			e.entries = e.builder.Prune(e.entries)
		}
		if e.position > 0 || len(e.entries) > 1 { // Start has pushed the set that holds only the goal
			e.top = e.sets.Push(e.entries)
		}
		e.position++
		e.previous = class
		e.foreseen = 0
		e.endAllowed = e.takesPrefix
	}
	return len(classes)
}

// Foresee names the class that stands next, for the predicates that fail before it.
func (e *Engine) Foresee(next lexer.Class) { e.foreseen = lookaheadOf(next, false) }

// AtEmptySentence returns the grammar by which a Sentence without any text is derived.
func (e *Engine) AtEmptySentence() *grammar.Grammar { return e.atEmptySentence }

// AllowEnd notes that a sentence may end at the present position.
func (e *Engine) AllowEnd() { e.endAllowed = true }

// Sentence returns the longest sentence that ended where that was allowed.
func (e *Engine) Sentence() Sentence {
	isKnown := e.longest.Found && e.longest.End == e.position
	if e.endAllowed && !isKnown {
		e.upkeepIfDue()
		e.buildSet(e.foreseen|endOfInput, e.hasValues)
		if e.built.Found {
			e.longest = e.built
		}
	}
	return e.longest
}

// Position returns how many classes have been taken.
func (e *Engine) Position() lexer.Position { return e.position }

func (e *Engine) upkeepIfDue() {
	if e.work.Items >= e.upkeepAt {
		e.upkeep()
	}
}

// upkeep reports progress and keeps the cache within its budget. It must not run while a set is being built.
func (e *Engine) upkeep() {
	const interval = 256 // in items, since one set can take longer than a thousand others
	e.upkeepAt = e.work.Items + interval
	e.meter.Reach(int(e.position))
	if e.cache.isFull() {
		e.EmptyCache()
	}
}
