// Package tree holds one parse tree in a compact form, for the tools that work on trees.
//
// A tree is in terms of the grammar as it was written: a copy that precedence has made of a symbol appears as that
// symbol. Unless it is thin it has every node, helpers and leaves included. No Display is applied. The nodes are
// numbered in pre-order, so those below a node follow it without a gap.
package tree

import (
	"iter"
	"sort"

	"earley/internal/forest"
	"earley/internal/grammar"
	"earley/internal/graph"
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

	nodes memory.Table[node]
	// written holds, for each symbol of the grammar that was parsed with, the one that it is a copy of.
	written []grammar.Symbol
	parsed  *grammar.Grammar
	// isNeeded is set for a thin tree. wrappers then holds the last items of the rules that it leaves out.
	isNeeded WrapperTest
	wrappers graph.Set[grammar.Item]
}

// WrapperTest is asked about an alternative that is just one other symbol.
type WrapperTest func(symbol grammar.Symbol, alt int, child grammar.Symbol) bool

// NewThin returns a tree that will have no empty nodes, and of the nodes that only wrap another just those that are
// needed. Most nodes of a real grammar are of these two kinds.
func NewThin(isNeeded WrapperTest) *Tree { return &Tree{isNeeded: isNeeded} }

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
		t.wrappers = t.needlessWrappers(g)
	}
	t.Input = in
	t.nodes.Truncate(0)
	chosen.VisitThinned(t.wrappers, &builder{tree: t, open: None})
}

// needlessWrappers returns nil unless the tree is thin.
func (t *Tree) needlessWrappers(g *grammar.Grammar) graph.Set[grammar.Item] {
	if t.isNeeded == nil {
		return nil
	}
	wrappers := graph.NewSet[grammar.Item](g.Items())
	for id, rule := range g.Rules {
		if len(rule.RHS) == 1 && !t.isNeeded(t.written[rule.LHS], rule.Alt, t.written[rule.RHS[0]]) {
			wrappers.Add(g.LastItem(grammar.RuleID(id)))
		}
	}
	return wrappers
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
	t := b.tree
	id := ID(t.nodes.Reserve(1))
	added := t.node(id)
	added.symbol, added.alt = t.written[branch.Symbol], int32(branch.Rule.Alt)
	added.start, added.end = branch.Start, branch.End
	added.parent = b.open
	b.open = id
}

func (b *builder) Leaf(n forest.Node) {
	id := ID(b.tree.nodes.Reserve(1))
	added := b.tree.node(id)
	added.symbol, added.alt = n.Symbol, 0
	added.start, added.end = n.Start, n.End
	added.parent, added.after = b.open, id+1
}

func (b *builder) Exit() {
	closed := b.tree.node(b.open)
	closed.after = b.tree.Len()
	b.open = closed.parent
}

func (t *Tree) node(id ID) *node { return t.nodes.At(int32(id)) }

// Len returns the number of nodes.
func (t *Tree) Len() ID { return ID(t.nodes.Len()) }

// Symbol returns that of a node. For a leaf it is a terminal.
func (t *Tree) Symbol(id ID) grammar.Symbol { return t.node(id).symbol }

// Alt returns the number of the alternative that a node takes, from 0.
func (t *Tree) Alt(id ID) int { return int(t.node(id).alt) }

// Parent returns the node above, or None.
func (t *Tree) Parent(id ID) ID { return t.node(id).parent }

// After returns the first node that follows a node and all below it. That may be Len.
func (t *Tree) After(id ID) ID { return t.node(id).after }

// Children yields those of a node in order.
func (t *Tree) Children(id ID) iter.Seq[ID] {
	return func(yield func(ID) bool) {
		for child := id + 1; child < t.node(id).after && yield(child); {
			child = t.node(child).after
		}
	}
}

// Span returns the positions that a node covers.
func (t *Tree) Span(id ID) (start, end lexer.Position) { return t.node(id).start, t.node(id).end }

// Bytes returns where a node lies in the decoded text, without what is skipped around it.
func (t *Tree) Bytes(id ID) (start, end source.Offset) {
	n := t.node(id)
	start = t.Input.Offset(n.start)
	return start, start + source.Offset(len(t.Input.Text(n.start, n.end)))
}

// Around returns the lowest node that has leaves on both sides of some text between two leaves, or None.
func (t *Tree) Around(start, end source.Offset) ID {
	// The search finds the last node that begins before the text, as pre-order sorts the nodes by their start.
	id := ID(sort.Search(int(t.Len()), func(i int) bool { return t.Input.Offset(t.node(ID(i)).start) >= start })) - 1
	for ; id != None; id = t.Parent(id) {
		if _, ownEnd := t.Bytes(id); ownEnd >= end {
			break
		}
	}
	return id
}
