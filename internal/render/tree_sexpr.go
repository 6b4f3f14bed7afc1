package render

import "earley/internal/forest"

// sexprTree writes a tree on a line, as (E (E "1") "+" (E "2")).
type sexprTree struct {
	canvas
	depth int
}

func (w *sexprTree) Enter(b forest.Branch) {
	if w.depth++; w.depth > 1 {
		w.put(" ")
	}
	w.put("(", w.paint(symbolStyle, word(w.name(b))))
	w.spill()
}

func (w *sexprTree) Leaf(n forest.Node) { w.put(" ", w.paint(terminalStyle, w.quoted(n))) }

func (w *sexprTree) Exit() {
	w.put(")")
	if w.depth--; w.depth == 0 {
		w.line()
	}
	w.spill()
}
