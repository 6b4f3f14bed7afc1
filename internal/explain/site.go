package explain

// The first error of a whole text, that of a stream, and the later errors of a mended text all become a site. So they
// are worded alike.

import (
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"earley/internal/automaton"
	"earley/internal/lexer"
	"earley/internal/parser"
	"earley/internal/source"
)

// site is a place at which a parse failed.
type site struct {
	parser.Rejection
	token
	// isAtEnd is set if the input stops short. Its token then has no text.
	isAtEnd bool
	// opened is nil if it is not known what the text has left open.
	opened *Opened
}

// token is a position of an input.
type token struct {
	// file may be a stretch of a stream. holdsEnd says whether it reaches the end of the input.
	file     *source.File
	holdsEnd bool
	start    source.Offset
	text     string
	// class counts only where positions are tokens.
	class lexer.Class
}

// tokenAt returns the token at a position before the end.
func tokenAt(in *lexer.Input, at lexer.Position) token {
	t := token{file: in.File, holdsEnd: in.HoldsEnd(), start: in.Offset(at), text: in.Text(at, at+1)}
	if in.Mode.Tokenised() {
		t.class = in.Tokens()[at]
	}
	return t
}

// rest returns the text from the token on.
func (t token) rest() string { return t.file.Text[t.start:] }

// lineReach is how many bytes on each side of a token a hint looks at. A stream is sure to hold so many.
const lineReach = source.Surroundings - utf8.UTFMax

// restOfLine returns the line from the token on, and whether all of that lies within reach.
func (t token) restOfLine() (line string, isWhole bool) {
	rest := t.rest()
	line, _, _ = strings.Cut(rest[:min(len(rest), lineReach)], "\n")
	return line, len(line) < lineReach
}

// startOfLine is restOfLine for the part before the token.
func (t token) startOfLine() (line string, isWhole bool) {
	before := t.file.Text[max(t.start-lineReach, 0):t.start]
	line = before[strings.LastIndexByte(before, '\n')+1:]
	return line, len(line) < lineReach
}

// failure words a site, without its hints.
func (e *Explainer) failure(s site) *Failure {
	summary := e.summary(s.Rejection)
	f := &Failure{Code: Rejected, Offset: s.At, Found: s.text, Expected: slices.Clone(summary.all)}
	shown := quoteShort(s.text)
	switch {
	case s.isAtEnd:
		shown = EndOfInput
	case s.text == "": // only the off-side rule makes empty tokens
		f.Found = e.g.Title(e.lexer.Openers(s.class)[0])
		shown = f.Found
	case e.looksExpected(s, f.Expected):
		shown += " (" + e.nameOf(s.class) + ")"
	}
	message := "unexpected " + shown
	if summary.words != "" {
		message += ", expected " + summary.words
	}
	f.Diagnostic = s.file.ErrorAt(s.start, message)
	return f
}

// passesOverLineEnd reports whether a failure at the final line end counts as one at the end. The line end that echo
// adds is not what the user got wrong, unless one of another kind was wanted.
func (e *Explainer) passesOverLineEnd(r parser.Rejection) bool {
	return !e.exact && !e.expectsChar(r, '\n') && !e.expectsChar(r, '\r')
}

// expectsChar reports whether something that is expected can go on with a character.
func (e *Explainer) expectsChar(r parser.Rejection, c rune) bool {
	return slices.ContainsFunc(r.Expected, func(x parser.Expectation) bool {
		return e.stateAfter(x, c) != automaton.Dead
	})
}

func (e *Explainer) stateAfter(x parser.Expectation, c rune) automaton.State {
	if e.lexer.Mode().Tokenised() && x.State != automaton.Start {
		return automaton.Dead // the state is that of a token which overlaps others, and none of its automaton's
	}
	return e.lexer.RuleOf(x.Terminal).Automaton.Step(x.State, c)
}

// looksExpected reports whether a token that has a name would seem to be one of those that are expected.
func (e *Explainer) looksExpected(s site, expected []string) bool {
	if !e.lexer.Mode().Tokenised() || e.nameOf(s.class) == "" {
		return false
	}
	return slices.ContainsFunc(expected, func(x string) bool {
		return strings.EqualFold(x, s.text) || x == strconv.Quote(s.text)
	})
}

// nameOf returns the name of the rule for the tokens of a class, or is empty.
func (e *Explainer) nameOf(class lexer.Class) string {
	for _, terminal := range e.lexer.Openers(class) {
		if name := e.lexer.RuleOf(terminal).Name; name != "" {
			return name
		}
	}
	return ""
}

func quoteShort(text string) string { return strconv.Quote(source.Shorten(text, longestWord)) }
