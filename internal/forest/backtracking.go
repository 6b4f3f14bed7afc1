// This file finds the tree that a parser which backtracks from the left would find first, as ANTLR does. Such a parser
// makes its choices in the order of the text: an alternative for each rule, and at the end of each round of a loop,
// whether to go round again. A left-recursive rule is a loop too. The first tree has the least row of choices.
//
// Children first, each node with several ways takes the one whose row is least. Two rows are compared by walking both
// from the left up to their first difference. The walk passes over each node that they share, and over the rounds that
// two loops begin with, so it is short in the grammars that people write.

package forest

import (
	"cmp"

	"earley/internal/grammar"
	"earley/internal/limit"
	"earley/internal/memory"
)

type backtracker struct {
	f     *Forest
	meter *limit.Meter
	// marks says how far each node has come, and ways holds the way that each settled one with several has taken.
	marks []mark
	ways  map[NodeID]int32
	// hasMetCycle spoils all choices.
	hasMetCycle bool

	open []openNode
	rows [2]row
}

type mark uint8

const (
	unseen mark = iota
	entered
	settled
)

// openNode is a node whose children are being settled. next counts them, two for each way.
type openNode struct {
	Node
	next int32
}

// firstByBacktracking returns that tree. A forest with a cycle has none, and gives its first.
func (f *Forest) firstByBacktracking(meter *limit.Meter) Tree {
	t := Tree{f: f, root: f.Root, meter: meter}
	if !f.hasChoices() {
		return t
	}
	b := &backtracker{f: f, meter: meter, marks: memory.Zeroed[mark](f.Size()), ways: map[NodeID]int32{}}
	b.marks[Leaf] = settled
	cyclic := f.Grammar.Units().Looping().Len() > 0
	if cyclic {
		b.settle(f.Root)
	}
	if b.hasMetCycle {
		return f.First(meter)
	}
	return t.choose(unheeding{}, func(n Node) int32 {
		b.settle(n)
		return b.ways[n.ID]
	})
}

// unheeding is a Visitor that does nothing.
type unheeding struct{}

func (unheeding) Enter(Branch) {}
func (unheeding) Leaf(Node)    {}
func (unheeding) Exit()        {}

