package selection_test

import (
	"flag"
	"fmt"
	"strings"
	"testing"

	"earley/internal/forest"
	"earley/internal/grammar"
	"earley/internal/grammartest"
	"earley/internal/parser"
	"earley/internal/parser/selection"
	"earley/internal/source"
)

var scale = flag.Int("scale", 1, "try this many times as many random grammars")

func TestMain(m *testing.M) {
	grammartest.CollectRarely()
	m.Run()
}

// outermost is a Visitor that notes the span of each tree that it is sent.
type outermost struct {
	spans []string
	depth int
}

func (o *outermost) Enter(b forest.Branch) {
	if o.depth == 0 {
		o.spans = append(o.spans, fmt.Sprint(b.Start, b.End))
	}
	o.depth++
}

func (o *outermost) Leaf(forest.Node) {}
func (o *outermost) Exit()            { o.depth-- }

func selectionOf(r parser.Result, selected grammar.SymbolSet) string {
	var found outermost
	switch {
	case !r.Accepted:
		return fmt.Sprint(r.Rejection)
	case r.Selection == nil:
		tree := r.Forest.First(nil)
		tree.Visit(forest.View{Select: &grammar.NodeSet{Symbols: selected}}, &found)
		return fmt.Sprint(found.spans, tree.Ambiguous())
	}
	for start, end := range r.Selection.Spans() {
		found.spans = append(found.spans, fmt.Sprint(start, end))
	}
	return fmt.Sprint(found.spans, r.Selection.Ambiguous)
}

func symbolsNamed(t *testing.T, l *grammartest.Language, name string) grammar.SymbolSet {
	t.Helper()
	selected, err := l.Nodes("--select", []string{name}, func(*source.Diagnostic) {})
	if err != nil {
		t.Fatal(err)
	}
	return selected.Symbols
}

func TestASelectionIsThatOfTheFirstTree(t *testing.T) {
	texts := grammartest.Strings("ab", 7)
	grammartest.EachSeed(t, 6000**scale, func(t *testing.T, seed int) {
		rules := grammartest.Random(seed)
		name := []string{"s", "p", "q", "a"}[seed/2%4]
		if !strings.Contains(rules, "\n<"+name+"> ::=") || name == "a" {
			name = "a"
			rules = strings.ReplaceAll(rules, `"a"`, "<a>") + `<a> ::= "a" | "ab"`
		}
		l := grammartest.BNF(t, rules)
		selected := symbolsNamed(t, l, name)
		options := parser.Options{Forest: true, Prefix: seed%5 == 0}
		if !selection.IsPossible(l.Resolved, selected) {
			return
		}
		selector := parser.NewSelector(l.Resolved, l.Lexer, options, selected)
		whole := l.NewParser(options)
		for _, text := range texts {
			in := l.Split(text)
			want := selectionOf(whole.Parse(in, nil), selected)
			if got := selectionOf(selector.Parse(in, nil), selected); got != want {
				t.Fatalf("the <%s> of %q are %s, want %s, with\n%s", name, text, got, want, rules)
			}
		}
	})
}

func TestASelectorTakesLinearWorkAndNoForest(t *testing.T) {
	for _, c := range []struct {
		name, rules, head, unit, tail string
		givesUp                       bool
	}{
		{"shared white space", `<s> ::= "[" <w> <v>; <v> ::= <w> <n>; <w> ::= " "*`, "[", " ", "1", false},
		{"a list", `<s> ::= <n>*`, "", "1", "", false},
		{"right recursion that needs Leo's jumps", `<s> ::= <l> <n> "!"; <l> ::= <n> <l> | ""`, "", "1", "!", true},
	} {
		l := grammartest.BNF(t, c.rules+`; <n> ::= "1"`)
		work := func(copies int) int {
			p := parser.NewSelector(l.Resolved, l.Lexer, parser.Options{}, symbolsNamed(t, l, "n"))
			result := p.Parse(l.Split(c.head+strings.Repeat(c.unit, copies)+c.tail), nil)
			if !result.Accepted || (result.Selection == nil) != c.givesUp {
				t.Errorf("%s gives %+v", c.name, result)
			}
			return result.Work.Items + result.Work.Spans + result.Work.Nodes
		}
		if short, long := work(1000), work(10_000); long > 11*short {
			t.Errorf("%s: ten times the input took the work from %d to %d", c.name, short, long)
		}
	}
}
