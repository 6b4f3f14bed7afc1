// Package parser holds the two Earley engines. The textbook engine is short and
// follows the papers; the tuned engine is fast. Both give the same result and
// the same forest, which the tests hold them to.
//
// A parser is fed: it takes the classes of an input in batches of any size, and
// needs neither the whole input nor its length.
package parser

import (
	"earley/internal/automaton"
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
	// Prefix lets a sentence end at every position, so that the longest prefix that is a sentence is accepted.
	Prefix bool
	// Exact makes Parse refuse a sentence that only a final line end spoils.
	Exact bool
}

// Alphabet says how terminals read classes. Each terminal is an automaton that begins in automaton.Start.
// New classes may turn up during a parse, but no answer may ever change, since the parser remembers them.
type Alphabet interface {
	// Terminals returns every terminal that input can match.
	Terminals() []grammar.Symbol
	// Openers returns the terminals that can begin with a class.
	Openers(c input.Class) []grammar.Symbol
	// States returns how many states a terminal has.
	States(t grammar.Symbol) int
	// Step returns the state of a terminal after one more class, which is automaton.Dead if it cannot read that.
	Step(t grammar.Symbol, s automaton.State, c input.Class) automaton.State
	// Accepts reports whether a terminal has matched in a state.
	Accepts(t grammar.Symbol, s automaton.State) bool
	// Continues reports whether a terminal can read on from a state.
	Continues(t grammar.Symbol, s automaton.State) bool
}

// Parser parses inputs one after another, and gets faster as it does. It is for one goroutine.
// If a meter cuts any method short, the parser is spoilt.
type Parser interface {
	// Start begins an input. sizeHint guesses its number of positions, to size arrays, and is 0 if there is no guess.
	Start(meter *limit.Meter, sizeHint int)
	// Feed reads classes up to the first that cannot be read, and returns how many it took.
	// The class that it refuses leaves no trace, so another may be fed in its place.
	Feed(classes []input.Class) int
	// Expected returns what could be read now, in order and once each, and whether what has been read is a
	// sentence. The slice is shared and must not be changed.
	Expected() (expected []Expectation, canEnd bool)
	// AllowEnd notes that a sentence may end at the present position. The end of the input needs this note too.
	AllowEnd()
	// Finish accepts the longest sentence that ended where that was allowed, or else rejects at the present
	// position. The result is valid until the next Start, which must come before any more is fed.
	Finish() Result

	// Parse starts, feeds a whole input, and finishes.
	Parse(in *input.Input, meter *limit.Meter) Result
}

// New returns a parser for a grammar whose terminals read the classes of an alphabet.
func New(g *grammar.Grammar, alphabet Alphabet, options Options) Parser {
	if options.Engine == Textbook {
		return newTextbook(g, alphabet, options)
	}
	return newTuned(g, alphabet, options)
}

// parseWhole feeds an input to a parser. The sentence may end where the input does or, unless the parse is exact,
// before a final line end.
func parseWhole(p Parser, in *input.Input, exact bool, meter *limit.Meter) Result {
	lineEnd := in.Len()
	if !exact {
		lineEnd = in.BeforeLineEnd()
	}
	p.Start(meter, len(in.Classes))
	for _, part := range [][]input.Class{in.Classes[:lineEnd], in.Classes[lineEnd:]} {
		taken := p.Feed(part)
		if taken < len(part) {
			break
		}
		p.AllowEnd()
	}
	return p.Finish()
}
