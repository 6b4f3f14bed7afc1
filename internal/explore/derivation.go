package explore

// To switch a reading, the page must know where its first tree lies in the forest. bison's tree is no part of the
// forest at all, so every tree is looked for in the same way: from the root down, by its rules and the spans of their
// children. That looks at the ways of each node of the tree once.

import (
	"slices"

	"earley/internal/forest"
	"earley/internal/grammar"
	"earley/internal/lexer"
	"earley/internal/limit"
)

// label is a symbol over a span.
type label struct {
	symbol     grammar.Symbol
	start, end lexer.Position
}

// derivation is a tree with all its helpers, in pre-order. It is a forest.Visitor that fills itself.
type derivation struct {
	nodes []derived

	written *originals
	most    int
	open    []int32
}

type derived struct {
	// label and rule are of the written grammar, and the copies are what the tree itself has for them.
	label
	rule       grammar.RuleID
	symbolCopy grammar.Symbol
	ruleCopy   *grammar.Rule

	parent int32
	// last is the last child, and before is the sibling before this node. Each is noIndex if there is none.
	last, before int32
	// inForest is noNode until findIn has found the tree.
	inForest forest.Number
	// choices holds the way taken at this node and at its intermediate nodes, where there are several.
	choices []int
	// readings is 0 if it has not been counted.
	readings int
}

const noIndex = -1

// newDerivation returns nil if a tree has more than so many nodes.
func newDerivation(t forest.Tree, written *originals, most int, meter *limit.Meter) *derivation {
	d := &derivation{written: written, most: most}
	if fits := meter.Fits(func() { t.Visit(forest.View{Raw: true}, d) }); !fits {
		return nil
	}
	return d
}

func (d *derivation) Enter(b forest.Branch) {
	d.add(b.Node, b.Rule)
	d.open = append(d.open, int32(len(d.nodes)-1))
}

func (d *derivation) Leaf(n forest.Node) { d.add(n, nil) }

func (d *derivation) Exit() { d.open = d.open[:len(d.open)-1] }

func (d *derivation) add(n forest.Node, rule *grammar.Rule) {
	if len(d.nodes) == d.most {
		limit.Exceed("the size of a page's tree")
	}
	node := derived{
		label: d.written.label(n), rule: noRule, symbolCopy: n.Symbol, ruleCopy: rule,
		parent: noIndex, last: noIndex, before: noIndex, inForest: noNode,
	}
	if rule != nil {
		node.rule = d.written.rule(rule)
	}
	if len(d.open) > 0 {
		node.parent = d.open[len(d.open)-1]
		node.before = d.nodes[node.parent].last
		d.nodes[node.parent].last = int32(len(d.nodes))
	}
	d.nodes = append(d.nodes, node)
}

func (o *originals) label(n forest.Node) label { return label{o.symbol(n.Symbol), n.Start, n.End} }

// countReadings gives the named nodes their readings, for a tree that has not been found in a forest.
func (d *derivation) countReadings(places []forest.Place) {
	readings := map[label]int{}
	for _, place := range places {
		readings[label{place.Symbol, place.Start, place.End}] = place.Readings
	}
	for i := range d.nodes {
		node := &d.nodes[i]
		node.readings = readings[label{node.symbolCopy, node.start, node.end}]
		node.inForest = noNode
		node.choices = nil
	}
}

// findIn notes where each node lies in a forest, and reports whether the forest has the tree.
func (d *derivation) findIn(f *packed) (found bool) {
	d.nodes[0].inForest = 0
	for i := range d.nodes {
		node := &d.nodes[i]
		if node.rule != noRule && !d.findWays(f, node) {
			return false
		}
		if !d.written.grammar.Kind(node.symbol).IsHelper() {
			node.readings = f.Readings[node.inForest]
		}
	}
	return true
}

// findWays finds the ways of a node. Where the forest lacks the very rule of the tree, any copy of it may serve.
func (d *derivation) findWays(f *packed, node *derived) (found bool) {
	n := node.inForest
	for way := f.FirstWay[n]; way < f.FirstWay[n+1]; way++ {
		if f.ruleCopy[way] == node.ruleCopy && d.follow(f, node, way) {
			return true
		}
	}
	for way := f.FirstWay[n]; way < f.FirstWay[n+1]; way++ {
		if f.Rule[way] == node.rule && d.follow(f, node, way) {
			return true
		}
	}
	return false
}

// follow goes from a way of a node down its intermediate nodes, which meets the children from right to left.
func (d *derivation) follow(f *packed, node *derived, way int) (fits bool) {
	node.choices = nil
	n := node.inForest
	for child := node.last; ; child = d.nodes[child].before {
		if f.ways(n) > 1 {
			node.choices = append(node.choices, way-f.FirstWay[n])
		}
		if child == noIndex { // the rule is empty
			return true
		}
		start := d.nodes[child].start
		if f.Start[f.Right[way]] != start {
			return false
		}
		d.nodes[child].inForest = f.Right[way]
		n = f.Left[way]
		switch {
		case n == noNode:
			return true
		case f.Symbol[n] != grammar.NoSymbol:
			d.nodes[d.nodes[child].before].inForest = n
			return true
		}
		nextStart := d.nodes[d.nodes[child].before].start
		rights := f.Right[f.FirstWay[n]:f.FirstWay[n+1]]
		index := slices.IndexFunc(rights, func(right forest.Number) bool { return f.Start[right] == nextStart })
		if index < 0 {
			return false
		}
		way = f.FirstWay[n] + index
	}
}
