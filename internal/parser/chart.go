package parser

import (
	"earley/internal/grammar"
	"earley/internal/lexer"
	"earley/internal/limit"
)

// Op is the operation that put an entry into its set.
type Op string

// The operations. Stepping over a nullable nonterminal is a completion.
const (
	Init     Op = "init"
	Predict  Op = "predict"
	Scan     Op = "scan"
	Complete Op = "complete"
)

// Ref locates an entry in a chart.
type Ref struct {
	Set   lexer.Position
	Index int32
}

// NoRef stands where there is no entry.
var NoRef = Ref{Index: -1}

// Entry is a node of the flow graph, tagged with the position at which its rule was entered.
type Entry struct {
	Node   grammar.FlowNode
	Origin lexer.Position
	Op     Op
	// From is the item that first led here: the one that predicted it, or the same rule one symbol back.
	From Ref
	// By is the finished item of a completion; it is NoRef for a step over a nullable symbol.
	By Ref
}

// Chart is the textbook engine's Earley sets, up to the end of the sentence or the furthest position reached.
type Chart struct {
	Flow *grammar.FlowGraph
	Sets [][]Entry
	// Waiting holds, for a rejected input, the entries whose terminals could have been read on where it failed.
	Waiting []Ref
	Result
}

// NewChart parses an input with the textbook engine and keeps the sets.
func NewChart(
	g *grammar.Grammar, alphabet lexer.Alphabet, in *lexer.Input, options Options, meter *limit.Meter,
) *Chart {
	var t *textbook
	p := underTables(g, alphabet, options, func(o Options) Parser {
		t = newTextbook(g, alphabet, o)
		return t
	})
	result := p.Parse(in, meter)
	return t.chart(result)
}

func (t *textbook) chart(result Result) *Chart {
	chart := &Chart{Flow: t.flow, Sets: t.sets, Result: result}
	if result.Accepted {
		chart.Sets = chart.Sets[:result.End+1]
		return chart
	}
	for _, m := range t.matches {
		if t.alphabet.Continues(m.Terminal, m.State) {
			chart.Waiting = append(chart.Waiting, m.entry)
		}
	}
	return chart
}
