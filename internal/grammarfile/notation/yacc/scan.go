package yacc

import (
	"strconv"
	"strings"
	"unicode"

	"earley/internal/grammarfile/syntax"
	"earley/internal/source"
)

// kind tells the items of a file apart. Its value is what a message calls one.
type kind string

const (
	endOfFile  kind = "the end of the file"
	separator  kind = "%%"
	prologue   kind = "a %{ block"
	directive  kind = "a directive"
	identifier kind = "a name"
	head       kind = "the head of a rule"
	character  kind = "a character"
	quoted     kind = "a string"
	number     kind = "a number"
	tag        kind = "a type"
	code       kind = "code in braces"
	reference  kind = "a name in brackets"
	bar        kind = `"|"`
	semicolon  kind = `";"`
	equals     kind = `"="`
)

var punctuation = map[rune]kind{'|': bar, ';': semicolon, '=': equals}

// item is a word of the file. The word token is kept for those of the grammar that it describes.
type item struct {
	kind kind
	at   source.Pos
	// word is the spelling of a name, a head, a directive or a number.
	word string
	// text is that of a character or a string.
	text syntax.Text
	// code is that of an action or a value, with its braces.
	code string
}

func (i item) isSymbol() bool { return i.kind == identifier || i.kind == character || i.kind == quoted }

func (i item) String() string {
	if i.word == "" {
		return string(i.kind)
	}
	word := strconv.Quote(source.Shorten(i.word, 30))
	if i.kind == head {
		return "the rule for " + word
	}
	return word
}

func isNameStart(c rune) bool { return c == '_' || c == '.' || unicode.IsLetter(c) }
func isNameChar(c rune) bool  { return isNameStart(c) || c == '-' || unicode.IsDigit(c) }

// scan reads the next item.
func scan(s *syntax.Scanner) item {
	skipLayout(s)
	next := item{at: s.Pos()}
	switch c := s.Peek(); {
	case s.AtEnd():
		next.kind = endOfFile
	case c == '%':
		return scanPercent(s)
	case s.At(`_("`): // an alias that is marked for translation
		s.Accept("_(")
		next = scanQuoted(s)
		expect(s, ")")
	case c == '"' || c == '\'':
		return scanQuoted(s)
	case isNameStart(c):
		next.word = s.TakeWhile(isNameChar)
		next.kind = identifier
		if s.Try(func() bool { return acceptColon(s) }) {
			next.kind = head
		}
	case unicode.IsDigit(c):
		next.kind = number
		next.word = s.TakeWhile(isNameChar)
	case c == '{':
		next.kind = code
		skipBraces(s)
		next.code = s.Since(next.at)
	case c == '<':
		next.kind = tag
		skipTag(s)
	case c == '[':
		next.kind = reference
		skipReference(s)
	case punctuation[c] != "":
		next.kind = punctuation[s.Next()]
	default:
		s.FailExpecting("a name, a quoted token, an action or a directive", "put a character token in single quotes")
	}
	return next
}

func scanPercent(s *syntax.Scanner) item {
	at := s.Pos()
	switch {
	case s.Accept("%%"):
		return item{kind: separator, at: at}
	case s.At("%{"):
		skipPrologue(s)
		return item{kind: prologue, at: at}
	case s.Accept("%?"): // a predicate, which stands where an action can
		s.SkipSpace()
		if !s.At("{") {
			s.FailExpecting("a predicate in braces")
		}
		skipBraces(s)
		return item{kind: code, at: at}
	case !s.Accept("%<", "%>", "%="):
		s.Accept("%")
		s.TakeWhile(isNameChar)
	}
	word := item{kind: directive, at: at, word: s.Since(at)}
	skipRust(s, word)
	return word
}

// acceptColon reads what makes the name before it the head of a rule.
func acceptColon(s *syntax.Scanner) bool {
	skipLayout(s)
	if s.At("[") {
		skipReference(s)
		skipLayout(s)
	}
	return s.Accept(":")
}

// skipLayout takes a comma for a space, as bison does.
func skipLayout(s *syntax.Scanner) {
	for {
		s.SkipSpace()
		switch {
		case s.At("/*", "//"):
			skipComment(s)
		case s.At("#line ") && s.AtLineStart():
			s.SkipLine()
		case !s.Accept(","):
			return
		}
	}
}

func expect(s *syntax.Scanner, text string) {
	if !s.Accept(text) {
		s.FailExpecting(strconv.Quote(text))
	}
}

func skipReference(s *syntax.Scanner) {
	s.Accept("[")
	skipLayout(s)
	if s.TakeWhile(isNameChar) == "" {
		s.FailExpecting("a name in the brackets", "yacc has no classes or options: write '[' for the character")
	}
	skipLayout(s)
	expect(s, "]")
}

// skipTag skips a type, which in C++ may hold further angle brackets and arrows.
func skipTag(s *syntax.Scanner) {
	at := s.Pos()
	s.Accept("<")
	for depth := 1; depth > 0; {
		switch {
		case s.AtEnd():
			s.Fail(at, "this < is never closed", "end the type with >, or write '<' for the character")
		case s.Accept("->"):
		case s.Accept("<"):
			depth++
		case s.Accept(">"):
			depth--
		default:
			s.Advance(1)
		}
	}
}

func scanQuoted(s *syntax.Scanner) item {
	next := item{kind: quoted, at: s.Pos()}
	quote := string(s.Next())
	for !s.Accept(quote) {
		switch {
		case s.AtLineEnd():
			s.Fail(next.at, "this "+quote+" is not closed on its line")
		case s.At(`\`):
			next.text = append(next.text, scanEscape(s))
		default:
			next.text = append(next.text, syntax.Char(s.Next()))
		}
	}
	// Longer texts in single quotes are strings to other yaccs.
	if quote == "'" && len(next.text) == 1 {
		next.kind = character
	}
	return next
}

// scanEscape reads an escape of C.
func scanEscape(s *syntax.Scanner) syntax.Char {
	const letters, meanings = `abfnrtv\'"?`, "\a\b\f\n\r\t\v\\'\"?"
	const hex, octal = "0123456789abcdefABCDEF", "01234567"
	at := s.Pos()
	s.Accept(`\`)
	value := func(digits string, most, base int) rune {
		start := s.Pos()
		for count := 0; count < most && s.AtAny(digits); count++ {
			s.Next()
		}
		n, err := strconv.ParseInt(s.Since(start), base, 32)
		if err != nil || n > unicode.MaxRune || unicode.Is(unicode.Cs, rune(n)) {
			s.Fail(at, "this escape names no character", `the escapes are those of C, such as \n, \\, \033 and \x1b`)
		}
		return rune(n)
	}
	switch {
	case s.AtAny(letters):
		return syntax.Char(meanings[strings.IndexRune(letters, s.Next())])
	case s.Accept("x"):
		return syntax.Numbered(value(hex, 8, 16))
	case s.Accept("u"):
		return syntax.Char(value(hex, 4, 16))
	case s.Accept("U"):
		return syntax.Char(value(hex, 8, 16))
	}
	return syntax.Numbered(value(octal, 3, 8))
}
