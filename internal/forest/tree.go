package forest

import (
	"earley/internal/grammar"
	"earley/internal/graph"
	"earley/internal/limit"
	"earley/internal/memory"
)

// Tree is one tree of a forest. It is not built: it is the way taken at each node that has several.
type Tree struct {
	f    *Forest
	root Node
	// choices lists those ways in the order in which a walk meets them. If pick is set, a walk asks it instead.
	choices []int32
	pick    picker
	// shallow treats each named symbol below the root as a leaf.
	shallow bool
	// splicesHelpers puts the children of a helper in its place.
	splicesHelpers bool
	// wrappers, if set, does so for the nodes of some rules, given by their last items, and for all empty nodes.
	wrappers graph.Set[grammar.Item]
	meter    *limit.Meter
}

// Branch is an inner node of a tree.
type Branch struct {
	Node
	Rule *grammar.Rule
	// Detail says what must be shown to tell this tree from another.
	Detail Detail
}

// Visitor receives a tree from left to right.
type Visitor interface {
	Enter(b Branch)
	Leaf(n Node)
	Exit()
}

// picker chooses among the ways of a node that has several.
type picker func(n Node) int32

// Ambiguous reports whether the forest has another tree than this one.
func (t Tree) Ambiguous() bool { return len(t.choices) > 0 || t.pick != nil }

// VisitThinned sends a visitor the tree with its helpers, but without its empty nodes and those of some rules, which
// are given by their last items. The children of such a node take its place, and the root always stays. With nil it
// leaves out nothing.
func (t Tree) VisitThinned(wrappers graph.Set[grammar.Item], v Visitor) {
	t.wrappers = wrappers
	t.replay(v)
}

// replay sends the tree to a visitor as it is, helpers included.
func (t Tree) replay(v Visitor) {
	if t.pick != nil {
		t.walk(v, t.pick)
		return
	}
	choices := t.choices
	t.walk(v, func(Node) int32 {
		way := choices[0]
		choices = choices[1:]
		return way
	})
}

// choose returns the tree that pick selects. The visitor sees the walk, so that pick can know what lies above a node.
func (t Tree) choose(v Visitor, pick picker) Tree {
	t.choices = nil
	if t.f.HasChoices() {
		t.walk(v, func(n Node) int32 {
			way := pick(n)
			t.choices = memory.Append(t.choices, way)
			return way
		})
	}
	return t
}
