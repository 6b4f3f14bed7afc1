package tuned

// A template is drafted from the results of a plan downwards, so a derivation that leads to no result gets no node.

import (
	"cmp"
	"slices"

	"earley/internal/grammar"
)

// draftTemplate returns the template of the plan that was just worked out, and points its results at their nodes.
func (b *planner) draftTemplate(p *plan) *Template {
	t := &b.template
	t.Nodes = append(t.Nodes[:0], Node{Symbol: grammar.NoSymbol}) // Leaf
	b.nodeItems = append(b.nodeItems[:0], 0)
	b.ways = b.ways[:0]
	t.AtStart, t.AtEnd = b.predictor.g, b.atEnd.g
	b.addResults(p)
	t.LastResult = NodeIndex(len(t.Nodes) - 1)

	slices.SortFunc(b.finished, func(x, y grammar.Item) int {
		return cmp.Or(cmp.Compare(b.g.LHS(x), b.g.LHS(y)), cmp.Compare(x, y))
	})
	// Drafting the ways of one node adds its children to the list.
	for i := 1; i < len(t.Nodes); i++ {
		first := len(b.ways)
		if symbol := t.Nodes[i].Symbol; symbol == grammar.NoSymbol {
			b.addItemWays(b.nodeItems[i])
		} else {
			b.addSymbolWays(symbol)
		}
		t.Nodes[i].Ways = b.ways[first:]
	}
	b.work.Planning += len(b.ways)
	return t
}

func (b *planner) addResults(p *plan) {
	for i, k := range p.keeps {
		if b.points.awaits(k.point) {
			p.keeps[i].node = b.itemNode(grammar.Item(k.point))
		}
	}
	for i, x := range p.exports {
		if !b.points.isMatch(x.point) {
			p.exports[i].node = b.symbolNode(b.points.awaited(b.shape[x.slot]))
		}
	}
	if p.accepts {
		p.root = b.symbolNode(b.g.Start)
	}
}

// addSymbolWays adds the ways of each finished rule of a symbol. b.finished must be sorted.
func (b *planner) addSymbolWays(s grammar.Symbol) {
	first, _ := slices.BinarySearchFunc(b.finished, s, func(item grammar.Item, s grammar.Symbol) int {
		return cmp.Compare(b.g.LHS(item), s)
	})
	for _, item := range b.finished[first:] {
		if b.g.LHS(item) != s {
			break
		}
		b.addItemWays(item)
	}
}

func (b *planner) addItemWays(item grammar.Item) {
	kinds := b.items[item].kinds
	if kinds&OverEmpty != 0 {
		b.ways = append(b.ways, Way{item, OverEmpty, b.itemNode(item - 1)})
	}
	if kinds&Arrived != 0 {
		b.ways = append(b.ways, Way{Item: item, Kind: Arrived})
	}
	if kinds&Predicted != 0 {
		b.ways = append(b.ways, Way{item, Predicted, b.symbolNode(b.g.Next(item - 1))})
	}
}

// itemNode returns the node for what an unfinished item has read. If that is one symbol, it is the symbol's own node.
func (b *planner) itemNode(item grammar.Item) NodeIndex {
	if b.g.Dot(item) == 1 {
		return b.symbolNode(b.g.Next(item - 1))
	}
	mark := &b.items[item]
	if mark.node == Leaf {
		mark.node = b.addNode(grammar.NoSymbol, item)
	}
	return mark.node
}

func (b *planner) symbolNode(s grammar.Symbol) NodeIndex {
	if b.g.Kind(s).IsTerminal() {
		return Leaf
	}
	mark := &b.symbols[s]
	if mark.node == Leaf {
		mark.node = b.addNode(s, 0)
	}
	return mark.node
}

// addNode adds the node of a symbol or, with NoSymbol, that of an item.
func (b *planner) addNode(s grammar.Symbol, item grammar.Item) NodeIndex {
	b.template.Nodes = append(b.template.Nodes, Node{Symbol: s})
	b.nodeItems = append(b.nodeItems, item)
	return NodeIndex(len(b.nodeItems) - 1)
}
