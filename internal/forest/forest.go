// Package forest holds the shared packed parse forest and what is asked of it:
// counting, listing, enumerating, sampling, the best tree and the ambiguities.
//
// The forest is binarised, as Scott describes it. A node is a symbol or an item
// over a span, and each way to derive it is a packed node. Nodes store lengths
// and no positions: a walk carries the span down from the root. So the nodes of
// the empty string can be shared by all positions, and leaves take no room.
//
// The ways of a node stand in a fixed order, that of Packed.Compare. The first
// tree takes the first way everywhere. Package prefer chooses other trees.
package forest

import (
	"cmp"

	"earley/internal/grammar"
	"earley/internal/graph"
	"earley/internal/lexer"
	"earley/internal/limit"
	"earley/internal/memory"
)

// NodeID names a stored node.
type NodeID int32

// Leaf is the NodeID of a terminal, and of a child that is not there.
const Leaf NodeID = 0

// Packed is one way to derive a node.
type Packed struct {
	// Item has its dot just after the right child.
	Item grammar.Item
	// RightLen is how many positions the right child spans.
	RightLen lexer.Position
	// Left derives what stands before the right child in the rule.
	Left, Right NodeID
}

// Compare gives the fixed order: the earlier alternative, then the less text for the last child.
func (p Packed) Compare(other Packed) int {
	return cmp.Or(cmp.Compare(p.Item, other.Item), cmp.Compare(p.RightLen, other.RightLen))
}

// Node is a node in its place.
type Node struct {
	ID NodeID
	// Symbol is NoSymbol for an intermediate node.
	Symbol     grammar.Symbol
	Start, End lexer.Position
}

// Forest holds every derivation of one input, and perhaps nodes that the root does not reach.
type Forest struct {
	Grammar *grammar.Grammar
	Root    Node

	// nodes holds the way of each node that has just one. For any other it holds a header that points into lists.
	nodes, lists memory.Table[Packed]
	// cyclic is nil until cyclicSymbols is called.
	cyclic grammar.SymbolSet
}

// several marks a header, whose Left is the first of its ways in lists and whose Right is their number.
const several grammar.Item = -1

// New returns an empty forest.
func New(g *grammar.Grammar) *Forest {
	f := &Forest{Grammar: g}
	f.Add(Packed{}) // Leaf
	return f
}

// Size returns how many nodes are stored, which is more than any NodeID.
func (f *Forest) Size() int { return int(f.nodes.Len()) }

// Ways returns how many packed nodes a node has.
func (f *Forest) Ways(id NodeID) int32 {
	if p := f.nodes.At(int32(id)); p.Item == several {
		return int32(p.Right)
	}
	return 1
}

// Way returns one of a node's packed nodes, which stand in the fixed order.
func (f *Forest) Way(id NodeID, index int32) Packed {
	p := f.nodes.At(int32(id))
	if p.Item == several {
		p = f.lists.At(int32(p.Left) + index)
	}
	return *p
}

// Children returns the children of a packed node of n.
// count is 0 for an empty rule, and 1 if there is only a right child.
func (f *Forest) Children(n Node, p Packed) (left, right Node, count int) {
	dot := f.Grammar.Dot(p.Item)
	if dot == 0 {
		return left, right, 0
	}
	right = f.LastChild(n, p)
	left = Node{p.Left, grammar.NoSymbol, n.Start, right.Start}
	if dot == 2 { // one symbol alone makes no intermediate node
		left.Symbol = f.Grammar.Next(p.Item - 2)
	}
	return left, right, min(dot, 2)
}

// LastChild returns the right child of a packed node of n, whose rule must not be empty.
func (f *Forest) LastChild(n Node, p Packed) Node {
	return Node{p.Right, f.Grammar.Next(p.Item - 1), n.End - p.RightLen, n.End}
}

// HasChoices reports whether any stored node has several ways. If none has, the forest is one tree.
func (f *Forest) HasChoices() bool { return f.lists.Len() > 0 }

// cyclicSymbols returns those that can derive themselves over the same text. Only their nodes can lie on a cycle.
func (f *Forest) cyclicSymbols() grammar.SymbolSet {
	if f.cyclic == nil {
		f.cyclic = f.Grammar.Units().Looping()
	}
	return f.cyclic
}

// HasCycle reports whether the root leads to a node that lies below itself.
func (f *Forest) HasCycle(meter *limit.Meter) (hasCycle bool) {
	if f.cyclicSymbols().Len() == 0 {
		return false
	}
	f.BottomUp(func(_ []NodeID, cyclic bool) bool {
		meter.Check()
		hasCycle = cyclic
		return !hasCycle
	})
	return hasCycle
}

// edge lists the children of a node for package graph, Leaf included: the left and the right one of each way in turn.
func (f *Forest) edge(id NodeID, index int32) (NodeID, bool) {
	if id == Leaf || index/2 >= f.Ways(id) {
		return Leaf, false
	}
	p := f.Way(id, index/2)
	if index%2 == 0 {
		return p.Left, true
	}
	return p.Right, true
}

// BottomUp visits the nodes that the root reaches, children first, until visit returns false.
// Nodes that derive each other come together, as a cyclic group. Any other node is a group by itself.
func (f *Forest) BottomUp(visit func(members []NodeID, cyclic bool) bool) {
	f.bottomUpBy(f.edge, visit)
}

// bottomUpBy is BottomUp with the caller's own function for the edges.
func (f *Forest) bottomUpBy(edges graph.Edges[NodeID], visit func(members []NodeID, cyclic bool) bool) {
	graph.Components(f.Size(), []NodeID{f.Root.ID}, edges, func(members []NodeID, cyclic bool) bool {
		return members[0] == Leaf || visit(members, cyclic)
	})
}

// symbolOf returns the label of a stored node, or NoSymbol if it is intermediate.
func (f *Forest) symbolOf(id NodeID) grammar.Symbol {
	if item := f.Way(id, 0).Item; f.Grammar.Next(item) == grammar.NoSymbol {
		return f.Grammar.LHS(item)
	}
	return grammar.NoSymbol
}

// isNamed reports whether a label is a nonterminal that the user wrote.
func (f *Forest) isNamed(s grammar.Symbol) bool {
	return s != grammar.NoSymbol && f.Grammar.Kind(s) == grammar.Named
}
