// Package explain words why an input was not accepted: where, what was
// expected there, and the mistake that most likely lies behind it.
package explain

import (
	"fmt"
	"slices"
	"strconv"
	"sync"

	"earley/internal/automaton"
	"earley/internal/grammar"
	"earley/internal/grammarfile"
	"earley/internal/input"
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
	Offset   input.Position
	Found    string
	Expected []string
}

// Explainer explains the failures of one grammar's inputs. It is safe for concurrent use.
type Explainer struct {
	g        *grammar.Grammar
	alphabet *input.Alphabet
	exact    bool
	// What depends on the grammar alone is worked out at the first failure.
	grammarHints func() []string
	words        func() []string
}

// New returns an explainer. exact is whether the inputs are read without conveniences.
func New(loaded *grammarfile.Loaded, alphabet *input.Alphabet, exact bool) *Explainer {
	e := &Explainer{g: loaded.Grammar, alphabet: alphabet, exact: exact}
	e.grammarHints = sync.OnceValue(func() []string { return grammarHints(loaded) })
	e.words = sync.OnceValue(e.literals)
	return e
}

// Rejection explains why the parser rejected an input.
func (e *Explainer) Rejection(in *input.Input, r parser.Rejection) *Failure {
	f := &Failure{Code: Rejected, Offset: r.At, Expected: e.expected(r)}
	message := "unexpected " + EndOfInput
	// The line end that echo adds is not what the user got wrong, unless one of another kind was wanted.
	if r.At < in.Len() && (e.exact || r.At != in.BeforeLineEnd() || slices.ContainsFunc(r.Expected, e.isLineEnd)) {
		f.Found = in.Text(r.At, r.At+1)
		message = "unexpected " + strconv.Quote(source.Shorten(f.Found, longestWord))
	}
	if len(f.Expected) > 0 {
		message += ", expected " + shortList(f.Expected)
	}
	f.Diagnostic = in.File.ErrorAt(in.Offset(r.At), message, slices.Concat(e.inputHints(in, f), e.grammarHints())...)
	return f
}

func (e *Explainer) isLineEnd(x parser.Expectation) bool {
	dfa := e.g.Symbols[x.Terminal].Automaton
	return dfa.Step(x.State, '\n') != automaton.Dead || dfa.Step(x.State, '\r') != automaton.Dead
}

// Decoding explains the bytes of an input that could not be decoded.
func (e *Explainer) Decoding(fault *source.Diagnostic) *Failure {
	var before input.Input
	e.alphabet.Split(&source.File{Text: fault.File.Text[:fault.At]}, &before)
	return &Failure{Diagnostic: fault, Code: Undecodable, Offset: before.Len(), Found: fault.File.Text[fault.At : fault.At+1]}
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
	return source.List(append(shown, fmt.Sprintf("%d more", len(expected)-len(shown))), "or")
}
