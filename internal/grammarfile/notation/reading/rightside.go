package reading

import (
	"strings"

	"earley/internal/automaton"
	"earley/internal/grammarfile/notation/lexeme"
	"earley/internal/grammarfile/syntax"
	"earley/internal/source"
)

// FillEllipses replaces each alternative that is an ellipsis by the characters between its neighbours.
func FillEllipses(s *syntax.Scanner, alternatives []*syntax.Expr, isEllipsis func(index int) bool) []*syntax.Expr {
	var filled []*syntax.Expr
	for i, alternative := range alternatives {
		if !isEllipsis(i) {
			filled = append(filled, alternative)
			continue
		}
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
	if len(words) == 0 || lexeme.SaysEmpty(words) {
		return
	}
	at := s.Pos() - source.Pos(len(text))
	alternatives[0].Parts = []*syntax.Expr{syntax.NewProse(at, syntax.NormalName(comment+closer))}
}

// TripleQuote reads three double or three single quotes as one such quote, or returns nil.
func (r *Reader) TripleQuote() *syntax.Expr {
	start := r.Pos()
	isAlone := !lexeme.IsPrime(r.Previous()) && r.Previous() != '"' && r.Try(func() bool {
		return r.Accept(`"""`, `'''`) && (r.AtEnd() || syntax.IsSpace(r.Peek()) || r.AtAny(",;|)]}"))
	})
	if !isAlone {
		return nil
	}
	quote := r.Since(start)[:1]
	r.Warn(start, "these three quotes are read as the terminal "+quote, `write '"' or "'"`)
	return syntax.NewLiteral(start, syntax.TextOf(quote))
}
