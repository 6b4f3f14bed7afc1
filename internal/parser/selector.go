package parser

import (
	"slices"
	"sync"

	"earley/internal/grammar"
	"earley/internal/lexer"
	"earley/internal/limit"
	"earley/internal/parser/selection"
	"earley/internal/parser/tuned"
)

// NewSelector returns a parser whose Parse may give a Selection of some symbols in place of a forest.
func NewSelector(g *grammar.Grammar, alphabet lexer.Alphabet, options Options, selected grammar.SymbolSet) Parser {
	options.Forest = true
	prefersFirstTree := g.Tool == ""
	if !prefersFirstTree || options.Engine == Textbook || !selection.IsPossible(g, selected) {
		return New(g, alphabet, options)
	}
	engine := tuned.New(g, alphabet, options.Prefix)
	return &selector{
		Engine:   engine,
		builder:  selection.Attach(engine, selected),
		options:  options,
		fallback: sync.OnceValue(func() Parser { return New(g, alphabet, options) }),
	}
}

// selector is the tuned engine with a builder of selections. It takes none of Leo's jumps, so a right recursion can
// take it quadratic time. If that begins to happen it gives up, and Parse has the fallback build the forest instead.
type selector struct {
	*tuned.Engine
	builder  *selection.Builder
	options  Options
	fallback func() Parser
}

func (s *selector) Start(meter *limit.Meter, sizeHint int) {
	s.builder.Clear()
	s.Engine.Start(meter, sizeHint)
}

func (s *selector) hasGivenUp() bool {
	const allowance, perPosition = 1 << 16, 16
	return s.Work().MissedJumps > allowance+perPosition*int(s.Position())
}

// Feed refuses every class once the selector has given up.
func (s *selector) Feed(classes []lexer.Class) int {
	const classesInBatch = 256
	taken := 0
	for batch := range slices.Chunk(classes, classesInBatch) {
		if s.hasGivenUp() {
			break
		}
		count := s.Engine.Feed(batch)
		taken += count
		if count < len(batch) {
			break
		}
	}
	return taken
}

func (s *selector) Finish() Result {
	sentence := s.Sentence()
	result := verdictOf(s, sentence)
	if result.Accepted {
		result.Selection = s.builder.Selection(sentence)
	}
	return result
}

func (s *selector) Parse(in *lexer.Input, meter *limit.Meter) Result {
	result := parseWhole(s, s.Grammar(), in, s.options, meter)
	if s.hasGivenUp() {
		return s.fallback().Parse(in, meter)
	}
	return result
}
