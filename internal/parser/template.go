package parser

import (
	"cmp"
	"slices"

	"earley/internal/forest"
	"earley/internal/grammar"
	"earley/internal/input"
)

// label is a node that a plan makes: of a symbol, or, with NoSymbol, of an item.
type label struct {
	symbol grammar.Symbol
	item   grammar.Item
}

// draftNodes gives the plan the nodes that its results need. Derivations that lead to none get no node.
func (b *planner) draftNodes(shape listID) {
	d := &b.draft
	b.labels = b.labels[:0]
	for i, k := range d.keeps {
		if !b.isState(k.point) {
			d.keeps[i].node = b.itemNode(grammar.Item(k.point))
		}
	}
	for i, e := range d.exports {
		if !b.isState(e.point) {
			d.exports[i].node = b.symbolNode(b.awaited(b.cache.shapes.list(shape)[e.slot]))
		}
	}
	if d.accepts {
		d.root = b.symbolNode(b.g.Start)
	}
	slices.SortFunc(b.finished, func(x, y grammar.Item) int {
		return cmp.Or(cmp.Compare(b.g.LHS(x), b.g.LHS(y)), cmp.Compare(x, y))
	})
	for i := 0; i < len(b.labels); i++ {
		if l := b.labels[i]; l.symbol == grammar.NoSymbol {
			b.draftWays(l.item)
		} else {
			at, _ := slices.BinarySearchFunc(b.finished, l.symbol, func(x grammar.Item, s grammar.Symbol) int { return cmp.Compare(b.g.LHS(x), s) })
			for ; at < len(b.finished) && b.g.LHS(b.finished[at]) == l.symbol; at++ {
				b.draftWays(b.finished[at])
			}
		}
		d.nodes = append(d.nodes, int32(len(d.ways)))
	}
}

func (b *planner) draftWays(item grammar.Item) {
	how, last := b.items[item].how, b.g.Next(item-1)
	add := func(w wayTemplate) { b.draft.ways = append(b.draft.ways, w) }
	if how&overEmpty != 0 {
		add(wayTemplate{item, b.itemNode(item - 1), nodeRef(b.empties.symbols[last]), overEmpty})
	}
	if how&arrived != 0 {
		add(wayTemplate{item: item, how: arrived})
	}
	if how&predicted != 0 {
		add(wayTemplate{item, nodeRef(b.empties.prefixes[item-1]), b.symbolNode(last), predicted})
	}
}

// itemNode returns the node for what an unfinished item has read. One symbol needs no intermediate node.
func (b *planner) itemNode(item grammar.Item) nodeRef {
	if b.g.Dot(item) == 1 {
		return b.symbolNode(b.g.Next(item - 1))
	}
	return b.ownNode(&b.items[item].node, label{grammar.NoSymbol, item})
}

func (b *planner) symbolNode(s grammar.Symbol) nodeRef {
	if b.g.Kind(s).IsTerminal() {
		return nodeRef(forest.Leaf)
	}
	return b.ownNode(&b.symbols[s].node, label{symbol: s})
}

func (b *planner) ownNode(ref *nodeRef, l label) nodeRef {
	if *ref == 0 {
		*ref, b.labels = ^nodeRef(len(b.labels)), append(b.labels, l)
	}
	return *ref
}

// makeNodes adds a plan's nodes to the forest and returns the first. The span's
// arrivals are lone if it is alone, and else the agenda's.
func (t *tuned) makeNodes(p *plan, length input.Position, lone forest.Packed, alone bool) forest.NodeID {
	base := t.forest.Reserve(len(p.nodes))
	if alone && len(p.ways) == len(p.nodes) {
		for i := range p.ways {
			t.forest.Set(base+forest.NodeID(i), p.ways[i].packed(base, length, lone))
		}
		return base
	}
	first := int32(0)
	for i, end := range p.nodes {
		ways := t.ways[:0]
		for _, w := range p.ways[first:end] {
			if w.how == arrived && !alone {
				ways = append(ways, t.agenda.arrivalsOf(point(w.item))...)
			} else {
				ways = append(ways, w.packed(base, length, lone))
			}
		}
		t.forest.SetWays(base+forest.NodeID(i), ways)
		first, t.ways = end, ways
	}
	return base
}

func (w *wayTemplate) packed(base forest.NodeID, length input.Position, lone forest.Packed) forest.Packed {
	switch w.how {
	case arrived:
		return lone
	case overEmpty:
		length = 0
	}
	return forest.Packed{Item: w.item, RightLen: length, Left: w.left.resolve(base), Right: w.right.resolve(base)}
}
