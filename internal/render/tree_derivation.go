package render

import (
	"slices"

	"earley/internal/forest"
	"earley/internal/limit"
)

// derivation writes the leftmost derivation, a sentential form a line. A form
// shows what is still to come, so this is the one format that holds the tree.
type derivation struct {
	canvas
	meter   *limit.Meter
	path    []*formSymbol
	printed bool
}

type formSymbol struct {
	label    string
	isLeaf   bool
	children []*formSymbol
}

func (w *derivation) add(s *formSymbol) *formSymbol {
	if len(w.path) > 0 {
		parent := w.path[len(w.path)-1]
		parent.children = append(parent.children, s)
	}
	return s
}

func (w *derivation) Enter(b forest.Branch) {
	w.path = append(w.path, w.add(&formSymbol{label: w.paint(symbolStyle, word(w.name(b)))}))
}

func (w *derivation) Leaf(n forest.Node) {
	w.add(&formSymbol{label: w.paint(terminalStyle, w.quoted(n)), isLeaf: true})
}

func (w *derivation) Exit() {
	root := w.path[0]
	if w.path = w.path[:len(w.path)-1]; len(w.path) > 0 {
		return
	}
	if w.printed {
		w.line()
	}
	w.printed = true
	// The leaves at the head of the form are in done; the rest stands backwards in form.
	var done []*formSymbol
	for form := []*formSymbol{root}; ; {
		w.form(done, form)
		for len(form) > 0 && form[len(form)-1].isLeaf {
			done, form = append(done, form[len(form)-1]), form[:len(form)-1]
		}
		if len(form) == 0 {
			return
		}
		children := form[len(form)-1].children
		slices.Reverse(children)
		form = append(form[:len(form)-1], children...)
	}
}

func (w *derivation) form(done, backwards []*formSymbol) {
	w.meter.Check()
	space := ""
	for _, s := range done {
		w.put(space, s.label)
		space = " "
	}
	for _, s := range slices.Backward(backwards) {
		w.put(space, s.label)
		space = " "
	}
	if space == "" {
		w.put("ε")
	}
	w.line()
}