// settle chooses a way for each node at or below one.
func (b *backtracker) settle(root Node) {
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

func (b *backtracker) enter(n Node) {
	switch b.marks[n.ID] {
	case unseen:
		b.marks[n.ID] = entered
		b.open = memory.Append(b.open, openNode{Node: n})
	case entered:
		b.hasMetCycle = true
	}
}

func (b *backtracker) choose(n Node) {
	b.meter.Check()
	b.marks[n.ID] = settled
	ways := b.f.Ways(n.ID)
	if ways == 1 {
		return
	}
	best := int32(0)
	for way := int32(1); way < ways; way++ {
		if b.compare(b.derivationBy(n, way), b.derivationBy(n, best)) < 0 {
			best = way
		}
	}
	b.ways[n.ID] = best
}

// derivation is a node with one of its ways.
type derivation struct {
	Node
	way Packed
}

func (b *backtracker) derivationBy(n Node, way int32) derivation {
	return derivation{n, b.f.Way(n.ID, way)}
}

// chosen returns the derivation of a node that is settled.
func (b *backtracker) chosen(n Node) derivation {
	if p := b.f.nodes.at(int32(n.ID)); p.Item != several {
		return derivation{n, *p}
	}
	return b.derivationBy(n, b.ways[n.ID])
}

// step is a part of a row that has not been compared yet.
type step struct {
	kind stepKind
	derivation
}

type stepKind uint8

const (
	// wholeNode is all the choices within a node.
	wholeNode stepKind = iota
	// alternative is the choice of a rule and those within it. For a round of a loop they begin after its first child.
	alternative
	// loopExit is the choice not to go round again.
	loopExit
)

// row is a stack of steps, with the first on top.
type row []step

// compare returns a negative number if the first of two derivations of one node comes earlier.
func (b *backtracker) compare(x, y derivation) int {
	b.rows[0], b.rows[1] = b.rows[0][:0], b.rows[1][:0]
	if x.Symbol == grammar.NoSymbol && !b.isRound(x) {
		b.pushChildren(&b.rows[0], x)
		b.pushChildren(&b.rows[1], y)
	} else {
		b.pushLoops(x, y)
	}
	for len(b.rows[0]) > 0 && len(b.rows[1]) > 0 {
		b.meter.Check()
		first, second := b.rows[0].pop(), b.rows[1].pop()
		if order := cmp.Compare(b.rank(first), b.rank(second)); order != 0 {
			return order
		}
		switch {
		case first.kind == alternative:
			b.pushChildren(&b.rows[0], first.derivation)
			b.pushChildren(&b.rows[1], second.derivation)
		case first.kind == wholeNode && first.ID != second.ID && first.ID != Leaf && second.ID != Leaf:
			b.pushLoops(b.chosen(first.Node), b.chosen(second.Node))
		}
	}
	return 0
}

func (r *row) pop() step {
	top := (*r)[len(*r)-1]
	*r = (*r)[:len(*r)-1]
	return top
}

// rank orders the choices that can be made at one place.
func (b *backtracker) rank(s step) int {
	const suffixes, exit, reluctant = 1 << 28, 2 << 28, 3 << 28
	switch s.kind {
	case wholeNode:
		return 0
	case loopExit:
		return exit
	}
	switch rule := b.f.Grammar.RuleOf(s.way.Item); {
	case rule.IsReluctant:
		return reluctant + rule.Alt
	case rule.Shape == grammar.Suffix: // ANTLR tries the binary operators first
		return suffixes + rule.Alt
	default:
		return rule.Alt
	}
}

func (b *backtracker) isRound(d derivation) bool {
	return b.f.Grammar.RuleOf(d.way.Item).Shape.BeginsWithOperand()
}

// pushLoops pushes two derivations of one symbol from one place. It leaves out the rounds that they share.
func (b *backtracker) pushLoops(x, y derivation) {
	sides := [2]derivation{x, y}
	for i := range b.rows {
		b.rows[i] = append(b.rows[i], step{kind: loopExit})
	}
	for sides[0] != sides[1] {
		// Going back in the one that ends later, the two meet if they share a beginning.
		later := 0
		if !b.isRound(sides[0]) || b.isRound(sides[1]) && sides[1].End > sides[0].End {
			later = 1
		}
		if !b.isRound(sides[later]) {
			b.rows[0] = append(b.rows[0], step{alternative, sides[0]})
			b.rows[1] = append(b.rows[1], step{alternative, sides[1]})
			return
		}
		b.rows[later] = memory.Append(b.rows[later], step{alternative, sides[later]})
		sides[later] = b.chosen(b.firstChild(sides[later]))
	}
}

func (b *backtracker) firstChild(d derivation) Node {
	for {
		left, right, count := b.f.Children(d.Node, d.way)
		switch {
		case count == 1:
			return right
		case left.Symbol != grammar.NoSymbol:
			return left
		}
		d = b.chosen(left)
	}
}

// pushChildren pushes the children of a derivation from the right. In a round, the first is the loop so far.
func (b *backtracker) pushChildren(r *row, d derivation) {
	dropsFirst := b.isRound(d)
	for {
		left, right, count := b.f.Children(d.Node, d.way)
		if count > 0 {
			*r = append(*r, step{derivation: derivation{Node: right}})
		}
		if count == 2 && left.Symbol == grammar.NoSymbol {
			d = b.chosen(left)
			continue
		}
		if count == 2 {
			*r = append(*r, step{derivation: derivation{Node: left}})
		}
		break
	}
	if dropsFirst {
		r.pop()
	}
}
