package parser

import (
	"earley/internal/grammar"
	"earley/internal/lexer"
	"earley/internal/limit"
	"earley/internal/prefer"
)

// parseWhole has an input feed a parser. Where its tokens overlap and more than a verdict is wanted, it settles on one
// row of them and parses that, unless a forest of several splits is wanted.
func parseWhole(p Parser, g *grammar.Grammar, in *lexer.Input, options Options, meter *limit.Meter) Result {
	parse := func() Result {
		p.Start(meter, in.LikelyLen())
		in.Lead(p, options.Exact)
		return p.Finish()
	}
	result := parse()
	if !in.HasOverlaps() || options.VerdictOnly && result.Accepted {
		return result
	}
	if !result.Accepted {
		in.Settle(furthestRow(g, in, meter))
		settled := parse()
		// What any split could have read belongs in the message.
		settled.Rejection.Expected = result.Rejection.Expected
		settled.Rejection.Awaited = result.Rejection.Awaited
		settled.Rejection.CanEnd = result.Rejection.CanEnd
		return settled
	}
	if !options.Prefix && in.JoinEnds(result.End) {
		result = parse()
	}
	f := result.Forest
	if f == nil {
		f = forestOf(g, in, result.End, meter)
	}
	hasOtherSplits := false
	chooser := larkAmongSplits(in)
	if options.Forest && f.HasChoices() {
		l := newLattice(f, in, meter)
		hasOtherSplits = l.hasSeveralRows()
		if hasOtherSplits && (options.Splits == AllSplits || options.Splits == DistinctSplits && l.ignoresAlike()) {
			l.alignInput()
			return result
		}
		if !hasOtherSplits && l.ignoresAlike() { // all trees have the same row
			chooser = prefer.First{}
		}
	}
	in.Settle(rowOf(chooser.Choose(f, meter).Tree, in))
	settled := parse()
	settled.HasOtherSplits = hasOtherSplits
	return settled
}
