// Package lexeme reads the small pieces that several notations have: comments, names, signs, numbers, strings,
// classes and patterns. A function that reports whether it found its piece stays in place if it did not.
package lexeme

import (
	"strings"

	"earley/internal/grammarfile/syntax"
)

// SkipLayout skips white space, and comments for as long as skipComment finds one.
func SkipLayout(s *syntax.Scanner, skipComment func() bool) {
	s.SkipSpace()
	for skipComment() {
		s.SkipSpace()
	}
}

// SkipLineComment skips from one of the openers to the end of the line.
func SkipLineComment(s *syntax.Scanner, openers ...string) bool {
	if !s.At(openers...) {
		return false
	}
	s.SkipLine()
	return true
}

// SkipBlockComment skips from an opener through the next closer.
func SkipBlockComment(s *syntax.Scanner, opener, closer string) bool {
	start := s.Pos()
	if !s.Accept(opener) {
		return false
	}
	end := strings.Index(s.Rest(), closer)
	if end < 0 {
		s.Fail(start, "this comment is never closed", "close it with "+closer)
	}
	s.Advance(end + len(closer))
	return true
}

// SkipNestedComment is SkipBlockComment for comments that may nest. They do only if the last closer has white space
// on both sides. Otherwise an inner opener is taken for a part of the comment's text.
func SkipNestedComment(s *syntax.Scanner, opener, closer string) bool {
	start := s.Pos()
	if !SkipBlockComment(s, opener, closer) {
		return false
	}
	inner := s.Since(start)[len(opener):]
	if depth := strings.Count(inner[:len(inner)-len(closer)], opener); depth > 0 {
		s.Try(func() bool { return acceptClosers(s, opener, closer, depth) })
	}
	return true
}

func acceptClosers(s *syntax.Scanner, opener, closer string, depth int) bool {
	const deepest = 8 // spares each of many comments that mention an opener a search to the end of the file
	for !s.AtEnd() && depth < deepest {
		followsSpace := syntax.IsSpace(s.Previous())
		switch {
		case s.Accept(opener):
			depth++
		case s.Accept(closer):
			depth--
			if depth == 0 {
				return followsSpace && (s.AtEnd() || syntax.IsSpace(s.Peek()))
			}
		default:
			s.Advance(1)
		}
	}
	return false
}

// AtLastOnLine reports whether only blanks follow on this line.
func AtLastOnLine(s *syntax.Scanner) bool {
	return strings.TrimLeftFunc(s.RestOfLine(), syntax.IsSpace) == ""
}
