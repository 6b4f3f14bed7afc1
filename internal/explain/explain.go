// Package explain words why an input was not accepted: where, what was
// expected there, and the mistake that most likely lies behind it.
package explain

import (
	"fmt"
	"slices"
	"sync"
	"unicode/utf8"

	"earley/internal/automaton"
	"earley/internal/grammar"
	"earley/internal/grammarfile"
	"earley/internal/lexer"
	"earley/internal/parser"
	"earley/internal/source"
)

// Code is the kind of a failure, as JSON names it.
type Code string

// The kinds of failure.
const (
	Rejected    Code = "rejected"
	Undecodable Code = "undecodable"
	Unreadable  Code = "unreadable"
	Limited     Code = "limit"
)

// IsAnswer reports whether the input is known to be no sentence.
func (c Code) IsAnswer() bool { return c == Rejected || c == Undecodable }

// EndOfInput stands among what was expected where the input could have ended.
const EndOfInput = "end of input"

// Failure says why an input was not accepted.
type Failure struct {
	*source.Diagnostic
	Code Code
	// Offset, Found and Expected are set if the diagnostic has a position. Found is empty at the end of the input.
	Offset   lexer.Position
	Found    string
	Expected []string
	// PositionsBefore is how many positions of the input precede those that Offset counts.
	PositionsBefore int64
	// Clue is the first hint, if that names what in the input is the likely mistake.
	Clue string
}

// Explainer explains the failures of one grammar's inputs. It is safe for concurrent use.
type Explainer struct {
	g     *grammar.Grammar
	lexer *lexer.Lexer
	exact bool
	// What depends on the grammar alone is worked out at the first failure.
	grammarHints func() []string
	literals     func() []string
}

// New returns an explainer. exact is whether the inputs are read without conveniences.
func New(loaded *grammarfile.Loaded, lex *lexer.Lexer, exact bool) *Explainer {
	return &Explainer{
		g:            loaded.Grammar,
		lexer:        lex,
		exact:        exact,
		grammarHints: sync.OnceValue(func() []string { return grammarHints(loaded) }),
		literals:     sync.OnceValue(func() []string { return literalsOf(lex) }),
	}
}

// Rejection explains why the parser rejected an input.
func (e *Explainer) Rejection(in *lexer.Input, r parser.Rejection) *Failure {
	return e.rejection(in, r, Elsewhere{Head: in.File.Text, WithUnknown: in})
}

func (e *Explainer) rejection(in *lexer.Input, r parser.Rejection, elsewhere Elsewhere) *Failure {
	if f := faultAt(in, r.At); f != nil {
		f.Expected = e.expected(r)
		return f
	}
	f := &Failure{Code: Rejected, Offset: r.At, PositionsBefore: in.PositionsBefore, Expected: e.expected(r)}
	shown := EndOfInput
	if !e.isAtEnd(in, r) {
		f.Found = in.Text(r.At, r.At+1)
		shown = quoteShort(f.Found)
		if f.Found == "" { // only the off-side rule makes empty tokens
			f.Found = e.g.Title(e.lexer.Openers(in.Tokens()[r.At])[0])
			shown = f.Found
		}
	}
	f.Diagnostic = in.File.ErrorAt(in.Offset(r.At), unexpected(shown, f.Expected))
	f.setClue(e.inputHint(in, f, elsewhere))
	f.Hints = append(f.Hints, e.grammarHints()...)
	return f
}

func unexpected(found string, expected []string) string {
	if len(expected) == 0 {
		return "unexpected " + found
	}
	return "unexpected " + found + ", expected " + shortList(expected)
}

func (f *Failure) setClue(clue string) {
	if clue != "" {
		f.Clue = clue
		f.Hints = append(f.Hints, clue)
	}
}

// isAtEnd reports whether the input stops short. The line end that echo adds is not what the user got wrong,
// unless one of another kind was wanted.
func (e *Explainer) isAtEnd(in *lexer.Input, r parser.Rejection) bool {
	if r.At >= in.Len() || int(in.Offset(r.At)) == len(in.File.Text) {
		return true
	}
	return !e.exact && r.At == in.BeforeLineEnd() && !slices.ContainsFunc(r.Expected, e.isLineEnd)
}

func (e *Explainer) isLineEnd(x parser.Expectation) bool {
	dfa := e.lexer.RuleOf(x.Terminal).Automaton
	return dfa.Step(x.State, '\n') != automaton.Dead || dfa.Step(x.State, '\r') != automaton.Dead
}

// Decoding explains the bytes of an input that could not be decoded. positions counts those before them.
func Decoding(fault *source.Diagnostic, positions int64, elsewhere Elsewhere) *Failure {
	text := fault.File.Text
	found, size := utf8.DecodeRuneInString(text[fault.At:])
	if size == 1 {
		found = rune(text[fault.At]) // a byte is given as in bytes mode
	}
	f := &Failure{Diagnostic: fault, Code: Undecodable, Found: string(found), PositionsBefore: positions}
	f.setClue(decodingHint(elsewhere))
	return f
}

const (
	longestWord = 40
	longestList = 12
)

// shortList cuts a long list, but keeps the end of the input in it.
func shortList(expected []string) string {
	if len(expected) <= longestList {
		return source.List(expected, "or")
	}
	shown := slices.Clone(expected[:longestList-2])
	if expected[len(expected)-1] == EndOfInput {
		shown = append(shown, EndOfInput)
	}
	shown = append(shown, fmt.Sprintf("%d more", len(expected)-len(shown)))
	return source.List(shown, "or")
}
