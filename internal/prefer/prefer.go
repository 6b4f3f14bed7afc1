// Package prefer chooses the one tree to show of a forest. A grammar that was written for ANTLR, Lark or bison gets
// the tree that its own tool would build, and any other gets the first tree in the forest's order.
package prefer

import (
	"earley/internal/forest"
	"earley/internal/grammar"
	"earley/internal/lexer"
	"earley/internal/limit"
)

// Chooser is one tool's way to choose among trees. It serves the forests of one grammar, on one goroutine.
type Chooser interface {
	// Choose returns the preferred tree. It is valid until the next call, and for as long as the forest is.
	Choose(f *forest.Forest, meter *limit.Meter) Choice
	// Note tells the user which tree of an ambiguous input was chosen.
	Note() Note
}

// Choice is the tree that a Chooser prefers.
type Choice struct {
	Tree forest.Tree
	// IsAmbiguous is set if the forest has other trees.
	IsAmbiguous bool
	// Refusal is set if the tool's own parser would reject the sentence. Tree is then the first tree.
	Refusal *Refusal
}

// Note is a message for the user, with a hint on what to do next.
type Note struct{ Message, Hint string }

// Refusal says where a tool's own parser would fail, and why.
type Refusal struct {
	At lexer.Position
	Note
}

// For returns the chooser of the tool that a grammar was written for.
func For(g *grammar.Grammar) Chooser {
	if g.IsLALR {
		return &byTables{description: "this is the tree of Lark's LALR parser"}
	}
	switch g.Tool {
	case grammar.ANTLR:
		return &antlr{}
	case grammar.Bison:
		return &byTables{description: "this is the tree that bison prefers"}
	case grammar.Lark:
		return &lark{}
	}
	return First{}
}

// First is the Chooser that takes the first tree in the forest's order.
type First struct{}

// Choose returns the first tree.
func (First) Choose(f *forest.Forest, meter *limit.Meter) Choice { return choiceOf(f.First(meter)) }

// Note says that the tree is the first.
func (First) Note() Note {
	return Note{
		Message: "the input is ambiguous; this is the first of its trees",
		Hint:    "--all prints them, earley count counts them, and earley ambiguity shows where they part",
	}
}

// choiceOf returns the Choice of a tree that lies in the forest itself.
func choiceOf(t forest.Tree) Choice { return Choice{Tree: t, IsAmbiguous: t.Ambiguous()} }

// toolNote returns the Note of a tool, from the words that describe its tree.
func toolNote(description string) Note {
	return Note{
		Message: "the input is ambiguous; " + description,
		Hint:    "--all prints all trees, earley count counts them, and earley ambiguity shows where they part",
	}
}
