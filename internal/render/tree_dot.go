package render

import "earley/internal/forest"

// dotTree writes a graph for each tree.
type dotTree struct {
	canvas
	count     int
	path      []string
	leaves    []string
	childless bool
}

func (w *dotTree) child(attributes ...string) (id string) {
	id = "n" + decimal(w.count)
	w.count++
	w.graphNode(id, attributes...)
	if len(w.path) > 0 {
		w.graphEdge(w.path[len(w.path)-1], id)
	}
	w.childless = false
	return id
}

func (w *dotTree) Enter(b forest.Branch) {
	if len(w.path) == 0 {
		w.count, w.leaves = 0, w.leaves[:0]
		w.beginGraph("tree", "ordering=out, ranksep=0.3, nodesep=0.2")
		w.line("  edge [arrowhead=none];")
	}
	w.path = append(w.path, w.child(label(w.name(b)), symbolLook))
	w.childless = b.Start == b.End
}

func (w *dotTree) Leaf(n forest.Node) {
	w.leaves = append(w.leaves, w.child(label(w.quoted(n)), terminalLook))
}

func (w *dotTree) Exit() {
	if w.childless {
		w.child(label("ε"), emptyLook)
	}
	if w.path = w.path[:len(w.path)-1]; len(w.path) == 0 {
		w.alignLeaves(w.leaves)
		w.endGraph()
	}
}
