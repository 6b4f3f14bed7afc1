package forest

// A walk goes straight down the first children, and keeps the others on a stack for later.

import (
	"earley/internal/grammar"
	"earley/internal/memory"
)

type walker struct {
	Tree
	g       *grammar.Grammar
	visitor Visitor
	stack   []postponed
	// hasBegun is set once a shallow walk has met its root.
	hasBegun bool
}

// postponed is a node that is still to be visited, with the number of branches that end where it does.
type postponed struct {
	Node
	exits int32
}

// walk visits the tree that pick selects. At a symbol it picks the rule and all of its splits before any child.
func (t Tree) walk(v Visitor, pick picker) {
	t.pick = pick
	w := &walker{Tree: t, g: t.f.Grammar, visitor: v, stack: make([]postponed, 0, 32)}
	for next := (postponed{Node: t.root}); ; {
		for range w.descend(next.Node, next.exits) {
			w.meter.Check()
			v.Exit()
		}
		if len(w.stack) == 0 {
			return
		}
		next = w.stack[len(w.stack)-1]
		w.stack = w.stack[:len(w.stack)-1]
	}
}

// descend visits a node and its first children, down to one that has none. It returns how many branches end there.
func (w *walker) descend(n Node, exits int32) int32 {
	for n.ID != Leaf && (!w.shallow || !w.isCutOff(n)) {
		p := w.f.nodes.At(int32(n.ID))
		if p.Item == several {
			p = w.pickWay(n)
		}
		switch {
		case w.splicesHelpers && w.g.Kind(n.Symbol).IsHelper():
		case w.wrappers != nil && (w.wrappers.Has(p.Item) || n.Start == n.End) && n.ID != w.root.ID:
		default:
			w.visitor.Enter(Branch{Node: n, Rule: w.g.RuleOf(p.Item)})
			exits++
		}
		switch w.g.Dot(p.Item) {
		case 0:
			return exits
		case 1:
			n.ID, n.Symbol = p.Right, w.g.Next(p.Item-1)
		default:
			n, exits = w.firstChild(n, p, exits), 0
		}
	}
	w.visitor.Leaf(n)
	return exits
}

// isCutOff reports whether a shallow tree has a node as a leaf.
func (w *walker) isCutOff(n Node) bool {
	isBelowRoot := w.hasBegun
	w.hasBegun = true
	return isBelowRoot && w.f.isNamed(n.Symbol)
}

// pickWay returns the way to take at a node that has several.
func (w *walker) pickWay(n Node) *Packed {
	first := w.f.nodes.At(int32(n.ID)).Left
	return w.f.lists.At(int32(first) + w.pick(n))
}

// firstChild postpones all other children of a node that has several. They come from right to left, down the chain of
// intermediate nodes, and the last takes the node's exits along.
func (w *walker) firstChild(n Node, p *Packed, exits int32) Node {
	for {
		w.meter.Check()
		split := n.End - p.RightLen
		w.stack = memory.Append(w.stack, postponed{Node{p.Right, w.g.Next(p.Item - 1), split, n.End}, exits})
		if w.g.Dot(p.Item) == 2 {
			return Node{p.Left, w.g.Next(p.Item - 2), n.Start, split}
		}
		n, exits = Node{p.Left, grammar.NoSymbol, n.Start, split}, 0
		p = w.f.nodes.At(int32(n.ID))
		if p.Item == several {
			p = w.pickWay(n)
		}
	}
}
