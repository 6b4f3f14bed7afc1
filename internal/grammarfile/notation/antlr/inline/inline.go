// Package inline reads the plain kinds of code in an ANTLR grammar, and runs none of it.
//
// The target languages write these kinds so much alike that one reader serves them all. It splits the code into words
// (words.go), reads expressions (terms.go), and finds the tests (tests.go, subjects.go) and the commands
// (statements.go, commands.go) that they stand for. All else becomes a syntax.Call, which a directive may settle.
package inline

import (
	"earley/internal/grammarfile/syntax"
	"earley/internal/source"
)

// Unknown is the Offset of code that has a varying number of characters before it.
const Unknown = -1

// Code is the text between the braces of a predicate or an action.
type Code struct {
	Text string
	// At is the place of its first byte.
	At      source.Pos
	InLexer bool
	// Offset is how many characters of the token the lexer has read at this place, or Unknown.
	Offset int
}

// Reader reads code, and keeps the classes whose static methods that calls.
type Reader struct {
	Classes []syntax.BaseClass
}

// translator finds the meaning of one piece of code.
type translator struct {
	Code
	reader *Reader
}

// Predicate returns the test that the code of a predicate stands for.
func (r *Reader) Predicate(code Code) *syntax.Test {
	t := &translator{code, r}
	p := newParser(code.Text)
	condition := p.expression()
	p.accept(";")
	if p.hasFailed || !p.atEnd() {
		return t.calledTest(&syntax.Call{At: code.At, Source: code.Text})
	}
	return t.test(condition)
}

// Action returns what a lexer's action does: some cases for each statement that can change a token.
func (r *Reader) Action(code Code) []syntax.Cases {
	t := &translator{code, r}
	p := newParser(code.Text)
	statements := p.statements(func() bool { return true })
	if p.hasFailed || !p.atEnd() {
		statements = []statement{{words: p.words}}
	}
	var actions []syntax.Cases
	for _, s := range withHidingLast(statements) {
		if cases := t.cases(s); len(cases) > 0 {
			actions = append(actions, cases)
		}
	}
	return actions
}

func (t *translator) placeOf(words []word) source.Pos { return t.At + source.Pos(words[0].from) }

func (t *translator) sourceOf(words []word) string {
	return t.Text[words[0].from:words[len(words)-1].to()]
}

// unknown returns the call that stands for some words as they are written.
func (t *translator) unknown(words []word) *syntax.Call {
	return &syntax.Call{At: t.placeOf(words), Source: t.sourceOf(words)}
}
