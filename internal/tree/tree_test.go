package tree_test

import (
	"fmt"
	"strings"
	"testing"

	"earley/internal/grammartest"
	"earley/internal/source"
	"earley/internal/tree"
)

func outline(t *tree.Tree, id tree.ID) string {
	start, end := t.Bytes(id)
	if t.Grammar.Kind(t.Symbol(id)).IsTerminal() {
		return t.Input.File.Text[start:end]
	}
	parts := []string{fmt.Sprintf("%s:%d", t.Grammar.Name(t.Symbol(id)), t.Alt(id))}
	for child := range t.Children(id) {
		if t.Parent(child) == id {
			parts = append(parts, outline(t, child))
		}
	}
	return "(" + strings.Join(parts, " ") + ")"
}

func TestATreeHasTheSymbolsAsWritten(t *testing.T) {
	l := grammartest.BNF(t, "%mode tokens\n%ignore /#/\n%left '+'\n%left '*'\n"+`e ::= e "+" e | e "*" e | "é" "!"?`)
	var built tree.Tree
	for _, text := range []string{"é*é*é", "é! + é # * é"} {
		in := l.Split(text)
		built.Build(l.Parser("").Parse(in, nil).Forest.First(nil), l.Resolved, in)
	}
	const want = "(e:0 (e:2 é (e.opt1:1 !)) + (e:1 (e:2 é (e.opt1:0)) * (e:2 é (e.opt1:0))))"
	if got := outline(&built, tree.Root); got != want {
		t.Errorf("the tree is %s", got)
	}
	comment := source.Offset(strings.Index(built.Input.File.Text, "#"))
	if got := outline(&built, built.Around(comment, comment+1)); !strings.HasPrefix(got, "(e:1") {
		t.Errorf("the comment lies in %s", got)
	}
}
