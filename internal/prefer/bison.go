package prefer

import (
	"earley/internal/forest"
	"earley/internal/grammar"
	"earley/internal/lalr"
	"earley/internal/lexer"
	"earley/internal/limit"
	"earley/internal/memory"
)

// bison gives the tree that bison's parser builds. That parser decides by its states, which a forest does not record.
// So the tokens are parsed a second time, by LALR(1) tables, which takes linear time.
type bison struct {
	// tables are built for the first input, and serve all later ones.
	tables *lalr.Tables
	// result holds just the latest tree, and blank is its state without one.
	result *forest.Forest
	blank  forest.Mark
}

func (*bison) Note() Note { return toolNote("this is the tree that bison prefers") }

var lostToConflict = Note{
	Message: "bison's parser would fail here, as it settles a conflict against this sentence",
	Hint:    "this is the first of its trees; bison -Wcounterexamples explains the conflicts",
}

func (b *bison) Choose(f *forest.Forest, meter *limit.Meter) Choice {
	if b.tables == nil {
		written := f.Grammar.AsWritten()
		b.result = forest.New(written)
		b.blank = b.result.Mark()
		b.tables = lalr.New(written, meter)
	}
	b.result.Rewind(b.blank)
	choice := First{}.Choose(f, meter)
	run := &bisonRun{f: b.result, accepts: true}
	run.parser = b.tables.Start(run, meter)
	choice.Tree.Visit(forest.View{Raw: true}, run)
	if !run.accepts || !run.parser.Finish() {
		choice.Refusal = &Refusal{At: run.read, Note: lostToConflict}
		return choice
	}
	b.result.Root = run.stack[0]
	choice.Tree = b.result.First(meter)
	return choice
}

// bisonRun is one parse by the tables. As a forest.Visitor it feeds them the leaves of a tree,
// and as a lalr.Listener it stores the tree that they build.
type bisonRun struct {
	f       *forest.Forest
	parser  *lalr.Parser
	accepts bool
	// token is the one that is being fed, and read is where the one before it ends.
	token forest.Node
	read  lexer.Position
	stack []forest.Node
}

func (r *bisonRun) Enter(forest.Branch) {}
func (r *bisonRun) Exit()               {}

func (r *bisonRun) Leaf(n forest.Node) {
	if r.accepts {
		r.token = n
		r.accepts = r.parser.Feed(n.Symbol)
	}
}

func (r *bisonRun) Shift() {
	r.stack = memory.Append(r.stack, r.token)
	r.read = r.token.End
}

func (r *bisonRun) Reduce(id grammar.RuleID) {
	g := r.f.Grammar
	base := len(r.stack) - len(g.Rules[id].RHS)
	children := r.stack[base:]
	node := forest.Node{Symbol: g.Rules[id].LHS, Start: r.read, End: r.read}
	if len(children) == 0 {
		node.ID = r.f.Add(forest.Packed{Item: g.FirstItem(id)})
	} else {
		node.Start = children[0].Start
	}
	for i, child := range children {
		if i == 0 && len(children) > 1 { // one symbol alone makes no intermediate node
			node.ID = child.ID
			continue
		}
		item := g.FirstItem(id) + grammar.Item(i+1)
		node.ID = r.f.Add(forest.Packed{Item: item, RightLen: child.End - child.Start, Left: node.ID, Right: child.ID})
	}
	r.stack = memory.Append(r.stack[:base], node)
}
