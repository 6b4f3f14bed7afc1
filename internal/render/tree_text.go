package render

import (
	"iter"

	"earley/internal/forest"
)

// DeepestIndent is the depth past which a text tree stops indenting and prints the depth, so that its size stays linear.
const DeepestIndent = 40

// textTrees draws trees with lines. A first walk finds the last children, whose lines differ.
func (c canvas) textTrees(trees iter.Seq[forest.Tree], view forest.View) {
	separate := false
	for tree := range trees {
		if separate {
			c.line()
		}
		separate = true
		var found lastChildren
		tree.Visit(view, &found)
		tree.Visit(view, &textTree{canvas: c, isLast: found.isLast})
	}
}

// lastChildren notes for each node, in the order of a walk, whether it is the last child of its parent.
type lastChildren struct {
	isLast []bool
	// latest holds the latest child of each open branch.
	latest []childIndex
}

type childIndex struct {
	index int
	known bool
}

func (l *lastChildren) Enter(b forest.Branch) {
	l.Leaf(b.Node)
	l.latest = append(l.latest, childIndex{})
}

func (l *lastChildren) Leaf(forest.Node) {
	if len(l.latest) > 0 {
		l.latest[len(l.latest)-1] = childIndex{len(l.isLast), true}
	}
	l.isLast = append(l.isLast, false)
}

func (l *lastChildren) Exit() {
	if last := l.latest[len(l.latest)-1]; last.known {
		l.isLast[last.index] = true
	}
	l.latest = l.latest[:len(l.latest)-1]
}

type textTree struct {
	canvas
	isLast []bool
	depth  int
	// margin is what stands before the children of the branch in hand; margins holds the same for those above.
	margin  string
	margins [DeepestIndent]string
	// childless is set while the branch in hand spans nothing and has shown no child.
	childless bool
}

func (w *textTree) Enter(b forest.Branch) {
	last := w.next(w.paint(symbolStyle, w.name(b)))
	if w.depth > 0 && w.depth < DeepestIndent {
		w.margins[w.depth] = w.margin
		if last {
			w.margin += "   "
		} else {
			w.margin += "│  "
		}
	}
	w.depth++
	w.childless = b.Start == b.End
}

func (w *textTree) Leaf(n forest.Node) { w.next(w.paint(terminalStyle, w.quoted(n))) }

func (w *textTree) Exit() {
	if w.childless {
		w.draw(w.paint(faintStyle, "ε"), true)
	}
	if w.depth--; w.depth < DeepestIndent {
		w.margin = w.margins[w.depth]
	}
}

func (w *textTree) next(label string) (last bool) {
	last, w.isLast = w.isLast[0], w.isLast[1:]
	w.draw(label, last)
	return last
}

func (w *textTree) draw(label string, last bool) {
	twig := "├─ "
	switch {
	case w.depth == 0:
		twig = ""
	case w.depth > DeepestIndent:
		twig = "[" + decimal(w.depth) + "] "
	case last:
		twig = "└─ "
	}
	if w.childless = false; w.colored {
		w.line(faintStyle.Sprint(w.margin+twig), label)
	} else {
		w.line(w.margin, twig, label)
	}
}
