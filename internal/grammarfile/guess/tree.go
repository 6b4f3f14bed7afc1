package guess

import (
	"slices"
	"strings"

	"earley/internal/grammarfile/notation"
	"earley/internal/grammarfile/notation/lexeme"
	"earley/internal/grammarfile/notation/reading"
	"earley/internal/grammarfile/syntax"
	"earley/internal/source"
)

// tree is a finished reading that a row is rewriting. Its scanner has the whole text.
type tree struct {
	*reading.Reader
	row      *row
	notation notation.Name
	isOnPage bool
	// start is where the text begins.
	start source.Pos
	// rules holds those that the text spells out, and not those that its notation has built in.
	rules []*syntax.Rule
	// defined holds the names that have a rule, or that a directive makes tokens.
	defined map[string]bool
	// used holds the names without angle brackets and the terminals without quotes, as they were read.
	used map[string]bool
}

func (a attempt) rewriteTree() {
	a.Scanner = a.text.Copy()
	t := tree{
		Reader: a.Reader, notation: a.Notation, isOnPage: a.now&onPage != 0, start: a.text.Pos(),
		defined: map[string]bool{}, used: map[string]bool{},
	}
	for _, name := range slices.Concat(a.Doc.Tokens, a.Doc.Indent) {
		t.defined[name.Name] = true
	}
	for _, named := range a.Doc.NamedCode {
		t.defined[named.Key()] = true
	}
	for i, rule := range a.Doc.Rules {
		t.defined[rule.Name.Name] = true
		isWritten := true
		syntax.Walk(a.Doc.Rules[i:i+1], func(e *syntax.Expr) { isWritten = isWritten && t.Holds(e.At) })
		if isWritten {
			t.rules = append(t.rules, &a.Doc.Rules[i])
			syntax.Walk(a.Doc.Rules[i:i+1], func(e *syntax.Expr) { t.used[t.wordOf(e)] = true })
		}
	}
	for _, g := range a.rows {
		t.row = g
		switch applies := g.when&a.now != 0; {
		case applies && g.tree != nil:
			g.tree(t)
		case !applies && g.doubt != nil:
			g.doubt(t)
		}
	}
}

// each returns a rewrite that visits every node of a kind, the outer ones first. A right side counts as a Choice.
func each(kind syntax.Kind, visit func(tree, *syntax.Expr)) func(tree) {
	return func(t tree) {
		for _, rule := range t.rules {
			whole := syntax.NewChoice(rule.Name.At, rule.Alternatives...)
			whole.Walk(func(e *syntax.Expr) {
				if e.Kind == kind {
					visit(t, e)
				}
			})
			rule.Alternatives = whole.Parts
		}
	}
}

func (t tree) say(at source.Pos, details ...any) { t.row.say(t.Reader, at, details...) }

// replace overwrites a node, unless the replacement is nil. The row's message replaces any warning about the node.
func (t tree) replace(e, with *syntax.Expr, details ...any) {
	if with != nil {
		t.Unwarn(e.At, e.At)
		t.say(e.At, details...)
		*e = *with
	}
}

// written moves to a node, and returns the line from there on.
func (t tree) written(e *syntax.Expr) string {
	t.Seek(e.At)
	return t.RestOfLine()
}

// wordOf returns the text of a name without angle brackets or of a terminal without quotes, and else nothing.
func (t tree) wordOf(e *syntax.Expr) string {
	switch {
	case e.Kind == syntax.Name && !e.Is(syntax.InAngles):
		return e.Name
	case e.Kind == syntax.Literal && strings.HasPrefix(t.written(e), e.Text.String()) && !lexeme.AtQuote(t.Scanner):
		return e.Text.String()
	}
	return ""
}

// unknownWordOf is wordOf for what has no rule. A bare terminal may be meant as it is, so it counts only on a page.
func (t tree) unknownWordOf(e *syntax.Expr) string {
	word := t.wordOf(e)
	if t.defined[word] || t.Supplied.Has(word) || e.Kind == syntax.Literal && !t.isOnPage {
		return ""
	}
	return word
}
