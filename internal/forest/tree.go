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

// postponed is a node that a walk has still to visit, with the number of branches that end where it does.
type postponed struct {
	Node
	exits int32
}

// walk visits the tree that pick selects. At a symbol it picks the rule and all of its splits before any child.
func (t Tree) walk(v Visitor, pick picker) {
	f, g := t.f, t.f.Grammar
	way := func(n Node) *Packed {
		p := f.nodes.at(int32(n.ID))
		if p.Item == several {
			return f.lists.at(int32(p.Left) + pick(n))
		}
		return p
	}
	stack := append(make([]postponed, 0, 32), postponed{Node: t.root})
	isBelowRoot := false
	for len(stack) > 0 {
		t.meter.Check()
		n, exits := stack[len(stack)-1].Node, stack[len(stack)-1].exits
		stack = stack[:len(stack)-1]
		// The walk goes straight down the first children, and keeps the others for later.
		for {
			if n.ID == Leaf || t.shallow && isBelowRoot && f.isNamed(n.Symbol) {
				v.Leaf(n)
				break
			}
			isBelowRoot = true
			p := way(n)
			if !t.splicesHelpers || !g.Kind(n.Symbol).IsHelper() {
				v.Enter(Branch{Node: n, Rule: g.RuleOf(p.Item)})
				exits++
			}
			dot := g.Dot(p.Item)
			if dot == 0 {
				break
			}
			// The children come from right to left, down the chain of intermediate nodes.
			first := Node{p.Right, g.Next(p.Item - 1), n.Start, n.End}
			for ; dot > 1; dot-- {
				t.meter.Check()
				split := n.End - p.RightLen
				stack = memory.Append(stack, postponed{Node{p.Right, g.Next(p.Item - 1), split, n.End}, exits})
				exits = 0
				if dot == 2 {
					first = Node{p.Left, g.Next(p.Item - 2), n.Start, split}
					break
				}
				n = Node{p.Left, grammar.NoSymbol, n.Start, split}
				p = way(n)
			}
			n = first
		}
		for range exits {
			t.meter.Check()
			v.Exit()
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
