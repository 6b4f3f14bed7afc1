// Package repair finds the edits that make a sentence of a text with the least harm to it.
//
// A draft is the text with some edits, parsed as far as it goes. Where a draft fails, further edits are proposed at
// that place and before it, each with its harm, and the least harmful draft is always tried next. As in CPCT+
// (Diekmann and Tratt, "Don't Panic! Better, Fewer, Syntax Errors for LR Parsers", 2020), drafts that come to the same
// state of the parser are merged. Unlike there, the bound is work and not time, so results repeat. And edits are made
// in the text and not in the row of tokens, so the lexer reads a draft just as it will read the mended file.
//
// A step reads one token or character, with the layout before it. A stop is a place between two steps to which the
// search can return. The trail of a draft is its last steps before it fails, and a site is one of those steps.
//
//	search.go    the agenda and its budget        harm.go      what each kind of edit costs
//	draft.go     a draft, and how it is parsed    tokens.go    inserting, deleting and replacing a token
//	trail.go     the places for further edits     keywords.go  respelling a word
//	layout.go    what line ends and indents say   quotes.go    missing and wrong quotes
//	likeness.go  what is usual in this text       foreign.go   prose, fences and comments
//	walker.go    reading an edited text           parts.go     a token or comment that lacks a part
//	padding.go   the spaces around an edit        ending.go    completing a text
//	change.go    from a change to a new draft     skip.go      skipping what nothing mends
//	offer.go     what could be written at a place speller.go   a text for each terminal
package repair

import (
	"slices"

	"earley/internal/grammar"
	"earley/internal/lexer"
	"earley/internal/limit"
	"earley/internal/nesting"
	"earley/internal/parser"
	"earley/internal/source"
)

// Error is a place at which the parse failed, with the edits that let it go on.
type Error struct {
	Position lexer.Position
	// Class, Start and End describe what was found. Its span is empty at the end, and for an INDENT or a DEDENT.
	Class      lexer.Class
	Start, End source.Offset
	AtEnd      bool
	// Fault says what is wrong with the indentation, or is empty.
	Fault    string
	Expected []parser.Expectation
	Awaited  []grammar.Symbol
	CanEnd   bool
	// Nesting and Entry say what the text has left open there, once the earlier errors are mended.
	Nesting nesting.Tracker
	Entry   *lexer.Entry
	Edits   []Edit
}

// Lost counts the characters that the edits delete.
func (e Error) Lost() int {
	lost := 0
	for _, edit := range e.Edits {
		lost += edit.Lost
	}
	return lost
}

// Outcome says how a search ended.
type Outcome uint8

const (
	// Mended means that Text is a sentence.
	Mended Outcome = iota
	// TooManyErrors means that the search stopped after as many errors as it may report.
	TooManyErrors
	// TooMuchLoss means that the last error can be mended only by deleting too much. It has no edits.
	TooMuchLoss
	// NotMended means that no sentence was found.
	NotMended
)

// Result is what became of a text.
type Result struct {
	Outcome Outcome
	Errors  []Error
	Text    string
}

// Cost returns the number of edits.
func (r Result) Cost() int {
	cost := 0
	for _, e := range r.Errors {
		cost += len(e.Edits)
	}
	return cost
}

// Limits end the mending of a text. Each may be 0, for none.
type Limits struct {
	Errors int
	// Loss is how many characters the mend of one error may delete.
	Loss int
}

func (l Limits) allowsErrors(count int) bool { return l.Errors == 0 || count <= l.Errors }

func (l Limits) allowsLoss(chars int) bool { return l.Loss == 0 || chars <= l.Loss }

// Mender mends one text after another. It is for one goroutine.
type Mender struct {
	g       *grammar.Grammar
	lexer   *lexer.Lexer
	exact   bool
	parser  parser.Recogniser
	walker  *walker
	speller *speller
	judge   *nesting.Judge
	// cheapest has the least harmful text of each symbol. It and keywords are made when they are first needed.
	cheapest *grammar.Shortest
	keywords *keywords
	in       lexer.Input
	// Work is how much the latest search did, in the units of its budget.
	Work int
}

// New returns a mender. With exact, a final line end must be part of the sentence.
func New(g *grammar.Grammar, lex *lexer.Lexer, exact bool) *Mender {
	// A rule that derives no text would let the parse run on where it can never end.
	g = g.WithoutUnproductive()
	recogniser := parser.NewRecogniser(g, lex, parser.Options{Exact: exact, VerdictOnly: true})
	return &Mender{
		g: g, lexer: lex, exact: exact, parser: recogniser, walker: newWalker(lex, exact), speller: newSpeller(lex),
		judge: nesting.NewJudge(lex, recogniser),
	}
}

// Mend searches for edits.
func (m *Mender) Mend(file *source.File, limits Limits, meter *limit.Meter) Result {
	s := newSearch(m, file.Text, limits, meter)
	edits, outcome := s.run()
	m.Work = s.spent()
	errors := edits.errorList()
	lossy := slices.IndexFunc(errors, func(e Error) bool { return !limits.allowsLoss(e.Lost()) })
	switch {
	case lossy >= 0 && limits.allowsErrors(lossy+1):
		errors[lossy].Edits = nil
		return Result{Outcome: TooMuchLoss, Errors: errors[:lossy+1]}
	case !limits.allowsErrors(len(errors)):
		return Result{Outcome: TooManyErrors, Errors: errors[:limits.Errors]}
	case outcome != Mended:
		return Result{Outcome: NotMended, Errors: errors}
	}
	// An edit can change how text far before it is split, which the search does not see.
	text := applied(file.Text, errors)
	m.lexer.Split(&source.File{Text: text, Binary: file.Binary}, &m.in)
	if !m.parser.Parse(&m.in, meter).Accepted {
		return Result{Outcome: NotMended, Errors: errors}
	}
	return Result{Outcome: Mended, Errors: errors, Text: text}
}
