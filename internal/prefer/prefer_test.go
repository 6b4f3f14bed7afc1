package prefer_test

// The choosers are also held to references on random grammars: bison's in package lalr, and ANTLR's in its reader's.

import (
	"strings"
	"testing"

	"earley/internal/forest"
	"earley/internal/grammarfile"
	"earley/internal/grammarfile/notation"
	"earley/internal/grammartest"
	"earley/internal/prefer"
)

// outline writes a tree whose tokens are single characters as e(e(n)+e(n)).
type outline struct {
	strings.Builder
	l    *grammartest.Language
	text string
}

func (o *outline) Enter(b forest.Branch) { o.WriteString(o.l.Resolved.Name(b.Symbol) + "(") }
func (o *outline) Leaf(n forest.Node)    { o.WriteString(o.text[n.Start:n.End]) }
func (o *outline) Exit()                 { o.WriteString(")") }

func choose(l *grammartest.Language, c prefer.Chooser, text string) (prefer.Choice, string) {
	choice := c.Choose(l.Parse(text).Forest, nil)
	o := &outline{l: l, text: text}
	choice.Tree.Visit(forest.View{}, o)
	return choice, o.String()
}

func TestEachToolHasItsOwnTree(t *testing.T) {
	for _, c := range []struct {
		syntax                    notation.Name
		grammar, text, tree, note string
	}{
		{notation.BNF, `<e> ::= <e> "+" <e> | "n"`, "n+n+n", "e(e(e(n)+e(n))+e(n))", "the first"},
		{notation.Yacc, "%%\ne: e '+' e | 'n'", "n+n+n", "e(e(n)+e(e(n)+e(n)))", "bison"},
		{notation.ANTLR, "grammar G; s: a b; a: 'x' | 'x' 'x'; b: 'x'+;", "xxx", "s(a(x)b(xx))", "ANTLR"},
		{notation.ANTLR, "grammar G; s: a b; a: 'x'+?; b: 'x'+;", "xxx", "s(a(x)b(xx))", "ANTLR"},
		{notation.ANTLR, "grammar G; s: a b; a: 'x'+; b: 'x'+;", "xxx", "s(a(xx)b(x))", "ANTLR"},
		{notation.Lark, "start: a | b\n!a: \"x\"\n!b.2: \"x\"\n", "x", "start(b(x))", "Lark"},
		{notation.Lark, "start: a | b\n!a: \"x\"\n!b: \"x\"\n", "x", "start(a(x))", "Lark"},
		{notation.Lark, "start: a | b\n!a: a | \"x\"\n!b.2: \"x\"\n", "x", "start(b(x))", "Lark"}, // a cycle
	} {
		l := grammartest.Load(t, "G", c.grammar, grammarfile.Options{Syntax: c.syntax})
		chooser := prefer.For(l.Resolved)
		choice, tree := choose(l, chooser, c.text)
		if tree != c.tree || !choice.IsAmbiguous || choice.Refusal != nil {
			t.Errorf("%s\ngives %s, want %s; ambiguous: %v", c.grammar, tree, c.tree, choice.IsAmbiguous)
		}
		if note := chooser.Note().Message; !strings.Contains(note, c.note) {
			t.Errorf("%s\nhas the note %q, which lacks %q", c.grammar, note, c.note)
		}
	}
}

func TestBisonRefusesWhereItsParserFailsAndServesTheNextInput(t *testing.T) {
	l := grammartest.Load(t, "g.y", "%%\ns: a 'x' 'y' | 'x' 'z'; a: ", grammarfile.Options{Syntax: notation.Yacc})
	chooser := prefer.For(l.Resolved)
	choice, tree := choose(l, chooser, "xy")
	if choice.Refusal == nil || choice.Refusal.At != 1 || tree != "s(a()xy)" {
		t.Errorf("the tree is %s, and the refusal %+v", tree, choice.Refusal)
	}
	choice, tree = choose(l, chooser, "xz")
	if choice.Refusal != nil || choice.IsAmbiguous || tree != "s(xz)" {
		t.Errorf("the next tree is %s, and its refusal %+v", tree, choice.Refusal)
	}
}
