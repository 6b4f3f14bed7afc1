package render

import (
	"earley/internal/forest"
	"earley/internal/grammar"
	"earley/internal/lexer"
	"earley/internal/memory"
)

// DeepestIndent is the depth past which a text tree stops indenting and prints the depth,
// so that its size stays linear.
const DeepestIndent = 40

// textTrees draws trees with lines. A first walk finds the last children, whose lines differ.
func (p *Printer) textTrees(g *grammar.Grammar, in *lexer.Input, trees Trees) {
	separate := false
	for tree := range trees.All {
		if separate {
			p.line()
		}
		separate = true
		var found lastChildren
		tree.Visit(trees.View, trees.marking(&found))
		tree.Visit(trees.View, trees.marking(&textTree{Printer: p, g: g, in: in, isLast: found.isLast}))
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
	l.latest = memory.Append(l.latest, childIndex{})
}

func (l *lastChildren) Leaf(forest.Node) {
	if len(l.latest) > 0 {
		l.latest[len(l.latest)-1] = childIndex{len(l.isLast), true}
	}
	l.isLast = memory.Append(l.isLast, false)
}

func (l *lastChildren) Exit() {
	if last := l.latest[len(l.latest)-1]; last.known {
		l.isLast[last.index] = true
	}
	l.latest = l.latest[:len(l.latest)-1]
}

type textTree struct {
	*Printer
	g  *grammar.Grammar
	in *lexer.Input
	// isLast holds what lastChildren found, for the nodes that are still to come.
	isLast []bool
	depth  int
	// margin is what stands before the children of the branch in hand; margins holds the same for those above.
	margin  string
	margins [DeepestIndent]string
	// childless is set while the branch in hand spans nothing and has shown no child.
	childless bool
}

func (w *textTree) Enter(b forest.Branch) {
	last := w.drawNext(w.paint(symbolStyle, branchName(w.g, b)))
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

func (w *textTree) Leaf(n forest.Node) { w.drawNext(w.paint(terminalStyle, quotedText(w.in, n))) }

func (w *textTree) Exit() {
	if w.childless {
		w.draw(w.paint(faintStyle, "ε"), true)
	}
	w.depth--
	if w.depth < DeepestIndent {
		w.margin = w.margins[w.depth]
	}
}

// drawNext draws the next node of the walk, and says whether it was the last child of its parent.
func (w *textTree) drawNext(label string) (last bool) {
	last = w.isLast[0]
	w.isLast = w.isLast[1:]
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
	w.childless = false
	if w.colored {
		w.line(faintStyle.Sprint(w.margin+twig), label)
	} else {
		w.line(w.margin, twig, label)
	}
}
