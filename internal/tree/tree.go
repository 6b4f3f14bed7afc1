// Package tree holds one parse tree in a compact form, for the tools that work on trees.
//
// A tree is in terms of the grammar as it was written: a copy that precedence has made of a symbol appears as that
// symbol. It has every node, helpers and leaves included, and no Display is applied. The nodes are numbered in
// pre-order, so the nodes below one follow it without a gap.
package tree

import (
	"iter"
	"sort"

	"earley/internal/forest"
	"earley/internal/grammar"
	"earley/internal/lexer"
	"earley/internal/memory"
	"earley/internal/source"
)

// ID names a node.
type ID int32

const (
	// Root is the first node.
	Root ID = 0
	// None is the parent of the root.
	None ID = -1
)

// Tree is empty until it is built. It can be built again, and then reuses its memory.
type Tree struct {
	// Grammar has the rules as written.
	Grammar *grammar.Grammar
	Input   *lexer.Input

	nodes []node
	// written holds, for each symbol of the grammar that was parsed with, the one that it is a copy of.
	written []grammar.Symbol
	parsed  *grammar.Grammar
}

type node struct {
	symbol     grammar.Symbol
	alt        int32
	start, end lexer.Position
	// after is the first node that is not below this one.
	parent, after ID
}

// Build copies a tree of a forest. g is the grammar of that forest.
func (t *Tree) Build(chosen forest.Tree, g *grammar.Grammar, in *lexer.Input) {
	if t.parsed != g {
		t.parsed = g
		t.Grammar = g.AsWritten()
		t.written = writtenSymbols(g)
	}
	t.Input = in
	t.nodes = t.nodes[:0]
	chosen.Visit(forest.View{Raw: true}, &builder{tree: t, open: None})
}

// writtenSymbols relies on a copy having the name of its original.
func writtenSymbols(g *grammar.Grammar) []grammar.Symbol {
	originals := len(g.AsWritten().Symbols)
	byName := map[string]grammar.Symbol{}
	written := make([]grammar.Symbol, len(g.Symbols))
	for s := range grammar.Symbol(len(g.Symbols)) {
		original, isKnown := byName[g.Name(s)]
		if int(s) < originals || !isKnown {
			original = s
		}
		if !isKnown && !g.Kind(s).IsTerminal() {
			byName[g.Name(s)] = s
		}
		written[s] = original
	}
	return written
}

// builder is the forest.Visitor that fills a tree.
type builder struct {
	tree *Tree
	open ID
}

func (b *builder) Enter(branch forest.Branch) {
	id, added := b.add(branch.Node)
	added.symbol = b.tree.written[branch.Symbol]
	added.alt = int32(branch.Rule.Alt)
	b.open = id
}

func (b *builder) Leaf(n forest.Node) { b.add(n) }

// add appends a node as a leaf.
func (b *builder) add(n forest.Node) (ID, *node) {
	t := b.tree
	id := t.Len()
	if len(t.nodes) == cap(t.nodes) {
		t.grow(n.Start)
	}
	t.nodes = t.nodes[:id+1]
	added := &t.nodes[id]
	added.symbol, added.alt = n.Symbol, 0
	added.start, added.end = n.Start, n.End
	added.parent, added.after = b.open, id+1
	return id, added
}

// grow makes room for the rest of the input at the density so far, since each copy that is left behind counts against
// the memory.
func (t *Tree) grow(reached lexer.Position) {
	const least, mostFactor = 1 << 12, 8
	count := len(t.nodes)
	likely := count * int(t.Input.Len()-reached) / int(reached+1)
	t.nodes = memory.Grow(t.nodes, min(likely+count/4, mostFactor*count)+least)
}

func (b *builder) Exit() {
	closed := &b.tree.nodes[b.open]
	closed.after = ID(len(b.tree.nodes))
	b.open = closed.parent
}

// Len returns the number of nodes.
func (t *Tree) Len() ID { return ID(len(t.nodes)) }

// Symbol returns that of a node. For a leaf it is a terminal.
func (t *Tree) Symbol(id ID) grammar.Symbol { return t.nodes[id].symbol }

// Alt returns the number of the alternative that a node takes, from 0.
func (t *Tree) Alt(id ID) int { return int(t.nodes[id].alt) }

// Parent returns the node above, or None.
func (t *Tree) Parent(id ID) ID { return t.nodes[id].parent }

// After returns the first node that follows a node and all below it. That may be Len.
func (t *Tree) After(id ID) ID { return t.nodes[id].after }

// Children yields those of a node in order.
func (t *Tree) Children(id ID) iter.Seq[ID] {
	return func(yield func(ID) bool) {
		for child := id + 1; child < t.nodes[id].after && yield(child); {
			child = t.nodes[child].after
		}
	}
}

// Span returns the positions that a node covers.
func (t *Tree) Span(id ID) (start, end lexer.Position) { return t.nodes[id].start, t.nodes[id].end }

// Bytes returns where a node lies in the decoded text, without what is skipped around it.
func (t *Tree) Bytes(id ID) (start, end source.Offset) {
	n := &t.nodes[id]
	start = t.Input.Offset(n.start)
	return start, start + source.Offset(len(t.Input.Text(n.start, n.end)))
}

// Around returns the lowest node that has leaves on both sides of some text between two leaves, or None.
func (t *Tree) Around(start, end source.Offset) ID {
	// The search finds the last node that begins before the text, as pre-order sorts the nodes by their start.
	id := ID(sort.Search(len(t.nodes), func(i int) bool { return t.Input.Offset(t.nodes[i].start) >= start })) - 1
	for ; id != None; id = t.Parent(id) {
		if _, ownEnd := t.Bytes(id); ownEnd >= end {
			break
		}
	}
	return id
}
