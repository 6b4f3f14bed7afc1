// Package parser holds the two Earley engines. The textbook engine is short and
// follows the papers; the tuned engine is fast. Both give the same result and
// the same forest, which the tests hold them to.
//
// A parser is fed: it takes the classes of an input in batches of any size, and
// needs neither the whole input nor its length.
//
// The textbook engine is in this package. The tuned engine has four packages. The
// last three use the first through its exported names, and do not know each other:
//
//	tuned      recognises
//	nodes      builds a forest while tuned recognises
//	selection  lists some nodes of the first tree, in place of building a forest
//	memo       remembers the steps of tuned, when only a verdict is wanted
package parser

import (
	"earley/internal/grammar"
	"earley/internal/lexer"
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
	// VerdictOnly says that the positions of an accepted input will not be looked at.
	VerdictOnly bool
	// Splits is what the forest holds where tokens overlap.
	Splits Splits
}

// Parser parses inputs one after another, and gets faster as it does. It is for one goroutine.
// If a meter cuts any method short, the parser must not be used again.
type Parser interface {
	// Start begins an input. sizeHint guesses its number of positions, to size arrays, and is 0 if there is no guess.
	Start(meter *limit.Meter, sizeHint int)
	// Feed reads classes up to the first that cannot be read, and returns how many it took.
	// The class that it refuses leaves no trace, so another may be fed in its place.
	Feed(classes []lexer.Class) int
	// Expected returns what could be read now, in order and once each, and whether what has been read is a
	// sentence. The slice is shared and must not be changed.
	Expected() (expected []Expectation, canEnd bool)
	// Foresee names the class that stands next though it is not taken, or one that stands for the end. The other
	// methods then know which predicates fail at the present position. Without it they take all to hold.
	Foresee(next lexer.Class)
	// AllowEnd notes that a sentence may end at the present position. The end of the input needs this note too.
	AllowEnd()
	// Finish accepts the longest sentence that ended where that was allowed, or else rejects at the present
	// position. The result is valid until the next Start, which must come before any more is fed.
	Finish() Result

	// Parse starts, feeds a whole input, and finishes.
	Parse(in *lexer.Input, meter *limit.Meter) Result
}

// New returns a parser for a grammar whose terminals read the classes of an alphabet.
func New(g *grammar.Grammar, alphabet lexer.Alphabet, options Options) Parser {
	return underTables(g, alphabet, options, func(o Options) Parser { return newEngine(g, alphabet, o) })
}

func newEngine(g *grammar.Grammar, alphabet lexer.Alphabet, options Options) Parser {
	if options.Engine == Textbook {
		return newTextbook(g, alphabet, options)
	}
	if !options.Forest {
		return newMemoRecogniser(g, alphabet, options)
	}
	return newForestParser(g, alphabet, options)
}
