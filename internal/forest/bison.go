// This file finds the tree that bison's parser builds. Its choices depend on states that a forest does not know, so the
// tokens are parsed once more, by LALR(1) tables, into a forest that holds just that tree. This takes linear time.

package forest

import (
	"earley/internal/grammar"
	"earley/internal/lalr"
	"earley/internal/lexer"
	"earley/internal/limit"
	"earley/internal/memory"
)

// bisonFinder holds the tables of a grammar, and the forest for their tree.
type bisonFinder struct {
	tables *lalr.Tables
	f      *Forest
	empty  Mark
}

func newBisonFinder(written *grammar.Grammar, meter *limit.Meter) *bisonFinder {
	f := New(written)
	return &bisonFinder{tables: lalr.New(written, meter), f: f, empty: f.Mark()}
}

// bisonTree returns bison's tree, or the first one with the place at which bison's parser would fail.
func (f *Forest) bisonTree(meter *limit.Meter) Tree {
	if f.bison == nil {
		f.bison = newBisonFinder(f.Grammar.AsWritten(), meter)
	}
	f.bison.f.Rewind(f.bison.empty)
	first := f.First(meter)
	b := &bisonBuilder{f: f.bison.f, accepts: true}
	b.parser = f.bison.tables.Start(b, meter)
	first.replay(b)
	if !b.accepts || !b.parser.Finish() {
		first.refusal = &b.read
		return first
	}
	b.f.Root = b.stack[0]
	return Tree{f: b.f, root: b.f.Root, meter: meter, hasRivals: first.Ambiguous()}
}

// Refused reports whether the grammar's own tool rejects the input of a preferred tree, and at which position.
func (t Tree) Refused() (at lexer.Position, isRefused bool) {
	if t.refusal == nil {
		return 0, false
	}
	return *t.refusal, true
}

// bisonBuilder is a Visitor that feeds the leaves of a tree to the tables, and a Listener that stores their tree.
type bisonBuilder struct {
	f       *Forest
	parser  *lalr.Parser
	accepts bool
	// token is the one that is being fed, and read is where the one before it ends.
	token Node
	read  lexer.Position
	stack []Node
}

func (b *bisonBuilder) Enter(Branch) {}
func (b *bisonBuilder) Exit()        {}

func (b *bisonBuilder) Leaf(n Node) {
	if b.accepts {
		b.token = n
		b.accepts = b.parser.Feed(n.Symbol)
	}
}

func (b *bisonBuilder) Shift() {
	b.stack = memory.Append(b.stack, b.token)
	b.read = b.token.End
}

func (b *bisonBuilder) Reduce(id grammar.RuleID) {
	g := b.f.Grammar
	base := len(b.stack) - len(g.Rules[id].RHS)
	children := b.stack[base:]
	node := Node{Symbol: g.Rules[id].LHS, Start: b.read, End: b.read}
	if len(children) == 0 {
		node.ID = b.f.Add(Packed{Item: g.FirstItem(id)})
	} else {
		node.Start = children[0].Start
	}
	for i, child := range children {
		if i == 0 && len(children) > 1 { // one symbol alone makes no intermediate node
			node.ID = child.ID
			continue
		}
		item := g.FirstItem(id) + grammar.Item(i+1)
		node.ID = b.f.Add(Packed{Item: item, RightLen: child.End - child.Start, Left: node.ID, Right: child.ID})
	}
	b.stack = memory.Append(b.stack[:base], node)
}
