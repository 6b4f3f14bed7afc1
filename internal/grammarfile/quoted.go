package grammarfile

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"earley/internal/source"
)

// closingQuotes gives, for each opening quote, those that close it. Word processors mix them up.
var closingQuotes = map[rune]string{'"': `"`, '\'': "'", '“': `”“`, '”': `”`, '„': "“”", '‘': "’‘", '’': "’"}

func (s *scanner) atQuote() bool { return closingQuotes[s.peek()] != "" }

// escapes says what a backslash in a string is.
type escapes uint8

const (
	noEscapes escapes = iota
	// knownEscapes keeps any other backslash as it is, with a warning.
	knownEscapes
	// quietEscapes does the same without a warning.
	quietEscapes
	// strictEscapes refuses any other backslash, and takes \[ and \].
	strictEscapes
)

// quoted reads a string.
func (s *scanner) quoted(style escapes) *expr {
	e := textAt(s.at, nil)
	closers := closingQuotes[s.next()]
	for !s.hasOneOf(closers) {
		switch {
		case s.has("\n") && len(e.text) == 0 && s.ahead(func() bool { return s.eat("\n") && s.hasOneOf(closers) }):
			e.text = append(e.text, s.next()) // a line end between two quotes
		case s.atLineEnd():
			s.fail(e.at, "this string is never closed", "add the closing quote on the same line")
		case style == noEscapes || !s.has(`\`) || style != strictEscapes && s.isLastBackslash(closers):
			e.text = append(e.text, s.next())
		default:
			e.text = append(e.text, s.stringEscape(style))
		}
	}
	s.next()
	return e
}

func (s *scanner) stringEscape(style escapes) rune {
	if c, ok := s.escape(); ok {
		return c
	}
	start := s.at
	s.next()
	switch {
	case style == strictEscapes && s.hasOneOf("[]"):
		return s.next()
	case style == strictEscapes:
		s.fail(start, "this is not an escape", `write \\ for a backslash`)
	case style == knownEscapes:
		s.warn(start, "this is not an escape, so the backslash stands for itself", `write \\ for a backslash`)
	}
	return '\\'
}

var (
	simpleEscapes = map[byte]rune{'n': '\n', 'r': '\r', 't': '\t', 'a': '\a', 'b': '\b', 'f': '\f', 'v': '\v', '\\': '\\', '"': '"', '\'': '\''}
	hexEscapes    = map[byte]int{'x': 2, 'u': 4, 'U': 8}
)

// escape reads a backslash escape that stands for one character, if one is here.
func (s *scanner) escape() (c rune, found bool) {
	rest := s.rest()
	if len(rest) < 2 {
		return 0, false
	}
	if c, found = simpleEscapes[rest[1]]; found {
		s.advance(2)
		return c, true
	}
	end := 2 + hexEscapes[rest[1]]
	if end == 2 || end > len(rest) || strings.ContainsFunc(rest[2:end], func(c rune) bool { return !isHexDigit(c) }) {
		return 0, false
	}
	c = s.codePoint(s.at, rest[2:end], 16)
	if s.advance(end); rest[1] == 'x' {
		c = numbered(c)
	}
	return c, true
}

func (s *scanner) codePoint(at source.Offset, digits string, base int) rune {
	value, err := strconv.ParseUint(digits, base, 32)
	if err != nil || value > unicode.MaxRune {
		s.fail(at, fmt.Sprintf("%q is not the number of a character", source.Shorten(digits, 20)), "the last character is 10FFFF in hexadecimal")
	}
	return rune(value)
}

// isLastBackslash reports whether the backslash here ends its string, as in "\" "n".
// It does if a token can end there and, read as an escape, it would leave the line's quotes unbalanced.
func (s *scanner) isLastBackslash(closers string) bool {
	const longestLook = 4096 // keeps a huge line of escapes linear
	line := s.rest()[1:min(len(s.rest()), longestLook)]
	quote, size := utf8.DecodeRuneInString(line)
	if !strings.ContainsRune(closers, quote) {
		return false
	}
	line, _, ends := strings.Cut(line[size:], "\n")
	if !endsToken(line) {
		return false
	}
	after, closed := afterString(line, closers, false)
	if !closed {
		return true
	}
	return (ends || len(s.rest()) <= longestLook) && !isBalanced(after) && isBalanced(line)
}

func endsToken(after string) bool {
	c, _ := utf8.DecodeRuneInString(after)
	return after == "" || isSpace(c) || strings.ContainsRune("|)]},;.?*+<[(", c)
}

// afterString returns what follows the closing quote of a string whose opening one lies behind.
func afterString(text, closers string, atStart bool) (after string, closed bool) {
	for i := 0; i < len(text); {
		c, size := utf8.DecodeRuneInString(text[i:])
		switch {
		case strings.ContainsRune(closers, c):
			return text[i+size:], true
		case c == '\\' && i == 0 && atStart && len(text) > 1 && text[1] == closers[0] && endsToken(text[2:]):
			return text[2:], true
		case c == '\\':
			size++
		}
		i += size
	}
	return "", false
}

// isBalanced reports whether the rest of a line, outside any string, closes its strings and has no stray backslash.
func isBalanced(line string) bool {
	for afterWord := false; line != ""; {
		c, size := utf8.DecodeRuneInString(line)
		rest, ok := line[size:], true
		switch {
		case c == '#' || c == ';' || strings.HasPrefix(line, "//") || strings.HasPrefix(line, "/*") || strings.HasPrefix(line, "(*"):
			return true
		case c == '\\':
			return false
		case closingQuotes[c] != "" && (!afterWord || !isPrime(c)):
			rest, ok = afterString(rest, closingQuotes[c], true)
		case c == '[' || c == '/':
			if after, closed := afterString(rest, strings.Replace(string(c), "[", "]", 1), false); closed && !strings.HasPrefix(rest, " ") {
				rest = after
			}
		}
		if !ok {
			return false
		}
		line, afterWord = rest, isWordChar(c)
	}
	return true
}
