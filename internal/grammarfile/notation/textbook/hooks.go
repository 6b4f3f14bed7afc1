package textbook

import (
	"earley/internal/grammarfile/syntax"
	"earley/internal/source"
)

// Hooks let a caller read a file in another way than the notation does.
type Hooks interface {
	// IsTerminator reports whether a ; or . at the end of a rule only ends it, though some of the rules lack one.
	// lacking holds the places of those.
	IsTerminator(r *Reader, rules int, lacking []source.Pos) bool
	// ChooseStyle may change the reader's Style, before any right side is read.
	ChooseStyle(r *Reader)
	// RightSide returns what all that is left to read stands for, or nil to have it divided into pieces.
	RightSide(r *Reader) *syntax.Expr
	// Revise may change the pieces of a rule before its alternatives are built.
	Revise(r *Reader, rule string, pieces []Piece)
}

type noHooks struct{}

func (noHooks) IsTerminator(*Reader, int, []source.Pos) bool { return false }
func (noHooks) ChooseStyle(*Reader)                          {}
func (noHooks) RightSide(*Reader) *syntax.Expr               { return nil }
func (noHooks) Revise(*Reader, string, []Piece)              {}

// Divided is a rule with the pieces of its right side. For a directive it is empty.
type Divided struct {
	Name   string
	Pieces []Piece
}

// Divide returns each rule and directive as a file of some style would have it.
func (r *Reader) Divide(style Style) []Divided {
	all := make([]Divided, len(r.statements))
	for i, s := range r.statements {
		if s.isRule() {
			all[i] = Divided{s.head.Name.Name, r.piecesOf(s, style)}
		}
	}
	return all
}
