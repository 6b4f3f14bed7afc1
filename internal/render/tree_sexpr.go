package render

import (
	"earley/internal/forest"
	"earley/internal/grammar"
	"earley/internal/lexer"
)

// sexprTree writes a tree on a line, as (E (E "1") "+" (E "2")).
type sexprTree struct {
	*Printer
	g     *grammar.Grammar
	in    *lexer.Input
	depth int
}

func (w *sexprTree) Enter(b forest.Branch) {
	w.depth++
	if w.depth > 1 {
		w.put(" ")
	}
	w.put("(", w.paint(symbolStyle, word(branchName(w.g, b))))
	w.spill()
}

func (w *sexprTree) Leaf(n forest.Node) {
	w.put(" ", w.paint(terminalStyle, quotedText(w.in, n)))
	w.spill()
}

func (w *sexprTree) Exit() {
	w.put(")")
	w.depth--
	if w.depth == 0 {
		w.line()
	}
	w.spill()
}
