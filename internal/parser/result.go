package parser

import (
	"cmp"
	"slices"

	"earley/internal/forest"
	"earley/internal/lexer"
)

// Result is the outcome of a parse.
type Result struct {
	Accepted bool
	// End is where the accepted sentence ends.
	End lexer.Position
	// Forest is set for an accepted input if it was asked for.
	Forest *forest.Forest
	// Selection stands in its place where a selector could do without.
	Selection *Selection
	// Rejection is set for an input that was not accepted.
	Rejection Rejection
	Work      Work
}

// Rejection describes the furthest position that a parse reached.
type Rejection struct {
	At lexer.Position
	// Expected is what could have been read there, in order and once each.
	Expected []Expectation
	// CanEnd reports whether the input could have ended there.
	CanEnd bool
}

// Expectation is a terminal that could be read on from a state.
type Expectation = lexer.Expectation

// sortExpectations puts expectations in order and drops repeats.
func sortExpectations(expected []Expectation) []Expectation {
	slices.SortFunc(expected, func(a, b Expectation) int {
		return cmp.Or(cmp.Compare(a.Terminal, b.Terminal), cmp.Compare(a.State, b.State))
	})
	return slices.Compact(expected)
}

// Work counts what a parse did, whatever the machine.
type Work struct {
	Sets int
	// Items counts the items that the engine handled one by one.
	Items int
	// Nodes counts the forest nodes built, whether the root reaches them or not.
	Nodes int

	// Only the tuned engine counts the rest.

	// Plans counts the spans that had to be worked out; Spans counts all.
	Spans, Plans int
	// Planning counts the items and symbols that were looked at to work out plans, lookaheads and expectations.
	Planning int
	// Queued counts the arrivals that waited in the agenda.
	Queued int
	// Links counts the items recorded for Leo's optimisation, and Jumps the chains of completions that it skipped.
	Links, Jumps int
	// Deepest is the greatest number of sets that were held at once.
	Deepest int
}

// Add adds the work of another parse.
func (w *Work) Add(other Work) {
	w.Sets += other.Sets
	w.Items += other.Items
	w.Nodes += other.Nodes
	w.Spans += other.Spans
	w.Plans += other.Plans
	w.Planning += other.Planning
	w.Queued += other.Queued
	w.Links += other.Links
	w.Jumps += other.Jumps
	w.Deepest = max(w.Deepest, other.Deepest)
}
