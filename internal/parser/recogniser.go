package parser

import (
	"earley/internal/grammar"
	"earley/internal/lexer"
	"earley/internal/parser/tuned"
)

// Recogniser is a parser without a forest that can return to earlier positions, even after Finish.
type Recogniser interface {
	Parser
	// Snapshot records where the parse stands. It is valid until its Release or the next Start.
	Snapshot() *Snapshot
	// Restore returns to a snapshot. That and all the others stay valid. The counts of work are not taken back.
	Restore(s *Snapshot)
	// Release gives up a snapshot. Its sets can be dropped once the snapshots taken after it are released too.
	Release(s *Snapshot)

	// AwaitedHere returns what a Rejection at the present position would hold as Awaited.
	AwaitedHere() []grammar.Symbol
	// Fingerprint sums up where the parse stands.
	Fingerprint() Fingerprint
	// Complete returns a shortest way to end the sentence. remaining counts the positions that a match still needs.
	Complete(shortest *grammar.Shortest, remaining func(Expectation) int) (c Completion, exists bool)
	// Items counts those handled since Start. It does not depend on earlier inputs.
	Items() int
}

type (
	// Snapshot is a state of a Recogniser.
	Snapshot = tuned.Snapshot
	// Fingerprint is equal for two parses that hold the same entries, and so will take the same input from here on.
	Fingerprint = tuned.Fingerprint
	// Completion is a shortest way to make a sentence of what has been read.
	Completion = tuned.Completion
)

// NewRecogniser returns a recogniser on the tuned engine, whatever options.Engine and options.Forest say.
func NewRecogniser(g *grammar.Grammar, alphabet lexer.Alphabet, options Options) Recogniser {
	options.Forest = false
	if g.IsLALR {
		return newLarkRecogniser(g, alphabet, options)
	}
	return plainRecogniser{tuned.New(g, alphabet, options.Prefix), options}
}
