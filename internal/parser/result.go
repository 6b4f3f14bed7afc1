package parser

import (
	"earley/internal/forest"
	"earley/internal/grammar"
	"earley/internal/lexer"
	"earley/internal/parser/selection"
	"earley/internal/parser/tuned"
)

// Result is the outcome of a parse.
type Result struct {
	Accepted bool
	// End is where the accepted sentence ends.
	End lexer.Position
	// Forest is set for an accepted input if it was asked for.
	Forest *forest.Forest
	// HasOtherSplits is set if the text can also be split into other tokens, whose trees Forest lacks.
	HasOtherSplits bool
	// Selection is set in place of Forest if the parser is a selector, and needed no forest.
	Selection *selection.Selection
	// Rejection is set for an input that was not accepted.
	Rejection Rejection
	Work      Work
}

// Rejection describes the furthest position that a parse reached.
type Rejection struct {
	At lexer.Position
	// Expected is what could have been read there, in order and once each.
	Expected []Expectation
	// Awaited holds, in order, the symbols that the rules under way there wait for. Whatever else is predicted only
	// begins one of these. The engines may differ in those that can begin with nothing that is expected.
	Awaited []grammar.Symbol
	// CanEnd reports whether the input could have ended there.
	CanEnd bool
}

// Expectation is a terminal that could be read on from a state.
type Expectation = lexer.Expectation

// Work counts what a parse did, whatever the machine.
type Work = tuned.Work
