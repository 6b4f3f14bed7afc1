package parser

// A plan carries a template of its forest nodes. The planner drafts it from the
// plan's results downwards, so a derivation that leads to no result gets no node.
// A replay reserves the nodes in one block and fills them in, in time proportional
// to their ways, and in the fixed order without sorting.

import (
	"cmp"
	"slices"

	"earley/internal/forest"
	"earley/internal/grammar"
	"earley/internal/lexer"
)

// label is a node that a plan makes: of a symbol, or, with NoSymbol, of an item.
type label struct {
	symbol grammar.Symbol
	item   grammar.Item
}

// draftNodes gives the plan the nodes that its results need.
func (b *planner) draftNodes() {
	d := &b.draft
	b.labels = b.labels[:0]
	for i, k := range d.keeps {
		if !b.points.isState(k.point) {
			d.keeps[i].node = b.itemNode(grammar.Item(k.point))
		}
	}
	for i, e := range d.exports {
		if !b.points.isState(e.point) {
			d.exports[i].node = b.symbolNode(b.points.awaited(b.shape[e.slot]))
		}
	}
	if d.accepts {
		d.root = b.symbolNode(b.g.Start)
	}
	slices.SortFunc(b.finished, func(x, y grammar.Item) int {
		return cmp.Or(cmp.Compare(b.g.LHS(x), b.g.LHS(y)), cmp.Compare(x, y))
	})
	// Drafting the ways of one node adds the labels of its children.
	for i := 0; i < len(b.labels); i++ {
		if l := b.labels[i]; l.symbol == grammar.NoSymbol {
			b.draftItemWays(l.item)
		} else {
			b.draftSymbolWays(l.symbol)
		}
		d.nodeEnds = append(d.nodeEnds, int32(len(d.ways)))
	}
	b.work.Planning += len(d.ways)
}

// draftSymbolWays drafts the ways of each finished rule of a symbol. b.finished must be sorted.
func (b *planner) draftSymbolWays(s grammar.Symbol) {
	first, _ := slices.BinarySearchFunc(b.finished, s, func(item grammar.Item, s grammar.Symbol) int {
		return cmp.Compare(b.g.LHS(item), s)
	})
	for _, item := range b.finished[first:] {
		if b.g.LHS(item) != s {
			break
		}
		b.draftItemWays(item)
	}
}

func (b *planner) draftItemWays(item grammar.Item) {
	d := &b.draft
	how := b.items[item].how
	last := b.g.Next(item - 1)
	if how&overEmpty != 0 {
		left := b.itemNode(item - 1)
		d.ways = append(d.ways, wayTemplate{item, left, fixedNode(b.empties.symbols[last]), overEmpty})
	}
	if how&arrived != 0 {
		d.ways = append(d.ways, wayTemplate{item: item, how: arrived})
	}
	if how&predicted != 0 {
		right := b.symbolNode(last)
		d.ways = append(d.ways, wayTemplate{item, fixedNode(b.empties.prefixes[item-1]), right, predicted})
	}
}

// itemNode returns the node for what an unfinished item has read. One symbol needs no intermediate node.
func (b *planner) itemNode(item grammar.Item) nodeRef {
	if b.g.Dot(item) == 1 {
		return b.symbolNode(b.g.Next(item - 1))
	}
	mark := &b.items[item]
	if !mark.node.isOwn() {
		mark.node = b.addNode(label{grammar.NoSymbol, item})
	}
	return mark.node
}

func (b *planner) symbolNode(s grammar.Symbol) nodeRef {
	if b.g.Kind(s).IsTerminal() {
		return fixedNode(forest.Leaf)
	}
	mark := &b.symbols[s]
	if !mark.node.isOwn() {
		mark.node = b.addNode(label{symbol: s})
	}
	return mark.node
}

func (b *planner) addNode(l label) nodeRef {
	b.labels = append(b.labels, l)
	return ownNode(len(b.labels) - 1)
}

// makeNodes adds a plan's nodes to the forest and returns the first. The span's
// one arrival is lone if alone is set; otherwise the agenda has its arrivals.
func (t *tuned) makeNodes(p *plan, length lexer.Position, lone forest.Packed, alone bool) forest.NodeID {
	base := t.forest.Reserve(len(p.nodeEnds))
	oneWayEach := alone && len(p.ways) == len(p.nodeEnds)
	if oneWayEach {
		for i := range p.ways {
			t.forest.Set(base+forest.NodeID(i), p.ways[i].packed(base, length, lone))
		}
		return base
	}
	start := int32(0)
	for i, end := range p.nodeEnds {
		ways := t.ways[:0]
		for _, w := range p.ways[start:end] {
			if w.how == arrived && !alone {
				ways = append(ways, t.agenda.arrivalsOf(point(w.item))...)
			} else {
				ways = append(ways, w.packed(base, length, lone))
			}
		}
		t.forest.SetWays(base+forest.NodeID(i), ways)
		t.ways = ways
		start = end
	}
	return base
}

// packed fills in a template for a span of some length, whose nodes begin at base.
func (w *wayTemplate) packed(base forest.NodeID, length lexer.Position, lone forest.Packed) forest.Packed {
	switch w.how {
	case arrived:
		return lone
	case overEmpty:
		length = 0
	}
	return forest.Packed{Item: w.item, RightLen: length, Left: w.left.resolve(base), Right: w.right.resolve(base)}
}
