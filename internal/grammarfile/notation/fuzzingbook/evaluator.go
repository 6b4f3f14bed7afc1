package fuzzingbook

// The evaluator reads JSON, and as much Python as grammars are written in. encoding/json would keep neither places
// nor the order of keys. It computes each value while it reads it, and reads a comprehension again for each element.
// It runs no function of the file's own. Whatever it makes, copies or reads again is paid for from a budget that is
// linear in the size of the file, and that bounds its time and memory.

import (
	"path/filepath"
	"slices"
	"strings"

	"earley/internal/grammarfile/notation/lexeme"
	"earley/internal/grammarfile/notation/reading"
	"earley/internal/grammarfile/syntax"
	"earley/internal/source"
)

const (
	baseBudget    = 1_000_000
	budgetPerByte = 16

	codeHint = "code is not run: print the grammar with json.dumps and use that"
)

type evaluator struct {
	*reading.Reader
	budget    int
	variables map[string]*value
	// openBrackets counts those around this place. Outside all of them a line end ends the statement.
	openBrackets int
	// isPython is set once the file is known not to be JSON.
	isPython bool
	// hasLoops is false if the file cannot hold a comprehension, which spares the search for one.
	hasLoops bool
	warnedAt map[source.Pos]bool

	// grammars are those that were assigned to a name, in order. used holds the values that a later one has read.
	grammars []assignment
	used     map[*value]bool
}

func newEvaluator(in *reading.Reader) *evaluator {
	return &evaluator{
		Reader:    in,
		budget:    baseBudget + budgetPerByte*len(in.Text()),
		variables: map[string]*value{},
		isPython:  strings.EqualFold(filepath.Ext(in.ErrorAt(in.Pos(), "").File.Name), ".py"),
		hasLoops:  strings.Contains(in.Text(), "for"),
		warnedAt:  map[source.Pos]bool{},
		used:      map[*value]bool{},
	}
}

func (e *evaluator) spend(work int) {
	e.budget -= max(work, 0)
	if e.budget < 0 {
		e.Fail(e.Pos(), "the grammar takes too much work to compute", codeHint)
	}
}

// warnOnce warns of a place that a comprehension may read many times.
func (e *evaluator) warnOnce(at source.Pos, message, hint string) {
	if !e.warnedAt[at] {
		e.warnedAt[at] = true
		e.Warn(at, message, hint)
	}
}

func (e *evaluator) failOnCode(at source.Pos) { e.Fail(at, "this is Python code", codeHint) }

func skipComment(s *syntax.Scanner) bool {
	return lexeme.SkipLineComment(s, "#", "//") || lexeme.SkipBlockComment(s, "/*", "*/") || s.Accept("\\\n")
}

func skipLayout(s *syntax.Scanner) { lexeme.SkipLayout(s, func() bool { return skipComment(s) }) }

// skipGap skips layout, but stays within the statement.
func (e *evaluator) skipGap() {
	if e.openBrackets > 0 {
		skipLayout(e.Scanner)
		return
	}
	e.SkipBlanks()
	for skipComment(e.Scanner) {
		e.SkipBlanks()
	}
}

func (e *evaluator) peekWord() string {
	defer e.Seek(e.Pos())
	return e.TakeWhile(syntax.IsWordChar)
}

// acceptWord reads a keyword and the gap after it.
func (e *evaluator) acceptWord(word string) bool {
	if !e.At(word) || e.peekWord() != word {
		return false
	}
	e.Advance(len(word))
	e.skipGap()
	return true
}

// skipCode skips Python without evaluating it, up to a bracket that it did not open,
// or up to where atStop holds outside all that it did open.
func (e *evaluator) skipCode(atStop func() bool) {
	start := e.Pos()
	for depth := 0; !e.AtEnd(); {
		if depth == 0 && (e.AtAny(")]}") || atStop()) {
			break
		}
		switch {
		case e.atString():
			e.skipString()
		case e.acceptWord("lambda"):
			e.TakeWhile(func(c rune) bool { return !strings.ContainsRune(":([{", c) })
		case e.TakeWhile(syntax.IsWordChar) != "":
		case !e.isPython && skipComment(e.Scanner), lexeme.SkipLineComment(e.Scanner, "#"), e.Accept("\\\n"):
		case e.Accept("(", "[", "{"):
			depth++
		case e.Accept(")", "]", "}"):
			depth--
		default:
			e.Advance(1)
		}
	}
	e.spend(int(e.Pos() - start))
}

// skipItem skips up to the next comma, or to one of the keywords.
func (e *evaluator) skipItem(keywords ...string) {
	e.skipCode(func() bool {
		endsStatement := e.openBrackets == 0 && e.AtLineEnd()
		return endsStatement || e.At(",") || slices.Contains(keywords, e.peekWord())
	})
}
