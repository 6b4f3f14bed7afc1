package syntax

import (
	"strings"
	"unicode"
)

// IsSpace reports whether c is white space, or one of the invisible characters that web pages and DOS leave behind.
func IsSpace(c rune) bool { return unicode.IsSpace(c) || c == '\uFEFF' || c == '\u200B' || c == '\x1A' }

// IsBlank reports whether c is white space that does not end a line.
func IsBlank(c rune) bool { return c != '\n' && IsSpace(c) }

// IsDigit reports whether c is one of 0 to 9.
func IsDigit(c rune) bool { return '0' <= c && c <= '9' }

// IsHexDigit reports whether c is a hexadecimal digit.
func IsHexDigit(c rune) bool { return IsDigit(c) || 'a' <= c && c <= 'f' || 'A' <= c && c <= 'F' }

// IsNameStart reports whether a name can begin with c.
func IsNameStart(c rune) bool { return unicode.IsLetter(c) || c == '_' }

// IsCapitals reports whether a name has capital letters and no small ones.
func IsCapitals(name string) bool {
	return strings.ToUpper(name) == name && strings.ContainsFunc(name, unicode.IsUpper)
}

// IsWordChar reports whether a word can hold c.
func IsWordChar(c rune) bool {
	if c <= unicode.MaxASCII {
		return IsNameStart(c) || IsDigit(c)
	}
	return unicode.IsLetter(c) || unicode.IsNumber(c) || unicode.IsMark(c)
}

// Trim returns a text without the white space around it.
func Trim(text string) string { return strings.TrimFunc(text, IsSpace) }

// TrimEnd returns a text without the white space at its end.
func TrimEnd(text string) string { return strings.TrimRightFunc(text, IsSpace) }

// WordsIn returns the runs of word characters in a text.
func WordsIn(text string) []string {
	return strings.FieldsFunc(text, func(c rune) bool { return !IsWordChar(c) })
}
