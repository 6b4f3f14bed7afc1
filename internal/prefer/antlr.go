package prefer

// ANTLR's tree is the first that a parser finds if it backtracks from the left. Such a parser makes its choices in the
// order of the text: an alternative for each rule, and after each round of a loop, whether to go round again. A
// left-recursive rule counts as a loop. So the tree that is found first is the one whose list of choices, in that
// order, is lexicographically least.
//
// Children are settled before their parents: each node with several ways takes the one with the least list. Two lists
// are compared from the left, up to their first difference. The comparison skips the nodes that both contain, and the
// rounds that two loops have in common, so it is short in the grammars that people write.

import (
	"cmp"

	"earley/internal/forest"
	"earley/internal/grammar"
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
	b := &backtracker{f: f, meter: meter, marks: memory.Zeroed[mark](f.Size()), ways: map[forest.NodeID]int32{}}
	b.marks[forest.Leaf] = settled
	mayHaveCycle := f.Grammar.Units().Looping().Len() > 0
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

	open  []openNode
	lists [2]choices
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

// step is a part of a list of choices that has not been compared yet.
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

// choices is what is left of a list of choices, as a stack of steps with the first on top.
type choices []step

// compare returns a negative number if the first of two derivations of one node comes earlier.
func (b *backtracker) compare(x, y derivation) int {
	b.lists[0], b.lists[1] = b.lists[0][:0], b.lists[1][:0]
	if x.Symbol == grammar.NoSymbol && !b.isRound(x) {
		b.pushChildren(&b.lists[0], x)
		b.pushChildren(&b.lists[1], y)
	} else {
		b.pushLoops(x, y)
	}
	for len(b.lists[0]) > 0 && len(b.lists[1]) > 0 {
		b.meter.Check()
		first, second := b.lists[0].pop(), b.lists[1].pop()
		if order := cmp.Compare(b.rank(first), b.rank(second)); order != 0 {
			return order
		}
		switch {
		case first.kind == alternative:
			b.pushChildren(&b.lists[0], first.derivation)
			b.pushChildren(&b.lists[1], second.derivation)
		case first.kind == wholeNode && first.ID != second.ID && first.ID != forest.Leaf && second.ID != forest.Leaf:
			b.pushLoops(b.chosen(first.Node), b.chosen(second.Node))
		}
	}
	return 0
}

func (r *choices) pop() step {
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
	case rule.Fixity == grammar.Suffix: // ANTLR tries the binary operators first
		return suffixes + rule.Alt
	default:
		return rule.Alt
	}
}

func (b *backtracker) isRound(d derivation) bool {
	return b.f.Grammar.RuleOf(d.way.Item).Fixity.BeginsWithOperand()
}

// pushLoops pushes two derivations of one symbol from one place. It leaves out the rounds that they share.
func (b *backtracker) pushLoops(x, y derivation) {
	sides := [2]derivation{x, y}
	for i := range b.lists {
		b.lists[i] = append(b.lists[i], step{kind: loopExit})
	}
	for sides[0] != sides[1] {
		// Take a round off the loop that ends later. If the two begin alike, they become equal at last.
		later := 0
		if !b.isRound(sides[0]) || b.isRound(sides[1]) && sides[1].End > sides[0].End {
			later = 1
		}
		if !b.isRound(sides[later]) {
			b.lists[0] = append(b.lists[0], step{alternative, sides[0]})
			b.lists[1] = append(b.lists[1], step{alternative, sides[1]})
			return
		}
		b.lists[later] = memory.Append(b.lists[later], step{alternative, sides[later]})
		sides[later] = b.chosen(b.firstChild(sides[later]))
	}
}

func (b *backtracker) firstChild(d derivation) forest.Node {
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

// pushChildren pushes the children of a derivation from the right.
// It leaves out the first child of a round, which is the rounds before it.
func (b *backtracker) pushChildren(r *choices, d derivation) {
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
