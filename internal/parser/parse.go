package parser

import (
	"earley/internal/grammar"
	"earley/internal/lexer"
	"earley/internal/limit"
)

// parseWhole pulls the positions of an input and feeds them to a parser. The sentence may end where the input does
// or, unless the parse is exact, before a final line end.
func parseWhole(p Parser, g *grammar.Grammar, in *lexer.Input, options Options, meter *limit.Meter) Result {
	if lattice := in.Lattice(); lattice != nil {
		return leadThrough(p, g, lattice, options, meter)
	}
	exact := options.Exact
	if in.NeedsGuide() {
		const usualTokenSize = 4
		p.Start(meter, len(in.File.Text)/usualTokenSize)
		in.Lead(p, exact)
		return p.Finish()
	}
	p.Start(meter, int(in.Len()))
	// untilLineEnd counts down the positions before the final line end. It is negative if none is to come.
	untilLineEnd := -1
	if lineEnd := in.BeforeLineEnd(); !exact && lineEnd < in.Len() {
		untilLineEnd = int(lineEnd)
	}
	for batch := range lexer.Batches(in.Stream()) {
		before, after := batch, batch[:0]
		holdsLineEnd := untilLineEnd >= 0 && untilLineEnd < len(batch)
		if holdsLineEnd {
			before, after = batch[:untilLineEnd], batch[untilLineEnd:]
		}
		untilLineEnd -= len(batch)
		if taken := p.Feed(before); taken < len(before) {
			return p.Finish()
		}
		if holdsLineEnd {
			p.AllowEnd()
		}
		if taken := p.Feed(after); taken < len(after) {
			return p.Finish()
		}
	}
	p.AllowEnd()
	return p.Finish()
}
