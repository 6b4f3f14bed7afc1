package parser

// Where tokens overlap, a parse follows all ways to split the text. This file picks one of them from its forest.

import (
	"earley/internal/forest"
	"earley/internal/grammar"
	"earley/internal/lexer"
	"earley/internal/limit"
	"earley/internal/memory"
	"earley/internal/prefer"
)

// larkAmongSplits returns Lark's chooser for a forest over the pieces of an input.
func larkAmongSplits(in *lexer.Input) prefer.Chooser {
	return prefer.AmongSplits(func(leaf forest.Node) int { return in.TokenOf(leaf.Symbol, leaf.Start, leaf.End).End })
}

// furthestRow returns the tokens of the longest beginning of a sentence in a rejected input.
func furthestRow(g *grammar.Grammar, in *lexer.Input, meter *limit.Meter) []lexer.RowToken {
	return rowOf(forestOf(g.Beginnings(), in, in.Furthest(), meter).First(meter), in)
}

func rowOf(t forest.Tree, in *lexer.Input) []lexer.RowToken {
	row := &rowCollector{in: in}
	t.Visit(forest.View{Raw: true}, row)
	return row.tokens
}

// rowCollector is a Visitor that lists the leaves which take text.
type rowCollector struct {
	in     *lexer.Input
	tokens []lexer.RowToken
}

func (r *rowCollector) Enter(forest.Branch) {}
func (r *rowCollector) Exit()               {}

func (r *rowCollector) Leaf(n forest.Node) {
	if n.End > n.Start {
		r.tokens = memory.Append(r.tokens, r.in.TokenOf(n.Symbol, n.Start, n.End))
	}
}

// forestOf parses the positions up to end, which must be a sentence.
func forestOf(g *grammar.Grammar, in *lexer.Input, end lexer.Position, meter *limit.Meter) *forest.Forest {
	p := New(g, in.Alphabet(), Options{Forest: true})
	p.Start(meter, int(end))
	p.Feed(in.Tokens()[:end])
	p.AllowEnd()
	return p.Finish().Forest
}
