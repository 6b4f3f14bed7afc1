package forest

import (
	"earley/internal/grammar"
	"earley/internal/memory"
)

// View says how a tree is shown. The zero View splices helpers into their parents and changes nothing else.
type View struct {
	// Raw keeps the helpers.
	Raw bool
	// Flatten replaces a child that has its parent's symbol by its own children.
	Flatten bool
	// Collapse and Hide may be nil. A collapsed node has its text as its only child.
	Collapse, Hide *grammar.NodeSet
	// Select, if set, shows each outermost of these nodes as a tree of its own, and nothing else.
	Select *grammar.NodeSet
	// Distinguisher, if set, keeps what tells apart trees that would print alike.
	Distinguisher *Distinguisher
}

// isPlain reports whether the view does no more than splice helpers.
func (v View) isPlain() bool {
	return !v.Flatten && v.Collapse == nil && v.Hide == nil && v.Select == nil && v.Distinguisher == nil
}

// Visit sends the tree, as the view shows it, to a visitor. The root is never hidden, only emptied.
func (t Tree) Visit(view View, v Visitor) {
	if view.isPlain() && !t.isDisplayed(view) { // the walk can do that alone, which saves three calls a node
		t.splicesHelpers = !view.Raw && !t.f.Grammar.Kind(t.root.Symbol).IsHelper()
		t.replay(v)
		return
	}
	v = &viewer{view: view, g: t.f.Grammar, next: v}
	if view.Select != nil {
		v = &subtreeFilter{selects: view.Select, hides: view.Hide, next: v}
	}
	if t.isDisplayed(view) {
		t.replayDisplayed(view, v)
		return
	}
	t.replay(v)
}

// contains reports whether a branch is in a set, which may be nil.
func contains(set *grammar.NodeSet, b Branch) bool {
	return set != nil && set.Has(b.Symbol, b.Rule.Alt)
}

// hasSymbol reports whether all nodes of a symbol are in a set, which may be nil.
func hasSymbol(set *grammar.NodeSet, s grammar.Symbol) bool { return set != nil && set.Symbols.Has(s) }

// subtreeFilter is a Visitor that passes on the selected subtrees.
type subtreeFilter struct {
	selects, hides *grammar.NodeSet
	next           Visitor
	// These are the depths within a selected subtree, and within a hidden one outside any.
	selected, hidden int
}

func (s *subtreeFilter) Enter(b Branch) {
	switch {
	case s.selected > 0, s.hidden == 0 && contains(s.selects, b):
		s.selected++
		s.next.Enter(b)
	case s.hidden > 0, contains(s.hides, b):
		s.hidden++
	}
}

func (s *subtreeFilter) Leaf(n Node) {
	if s.selected > 0 {
		s.next.Leaf(n)
	}
}

func (s *subtreeFilter) Exit() {
	if s.selected > 0 {
		s.selected--
		s.next.Exit()
	} else if s.hidden > 0 {
		s.hidden--
	}
}

// viewer is a Visitor that applies a View on the way to another.
type viewer struct {
	view View
	g    *grammar.Grammar
	next Visitor
	open []shownBranch
	// muted is the depth within a subtree that is left out.
	muted int
}

// shownBranch is kept for each open node. It describes the nearest branch at or above that node that was passed on.
type shownBranch struct {
	symbol       grammar.Symbol
	keepsHelpers bool
	// spliced is set if the open node itself was not passed on.
	spliced bool
}

func (v *viewer) Enter(b Branch) {
	isRoot := len(v.open) == 0
	hidden := contains(v.view.Hide, b)
	if v.muted > 0 || (hidden && !isRoot) {
		v.muted++
		return
	}
	isHelper := v.g.Kind(b.Symbol).IsHelper()
	if !isRoot {
		parent := v.open[len(v.open)-1]
		flattened := v.view.Flatten && v.g.Name(b.Symbol) == v.g.Name(parent.symbol)
		if flattened || (isHelper && !parent.keepsHelpers) {
			parent.spliced = true
			v.open = memory.Append(v.open, parent)
			return
		}
	}
	collapsed := contains(v.view.Collapse, b)
	// A helper that is shown shows those within it too. Otherwise the distinguisher
	// would search the whole rest of a long list at each of its elements.
	raw := v.view.Raw || isHelper
	if v.view.Distinguisher != nil && !hidden && !collapsed {
		b.Detail = v.view.Distinguisher.detail(b.Node, raw)
	}
	v.next.Enter(b)
	if hidden || collapsed {
		if !hidden {
			v.next.Leaf(Node{Leaf, grammar.NoSymbol, b.Start, b.End})
		}
		v.next.Exit()
		v.muted = 1
		return
	}
	v.open = memory.Append(v.open, shownBranch{symbol: b.Symbol, keepsHelpers: raw || b.Detail.Parts})
}

func (v *viewer) Leaf(n Node) {
	if v.muted == 0 {
		v.next.Leaf(n)
	}
}

func (v *viewer) Exit() {
	if v.muted > 0 {
		v.muted--
		return
	}
	closed := v.open[len(v.open)-1]
	v.open = v.open[:len(v.open)-1]
	if !closed.spliced {
		v.next.Exit()
	}
}
