package forest

// A tree is shown as the Display of its symbols says. A node may yield to its only child, which then takes its place.
// Whether it has only one is known at its end. So the tree is walked twice: once to count the children that each such
// node shows, and once to show it.

import (
	"earley/internal/grammar"
	"earley/internal/memory"
)

// displayer is a Visitor that applies each Display on the way to another.
type displayer struct {
	g    *grammar.Grammar
	view View
	// next is nil in the first walk.
	next Visitor
	// yields says of each node that may yield to its only child, in the order of the walk, whether it does.
	yields []bool
	met    int

	open []displayed
	// muted is the depth within a token that is filtered, and shown the number of open branches that were passed on.
	muted, shown int
}

// displayed is an open branch.
type displayed struct {
	isShown, keepsTokens bool
	// isTransparent is set if its children count as those of its parent.
	isTransparent bool
	// yieldIndex is an index into yields, or -1.
	yieldIndex       int
	branches, leaves int
}

// isDisplayed reports whether the Displays of the symbols apply. They do not where several trees are printed to be
// compared, since a Display might hide the difference.
func (t Tree) isDisplayed(view View) bool {
	isCompared := t.shallow || view.Distinguisher != nil && t.Ambiguous()
	return t.f.Grammar.HasDisplays() && !view.Raw && !isCompared
}

// replayDisplayed is replay with each Display applied.
func (t Tree) replayDisplayed(view View, v Visitor) {
	counter := &displayer{g: t.f.Grammar, view: view}
	t.replay(counter)
	t.replay(&displayer{g: t.f.Grammar, view: view, next: v, yields: counter.yields})
}

// displayOf returns the Display of a symbol. One that the view names is asked for, so it is never left out.
func (d *displayer) displayOf(s grammar.Symbol) (display grammar.Display, isAsked bool) {
	display = d.g.Symbols[s].Display
	if hasSymbol(d.view.Select, s) || hasSymbol(d.view.Collapse, s) || hasSymbol(d.view.Hide, s) {
		return grammar.Display{KeepsTokens: display.KeepsTokens}, true
	}
	return display, false
}

func (d *displayer) isFiltered(s grammar.Symbol) bool {
	display, _ := d.displayOf(s)
	return display.IsFiltered && len(d.open) > 0 && !d.open[len(d.open)-1].keepsTokens
}

func (d *displayer) Enter(b Branch) {
	if d.muted > 0 || d.isFiltered(b.Symbol) {
		d.muted++
		return
	}
	display, isAsked := d.displayOf(b.Symbol)
	hasAlias := len(b.Rule.RHS) == 1 && d.g.Symbols[b.Rule.RHS[0]].Display.IsAlias
	node := displayed{isShown: true, keepsTokens: display.KeepsTokens, yieldIndex: -1}
	switch {
	case d.g.Kind(b.Symbol).IsHelper():
		node.keepsTokens = d.open[len(d.open)-1].keepsTokens
		node.isTransparent = true
		node.isShown = d.shown > 0 // the viewer splices it, unless it would be the root
	case hasAlias && !isAsked, display.IsInlined && len(d.open) > 0:
		node.isTransparent = true
		node.isShown = false
	case display.YieldsToOnlyChild:
		node.yieldIndex = d.met
		d.met++
		if d.next == nil {
			d.yields = memory.Append(d.yields, false)
		}
		node.isShown = !d.yields[node.yieldIndex]
	}
	d.open = memory.Append(d.open, node)
	if node.isShown && d.next != nil {
		d.shown++
		d.next.Enter(b)
	}
}

func (d *displayer) Leaf(n Node) {
	if d.muted > 0 || d.isFiltered(n.Symbol) {
		return
	}
	d.open[len(d.open)-1].leaves++
	if d.next != nil {
		d.next.Leaf(n)
	}
}

func (d *displayer) Exit() {
	if d.muted > 0 {
		d.muted--
		return
	}
	node := d.open[len(d.open)-1]
	d.open = d.open[:len(d.open)-1]
	if node.isShown && d.next != nil {
		d.shown--
		d.next.Exit()
	}
	yields := node.yieldIndex >= 0 && node.branches+node.leaves == 1
	if yields && d.next == nil {
		d.yields[node.yieldIndex] = true
	}
	if len(d.open) == 0 {
		d.keepRoot(node)
		return
	}
	parent := &d.open[len(d.open)-1]
	if node.isTransparent || yields {
		parent.branches += node.branches
		parent.leaves += node.leaves
	} else {
		parent.branches++
	}
}

// keepRoot keeps the root from being replaced by a leaf, since a tree must begin with a branch.
func (d *displayer) keepRoot(root displayed) {
	if root.yieldIndex >= 0 && root.leaves > 0 {
		d.yields[root.yieldIndex] = false
	}
}
