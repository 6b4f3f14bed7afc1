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

type antlr struct{}

func (antlr) Note() Note { return toolNote("this is the tree that ANTLR prefers") }

// Choose falls back on the first tree if the forest has a cycle, since backtracking would then never end.
func (antlr) Choose(f *forest.Forest, meter *limit.Meter) Choice {
	if !f.HasChoices() {
		return First{}.Choose(f, meter)
	}
	b := newBacktracker(f, meter)
	mayHaveCycle := f.Cyclic().Len() > 0
	if mayHaveCycle {
		b.settle(f.Root)
	}
	if b.hasMetCycle {
		return First{}.Choose(f, meter)
	}
	return choiceOf(f.TreeBy(b.wayOf, meter))
}

// backtracker settles the nodes of one forest.
type backtracker struct {
	f     *forest.Forest
	meter *limit.Meter
	// marks holds the state of each node, and ways the way taken by each settled node that has several.
	marks []mark
	ways  map[forest.NodeID]int32
	// hasMetCycle is set once a node is found below itself. The ways are then of no use.
	hasMetCycle bool

	open []openNode
	comparison
}

func newBacktracker(f *forest.Forest, meter *limit.Meter) *backtracker {
	b := &backtracker{f: f, meter: meter, marks: memory.Zeroed[mark](f.Size()), ways: map[forest.NodeID]int32{}}
	b.marks[forest.Leaf] = settled
	b.patience = usualPatience
	b.orders = map[pair]int{}
	b.leaps = map[forest.Node]leap{}
	return b
}

type mark uint8

const (
	unseen mark = iota
	entered
	settled
)

// openNode is a node whose children are being settled. next counts them, two for each way.
type openNode struct {
	forest.Node
	next int32
}

// wayOf returns the way that ANTLR takes at a node.
func (b *backtracker) wayOf(n forest.Node) int32 {
	b.settle(n)
	return b.ways[n.ID]
}

// settle chooses a way for root and for each node below it.
func (b *backtracker) settle(root forest.Node) {
	b.enter(root)
	for len(b.open) > 0 && !b.hasMetCycle {
		top := &b.open[len(b.open)-1]
		if top.next == 2*b.f.Ways(top.ID) {
			b.choose(top.Node)
			b.open = b.open[:len(b.open)-1]
			continue
		}
		left, right, _ := b.f.Children(top.Node, b.f.Way(top.ID, top.next/2))
		top.next++
		if top.next%2 == 1 {
			b.enter(left)
		} else {
			b.enter(right)
		}
	}
}

func (b *backtracker) enter(n forest.Node) {
	switch b.marks[n.ID] {
	case unseen:
		b.marks[n.ID] = entered
		b.open = memory.Append(b.open, openNode{Node: n})
	case entered:
		b.hasMetCycle = true
	}
}

func (b *backtracker) choose(n forest.Node) {
	b.meter.Check()
	if ways := b.f.Ways(n.ID); ways > 1 {
		b.ways[n.ID] = b.leastWay(n, 0, ways)
	}
	b.marks[n.ID] = settled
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
