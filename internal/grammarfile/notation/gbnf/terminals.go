package gbnf

// Strings and classes are laxer in llama.cpp than elsewhere: they may hold line ends, and a class may be empty or
// have a range that runs backwards.

import (
	"fmt"
	"unicode"

	"earley/internal/automaton"
	"earley/internal/grammarfile/notation/lexeme"
	"earley/internal/grammarfile/syntax"
)

func (r *reader) quoted() *syntax.Expr {
	literal := syntax.NewLiteral(r.Pos(), nil)
	r.Next()
	for !r.Accept(`"`) {
		if r.AtEnd() {
			r.Fail(literal.At, "this string is never closed", "add the closing quote")
		}
		literal.Text = append(literal.Text, r.char())
	}
	return literal
}

func (r *reader) char() syntax.Char {
	start := r.Pos()
	if !r.At(`\`) {
		return syntax.Char(r.Next())
	}
	if c, ok := lexeme.Escape(r.Scanner); ok {
		return c
	}
	r.Next()
	if !r.AtAny("[]-") {
		r.Fail(start, "this is not an escape", lexeme.BackslashHint)
	}
	return syntax.Char(r.Next())
}

func (r *reader) class() *syntax.Expr {
	class := syntax.NewClass(r.Pos(), nil)
	if r.Accept("[]", "[^]") {
		r.Warn(class.At, "this class is empty, so it matches the empty string, as in llama.cpp",
			`write . for any character, or \] for a bracket in a class`)
		return syntax.NewSequence(class.At)
	}
	r.Next()
	negated := r.Accept("^")
	var ranges []automaton.Range
	for !r.Accept("]") {
		ranges = append(ranges, r.ranges(class)...)
	}
	class.Set = automaton.NewSet(ranges...)
	if negated {
		class.Set = class.Set.Complement()
	}
	return class
}

// ranges reads a character, a range or a named set.
func (r *reader) ranges(class *syntax.Expr) []automaton.Range {
	start := r.Pos()
	first := r.member(class)
	if first.Set != nil {
		return first.Set
	}
	last := first
	if !r.At("-]") && r.Accept("-") {
		last = r.member(class)
	}
	if last.Set != nil {
		r.Fail(start, "a range needs a single character at each end", `write \- for a hyphen`)
	}
	lo, hi := first.Char.Rune(), last.Char.Rune()
	if lo > hi {
		r.Warn(start, fmt.Sprintf("the range from %q to %q runs backwards, so it matches nothing", lo, hi),
			"put the lower character first, or put a hyphen last in its class")
		return nil
	}
	return []automaton.Range{{Lo: lo, Hi: hi}}
}

func (r *reader) member(class *syntax.Expr) lexeme.Member {
	if r.AtEnd() {
		r.Fail(class.At, "this [ is never closed", "add the missing ], or put it in quotes if it is a terminal")
	}
	member := lexeme.EscapedMember(r.Scanner)
	wasTypedWide := r.Previous() > unicode.MaxASCII
	couldPassForByte := member.Char.IsWide() && member.Char <= unicode.MaxLatin1
	if wasTypedWide || couldPassForByte {
		class.Flags |= syntax.Wide
	}
	return member
}
