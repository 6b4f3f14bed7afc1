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

// chooseRow returns the tokens of the preferred tree of an input. If it was rejected, it returns those of the longest
// beginning of a sentence.
func chooseRow(g *grammar.Grammar, in *lexer.Input, result Result, meter *limit.Meter) []lexer.RowToken {
	f := result.Forest
	switch {
	case !result.Accepted:
		f = forestOf(g.Beginnings(), in, in.Furthest(), meter)
	case f == nil:
		f = forestOf(g, in, result.End, meter)
	}
	row := &rowCollector{in: in}
	prefer.For(g).Choose(f, meter).Tree.Visit(forest.View{Raw: true}, row)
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
		r.tokens = memory.Append(r.tokens, r.in.TokenEndingAt(n.Symbol, n.End))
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
