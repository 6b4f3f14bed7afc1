package parser

import (
	"earley/internal/forest"
	"earley/internal/grammar"
)

// plan is what becomes of one span: the items with one origin in the set being built.
type plan struct {
	// keeps are the items that stay in the set.
	keeps []keep
	// exports are the items of the origin's own set that the span advances.
	exports []export
	// accepts is set if the span is a sentence; root is then its node.
	accepts bool
	root    nodeRef
	// passesOn is set if the span does nothing but advance one item, and in one way.
	passesOn bool

	// ways holds the ways of the forest nodes to make, end to end, and nodeEnds where those of each node end.
	nodeEnds []int32
	ways     []wayTemplate
	// recipes stand in place of the nodes where only values are kept.
	recipes []recipe
}

type keep struct {
	point point
	// node is for what the item has read.
	node nodeRef
}

type export struct {
	// slot is the item's index in the shape, and point what it becomes.
	slot  int32
	point point
	// node is for the symbol that the item advances over.
	node nodeRef
	// finishes is set if the item then has nothing left to read, so that it may be part of a right recursion.
	finishes bool
}

// nodeRef is a node as a plan knows it. A leaf or an empty node is the same wherever the plan is replayed, and goes
// by its NodeID. A node that the plan makes goes by its index in the plan, complemented so that it is negative.
type nodeRef int32

func fixedNode(id forest.NodeID) nodeRef { return nodeRef(id) }

func ownNode(index int) nodeRef { return ^nodeRef(index) }

func (r nodeRef) isOwn() bool { return r < 0 }

// resolve returns the node when the plan's own nodes begin at base.
func (r nodeRef) resolve(base forest.NodeID) forest.NodeID {
	if r.isOwn() {
		return base + forest.NodeID(^r)
	}
	return forest.NodeID(r)
}

// derivation says how an item came to be in a span. Several can hold at once.
type derivation uint8

// The derivations stand in the order of their packed nodes: by the length of the last child.
const (
	// overEmpty stepped over a nullable symbol at the end of the span.
	overEmpty derivation = 1 << iota
	// arrived was advanced by a shorter span.
	arrived
	// predicted was predicted at the origin, and its last child is the whole span.
	predicted
)

// wayTemplate is a packed node to make or, if how is arrived, stands for all those that arrived with its item.
type wayTemplate struct {
	item        grammar.Item
	left, right nodeRef
	how         derivation
}

// bytes estimates the memory that the plan takes, with its share of the table.
func (p *plan) bytes() int {
	return 200 + 8*len(p.keeps) + 16*len(p.exports) + 4*len(p.nodeEnds) + 16*len(p.ways) + 12*len(p.recipes)
}
