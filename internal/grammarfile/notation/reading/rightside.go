package reading

import (
	"slices"
	"strings"

	"earley/internal/automaton"
	"earley/internal/grammarfile/notation/lexeme"
	"earley/internal/grammarfile/syntax"
	"earley/internal/source"
)

// FillEllipses replaces each alternative that is one of the ellipses by the characters between its neighbours,
// and takes it out of that set.
func FillEllipses(s *syntax.Scanner, alternatives []*syntax.Expr, ellipses map[*syntax.Expr]bool) []*syntax.Expr {
	var filled []*syntax.Expr
	for i, alternative := range alternatives {
		if !ellipses[alternative.Unwrapped()] {
			filled = append(filled, alternative)
			continue
		}
		delete(ellipses, alternative.Unwrapped())
		if i == 0 || i == len(alternatives)-1 {
			FailLoneEllipsis(s, alternative.At)
		}
		ends := lexeme.CharRange(s, alternatives[i-1].Unwrapped(), alternatives[i+1].Unwrapped()).Set[0]
		if ends.Hi-ends.Lo > 1 {
			between := syntax.NewClass(alternative.At, automaton.Set{{Lo: ends.Lo + 1, Hi: ends.Hi - 1}})
			filled = append(filled, syntax.NewSequence(alternative.At, between))
		}
	}
	return filled
}

// FailLoneEllipsis fails at an ellipsis that lacks a neighbour.
func FailLoneEllipsis(s *syntax.Scanner, at source.Pos) {
	s.Fail(at, "an ellipsis needs an alternative on each side", `write the range out, as in "a" | ... | "z"`)
}

// CommentAsProse turns a right side that holds only a comment into prose, since specifications describe a rule so.
// The right side was just read, from start.
func CommentAsProse(s *syntax.Scanner, start source.Pos, alternatives []*syntax.Expr, opener, closer string) {
	if len(alternatives) > 1 || len(alternatives[0].Parts) > 0 {
		return
	}
	text := strings.TrimLeftFunc(s.Since(start), syntax.IsBlank)
	comment, _, closed := strings.Cut(text, closer)
	if !closed || !strings.HasPrefix(comment, opener) {
		return
	}
	words := strings.Fields(strings.ToLower(comment[len(opener):]))
	saysEmpty := func(word string) bool { return lexeme.IsEmptyWord(word) || word == "nothing" }
	if len(words) == 0 || slices.ContainsFunc(words, saysEmpty) {
		return
	}
	at := s.Pos() - source.Pos(len(text))
	alternatives[0].Parts = []*syntax.Expr{syntax.NewProse(at, syntax.NormalName(comment+closer))}
}

// LastCommentAsProse does the same for a last alternative such as | /* any other character */.
func LastCommentAsProse(s *syntax.Scanner, start source.Pos, alternatives []*syntax.Expr) {
	written := s.Since(start)
	for i, c := range written {
		if c != '|' {
			continue
		}
		comment, isComment := strings.CutPrefix(strings.TrimLeftFunc(written[i+1:], syntax.IsBlank), "/*")
		first, _, _ := strings.Cut(strings.TrimLeftFunc(comment, syntax.IsBlank), " ")
		if isComment && IsQuantifier(first) {
			CommentAsProse(s, start+source.Pos(i+1), alternatives[len(alternatives)-1:], "/*", "*/")
			return
		}
	}
}
