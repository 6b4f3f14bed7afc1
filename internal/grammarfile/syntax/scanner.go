package syntax

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"earley/internal/source"
)

// EndOfFile is what Peek returns there.
const EndOfFile rune = -1

// Scanner is a place in the text of a grammar. It knows characters and lines, and nothing of any notation.
// Methods whose names begin with At only look. A fault unwinds the stack to Catch, as in go/parser.
type Scanner struct {
	file *source.File
	// base is the place of the first byte of text.
	base   source.Pos
	text   string
	offset int
	// No line ends between the offsets lineFrom and lineEnd, so a long line is searched for its end only once.
	lineFrom, lineEnd int
}

// NewScanner returns a scanner at the start of a file whose first byte has the place base.
func NewScanner(file *source.File, base source.Pos) *Scanner {
	return &Scanner{file: file, base: base, text: file.Text, lineEnd: -1}
}

// Over returns a scanner at the same place in another text, which must keep the offsets of the file:
// the file up to some place, say, or with some of it left blank.
func (s *Scanner) Over(text string) *Scanner {
	return &Scanner{file: s.file, base: s.base, text: text, offset: s.offset, lineEnd: -1}
}

// Copy returns another scanner at the same place.
func (s *Scanner) Copy() *Scanner { return s.Over(s.text) }

// File returns the file that the scanner reads.
func (s *Scanner) File() *source.File { return s.file }

// Pos returns the place of the next character.
func (s *Scanner) Pos() source.Pos { return s.base + source.Pos(s.offset) }

// Holds reports whether a place lies in the scanner's text, or at its end.
func (s *Scanner) Holds(at source.Pos) bool { return s.base <= at && int(at-s.base) <= len(s.text) }

// Seek moves to a place.
func (s *Scanner) Seek(at source.Pos) { s.offset = int(at - s.base) }

// Text returns the whole text.
func (s *Scanner) Text() string { return s.text }

// Before returns the text up to a place.
func (s *Scanner) Before(at source.Pos) string { return s.text[:at-s.base] }

// Between returns the text from one place up to another.
func (s *Scanner) Between(from, to source.Pos) string { return s.text[from-s.base : to-s.base] }

// Since returns the text from a place up to here.
func (s *Scanner) Since(from source.Pos) string { return s.text[from-s.base : s.offset] }

// Rest returns the text from here on.
func (s *Scanner) Rest() string { return s.text[s.offset:] }

// RestOfLine returns the text from here up to the end of the line.
func (s *Scanner) RestOfLine() string {
	if s.offset < s.lineFrom || s.offset > s.lineEnd {
		line, _, _ := strings.Cut(s.Rest(), "\n")
		s.lineFrom = s.offset
		s.lineEnd = s.offset + len(line)
	}
	return s.text[s.offset:s.lineEnd]
}

// Ahead returns the rest of the line, for a search for what closes the character here. A long line is cut short a
// few copies of that character beyond a fixed reach. So each byte is searched a bounded number of times,
// and yet one long string or class is seen whole.
func (s *Scanner) Ahead() string {
	const reach, copies = 512, 16
	line := s.RestOfLine()
	opener := s.Peek()
	end := min(reach, len(line))
	for range copies {
		gap := strings.IndexRune(line[end:], opener)
		if gap < 0 {
			return line
		}
		end += gap + 1
	}
	return line[:end]
}

// Peek returns the next character, or EndOfFile.
func (s *Scanner) Peek() rune {
	if s.AtEnd() {
		return EndOfFile
	}
	c, _ := utf8.DecodeRuneInString(s.Rest())
	return c
}

// Previous returns the character just before this place.
func (s *Scanner) Previous() rune {
	c, _ := utf8.DecodeLastRuneInString(s.text[:s.offset])
	return c
}

// At reports whether one of the prefixes stands here.
func (s *Scanner) At(prefixes ...string) bool {
	for _, prefix := range prefixes {
		if strings.HasPrefix(s.Rest(), prefix) {
			return true
		}
	}
	return false
}

// AtAny reports whether one of the characters stands here.
func (s *Scanner) AtAny(chars string) bool {
	return !s.AtEnd() && strings.ContainsRune(chars, s.Peek())
}

// AtEnd reports whether the text ends here.
func (s *Scanner) AtEnd() bool { return s.offset >= len(s.text) }

// AtLineEnd reports whether a line or the text ends here.
func (s *Scanner) AtLineEnd() bool { return s.AtEnd() || s.text[s.offset] == '\n' }

// AtLineStart reports whether only blanks come before this place on its line.
func (s *Scanner) AtLineStart() bool {
	before := strings.TrimRightFunc(s.text[:s.offset], IsBlank)
	return before == "" || before[len(before)-1] == '\n'
}

// Sees reports whether read would succeed from here, and stays here.
func (s *Scanner) Sees(read func() bool) bool {
	start := s.offset
	found := read()
	s.offset = start
	return found
}

// Try calls read, and comes back here unless it succeeds.
func (s *Scanner) Try(read func() bool) bool {
	start := s.offset
	if read() {
		return true
	}
	s.offset = start
	return false
}

// Next reads a character that is part of the grammar, so it must be a valid one.
func (s *Scanner) Next() rune {
	c, size := utf8.DecodeRuneInString(s.Rest())
	if c == utf8.RuneError && size == 1 {
		s.Fail(s.Pos(), fmt.Sprintf("byte 0x%02X is not valid UTF-8", s.text[s.offset]),
			"save the grammar as UTF-8, or name its encoding, as in --encoding latin1")
	}
	s.offset += size
	return c
}

// Advance moves on by so many bytes.
func (s *Scanner) Advance(bytes int) { s.offset += bytes }

// Accept reads the first of the prefixes that stands here, and reports whether there was one.
func (s *Scanner) Accept(prefixes ...string) bool {
	for _, prefix := range prefixes {
		if strings.HasPrefix(s.Rest(), prefix) {
			s.offset += len(prefix)
			return true
		}
	}
	return false
}

// TakeWhile reads and returns the longest run of characters that belong.
func (s *Scanner) TakeWhile(belongs func(rune) bool) string {
	run := s.Rest()
	for i, c := range run {
		if !belongs(c) {
			run = run[:i]
			break
		}
	}
	s.offset += len(run)
	return run
}

// SkipSpace skips white space, line ends included.
func (s *Scanner) SkipSpace() { s.TakeWhile(IsSpace) }

// SkipBlanks skips white space within the line.
func (s *Scanner) SkipBlanks() { s.TakeWhile(IsBlank) }

// SkipLine moves to the end of the line.
func (s *Scanner) SkipLine() { s.offset += len(s.RestOfLine()) }
