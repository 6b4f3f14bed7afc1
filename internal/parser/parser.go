// Package parser holds the two Earley engines. The textbook engine is short and
// follows the papers; the tuned engine is fast. Both give the same result and
// the same forest, which the tests hold them to.
package parser

import (
	"cmp"
	"slices"

	"earley/internal/automaton"
	"earley/internal/forest"
	"earley/internal/grammar"
	"earley/internal/input"
	"earley/internal/limit"
)

// Engine names a parsing engine.
type Engine string

// The engines.
const (
	Auto     Engine = "auto"
	Textbook Engine = "textbook"
)

// Options say what a Parser is asked for.
type Options struct {
	Engine Engine
	// Forest asks for the forest; without it the parser only recognises.
	Forest bool
	// Prefix accepts the longest prefix that is a sentence.
	Prefix bool
	// Exact refuses a sentence that only a final line end spoils.
	Exact bool
}

// Parser parses inputs one after another, and gets faster as it does. It is for one goroutine.
type Parser interface {
	// Parse returns a result that is valid until the next call. If the meter cuts it short, the parser is spoilt.
	Parse(in *input.Input, meter *limit.Meter) Result
}

// New returns a parser for a grammar whose inputs the alphabet has split.
func New(g *grammar.Grammar, alphabet *input.Alphabet, options Options) Parser {
	if options.Engine == Textbook {
		return &textbookParser{flow: g.FlowGraph(), alphabet: alphabet, options: options}
	}
	return newTuned(g, alphabet, options)
}

// Result is the outcome of a parse.
type Result struct {
	Accepted bool
	// End is where the accepted sentence ends.
	End input.Position
	// Forest is set for an accepted input if it was asked for.
	Forest *forest.Forest
	// Rejection is set for any other.
	Rejection Rejection
	Work      Work
}

// Rejection describes the furthest position that a parse reached.
type Rejection struct {
	At input.Position
	// Expected is what could have been read there, in order and once each.
	Expected []Expectation
	// CanEnd reports whether the input could have ended there.
	CanEnd bool
}

// Expectation is a terminal that could be read on from a state.
type Expectation struct {
	Terminal grammar.Symbol
	State    automaton.State
}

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
	// Plans counts the spans that the tuned engine had to work out; Spans counts all.
	Spans, Plans int
	// Jumps counts the chains of completions that Leo's optimisation skipped.
	Jumps int
	// Nodes counts the forest nodes built, whether the root reaches them or not.
	Nodes int
}

// Add adds the work of another parse.
func (w *Work) Add(other Work) {
	w.Sets += other.Sets
	w.Items += other.Items
	w.Spans += other.Spans
	w.Plans += other.Plans
	w.Jumps += other.Jumps
	w.Nodes += other.Nodes
}

// ends says where a sentence may end in one input. The last place at which one does is taken.
type ends struct {
	anywhere      bool
	lineEnd, last input.Position
}

func (o Options) ends(in *input.Input) ends {
	e := ends{anywhere: o.Prefix, lineEnd: in.BeforeLineEnd(), last: in.Len()}
	if o.Exact {
		e.lineEnd = e.last
	}
	return e
}

func (e ends) allow(p input.Position) bool { return p == e.last || p == e.lineEnd || e.anywhere }
