// Package repair finds the edits that make a sentence of a text.
//
// It searches above the parser, by levels. A draft is the text with some edits, parsed as far as it goes. The drafts
// of level k have k edits, and each gives rise to those with one more edit, at the place where it fails or at one
// before. With unbounded work that finds the fewest edits. As in CPCT+ (Diekmann and Tratt, "Don't Panic! Better,
// Fewer, Syntax Errors for LR Parsers", 2020), drafts that come to the same state of the parser are merged, and
// equals are ranked by how far they run. Unlike there, edits are also tried before the failure, since an Earley parser
// can be taken back; the bound is work and not time, so results repeat; and edits are made in the text and not in the
// row of tokens, so that every lexer has its say.
//
//	search.go  the levels and their budget     expand.go    the drafts with one more edit
//	draft.go   a draft, and how it is run      freetext.go  edits that only hide an error
//	ending.go  completing a text               skip.go      skipping what nothing mends
package repair

import (
	"slices"
	"strings"

	"earley/internal/grammar"
	"earley/internal/lexer"
	"earley/internal/limit"
	"earley/internal/parser"
	"earley/internal/source"
)

// Op is what an edit does to one position.
type Op string

// The operations.
const (
	Insert  Op = "insert"
	Delete  Op = "delete"
	Replace Op = "replace"
)

// Edit changes one position.
type Edit struct {
	Op Op
	// Position is that in the original.
	Position lexer.Position
	// Text is the new token or character, or the one that is deleted.
	Text string
	// Written stands in place of the bytes from Start to End. It is the new Text, perhaps with spaces around it.
	Start, End source.Offset
	Written    string
}

// Error is a place at which the parse failed, with the edits that let it go on.
type Error struct {
	Position lexer.Position
	// Class, Start and End are those of what was found. It has no text at the end, nor if it is an INDENT or a DEDENT.
	Class      lexer.Class
	Start, End source.Offset
	AtEnd      bool
	// Fault says what is wrong with the indentation, or is empty.
	Fault    string
	Expected []parser.Expectation
	CanEnd   bool
	Edits    []Edit
}

// Outcome says how a search ended.
type Outcome uint8

const (
	// Mended means that Text is a sentence.
	Mended Outcome = iota
	// TooManyErrors means that the search stopped after as many errors as it may report.
	TooManyErrors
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

// Mender mends one text after another. It is for one goroutine.
type Mender struct {
	g       *grammar.Grammar
	lexer   *lexer.Lexer
	exact   bool
	parser  parser.Recogniser
	walker  *walker
	speller *speller
	// shortest has only the terminals that can be written. It is made when it is first needed.
	shortest *grammar.Shortest
	in       lexer.Input
	// Work counts the steps and items of the latest search.
	Work int
}

// New returns a mender. With exact, a final line end must be part of the sentence.
func New(g *grammar.Grammar, lex *lexer.Lexer, exact bool) *Mender {
	// A rule that derives no text would let the parse run on where it can never end.
	g = g.WithoutUnproductive()
	recogniser := parser.NewRecogniser(g, lex, parser.Options{Exact: exact, VerdictOnly: true})
	return &Mender{
		g: g, lexer: lex, exact: exact, parser: recogniser, walker: newWalker(lex, exact), speller: newSpeller(lex),
	}
}

// Mend searches for edits. It stops after mostErrors errors, unless that is 0.
func (m *Mender) Mend(file *source.File, mostErrors int, meter *limit.Meter) Result {
	s := newSearch(m, file.Text, meter)
	best, outcome := s.run(mostErrors)
	m.Work = s.spent()
	result := Result{Outcome: outcome, Errors: best.last.errorList()}
	switch {
	case mostErrors > 0 && len(result.Errors) > mostErrors:
		result.Outcome = TooManyErrors
		result.Errors = result.Errors[:mostErrors]
	case outcome == Mended:
		result.Text = applied(file.Text, result.Errors)
		m.lexer.Split(&source.File{Text: result.Text, Binary: file.Binary}, &m.in)
		if !m.parser.Parse(&m.in, meter).Accepted {
			return Result{Outcome: NotMended, Errors: result.Errors}
		}
	}
	return result
}

func applied(text string, errors []Error) string {
	var mended strings.Builder
	mended.Grow(len(text))
	var at source.Offset
	for _, e := range errors {
		for _, edit := range e.Edits {
			mended.WriteString(text[at:edit.Start])
			mended.WriteString(edit.Written)
			at = edit.End
		}
	}
	mended.WriteString(text[at:])
	return mended.String()
}

// link is an edit with all those before it. Drafts share their earlier links.
type link struct {
	Edit
	before *link
	// opens is the error of which this is the first edit, or nil.
	opens *Error
	// These sum up the chain: its edits, its errors, the bytes that it takes away, and the positions that it adds.
	cost, errors, loss int
	gain               lexer.Position
}

// then returns a chain with one more edit. The position of the edit is that in the edited text.
func (l *link) then(edit Edit, opens *Error) *link {
	next := &link{Edit: edit, before: l, opens: opens, cost: l.cost + 1, errors: l.errors, gain: l.gain}
	next.Position -= l.gain
	next.loss = l.loss + int(edit.End-edit.Start)
	if opens != nil {
		next.errors++
	}
	switch edit.Op {
	case Insert:
		next.gain++
	case Delete:
		next.gain--
	}
	return next
}

func (l *link) errorList() []Error {
	var errors []Error
	var edits []Edit
	for ; l.before != nil; l = l.before {
		edits = append(edits, l.Edit)
		if l.opens != nil {
			slices.Reverse(edits)
			errors = append(errors, *l.opens)
			errors[len(errors)-1].Edits = edits
			edits = nil
		}
	}
	slices.Reverse(errors)
	return errors
}

// splicesSince returns those of the edits that come after an earlier link of the chain, in order.
func (l *link) splicesSince(earlier *link) []splice {
	var splices []splice
	for ; l != earlier; l = l.before {
		splices = append(splices, splice{start: int(l.Start), end: int(l.End), text: l.Written})
	}
	slices.Reverse(splices)
	return splices
}
