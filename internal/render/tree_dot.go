package render

import (
	"earley/internal/forest"
	"earley/internal/grammar"
	"earley/internal/lexer"
	"earley/internal/memory"
)

// dotTree writes a graph for each tree.
type dotTree struct {
	*Printer
	g      *grammar.Grammar
	in     *lexer.Input
	count  int
	path   []string
	leaves []string
	// childless is set while the open branch spans nothing and has shown no child.
	childless bool
}

// addNode draws a node below the open branch, and returns its name in the graph.
func (w *dotTree) addNode(attributes ...string) string {
	id := "n" + decimal(w.count)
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
		w.count = 0
		w.leaves = w.leaves[:0]
		w.beginGraph("tree", "ordering=out, ranksep=0.3, nodesep=0.2")
		w.line("  edge [arrowhead=none];")
	}
	id := w.addNode(label(branchName(w.g, b)), symbolAttributes)
	w.path = memory.Append(w.path, id)
	w.childless = b.Start == b.End
}

func (w *dotTree) Leaf(n forest.Node) {
	id := w.addNode(label(quotedText(w.in, n)), terminalAttributes)
	w.leaves = memory.Append(w.leaves, id)
}

func (w *dotTree) Exit() {
	if w.childless {
		w.addNode(label("ε"), emptyAttributes)
	}
	w.path = w.path[:len(w.path)-1]
	if len(w.path) == 0 {
		w.alignLeaves(w.leaves)
		w.endGraph()
	}
}
