// Package gbnf reads the grammars of llama.cpp.
package gbnf

import (
	"earley/internal/grammarfile/notation/lexeme"
	"earley/internal/grammarfile/notation/reading"
	"earley/internal/grammarfile/syntax"
)

// Root is the name of the start symbol.
const Root = "root"

type reader struct {
	*reading.Reader
	descent *reading.Descent
}

// Read reads a file.
func Read(in *reading.Reader) {
	r := &reader{Reader: in}
	r.descent = reading.NewDescent(in, r)
	r.descent.Statements(r.rule)
}

func (r *reader) rule() {
	name := r.head()
	if name == nil {
		r.descent.NotARule(`root ::= item ("," item)*`)
		return
	}
	r.AddRule(name, r.descent.RightSide())
	if name.Name == Root {
		r.Doc.Start = name
	}
}

// head reads a name and its sign, or returns nil.
func (r *reader) head() *syntax.Expr {
	start := r.Pos()
	name := lexeme.HyphenatedWord(r.Scanner)
	r.SkipLayout()
	if name == "" || !lexeme.AcceptSign(r.Scanner, "::=") {
		r.Seek(start)
		return nil
	}
	return syntax.NewName(start, name)
}

func (r *reader) SkipLayout() {
	lexeme.SkipLayout(r.Scanner, func() bool { return lexeme.SkipLineComment(r.Scanner, "#") })
}

func (r *reader) AtRuleEnd() bool { return r.Sees(func() bool { return r.head() != nil }) }

func (r *reader) Term(sequence *syntax.Expr) {
	sequence.Parts = append(sequence.Parts, r.descent.Postfix(r.atom()))
}

func (r *reader) atom() *syntax.Expr {
	start := r.Pos()
	switch {
	case r.At(`"`):
		return lexeme.Quoted(r.Scanner, lexeme.StrictEscapes)
	case r.At("["):
		return lexeme.Class(r.Scanner, lexeme.EscapedMember)
	case r.Accept("("):
		return r.descent.Group(start, ")")
	case r.Accept("."):
		return lexeme.AnyChar(start)
	case r.At("<", "!<"):
		r.Fail(start, "this matches a token of a language model, which text does not have",
			"write the token's text in quotes")
	}
	name := lexeme.HyphenatedWord(r.Scanner)
	if name == "" {
		r.FailExpecting("a name, a string in double quotes, a class or a group")
	}
	return syntax.NewName(start, name)
}
