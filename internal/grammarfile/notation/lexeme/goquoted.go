package lexeme

import (
	"strconv"
	"unicode/utf8"

	"earley/internal/grammarfile/syntax"
)

// GoQuoted reads a string with the escapes of Go. A backslash that begins none stands for itself.
func GoQuoted(s *syntax.Scanner) *syntax.Expr {
	literal := syntax.NewLiteral(s.Pos(), nil)
	closers := ClosingQuotes(s.Next())
	if s.At("\n") {
		s.Seek(literal.At)
		return Quoted(s, LenientEscapes)
	}
	for !s.AtAny(closers) {
		if s.AtLineEnd() {
			s.Fail(literal.At, "this string is never closed", "add the closing quote on the same line")
		}
		literal.Text = append(literal.Text, goChar(s, closers))
	}
	s.Next()
	literal.Text = joinBytes(literal.Text)
	return literal
}

func goChar(s *syntax.Scanner, closers string) syntax.Char {
	if !s.At(`\`) || atFinalBackslash(s, closers) {
		return syntax.Char(s.Next())
	}
	if c, ok := Escape(s); ok {
		return c
	}
	s.Next()
	const octalDigits = 3
	digits := s.Rest()[:min(len(s.Rest()), octalDigits)]
	code, err := strconv.ParseUint(digits, 8, 8)
	if err != nil {
		return '\\'
	}
	s.Advance(len(digits))
	return syntax.Numbered(rune(code))
}

// joinBytes replaces bytes that are the UTF-8 of a character by that character: in Go, "\xc3\xa9" is "é".
func joinBytes(text syntax.Text) syntax.Text {
	var joined syntax.Text
	for len(text) > 0 {
		var bytes []byte
		for _, c := range text[:min(len(text), utf8.UTFMax)] {
			if !c.IsHighByte() {
				break
			}
			bytes = append(bytes, byte(c.Rune()))
		}
		if c, size := utf8.DecodeRune(bytes); size > 1 {
			joined = append(joined, syntax.Char(c))
			text = text[size:]
			continue
		}
		joined = append(joined, text[0])
		text = text[1:]
	}
	return joined
}
