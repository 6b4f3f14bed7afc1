package nodes

import (
	"slices"

	"earley/internal/forest"
	"earley/internal/grammar"
)

// empties holds the nodes that derive the empty string. They are the same at every position at which the same
// predicates fail, so they are built once for each variant of the grammar.
type empties struct {
	g *grammar.Grammar
	// symbols holds the node of each nullable nonterminal.
	symbols []forest.NodeID
	// prefixes holds, for each unfinished item with only nullable symbols before its dot, the node for those.
	prefixes []forest.NodeID
	// differing holds the symbols whose nodes are not shared with the forest's own grammar. It is nil for that one.
	differing grammar.SymbolSet
}

func newEmpties(f *forest.Forest) *empties {
	g := f.Grammar
	e := &empties{g: g, symbols: make([]forest.NodeID, len(g.Symbols)), prefixes: make([]forest.NodeID, g.Items())}
	e.build(f)
	return e
}

// variant returns the nodes for a grammar in which some predicates fail.
func (e *empties) variant(f *forest.Forest, given *grammar.Grammar) *empties {
	v := &empties{given, slices.Clone(e.symbols), slices.Clone(e.prefixes), e.g.Conditional()}
	v.build(f)
	return v
}

func (e *empties) isOwn(s grammar.Symbol) bool { return e.differing == nil || e.differing.Has(s) }

// build adds the nodes that are not shared to a forest.
func (e *empties) build(f *forest.Forest) {
	g := e.g
	// The nodes may refer to each other in cycles, so all are numbered before any is filled.
	for s := range grammar.Symbol(len(g.Symbols)) {
		if e.isOwn(s) && g.Nullable(s) && !g.Kind(s).IsTerminal() {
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
		if e.isOwn(s) && g.Nullable(s) && len(ways) > 0 {
			f.SetWays(e.symbols[s], ways)
		}
	}
}

// addPrefixes makes the nodes of a rule's nullable prefixes. If the whole rule is nullable, it returns the way for it.
func (e *empties) addPrefixes(f *forest.Forest, rule grammar.RuleID) (way forest.Packed, nullable bool) {
	g := e.g
	first, last := g.FirstItem(rule), g.LastItem(rule)
	way = forest.Packed{Item: first}
	isOwn := false
	for item := first; item < last; item++ {
		if !g.Nullable(g.Next(item)) {
			return forest.Packed{}, false
		}
		isOwn = isOwn || e.isOwn(g.Next(item))
		way = forest.Packed{Item: item + 1, Left: e.prefixes[item], Right: e.symbols[g.Next(item)]}
		if item == first {
			e.prefixes[item+1] = way.Right // one symbol needs no intermediate node
		} else if item+1 < last && isOwn {
			e.prefixes[item+1] = f.Add(way)
		}
	}
	return way, true
}
