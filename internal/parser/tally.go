package parser

import (
	"earley/internal/grammar"
	"earley/internal/lexer"
	"earley/internal/limit"
)

// Tally is the number of items in a chart.
type Tally struct {
	Items int
	// IsPartial is set if the chart was too large to finish, and so has at least these items.
	IsPartial bool
}

// mostTallyWork bounds the items that are handled for a Tally, as the textbook engine can take cubic time.
const mostTallyWork = 1 << 21

// boundedTextbook refuses all input once it has done mostTallyWork.
type boundedTextbook struct {
	*textbook
	hasRefused bool
}

func (b *boundedTextbook) Feed(classes []lexer.Class) int {
	for taken := range classes {
		if b.result.Work.Items > mostTallyWork {
			b.hasRefused = true
			return taken
		}
		if b.textbook.Feed(classes[taken:taken+1]) == 0 {
			return taken
		}
	}
	return len(classes)
}

// CountItems counts the items of the chart that NewChart would return, without its start and end nodes.
func CountItems(
	g *grammar.Grammar, alphabet lexer.Alphabet, in *lexer.Input, options Options, meter *limit.Meter,
) Tally {
	b := &boundedTextbook{textbook: newTextbook(g, alphabet, options)}
	chart := b.chart(parseWhole(b, g, in, options, meter))
	tally := Tally{IsPartial: b.hasRefused}
	for _, set := range chart.Sets {
		for _, entry := range set {
			if chart.Flow.Nodes[entry.Node].Kind == grammar.ItemNode {
				tally.Items++
			}
		}
	}
	return tally
}
