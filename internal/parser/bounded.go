package parser

// The textbook engine can take cubic time. This file runs it within a bound, for callers that can do without a chart.

import (
	"earley/internal/grammar"
	"earley/internal/lexer"
	"earley/internal/limit"
)

// boundedTextbook unwinds when it is fed a class and isTooLarge.
type boundedTextbook struct {
	*textbook
	isTooLarge func() bool
}

func (b boundedTextbook) Feed(classes []lexer.Class) int {
	for i := range classes {
		if b.isTooLarge() {
			limit.Exceed("the size of a bounded chart")
		}
		if b.textbook.Feed(classes[i:i+1]) == 0 {
			return i
		}
	}
	return len(classes)
}

// chartWithin parses an input until isTooLarge, and returns the chart so far.
func (t *textbook) chartWithin(in *lexer.Input, isTooLarge func() bool, meter *limit.Meter) (c *Chart, isWhole bool) {
	var result Result
	bounded := func(Options) Parser { return boundedTextbook{t, isTooLarge} }
	p := underTables(t.flow.Grammar, t.alphabet, t.options, bounded)
	isWhole = meter.Fits(func() {
		result = parseWhole(p, t.flow.Grammar, in, t.options, meter)
	})
	if !isWhole {
		result = t.Finish()
	}
	return t.chart(result), isWhole
}

// NewSmallChart is NewChart for a chart of at most so many entries. It gives up on a larger one, and returns nil.
func NewSmallChart(
	g *grammar.Grammar, alphabet lexer.Alphabet, in *lexer.Input, options Options, mostEntries int, meter *limit.Meter,
) *Chart {
	t := newTextbook(g, alphabet, options)
	isTooLarge := func() bool { return t.entries > mostEntries }
	chart, _ := t.chartWithin(in, isTooLarge, meter)
	if isTooLarge() {
		return nil
	}
	return chart
}

// Tally is the number of items in a chart.
type Tally struct {
	Items int
	// IsPartial is set if the chart was too large to finish, and so has at least these items.
	IsPartial bool
}

// CountItems counts the items of the chart that NewChart would return, without its start and end nodes.
func CountItems(
	g *grammar.Grammar, alphabet lexer.Alphabet, in *lexer.Input, options Options, meter *limit.Meter,
) Tally {
	const mostWork = 1 << 21
	t := newTextbook(g, alphabet, options)
	chart, isWhole := t.chartWithin(in, func() bool { return t.result.Work.Items > mostWork }, meter)
	tally := Tally{IsPartial: !isWhole}
	for _, set := range chart.Sets {
		for _, entry := range set {
			if chart.Flow.Nodes[entry.Node].Kind == grammar.ItemNode {
				tally.Items++
			}
		}
	}
	return tally
}
