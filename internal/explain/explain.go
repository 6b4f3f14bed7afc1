// Package explain words why an input was not accepted: where, what was
// expected there, and the mistake that most likely lies behind it.
package explain

import (
	"sync"
	"unicode/utf8"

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
	// suspicions holds those of the hints that only suggest what to change in the text.
	suspicions []string
}

// Explainer explains the failures of one grammar's inputs. It is safe for concurrent use.
type Explainer struct {
	// g is the grammar as written, and resolved the one that the parser has.
	g, resolved *grammar.Grammar
	lexer       *lexer.Lexer
	exact       bool
	summaries   summaries

	// What depends on the grammar alone is worked out at the first failure.
	grammarHints func() []string
	literals     func() []string
	ranks        func() map[string]rank
	rules        func() *ruleIndex
	delimited    func() []*lexer.Rule
	canLeaveOpen func() bool
}

// New returns an explainer. resolved is the grammar with its precedence applied, and exact is whether the inputs are
// read without conveniences.
func New(loaded *grammarfile.Loaded, resolved *grammar.Grammar, lex *lexer.Lexer, exact bool) *Explainer {
	e := &Explainer{
		g:            loaded.Grammar,
		resolved:     resolved,
		lexer:        lex,
		exact:        exact,
		grammarHints: sync.OnceValue(func() []string { return grammarHints(loaded) }),
		literals:     sync.OnceValue(func() []string { return literalsOf(lex) }),
		rules:        sync.OnceValue(func() *ruleIndex { return newRuleIndex(loaded.Grammar) }),
		delimited:    sync.OnceValue(func() []*lexer.Rule { return delimitedRules(lex) }),
		canLeaveOpen: sync.OnceValue(func() bool { return canLeaveOpen(lex) }),
	}
	e.ranks = sync.OnceValue(e.findRanks)
	return e
}

// Rejection explains why the parser rejected an input that is held whole. opened may be nil.
func (e *Explainer) Rejection(in *lexer.Input, r parser.Rejection, opened *Opened) *Failure {
	return e.rejection(in, r, Elsewhere{Head: in.File.Text, WithUnknown: in, Opened: opened})
}

func (e *Explainer) rejection(in *lexer.Input, r parser.Rejection, elsewhere Elsewhere) *Failure {
	if f := faultAt(in, r.At); f != nil {
		f.Expected = e.expected(r)
		return f
	}
	s := site{Rejection: r, isAtEnd: e.isAtEnd(in, r), opened: elsewhere.Opened}
	s.token = token{file: in.File, holdsEnd: in.HoldsEnd(), start: in.Offset(r.At)}
	if !s.isAtEnd {
		s.token = tokenAt(in, r.At)
	}
	f := e.failure(s)
	f.PositionsBefore = in.PositionsBefore
	if hint := e.encodingHint(f, elsewhere); hint != "" {
		f.setClue(hint)
	} else {
		reader := e.newRuleReader()
		e.addHints(f, s, reader, func() string { return e.firstUnknownHint(elsewhere.WithUnknown, f, reader) })
	}
	if failed := in.DecisiveFailures(); failed != nil {
		f.Hints = append(f.Hints, failedPredicatesHint(failed))
	}
	f.Hints = append(f.Hints, e.grammarHints()...)
	return f
}

func (f *Failure) setClue(clue string) {
	if clue != "" {
		f.Clue = clue
		f.Hints = append(f.Hints, clue)
	}
}

func (f *Failure) suspect(hint string) {
	if hint != "" {
		f.suspicions = append(f.suspicions, hint)
		f.Hints = append(f.Hints, hint)
	}
}

// isAtEnd reports whether the input stops short.
func (e *Explainer) isAtEnd(in *lexer.Input, r parser.Rejection) bool {
	if r.At >= in.Len() || int(in.Offset(r.At)) == len(in.File.Text) {
		return true
	}
	return r.At == in.BeforeLineEnd() && e.passesOverLineEnd(r)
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
