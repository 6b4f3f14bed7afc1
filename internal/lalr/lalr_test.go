package lalr_test

import (
	"strings"
	"testing"

	"earley/internal/forest"
	"earley/internal/grammarfile"
	"earley/internal/grammarfile/notation"
	"earley/internal/grammartest"
	"earley/internal/parser"
	"earley/internal/prefer"
)

func load(t *testing.T, text string) *grammartest.Language {
	t.Helper()
	return grammartest.Load(t, "g.y", text, grammarfile.Options{Syntax: notation.Yacc})
}

// sketch writes a tree whose tokens are single characters as e(e(n)+e(n)).
type sketch struct {
	strings.Builder
	l    *grammartest.Language
	text string
}

func (s *sketch) Enter(b forest.Branch) { s.WriteString(s.l.Resolved.Name(b.Symbol) + "(") }
func (s *sketch) Leaf(n forest.Node)    { s.WriteString(s.text[n.Start:n.End]) }
func (s *sketch) Exit()                 { s.WriteString(")") }

// bisonParser stands for the parser that bison builds from a grammar.
type bisonParser struct {
	l       *grammartest.Language
	parser  parser.Parser
	chooser prefer.Chooser
}

func newBisonParser(l *grammartest.Language) bisonParser {
	return bisonParser{l, l.Parser(parser.Auto), prefer.For(l.Resolved)}
}

// tree returns the sketch of bison's tree, in which the end of the input leaves no trace, or "error".
func (p bisonParser) tree(text string) string {
	result := p.parser.Parse(p.l.Split(text), nil)
	if !result.Accepted {
		return "error"
	}
	choice := p.chooser.Choose(result.Forest, nil)
	if choice.Refusal != nil {
		return "error"
	}
	s := &sketch{l: p.l, text: text}
	choice.Tree.Visit(forest.View{}, s)
	return strings.ReplaceAll(s.String(), "END()", "")
}

func TestConflicts(t *testing.T) {
	const sums = "%%\ne: e '+' e | 'n'"
	for _, c := range []struct{ name, grammar, text, tree, count string }{
		{"the shift wins", sums, "n+n+n", "e(e(n)+e(e(n)+e(n)))", "2"},
		{"a level settles it", "%left '+'" + sums, "n+n+n", "e(e(e(n)+e(n))+e(n))", "1"},
		{"a tie of %precedence stays", "%precedence '+'" + sums, "n+n+n", "e(e(n)+e(e(n)+e(n)))", "2"},
		{"%nonassoc rejects", "%nonassoc '+'" + sums, "n+n+n", "error", "0"},
		{"%no-default-prec", "%no-default-prec %left '+'" + sums, "n+n+n", "e(e(n)+e(e(n)+e(n)))", "2"},
		{"the last token has no level", "%left '+' %% e: e '+' '.' e | 'n'", "n+.n+.n", "e(e(n)+.e(e(n)+.e(n)))", "2"},
		{"a dangling else", "%% s: 'i' s | 'i' s 'e' s | 'x'", "iixex", "s(is(is(x)es(x)))", "2"},
		{"the earlier rule wins", "%% s: a | b; b: 'x'; a: 'x'", "x", "s(b(x))", "2"},
		{"rules count in the order of the file", "%% s: a | b; a: 'y'; b: 'x'; a: 'x'", "x", "s(b(x))", "2"},
		{"an action must be reached by a reduction", "%% s: {} a {} | b; a: 'x'; b: 'x'", "x", "s(b(x))", "2"},
		{"a sentence is lost to the shift", "%% s: a 'x' 'y' | 'x' 'z'; a: ", "xy", "error", "1"},
		{"a cycle of rules", "%start s %% a: b; b: a | 'x'; s: a", "x", "error", grammartest.Infinite},
		{"empty rules without end", "%left 'x' %% s: a s 'y' | 'x'; a: %prec 'x'", "xy", "error", "1"},
	} {
		t.Run(c.name, func(t *testing.T) {
			l := load(t, c.grammar)
			if got := newBisonParser(l).tree(c.text); got != c.tree {
				t.Errorf("the tree is %s, want %s", got, c.tree)
			}
			if got := l.Count(c.text); got != c.count {
				t.Errorf("there are %s trees, want %s", got, c.count)
			}
		})
	}
}

func TestADeepTree(t *testing.T) {
	const depth = 100_000
	l := load(t, "%% s: '(' s ')' | a | b; b: 'x'; a: 'x'")
	got := newBisonParser(l).tree(strings.Repeat("(", depth) + "x" + strings.Repeat(")", depth))
	if got != strings.Repeat("s((", depth)+"s(b(x))"+strings.Repeat("))", depth) {
		t.Errorf("the tree is another one, of %d bytes", len(got))
	}
}
