package nodes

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

func newEmpties(f *forest.Forest) empties {
	g := f.Grammar
	e := empties{symbols: make([]forest.NodeID, len(g.Symbols)), prefixes: make([]forest.NodeID, g.Items())}
	// The nodes may refer to each other in cycles, so all are numbered before any is filled.
	for s := range grammar.Symbol(len(g.Symbols)) {
		if g.Nullable(s) && !g.Kind(s).IsTerminal() {
			e.symbols[s] = f.Reserve(1)
		}
	}
	for s := range grammar.Symbol(len(g.Symbols)) {
		var ways []forest.Packed
		for _, rule := range g.RulesOf(s) {
			way, nullable := e.addPrefixes(f, rule)
			if nullable {
				ways = append(ways, way)
			}
		}
		if len(ways) > 0 {
			f.SetWays(e.symbols[s], ways)
		}
	}
	return e
}

// addPrefixes makes the nodes of a rule's nullable prefixes. If the whole rule is nullable, it returns the way for it.
func (e *empties) addPrefixes(f *forest.Forest, rule grammar.RuleID) (way forest.Packed, nullable bool) {
	g := f.Grammar
	first, last := g.FirstItem(rule), g.LastItem(rule)
	way = forest.Packed{Item: first}
	for item := first; item < last; item++ {
		if !g.Nullable(g.Next(item)) {
			return forest.Packed{}, false
		}
		way = forest.Packed{Item: item + 1, Left: e.prefixes[item], Right: e.symbols[g.Next(item)]}
		if item == first {
			e.prefixes[item+1] = way.Right // one symbol needs no intermediate node
		} else if item+1 < last {
			e.prefixes[item+1] = f.Add(way)
		}
	}
	return way, true
}
