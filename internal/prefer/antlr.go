package prefer

// ANTLR's tree is the first that a parser finds if it backtracks from the left. Such a parser makes its choices in the
// order of the text: an alternative for each rule, and after each round of a loop, whether to go round again. A
// left-recursive rule counts as a loop. So the tree that is found first is the one whose list of choices, in that
// order, is lexicographically least.
//
// Children are settled before their parents: each node with several ways takes the one with the least list. The file
// antlr_order.go compares two lists.

import (
	"earley/internal/forest"
	"earley/internal/limit"
	"earley/internal/memory"
)

type antlr struct {
	// marks is the memory for those of a backtracker, which is kept from one forest to the next.
	marks []mark
}

func (*antlr) Note() Note { return toolNote("this is the tree that ANTLR prefers") }

// Choose falls back on the first tree if the forest has a cycle, since backtracking would then never end.
func (a *antlr) Choose(f *forest.Forest, meter *limit.Meter) Choice {
	if !f.HasChoices() || f.HasCycle(meter) {
		return First{}.Choose(f, meter)
	}
	a.marks = memory.Reuse(a.marks, f.Size())[:f.Size()]
	clear(a.marks)
	return choiceOf(f.TreeBy(newBacktracker(f, a.marks, meter).wayOf, meter))
}

// backtracker settles the nodes of one forest, which has no cycle.
type backtracker struct {
	f     *forest.Forest
	meter *limit.Meter
	// marks holds the state of each node, and ways the way taken by each settled node that has several.
	marks []mark
	ways  map[forest.NodeID]int32
	// pending is a stack of the nodes to settle. One that is entered lies below its children.
	pending []forest.Node
	comparison
}

// newBacktracker takes an unseen mark for each node.
func newBacktracker(f *forest.Forest, marks []mark, meter *limit.Meter) *backtracker {
	b := &backtracker{f: f, meter: meter, marks: marks, ways: map[forest.NodeID]int32{}}
	b.marks[forest.Leaf] = settled
	b.patience = usualPatience
	b.orders = map[pair]int{}
	b.leaps = map[forest.Node]leap{}
	return b
}

type mark uint8

const (
	unseen mark = iota
	// entered is for a node with several ways whose children are being settled.
	entered
	// A node with one way is marked settled before its children are. Only a cycle could lead back to it meanwhile.
	settled
)

// wayOf returns the way that ANTLR takes at a node.
func (b *backtracker) wayOf(n forest.Node) int32 {
	b.settle(n)
	return b.ways[n.ID]
}

// settle chooses a way for root and for each node below it.
func (b *backtracker) settle(root forest.Node) {
	b.pending = append(b.pending, root)
	for len(b.pending) > 0 {
		b.meter.Check()
		n := b.pending[len(b.pending)-1]
		b.pending = b.pending[:len(b.pending)-1]
		switch b.marks[n.ID] {
		case unseen:
			b.enter(n)
		case entered:
			b.ways[n.ID] = b.leastWay(n, 0, b.f.Ways(n.ID))
			b.marks[n.ID] = settled
		}
	}
}

// enter queues what lies below a node. It goes on by itself down the last children of nodes that have one way.
func (b *backtracker) enter(n forest.Node) {
	for b.f.Ways(n.ID) == 1 {
		b.marks[n.ID] = settled
		way := b.f.Way(n.ID, 0)
		if b.marks[way.Left] == unseen {
			left, _, _ := b.f.Children(n, way)
			b.pending = memory.Append(b.pending, left)
		}
		if b.marks[way.Right] != unseen {
			return
		}
		n = b.f.LastChild(n, way)
	}
	b.marks[n.ID] = entered
	b.pending = memory.Append(b.pending, n)
	for way := range b.f.Ways(n.ID) {
		left, right, _ := b.f.Children(n, b.f.Way(n.ID, way))
		b.queue(left)
		b.queue(right)
	}
}

func (b *backtracker) queue(n forest.Node) {
	if b.marks[n.ID] == unseen {
		b.pending = memory.Append(b.pending, n)
	}
}

// leastWay returns the best of the ways from one up to another. It halves them, since ways that stand near each other
// split the text at near places, and so are the quickest to compare.
func (b *backtracker) leastWay(n forest.Node, from, to int32) int32 {
	if to-from == 1 {
		return from
	}
	middle := (from + to) / 2
	earlier, later := b.leastWay(n, from, middle), b.leastWay(n, middle, to)
	if b.compare(b.derivationBy(n, later), b.derivationBy(n, earlier)) < 0 {
		return later
	}
	return earlier
}

// derivation is a node with one of its ways.
type derivation struct {
	forest.Node
	way forest.Packed
}

func (b *backtracker) derivationBy(n forest.Node, way int32) derivation {
	return derivation{n, b.f.Way(n.ID, way)}
}

// chosen returns the derivation of a node that is settled.
func (b *backtracker) chosen(n forest.Node) derivation {
	if b.f.Ways(n.ID) == 1 {
		return b.derivationBy(n, 0)
	}
	return b.derivationBy(n, b.ways[n.ID])
}
