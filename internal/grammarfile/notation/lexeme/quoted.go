package lexeme

import (
	"strings"

	"earley/internal/grammarfile/syntax"
	"earley/internal/source"
)

// ClosingQuotes returns the quotes that close an opening one, or nothing. Word processors mix them up.
func ClosingQuotes(opener rune) string {
	switch opener {
	case '"', '\'', '”', '’':
		return string(opener)
	case '“':
		return "”“"
	case '„':
		return "“”"
	case '‘':
		return "’‘"
	}
	return ""
}

// AtQuote reports whether a string can begin here.
func AtQuote(s *syntax.Scanner) bool { return ClosingQuotes(s.Peek()) != "" }

// Escapes says what a backslash in a string is.
type Escapes uint8

const (
	// NoEscapes makes it a character like any other.
	NoEscapes Escapes = iota
	// LenientEscapes makes it stand for itself where it begins no escape.
	LenientEscapes
)

// BackslashHint is the mend for a backslash that begins no escape.
const BackslashHint = `write \\ for a backslash`

// Quoted reads a string.
func Quoted(s *syntax.Scanner, escapes Escapes) *syntax.Expr {
	literal, _ := QuotedWithDoubts(s, escapes)
	return literal
}

// QuotedWithDoubts reads a string, and also returns the place of each backslash that began no escape.
func QuotedWithDoubts(s *syntax.Scanner, escapes Escapes) (literal *syntax.Expr, doubts []source.Pos) {
	literal = syntax.NewLiteral(s.Pos(), nil)
	closers := ClosingQuotes(s.Next())
	for !s.AtAny(closers) {
		start := s.Pos()
		if s.AtLineEnd() && (len(literal.Text) > 0 || !atQuotedLineEnd(s, closers)) {
			s.Fail(literal.At, "this string is never closed", "add the closing quote on the same line")
		}
		if !atEscape(s, escapes, closers) {
			literal.Text = append(literal.Text, syntax.Char(s.Next()))
			continue
		}
		c, known := Escape(s)
		if !known {
			c = syntax.Char(s.Next())
			doubts = append(doubts, start)
		}
		literal.Text = append(literal.Text, c)
	}
	s.Next()
	return literal, doubts
}

// atQuotedLineEnd reports whether the closing quote begins the next line, which is one way to write "\n".
func atQuotedLineEnd(s *syntax.Scanner, closers string) bool {
	return s.Sees(func() bool { return s.Accept("\n") && s.AtAny(closers) })
}

func atEscape(s *syntax.Scanner, escapes Escapes, closers string) bool {
	if escapes == NoEscapes || !s.At(`\`) {
		return false
	}
	return !atFinalBackslash(s, closers)
}

var (
	simpleEscapes = map[byte]syntax.Char{
		'n': '\n', 'r': '\r', 't': '\t', 'a': '\a', 'b': '\b', 'f': '\f', 'v': '\v', '\\': '\\', '"': '"', '\'': '\'',
	}
	digitsOfEscape = map[byte]int{'x': 2, 'u': 4, 'U': 8}
)

// Escape reads from the backslash here, if it begins an escape that stands for one character.
func Escape(s *syntax.Scanner) (c syntax.Char, found bool) {
	rest := s.Rest()
	if len(rest) < 2 {
		return 0, false
	}
	letter := rest[1]
	if simple, ok := simpleEscapes[letter]; ok {
		s.Advance(2)
		return simple, true
	}
	end := 2 + digitsOfEscape[letter]
	if end == 2 || end > len(rest) || strings.TrimLeftFunc(rest[2:end], syntax.IsHexDigit) != "" {
		return 0, false
	}
	code := CodePoint(s, s.Pos(), rest[2:end], 16)
	s.Advance(end)
	if letter == 'x' {
		return syntax.Numbered(code), true
	}
	return syntax.Char(code), true
}

// AcceptCaseSuffix reads the i that makes a string or a pattern ignore case.
func AcceptCaseSuffix(s *syntax.Scanner) bool {
	return s.Try(func() bool { return s.Accept("i") && !syntax.IsWordChar(s.Peek()) })
}
