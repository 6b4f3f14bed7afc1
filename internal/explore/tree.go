package explore

import (
	"earley/internal/forest"
	"earley/internal/grammar"
	"earley/internal/lexer"
)

// tree is the tree that parse prints, as columns with a row for each node in pre-order.
type tree struct {
	Parent []int32          `json:"parent"`
	Symbol []grammar.Symbol `json:"symbol"`
	Rule   []grammar.RuleID `json:"rule"`
	Start  []lexer.Position `json:"start"`
	End    []lexer.Position `json:"end"`
	// InForest is empty if readings cannot be switched.
	InForest []forest.Number `json:"inForest"`
	// Ambiguous holds the nodes that have several readings, by their rows.
	Ambiguous map[int32]*reading `json:"ambiguous"`
}

// reading is the one that the tree takes at an ambiguous node.
type reading struct {
	// Of counts the node's readings, up to forest.ManyReadings.
	Of int `json:"of"`
	// Choices holds the way taken wherever there are several, down to the named children and from the left.
	Choices []int `json:"choices"`
}

// newTree keeps the nodes of a derivation that parse prints. One that Lark's trees leave out stays if it is
// ambiguous, since its switch needs a place.
func newTree(d *derivation, preferred forest.Tree) *tree {
	isPrinted := printedNodes(d, preferred)
	t := &tree{InForest: []forest.Number{}, Ambiguous: map[int32]*reading{}}
	// rows holds the row of each node, or of the nearest one above it that has a row.
	rows := make([]int32, len(d.nodes))
	for i := range d.nodes {
		node := &d.nodes[i]
		rows[i] = noIndex
		if node.parent != noIndex {
			rows[i] = rows[node.parent]
		}
		if isPrinted[i] || node.readings > 1 {
			rows[i] = t.add(node, rows[i])
		}
		if node.readings > 1 {
			t.Ambiguous[rows[i]] = &reading{Of: node.readings, Choices: []int{}}
		}
		if r := t.Ambiguous[rows[i]]; r != nil {
			r.Choices = append(r.Choices, node.choices...)
		}
	}
	return t
}

func (t *tree) add(node *derived, parent int32) (row int32) {
	t.Parent = append(t.Parent, parent)
	t.Symbol = append(t.Symbol, node.symbol)
	t.Rule = append(t.Rule, node.rule)
	t.Start = append(t.Start, node.start)
	t.End = append(t.End, node.end)
	if node.inForest != noNode {
		t.InForest = append(t.InForest, node.inForest)
	}
	return int32(len(t.Parent) - 1)
}

// printedNodes says of each node of a derivation whether parse prints it.
func printedNodes(d *derivation, preferred forest.Tree) []bool {
	m := &printedMarker{nodes: d.nodes, written: d.written, isPrinted: make([]bool, len(d.nodes))}
	preferred.Visit(forest.View{}, m)
	return m.isPrinted
}

// printedMarker is a forest.Visitor for a printed tree, whose nodes are some of the derivation's, in the same order.
type printedMarker struct {
	nodes     []derived
	written   *originals
	isPrinted []bool
	next      int
}

func (m *printedMarker) Enter(b forest.Branch) { m.Leaf(b.Node) }

func (m *printedMarker) Exit() {}

func (m *printedMarker) Leaf(n forest.Node) {
	printed := m.written.label(n)
	for m.nodes[m.next].label != printed {
		m.next++
	}
	m.isPrinted[m.next] = true
	m.next++
}
