package forest

import (
	"earley/internal/grammar"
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
	meter          *limit.Meter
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

// exitMark stands on the walk's stack below the children of a branch.
const exitMark NodeID = -1

// walk visits the tree that pick selects. At a symbol it picks the rule and all of its splits before any child.
func (t Tree) walk(v Visitor, pick picker) {
	f, g := t.f, t.f.Grammar
	way := func(n Node) Packed {
		if p := f.nodes.at(int32(n.ID)); p.Item != several {
			return *p
		}
		return f.Way(n.ID, pick(n))
	}
	stack := append(make([]Node, 0, 32), t.root)
	for len(stack) > 0 {
		n := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if n.ID == exitMark {
			t.meter.Check()
			v.Exit()
			continue
		}
		// The walk goes straight down the first children, and keeps the others for later.
		for {
			isBelowRoot := len(stack) > 0
			if n.ID == Leaf || t.shallow && isBelowRoot && f.isNamed(n.Symbol) {
				v.Leaf(n)
				break
			}
			t.meter.Check()
			p := way(n)
			if !t.splicesHelpers || !g.Kind(n.Symbol).IsHelper() {
				v.Enter(Branch{Node: n, Rule: g.RuleOf(p.Item)})
				stack = memory.Append(stack, Node{ID: exitMark})
			}
			dot := g.Dot(p.Item)
			if dot == 0 {
				break
			}
			// The children come from right to left, down the chain of intermediate nodes.
			first := Node{p.Right, g.Next(p.Item - 1), n.Start, n.End}
			for ; dot > 1; dot-- {
				split := n.End - p.RightLen
				stack = memory.Append(stack, Node{p.Right, g.Next(p.Item - 1), split, n.End})
				if dot == 2 {
					first = Node{p.Left, g.Next(p.Item - 2), n.Start, split}
					break
				}
				n = Node{p.Left, grammar.NoSymbol, n.Start, split}
				p = way(n)
			}
			n = first
		}
	}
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
