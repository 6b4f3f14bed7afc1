// Package nodes builds the forest of a parse by the tuned engine. It is a tuned.Builder whose values are nodes.
//
// Each replay of a plan reserves the nodes of its template in one block and fills them in. That takes time in
// proportion to their ways, which come in the forest's order without any sorting. The nodes of the empty string are
// built once (empty.go), and those that Leo's jumps skip are built at the end (unfold.go).
package nodes

import (
	"slices"

	"earley/internal/forest"
	"earley/internal/grammar"
	"earley/internal/lexer"
	"earley/internal/limit"
	"earley/internal/parser/tuned"
)

// Builder fills one forest, anew for each input.
type Builder struct {
	engine *tuned.Engine
	forest *forest.Forest
	// empties holds those of the forest's grammar, and of each of its variants that has been met.
	empties map[*grammar.Grammar]*empties
	// lateEmpties were built during this input, so they lie above blank. lateBlocks may refer to them.
	lateEmpties []*empties
	lateBlocks  []*block
	// blank is the state of the forest with just the empty nodes.
	blank forest.Mark
	// ways is scratch space for the ways of one node.
	ways []forest.Packed
}

// Attach makes an engine build forests.
func Attach(engine *tuned.Engine) *Builder {
	b := &Builder{engine: engine, forest: forest.New(engine.Grammar())}
	b.empties = map[*grammar.Grammar]*empties{engine.Grammar(): newEmpties(b.forest)}
	b.blank = b.forest.Mark()
	engine.Attach(b)
	return b
}

// Clear drops the forest of the last input. It must be called whenever the engine starts one.
func (b *Builder) Clear() {
	b.forest.Rewind(b.blank)
	for _, late := range b.lateEmpties {
		late.build(b.forest)
	}
	for _, k := range b.lateBlocks {
		k.findEmptyChildren()
	}
	b.lateEmpties, b.lateBlocks = nil, nil
	b.blank = b.forest.Mark()
}

func (b *Builder) emptiesOf(g *grammar.Grammar) *empties {
	if b.empties[g] == nil {
		b.empties[g] = b.empties[b.forest.Grammar].variant(b.forest, g)
		b.lateEmpties = append(b.lateEmpties, b.empties[g])
	}
	return b.empties[g]
}

// Forest returns the forest of a sentence which the engine has found. It is valid until Clear.
func (b *Builder) Forest(s tuned.Sentence, meter *limit.Meter) *forest.Forest {
	f := b.forest
	f.Root = forest.Node{ID: forest.NodeID(s.Value), Symbol: f.Grammar.Start, End: s.End}
	if s.End == 0 {
		f.Root.ID = b.emptiesOf(b.engine.AtEmptySentence()).symbols[f.Grammar.Start]
	}
	if b.engine.MayHoldJump(0, s.End) {
		unfold(f, b.engine, meter)
	}
	return f
}

// Prune keeps all entries, since a forest has every derivation.
func (b *Builder) Prune(entries []tuned.Entry) []tuned.Entry { return entries }

// AllowsJumps is true: a jump stays in the forest as a child that is no node, until it is unfolded.
func (b *Builder) AllowsJumps() bool { return true }

// block is the action of a plan: it adds one node for each of the template's.
type block struct {
	builder    *Builder
	lastResult tuned.NodeIndex
	// ways holds the ways of the nodes end to end, and ends says where those of each node end.
	ways []way
	ends []int32
	// atStart and atEnd hold the empty children.
	atStart, atEnd *empties
}

// way is a way of a template, with the node of its empty child.
type way struct {
	tuned.Way
	empty forest.NodeID
}

// Compile returns the block of nodes for a template.
func (b *Builder) Compile(t *tuned.Template) (tuned.Action, bool) {
	if t.LastResult == tuned.Leaf {
		return nil, false
	}
	nodes := t.Nodes[1:]
	count := 0
	for _, node := range nodes {
		count += len(node.Ways)
	}
	k := &block{builder: b, lastResult: t.LastResult, ways: make([]way, 0, count), ends: make([]int32, len(nodes))}
	for i, node := range nodes {
		for _, w := range node.Ways {
			k.ways = append(k.ways, way{Way: w})
		}
		k.ends[i] = int32(len(k.ways))
	}
	k.atStart, k.atEnd = b.emptiesOf(t.AtStart), b.emptiesOf(t.AtEnd)
	k.findEmptyChildren()
	if slices.Contains(b.lateEmpties, k.atStart) || slices.Contains(b.lateEmpties, k.atEnd) {
		b.lateBlocks = append(b.lateBlocks, k)
	}
	return k, true
}

func (k *block) findEmptyChildren() {
	for i := range k.ways {
		switch w := &k.ways[i]; w.Kind {
		case tuned.OverEmpty:
			w.empty = k.atEnd.symbols[k.atEnd.g.Next(w.Item-1)]
		case tuned.Predicted:
			w.empty = k.atStart.prefixes[w.Item-1]
		}
	}
}

func (k *block) Run(s *tuned.Span) {
	f := k.builder.forest
	first := f.Reserve(len(k.ends))
	for i := range k.lastResult {
		s.Values[i+1] = tuned.Value(first) + tuned.Value(i)
	}
	if !s.IsSimple() || len(k.ways) > len(k.ends) {
		k.fillAmbiguous(s, first)
		return
	}
	// Each node has just one way.
	length := s.End - s.Start
	for i := range k.ways {
		w := &k.ways[i]
		if w.Kind == tuned.Arrived {
			f.Set(first+forest.NodeID(i), packedOf(&s.Arrivals(w.Item)[0]))
		} else {
			f.Set(first+forest.NodeID(i), w.packed(first, length))
		}
	}
}

// fillAmbiguous fills in a block whose nodes may have several ways.
func (k *block) fillAmbiguous(s *tuned.Span, first forest.NodeID) {
	b := k.builder
	start := int32(0)
	for i, end := range k.ends {
		ways := b.ways[:0]
		for _, w := range k.ways[start:end] {
			if w.Kind == tuned.Arrived {
				ways = appendArrivals(ways, s.Arrivals(w.Item))
			} else {
				ways = append(ways, w.packed(first, s.End-s.Start))
			}
		}
		b.forest.SetWays(first+forest.NodeID(i), ways)
		b.ways = ways
		start = end
	}
}

func appendArrivals(ways []forest.Packed, arrivals []tuned.Arrival) []forest.Packed {
	before := len(ways)
	ways = slices.Grow(ways, len(arrivals))[:before+len(arrivals)]
	added := ways[before:]
	for i := range arrivals {
		added[i] = packedOf(&arrivals[i])
	}
	return ways
}

func packedOf(a *tuned.Arrival) forest.Packed {
	return forest.Packed{
		Item: grammar.Item(a.Point), RightLen: a.RightLen, Left: forest.NodeID(a.Left), Right: forest.NodeID(a.Right),
	}
}

// packed fills in a way that did not arrive, for a span of some length whose block begins at first.
func (w *way) packed(first forest.NodeID, length lexer.Position) forest.Packed {
	child := forest.Leaf
	if w.Child != tuned.Leaf {
		child = first + forest.NodeID(w.Child-1)
	}
	if w.Kind == tuned.OverEmpty {
		return forest.Packed{Item: w.Item, Left: child, Right: w.empty}
	}
	return forest.Packed{Item: w.Item, RightLen: length, Left: w.empty, Right: child}
}
