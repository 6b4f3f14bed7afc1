package yacc

// Code is skipped without knowing its language. C, C++, D, Go and Java agree on comments and quotes, and only those can
// hide a brace. A quote that its line does not close is an ordinary character, as in 1'000.

import (
	"strings"

	"earley/internal/grammarfile/syntax"
)

func skipBraces(s *syntax.Scanner) {
	at := s.Pos()
	s.Accept("{")
	for depth := 1; depth > 0; {
		switch {
		case s.AtEnd():
			s.Fail(at, "this { is never closed", "end the code with }, or write '{' for the character")
		case s.Accept("{", "<%"):
			depth++
		case s.Accept("}", "%>"):
			depth--
		default:
			skipPieceOfCode(s)
		}
	}
}

func skipPrologue(s *syntax.Scanner) {
	at := s.Pos()
	s.Accept("%{")
	for !s.Accept("%}") {
		if s.AtEnd() {
			s.Fail(at, "this %{ is never closed", "end the code with %}")
		}
		skipPieceOfCode(s)
	}
}

// skipPieceOfCode skips a comment, a string, or at least a byte.
func skipPieceOfCode(s *syntax.Scanner) {
	rest := s.Rest()
	switch {
	case s.At("/*", "//"):
		skipComment(s)
	case s.At(`"`, "'"):
		s.Advance(quotedLength(rest))
	case s.At("`"):
		s.Advance(strings.IndexByte(rest[1:], '`') + 2)
	case s.Accept("<<", `\"`, `\'`):
	default:
		s.Advance(1)
		s.TakeWhile(isPlainCode)
	}
}

func isPlainCode(c rune) bool { return c == ' ' || c == '\t' || c == '_' || c >= 'a' && c <= 'z' }

// quotedLength returns the length of the string with which some code begins, or 1 if that is not closed.
func quotedLength(code string) int {
	for i := 1; i < len(code) && code[i] != '\n'; i++ {
		switch {
		case code[i] == code[0]:
			return i + 1
		case strings.HasPrefix(code[i:], "\\\r\n"):
			i += 2
		case code[i] == '\\':
			i++
		}
	}
	return 1
}

func skipComment(s *syntax.Scanner) {
	if s.At("//") {
		s.SkipLine()
		return
	}
	at := s.Pos()
	s.Accept("/*")
	length := strings.Index(s.Rest(), "*/")
	if length < 0 {
		s.Fail(at, "this comment is never closed", "end it with */")
	}
	s.Advance(length + len("*/"))
}
