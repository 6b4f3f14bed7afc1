package prefer

import (
	"earley/internal/forest"
	"earley/internal/grammar"
	"earley/internal/lalr"
	"earley/internal/lexer"
	"earley/internal/limit"
	"earley/internal/memory"
)

// byTables gives the tree that the LALR(1) parser of bison or of Lark builds. Such a parser decides by its states,
// which a forest does not record. So the tokens are parsed a second time, by its tables, which takes linear time.
type byTables struct {
	description string
	// tables are built for the first input, and serve all later ones.
	tables *lalr.Tables
	parser *lalr.Parser
	// result holds just the latest tree, and blank is its state without one.
	result *forest.Forest
	blank  forest.Mark
}

func (b *byTables) Note() Note { return toolNote(b.description) }

// LostToConflict says that bison's tables refuse a sentence. Lark's have already had their say in the verdict.
const LostToConflict = "bison's parser would fail here, as it settles a conflict against this sentence"

var lostToConflict = Note{
	Message: LostToConflict,
	Hint:    "this is the first of its trees; earley lint lists the conflicts",
}

func (b *byTables) Choose(f *forest.Forest, meter *limit.Meter) Choice {
	if b.tables == nil {
		b.tables = lalr.New(f.Grammar, meter)
		b.parser = b.tables.NewParser()
		b.result = forest.New(b.tables.Grammar)
		b.blank = b.result.Mark()
	}
	b.result.Rewind(b.blank)
	choice := First{}.Choose(f, meter)
	run := &tableRun{f: b.result, parser: b.parser, accepts: true}
	b.parser.Start(run, meter)
	choice.Tree.Visit(forest.View{Raw: true}, run)
	if !run.accepts || !b.parser.CanEnd() {
		choice.Refusal = &Refusal{At: run.read, Note: lostToConflict}
		return choice
	}
	b.result.Root = run.stack[0]
	choice.Tree = b.result.First(meter)
	return choice
}

// tableRun is one parse by the tables. As a forest.Visitor it feeds them the leaves of a tree,
// and as a lalr.Listener it stores the tree that they build, with a node for the name of each token.
type tableRun struct {
	f       *forest.Forest
	parser  *lalr.Parser
	accepts bool
	// read is where the last token that was taken ends.
	read  lexer.Position
	stack []forest.Node
}

func (r *tableRun) Enter(forest.Branch) {}
func (r *tableRun) Exit()               {}

func (r *tableRun) Leaf(n forest.Node) {
	if r.accepts {
		r.accepts = r.parser.Feed(n.Symbol)
	}
	if r.accepts {
		r.stack = memory.Append(r.stack, n)
		r.read = n.End
	}
}

func (r *tableRun) Reduce(id grammar.RuleID) {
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
		if name := g.Rules[id].RHS[i]; g.Symbols[name].IsToken && child.Symbol != name {
			item := g.LastItem(g.RulesOf(name)[0])
			child.ID = r.f.Add(forest.Packed{Item: item, RightLen: child.End - child.Start, Right: child.ID})
		}
		if i == 0 && len(children) > 1 { // one symbol alone makes no intermediate node
			node.ID = child.ID
			continue
		}
		item := g.FirstItem(id) + grammar.Item(i+1)
		node.ID = r.f.Add(forest.Packed{Item: item, RightLen: child.End - child.Start, Left: node.ID, Right: child.ID})
	}
	r.stack = memory.Append(r.stack[:base], node)
}
