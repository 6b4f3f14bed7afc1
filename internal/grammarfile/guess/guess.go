// Package guess holds every guess about what the author of a grammar meant. Each is a row of the table in table.go.
//
// A file is first read in its notation, which guesses nothing. If that is an informal one and was only detected,
// the rows then apply from top to bottom, each on its occasion. The first rows choose the blocks of a page, the next
// change the text or the reader and read the file again, and the next rewrite its tree. The last rows are those of
// --infer, which run once the files of a grammar are joined.
package guess

import (
	"fmt"
	"strings"

	"earley/internal/grammarfile/infer"
	"earley/internal/grammarfile/notation/bnf"
	"earley/internal/grammarfile/notation/reading"
	"earley/internal/grammarfile/notation/textbook"
	"earley/internal/grammarfile/syntax"
	"earley/internal/source"
)

// occasion is a set of the circumstances in which guesses are made.
type occasion uint8

const (
	always occasion = 1 << iota
	// afterFault holds for a file that does not read as it stands.
	afterFault
	// inFaultyRule holds while one rule of such a file is read for the second time, as the first try failed.
	inFaultyRule
	// onPage holds on a Markdown page, and for any file under --infer.
	onPage
	// inParagraphs holds for a page that has no blocks of rules.
	inParagraphs
	underInfer
	// forTokens holds under --infer, unless the mode or the grammar's own lexer leaves no tokens to guess.
	forTokens
)

// row is one guess.
type row struct {
	name string
	// when holds the occasions of which any one is enough.
	when occasion
	// meaning says what is read as what. It is a line of docs/notations.md.
	meaning string
	// message is what the user is told, and hint how to write what was meant. Both are formats, and may be empty.
	message, hint string
	// isHabit gives the message only at the first place in a file. isNote does too, and makes it no warning.
	isHabit, isNote bool
	// makesProse is set for a row that needs no message: prose is an error, unless --infer says what it means.
	makesProse bool
	example    example

	// The rewrite is one or two of these functions. Which it is decides the stage at which it runs.
	blocks func(*page, *row)
	text   func(draft)
	reread func(attempt, *row) attempt
	// These are called from within the bnf reader, as in bnf.Hooks.
	statement  func(inBNF) bool
	whole      func(inBNF) *syntax.Expr
	afterRule  func(r inBNF, start source.Pos, alternatives []*syntax.Expr)
	term       func(r inBNF, sequence *syntax.Expr) bool
	atom       func(inBNF) *syntax.Expr
	atChar     func(*bnf.Reader) bool
	comment    func(inBNF) bool
	ruleGoesOn func(inBNF) bool
	// These are called from within the textbook reader, as in textbook.Hooks.
	terminator func(r inTextbook, rules int, lacking []source.Pos) bool
	style      func(inTextbook)
	wholeBare  func(inTextbook) *syntax.Expr
	pieces     func(r inTextbook, rule string, pieces []textbook.Piece)

	tree  func(tree)
	infer func(*infer.Grammar)

	// doubt may warn of what the rewrite would change, where its occasion does not hold.
	doubt func(tree)
}

// example is a grammar, and a text that it accepts or rejects only because of the guess.
type example struct {
	grammar, accepts, rejects string
	// infers is set if the guess makes prose, which has a meaning only under --infer.
	infers bool
}

// rows is the table or a part of it.
type rows []*row

// on returns the rows that apply on an occasion.
func (all rows) on(now occasion) rows {
	var applying rows
	for _, g := range all {
		if g.when&now != 0 {
			applying = append(applying, g)
		}
	}
	return applying
}

// say gives the row's message as a warning of a reading. The details fill in the message and the hint.
func (g *row) say(r *reading.Reader, at source.Pos, details ...any) {
	fill := func(format string) string { return fmt.Sprintf(format, details[:strings.Count(format, "%s")]...) }
	switch {
	case g.isNote:
		r.NoteOnce(at, fill(g.message), fill(g.hint))
	case g.isHabit:
		r.WarnOnce(at, fill(g.message), fill(g.hint))
	default:
		r.Warn(at, fill(g.message), fill(g.hint))
	}
}

// Infer applies the rows of --infer. It returns a document with their guesses written into it, and lists those.
func Infer(files *source.FileSet, doc *syntax.Document, options infer.Options) (*syntax.Document, []infer.Guess) {
	return table.infer(files, doc, options)
}

func (all rows) infer(
	files *source.FileSet, doc *syntax.Document, options infer.Options,
) (*syntax.Document, []infer.Guess) {
	if len(doc.Rules) == 0 || doc.Dialect.Lexer != nil {
		return doc, nil
	}
	grammar := infer.Begin(files, doc, options)
	now := underInfer
	if grammar.NeedsTokens() {
		now |= forTokens
	}
	for _, g := range all.on(now) {
		if g.infer != nil {
			grammar.Apply(g.infer, g.message)
		}
	}
	return grammar.Finish()
}
