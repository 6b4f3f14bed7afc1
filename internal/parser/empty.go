package parser

import (
	"earley/internal/forest"
	"earley/internal/grammar"
)

// empties holds the nodes that derive the empty string. They are the same at every position, so they are built once.
type empties struct {
	// symbols holds the node of each nullable nonterminal.
	symbols []forest.NodeID
	// prefixes holds, for each unfinished item with only nullable symbols before its dot, the node for those.
	prefixes []forest.NodeID
}

func newEmpties(f *forest.Forest) *empties {
	g := f.Grammar
	e := &empties{symbols: make([]forest.NodeID, len(g.Symbols)), prefixes: make([]forest.NodeID, g.Items())}
	for s := range grammar.Symbol(len(g.Symbols)) {
		if g.Nullable(s) && !g.Kind(s).IsTerminal() {
			e.symbols[s] = f.Reserve(1)
		}
	}
	for s := range grammar.Symbol(len(g.Symbols)) {
		var ways []forest.Packed
		for _, id := range g.RulesOf(s) {
			item := g.FirstItem(id)
			way := forest.Packed{Item: item}
			for ; item < g.LastItem(id) && g.Nullable(g.Next(item)); item++ {
				way = forest.Packed{Item: item + 1, Left: e.prefixes[item], Right: e.symbols[g.Next(item)]}
				if g.Dot(item) == 0 {
					e.prefixes[item+1] = way.Right
				} else if item+1 < g.LastItem(id) {
					e.prefixes[item+1] = f.Add(way)
				}
			}
			if item == g.LastItem(id) {
				ways = append(ways, way)
			}
		}
		if len(ways) > 0 {
			f.SetWays(e.symbols[s], ways)
		}
	}
	return e
}
