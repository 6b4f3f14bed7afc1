package lexeme

// The comments of Haskell, Ada and SQL begin with signs that are also terminals and parts of arrows.

import (
	"strings"

	"earley/internal/grammarfile/syntax"
)

// SkipDashComment skips a comment in {- -} or after --, in a notation whose terminals have quotes.
func SkipDashComment(s *syntax.Scanner) bool {
	if AtDashComment(s) {
		s.SkipLine()
		return true
	}
	return AtBraceComment(s) && SkipNestedComment(s, "{-", "-}")
}

// AtBraceComment reports whether {- stands here, and is not like the bare terminal in {-} or {-|+}.
func AtBraceComment(s *syntax.Scanner) bool {
	return s.Sees(func() bool {
		if !s.Accept("{-") {
			return false
		}
		isSpaced := syntax.IsSpace(s.Peek())
		s.SkipBlanks()
		inner, _, isClosedOnLine := strings.Cut(s.Ahead(), "}")
		if isClosedOnLine && !strings.Contains(inner, "{") {
			return len(inner) > 1 && strings.HasSuffix(inner, "-")
		}
		return isSpaced || s.AtAny("-#|")
	})
}

// AtDashComment reports whether -- stands here, and is neither an arrow nor like the bare terminal in
// "++ e | -- e" or "e -- | e ++".
func AtDashComment(s *syntax.Scanner) bool {
	if !s.At("--") {
		return false
	}
	beginsLine := s.AtLineStart()
	before := syntax.TrimEnd(s.Before(s.Pos()))
	if !beginsLine && !syntax.IsSpace(s.Previous()) && s.Previous() != ';' {
		return false
	}
	rest := strings.TrimLeft(s.Ahead(), "-")
	if strings.HasPrefix(rest, ">") {
		return false
	}
	words := strings.Fields(rest)
	beginsAlternative := strings.HasSuffix(before, "|") || strings.HasSuffix(before, "=") ||
		strings.HasSuffix(before, "->")
	switch {
	case beginsLine:
		return true
	case len(words) == 0:
		return strings.HasSuffix(before, ";")
	case words[0] == "|":
		return false
	case beginsAlternative:
		return IsEmptyWord(words[0]) || len(words) > 1 && words[1] != "|" && !strings.HasPrefix(words[0], "<")
	}
	return true
}
