package render

import (
	"slices"

	"earley/internal/forest"
	"earley/internal/grammar"
	"earley/internal/lexer"
	"earley/internal/limit"
	"earley/internal/memory"
)

// derivation writes the leftmost derivation, a sentential form a line. A form
// shows what is still to come, so this is the one format that holds the tree.
type derivation struct {
	*Printer
	g       *grammar.Grammar
	in      *lexer.Input
	meter   *limit.Meter
	path    []*formSymbol
	printed bool
}

type formSymbol struct {
	label    string
	isLeaf   bool
	children []*formSymbol
}

// add makes a symbol the next child of the open branch, if there is one.
func (w *derivation) add(s *formSymbol) {
	w.meter.Check()
	if len(w.path) > 0 {
		parent := w.path[len(w.path)-1]
		parent.children = memory.Append(parent.children, s)
	}
}

func (w *derivation) Enter(b forest.Branch) {
	s := &formSymbol{label: w.paint(symbolStyle, word(branchName(w.g, b)))}
	w.add(s)
	w.path = memory.Append(w.path, s)
}

func (w *derivation) Leaf(n forest.Node) {
	w.add(&formSymbol{label: w.paint(terminalStyle, quotedText(w.in, n)), isLeaf: true})
}

func (w *derivation) Exit() {
	root := w.path[0]
	w.path = w.path[:len(w.path)-1]
	if len(w.path) > 0 {
		return
	}
	if w.printed {
		w.line()
	}
	w.printed = true
	w.derive(root)
}

// derive prints a form, replaces its leftmost nonterminal by that one's children, and so on until none is left.
func (w *derivation) derive(root *formSymbol) {
	var done []*formSymbol      // the terminals at the head of the form
	rest := []*formSymbol{root} // what follows them, as a stack with the leftmost on top
	for {
		w.form(done, rest)
		for len(rest) > 0 && rest[len(rest)-1].isLeaf {
			done = memory.Append(done, rest[len(rest)-1])
			rest = rest[:len(rest)-1]
		}
		if len(rest) == 0 {
			return
		}
		children := rest[len(rest)-1].children
		rest = rest[:len(rest)-1]
		for _, child := range slices.Backward(children) {
			rest = memory.Append(rest, child)
		}
	}
}

func (w *derivation) form(done, backwards []*formSymbol) {
	w.meter.Check()
	space := ""
	for _, s := range done {
		w.put(space, s.label)
		w.spill()
		space = " "
	}
	for _, s := range slices.Backward(backwards) {
		w.put(space, s.label)
		w.spill()
		space = " "
	}
	if space == "" {
		w.put("ε")
	}
	w.line()
}
