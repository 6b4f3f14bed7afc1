package grammarfile

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"earley/internal/grammar"
	"earley/internal/source"
)

// maxNesting bounds the recursion of the readers and of the lowering. Real grammars stay below 20.
const maxNesting = 1000

// scanner is a reader's place in the file, and the document that it fills.
type scanner struct {
	file  *source.File
	text  string
	at    source.Offset
	depth int
	doc   *document
	// lastIndexes spares each of many unclosed comments a search to the end of the file.
	lastIndexes map[string]int
}

func newScanner(file *source.File) *scanner {
	return &scanner{file: file, text: barsForSigns(file.Text), lastIndexes: map[string]int{}, doc: &document{defaultMode: grammar.Chars}}
}

// endOfFile is what peek returns there.
const endOfFile rune = -1

func (s *scanner) rest() string { return s.text[s.at:] }

func (s *scanner) restOfLine() string {
	line, _, _ := strings.Cut(s.rest(), "\n")
	return line
}

func (s *scanner) atEnd() bool { return int(s.at) >= len(s.text) }

func (s *scanner) peek() rune {
	if s.atEnd() {
		return endOfFile
	}
	c, _ := utf8.DecodeRuneInString(s.rest())
	return c
}

// next reads a character that counts, so it must be a valid one.
func (s *scanner) next() rune {
	c, size := utf8.DecodeRuneInString(s.rest())
	if c == utf8.RuneError && size == 1 {
		s.fail(s.at, fmt.Sprintf("byte 0x%02X is not valid UTF-8", s.text[s.at]),
			"save the grammar as UTF-8, or name its encoding, as in --encoding latin1")
	}
	s.advance(size)
	return c
}

func (s *scanner) advance(bytes int) { s.at += source.Offset(bytes) }

func (s *scanner) has(prefix string) bool { return strings.HasPrefix(s.rest(), prefix) }

func (s *scanner) hasOneOf(chars string) bool {
	return !s.atEnd() && strings.ContainsRune(chars, s.peek())
}

// eat reads the first of the prefixes that stands here.
func (s *scanner) eat(prefixes ...string) bool {
	for _, prefix := range prefixes {
		if s.has(prefix) {
			s.advance(len(prefix))
			return true
		}
	}
	return false
}

func (s *scanner) while(accept func(rune) bool) string {
	rest := s.rest()
	if end := strings.IndexFunc(rest, func(c rune) bool { return !accept(c) }); end >= 0 {
		rest = rest[:end]
	}
	s.advance(len(rest))
	return rest
}

// ahead reports what look finds from here on, and stays here.
func (s *scanner) ahead(look func() bool) bool {
	start := s.at
	found := look()
	s.at = start
	return found
}

// attempt moves past what look finds, and stays here if it finds nothing.
func (s *scanner) attempt(look func() bool) bool {
	start := s.at
	if look() {
		return true
	}
	s.at = start
	return false
}

// isSpace also takes the invisible characters that copying from a web page, or DOS, leaves behind.
func isSpace(c rune) bool { return unicode.IsSpace(c) || c == '\uFEFF' || c == '\u200B' || c == '\x1A' }

func isBlank(c rune) bool { return c != '\n' && isSpace(c) }

func isDigit(c rune) bool { return c >= '0' && c <= '9' }

func isHexDigit(c rune) bool { return isDigit(c) || c|0x20 >= 'a' && c|0x20 <= 'f' }

func isNameStart(c rune) bool { return unicode.IsLetter(c) || c == '_' }

func isWordChar(c rune) bool { return isNameStart(c) || unicode.IsNumber(c) || unicode.IsMark(c) }

func (s *scanner) skipBlanks() { s.while(isBlank) }

func (s *scanner) skipLine() { s.advance(len(s.restOfLine())) }

func (s *scanner) atLineEnd() bool { return s.atEnd() || s.has("\n") }

func (s *scanner) atLineStart() bool {
	before := strings.TrimRightFunc(s.text[:s.at], isBlank)
	return before == "" || before[len(before)-1] == '\n'
}

// previous returns the character just before this place.
func (s *scanner) previous() rune {
	c, _ := utf8.DecodeLastRuneInString(s.text[:s.at])
	return c
}

// skipLayout skips white space, and comments for as long as comment skips one.
func (s *scanner) skipLayout(comment func() bool) {
	for s.while(isSpace); comment(); {
		s.while(isSpace)
	}
}

func (s *scanner) lineComment(openers ...string) bool {
	found := s.eat(openers...)
	if found {
		s.skipLine()
	}
	return found
}

func (s *scanner) blockComment(opener, closer string) bool {
	start := s.at
	if !s.eat(opener) {
		return false
	}
	end := strings.Index(s.rest(), closer)
	if end < 0 {
		s.fail(start, "this comment is never closed", "close it with "+closer)
	}
	s.advance(end + len(closer))
	return true
}

func (s *scanner) lastIndex(closer string) int {
	if _, known := s.lastIndexes[closer]; !known {
		s.lastIndexes[closer] = strings.LastIndex(s.text, closer)
	}
	return s.lastIndexes[closer]
}

// number reads a decimal count, if one stands here.
func (s *scanner) number() (value int, found bool) {
	start := s.at
	digits := s.while(isDigit)
	value, err := strconv.Atoi(digits)
	if digits != "" && (err != nil || value > maxRepeat) {
		s.fail(start, fmt.Sprintf("the count %s is too large: a repeat can have at most %d copies", source.Shorten(digits, 20), maxRepeat),
			"use an open repeat such as * or +")
	}
	return value, digits != ""
}

// nest notes one more level of nesting; the caller restores s.depth.
func (s *scanner) nest() {
	if s.depth++; s.depth > maxNesting {
		s.fail(s.at, fmt.Sprintf("this is nested more than %d levels deep", maxNesting), "give an inner part a rule of its own")
	}
}

func (s *scanner) fail(at source.Offset, message string, hints ...string) {
	panic(s.file.ErrorAt(at, message, hints...))
}

func (s *scanner) warn(at source.Offset, message string, hints ...string) {
	s.doc.warnings = append(s.doc.warnings, s.file.WarningAt(at, message, hints...))
}

// unexpected fails at this place, where something else was expected.
func (s *scanner) unexpected(expected string, hints ...string) {
	start, found := s.at, "the end of the file"
	switch word := s.while(isWordChar); {
	case word != "":
		found = strconv.Quote(source.Shorten(word, 30))
	case s.has("\n"):
		found = "the end of the line"
	case !s.atEnd():
		found = strconv.Quote(string(s.next()))
	}
	s.fail(start, "expected "+expected+", found "+found, hints...)
}
