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
	// indexOf holds the index of each name's rule in the document.
	indexOf map[string]int
	addsUp  bool
}

// Read reads a file as llama.cpp does.
func Read(in *reading.Reader) { (&reader{Reader: in}).read() }

// ReadAddingUp reads a file that may as well be bnf, in which the rules of one name add up.
func ReadAddingUp(in *reading.Reader) { (&reader{Reader: in, addsUp: true}).read() }

func (r *reader) read() {
	r.indexOf = map[string]int{}
	r.descent = reading.NewDescent(r.Reader, r)
	r.descent.Statements(r.rule)
}

func (r *reader) rule() {
	name := r.head()
	if name == nil {
		r.descent.NotARule(`root ::= item ("," item)*`)
		return
	}
	r.define(name, r.descent.RightSide())
	if name.Name == Root {
		r.Doc.Start = name
	}
}

// define adds a rule. Unless rules add up, it takes the place of any earlier one of that name.
func (r *reader) define(name *syntax.Expr, alternatives []*syntax.Expr) {
	index, isDefined := r.indexOf[name.Name]
	switch {
	case !isDefined:
		r.indexOf[name.Name] = len(r.Doc.Rules)
		r.AddRule(name, alternatives)
	case r.addsUp:
		r.Warn(name.At, "<"+name.Name+"> is defined again, and both definitions count",
			"join them with |; llama.cpp keeps only the last, as --syntax gbnf does")
		r.AddRule(name, alternatives)
	default:
		r.Warn(name.At, "<"+name.Name+"> is defined again, and only the last definition counts",
			"to keep both, join them with |")
		r.Doc.Rules[index] = syntax.Rule{Name: name, Alternatives: alternatives}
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
	e := r.descent.Postfix(r.atom())
	for r.descent.AcceptAfterLayout("{") {
		r.Nest()
		e = r.descent.Postfix(r.wrappedCounts().Of(e))
	}
	sequence.Parts = append(sequence.Parts, e)
}

// wrappedCounts reads on from the brace of {m,n} where line ends or comments stand between its parts.
func (r *reader) wrappedCounts() lexeme.Bounds {
	start := r.Pos() - 1
	r.SkipLayout()
	least, found := lexeme.Count(r.Scanner)
	if !found {
		r.FailExpecting("a count, as in {2} or {1,3}")
	}
	bounds := lexeme.Bounds{Least: least, Most: least}
	if r.descent.AcceptAfterLayout(",") {
		r.SkipLayout()
		bounds.Most = syntax.Unbounded
		if most, found := lexeme.Count(r.Scanner); found {
			bounds.Most = most
		}
	}
	if !r.descent.AcceptAfterLayout("}") {
		r.FailExpecting("} after the counts")
	}
	bounds.Check(r.Scanner, start)
	return bounds
}

func (r *reader) atom() *syntax.Expr {
	start := r.Pos()
	switch {
	case r.At(`"`):
		return r.quoted()
	case r.At("["):
		return r.class()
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
