package lexeme

// This file says what an ellipsis and a range of characters are, for the readers and for the guesses.

import (
	"fmt"
	"slices"
	"unicode"

	"earley/internal/automaton"
	"earley/internal/grammarfile/syntax"
	"earley/internal/source"
)

var (
	ellipses = []string{"...", "…", ".."}
	// allEllipses adds those that only a reader of quoted terminals can tell from other symbols.
	allEllipses = slices.Concat(ellipses, []string{". . .", "⋯"})
)

// IsEllipsis reports whether a word is an ellipsis.
func IsEllipsis(word string) bool { return slices.Contains(ellipses, word) }

// AtEllipsis reports whether an ellipsis stands here.
func AtEllipsis(s *syntax.Scanner) bool { return s.At(allEllipses...) }

// AcceptEllipsis reads an ellipsis.
func AcceptEllipsis(s *syntax.Scanner) bool { return s.Accept(allEllipses...) }

// IsDots reports whether an expression is a terminal or prose that is only an ellipsis, of up to four dots.
func IsDots(e *syntax.Expr) bool {
	e = e.Unwrapped()
	text := e.Name + e.Text.String()
	return (e.Kind == syntax.Literal || e.Kind == syntax.Prose) && (IsEllipsis(text) || text == "....")
}

// CharRange returns the class from one literal of a single character to another.
func CharRange(s *syntax.Scanner, first, last *syntax.Expr) *syntax.Expr {
	for _, end := range []*syntax.Expr{first, last} {
		if end.Kind != syntax.Literal || len(end.Text) != 1 {
			s.Fail(end.At, "a range needs a single character at each end")
		}
	}
	lo, hi := first.Text[0], last.Text[0]
	class := syntax.NewClass(first.At, automaton.Set{OrderedRange(s, first.At, lo.Rune(), hi.Rune())})
	class.SetFlag(syntax.Wide, lo.IsWide() || hi.IsWide())
	return class
}

// OrderedRange returns the range that was written at a place, and fails if it runs backwards.
func OrderedRange(s *syntax.Scanner, at source.Pos, lo, hi rune) automaton.Range {
	if lo > hi {
		s.Fail(at, fmt.Sprintf("the range from %q to %q runs backwards", lo, hi), "put the lower character first")
	}
	return automaton.Range{Lo: lo, Hi: hi}
}

// IsRange reports whether two characters are in order, and both digits or both letters of one case.
func IsRange(lo, hi rune) bool {
	isOneAlphabet := syntax.IsDigit(lo) && syntax.IsDigit(hi) || unicode.IsLower(lo) && unicode.IsLower(hi) ||
		unicode.IsUpper(lo) && unicode.IsUpper(hi)
	return isOneAlphabet && lo < hi
}

// Range returns the characters from lo to hi, or nil unless IsRange holds for the two.
func Range(lo, hi rune) automaton.Set {
	if !IsRange(lo, hi) {
		return nil
	}
	return automaton.Set{{Lo: lo, Hi: hi}}
}

// RangeIn returns the characters that a text such as a-z, 0..9 or A…F stands for, or nil.
func RangeIn(text string) automaton.Set {
	if len(text) < len("a-z") {
		return nil
	}
	if between := text[1 : len(text)-1]; between != "-" && between != "–" && !IsEllipsis(between) {
		return nil
	}
	return Range(rune(text[0]), rune(text[len(text)-1]))
}
