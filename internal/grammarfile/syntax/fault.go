package syntax

import (
	"strconv"

	"earley/internal/source"
)

// ErrorAt returns an error that points at a place in the scanner's file.
func (s *Scanner) ErrorAt(at source.Pos, message string, hints ...string) *source.Diagnostic {
	return s.file.ErrorAt(source.Offset(at-s.base), message, hints...)
}

// WarningAt returns a warning that points at a place in the scanner's file.
func (s *Scanner) WarningAt(at source.Pos, message string, hints ...string) *source.Diagnostic {
	return s.file.WarningAt(source.Offset(at-s.base), message, hints...)
}

// Fail unwinds to Catch with an error.
func (s *Scanner) Fail(at source.Pos, message string, hints ...string) {
	panic(s.ErrorAt(at, message, hints...))
}

// FailExpecting reads the word or character that stands here, and fails since something else was expected.
func (s *Scanner) FailExpecting(expected string, hints ...string) {
	start := s.Pos()
	word := s.TakeWhile(IsWordChar)
	found := "the end of the file"
	switch {
	case word != "":
		found = strconv.Quote(source.Shorten(word, 30))
	case s.At("\n"):
		found = "the end of the line"
	case !s.AtEnd():
		found = strconv.Quote(string(s.Next()))
	}
	s.Fail(start, "expected "+expected+", found "+found, hints...)
}

// Catch calls read, and returns the error with which it failed, if any.
func Catch(read func()) (fault *source.Diagnostic) {
	defer func() {
		switch cause := recover().(type) {
		case nil:
		case *source.Diagnostic:
			fault = cause
		default:
			panic(cause)
		}
	}()
	read()
	return nil
}
