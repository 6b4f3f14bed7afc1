package prefer

// Two lists of choices are compared from the left, up to their first difference. The comparison skips the nodes that
// both contain, and the rounds that two loops have in common.
//
// The difference may still lie deep: with one else under many ifs, it is at the innermost. Each of the outer nodes
// would then search down to it again. So a long comparison remembers its result for every pair of nodes around the
// difference, and a later one ends as soon as it meets such a pair.

import (
	"cmp"

	"earley/internal/forest"
	"earley/internal/grammar"
	"earley/internal/memory"
)

// comparison is the state of one, and what earlier ones have found.
type comparison struct {
	lists [2]choices
	// around holds the pairs that the comparison is within, from the outermost.
	around []openPair
	// orders holds the results for pairs whose lists differ before either ends.
	orders map[pair]int
	leaps  map[forest.Node]leap
	// steps counts the work of all comparisons.
	steps int
	// patience is how many steps are taken before a result is remembered, or a leap is tried.
	patience int
}

// pair is two settled nodes that begin at one place.
type pair [2]forest.NodeID

// openPair is a pair with the number of steps that lie below its own in each list.
type openPair struct {
	pair
	below [2]int
}

// usualPatience keeps the short comparisons of usual inputs away from the tables.
const usualPatience = 16

// step is a part of a list of choices that has not been compared yet.
type step struct {
	kind stepKind
	derivation
	// after is the part of the loop that comes before passedRounds.
	after forest.NodeID
}

type stepKind uint8

const (
	// wholeNode is all the choices within a node.
	wholeNode stepKind = iota
	// alternative is the choice of a rule and those within it. For a round of a loop they begin after its first child.
	alternative
	// loopExit is the choice not to go round again.
	loopExit
	// passedRounds is the rounds of a loop that a leap has passed.
	passedRounds
)

// choices is what is left of a list of choices, as a stack of steps with the first on top.
type choices []step

// compare returns a negative number if the first of two derivations of one node comes earlier.
func (b *backtracker) compare(x, y derivation) int {
	b.lists[0], b.lists[1] = b.lists[0][:0], b.lists[1][:0]
	b.around = b.around[:0]
	stepsBefore := b.steps
	order := b.firstDifference(x, y)
	if order != 0 && b.steps-stepsBefore > b.patience {
		for _, open := range b.around {
			b.orders[open.pair] = order
			b.orders[pair{open.pair[1], open.pair[0]}] = -order
		}
	}
	return order
}

func (b *backtracker) firstDifference(x, y derivation) (order int) {
	if x.Symbol == grammar.NoSymbol && !b.isRound(x) {
		b.pushChildren(&b.lists[0], x)
		b.pushChildren(&b.lists[1], y)
	} else {
		order = b.pushLoops(x, y)
	}
	for order == 0 && len(b.lists[0]) > 0 && len(b.lists[1]) > 0 {
		b.meter.Check()
		b.steps++
		first, second := b.lists[0].pop(), b.lists[1].pop()
		b.leavePairs()
		first, second = b.spellOut(&b.lists[0], first), b.spellOut(&b.lists[1], second)
		order = cmp.Compare(b.rank(first), b.rank(second))
		switch {
		case order != 0:
		case first.kind == alternative:
			b.pushChildren(&b.lists[0], first.derivation)
			b.pushChildren(&b.lists[1], second.derivation)
		case first.kind == wholeNode && first.ID != second.ID && first.ID != forest.Leaf && second.ID != forest.Leaf:
			order = b.pushLoops(b.chosen(first.Node), b.chosen(second.Node))
		}
	}
	return order
}

// enterPair notes that the steps of two nodes come next. It returns their order if that is known, or else 0.
func (b *backtracker) enterPair(nodes pair) int {
	if b.marks[nodes[0]] != settled || b.marks[nodes[1]] != settled {
		return 0
	}
	b.around = memory.Append(b.around, openPair{nodes, [2]int{len(b.lists[0]), len(b.lists[1])}})
	return b.orders[nodes]
}

// leavePairs drops the pairs to which the two steps that were just popped do not both belong.
func (c *comparison) leavePairs() {
	for len(c.around) > 0 {
		below := c.around[len(c.around)-1].below
		if len(c.lists[0]) >= below[0] && len(c.lists[1]) >= below[1] {
			return
		}
		c.around = c.around[:len(c.around)-1]
	}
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
