package bnf

import "earley/internal/grammarfile/syntax"

// Hooks let a caller read what bnf does not have. A hook that finds nothing must leave the reader where it was.
type Hooks interface {
	// Statement may read what stands between rules, and reports whether it did.
	Statement(r *Reader) bool
	// RightSide reads the alternatives of a rule, in place of Reader.RightSide.
	RightSide(r *Reader) []*syntax.Expr
	// Term may read the next thing in a sequence, and reports whether it did.
	Term(r *Reader, sequence *syntax.Expr) bool
	// Atom reads a symbol, or returns nil. It is not asked about a name in angle brackets.
	Atom(r *Reader) *syntax.Expr
	// AtChar reports whether Atom would read a single character here, which can end a range.
	AtChar(r *Reader) bool
	// SkipComment may skip a comment, and reports whether it did.
	SkipComment(r *Reader) bool
	// RuleGoesOn reports whether the terminator or the head that stands here is a part of the rule in hand.
	RuleGoesOn(r *Reader) bool
}

type noHooks struct{}

func (noHooks) Statement(*Reader) bool             { return false }
func (noHooks) RightSide(r *Reader) []*syntax.Expr { return r.RightSide() }
func (noHooks) Term(*Reader, *syntax.Expr) bool    { return false }
func (noHooks) Atom(*Reader) *syntax.Expr          { return nil }
func (noHooks) AtChar(*Reader) bool                { return false }
func (noHooks) SkipComment(*Reader) bool           { return false }
func (noHooks) RuleGoesOn(*Reader) bool            { return false }
