package precedence_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"earley/internal/forest"
	"earley/internal/grammarfile"
	"earley/internal/grammarfile/notation"
	"earley/internal/grammartest"
	"earley/internal/lexer"
	"earley/internal/parser"
	"earley/internal/sentence"
)

// operatorRules has binary, prefix and postfix operators, a sign that is both,
// a ternary, an index and the dangling else.
var operatorRules = []string{
	"e '+' e", "e '-' e", "e '*' e", "e '^' e", "'-' e %prec U", "'~' e", "e '!'", "e '[' e ']'", "e '?' e ':' e",
	"'i' e", "'i' e 'l' e", "'(' e ')'", "'n'",
}

var operatorSigns = strings.Fields("'+' '-' '*' '^' U '~' '!' '[' '?' ':'")

// declarations deals the operators out to levels at random. As in any language, if and else bind loosest.
func declarations(random *rand.Rand, operators []string, associativities ...string) string {
	operators = slices.Clone(operators)
	random.Shuffle(len(operators), func(i, j int) { operators[i], operators[j] = operators[j], operators[i] })
	var text strings.Builder
	text.WriteString([]string{"%right 'i' 'l'\n", "%nonassoc 'i'\n%nonassoc 'l'\n"}[random.IntN(2)])
	for len(operators) > 0 {
		count := min(1+random.IntN(3), len(operators))
		associativity := grammartest.Pick(random, associativities...)
		fmt.Fprintf(&text, "%%%s %s\n", associativity, strings.Join(operators[:count], " "))
		operators = operators[count:]
	}
	return text.String()
}

// unresolvedSentences returns sentences of the rules without their precedence.
func unresolvedSentences(t *testing.T, l *grammartest.Language, random *rand.Rand) []string {
	t.Helper()
	generator := sentence.NewGenerator(l.Grammar, l.Lexer, lexer.Chars.Universe(), random, nil)
	texts := make([]string, 300)
	for i := range texts {
		text, err := generator.Next(14)
		if err != nil {
			t.Fatal(err)
		}
		texts[i] = text
	}
	return texts
}

type bracketer struct {
	text string
	strings.Builder
}

func (b *bracketer) Enter(forest.Branch) { b.WriteString("{") }
func (b *bracketer) Leaf(n forest.Node)  { b.WriteString(b.text[n.Start:n.End]) }
func (b *bracketer) Exit()               { b.WriteString("}") }

// bracketed returns every tree of a text, or "error".
func bracketed(l *grammartest.Language, p parser.Parser, text string) string {
	r := p.Parse(l.Split(text), nil)
	if !r.Accepted {
		return "error"
	}
	b := &bracketer{text: text}
	for tree := range r.Forest.Trees(0, nil) {
		tree.Visit(forest.View{}, b)
	}
	return b.String()
}

func TestPrecedenceSelects(t *testing.T) {
	const arithmetic = "%nonassoc '<'\n%left '+' '-'\n%left '*'\n%right NEG\n%right '^'\n%left '!'\n"
	const twoRepeats = "e : e '*' e | 'f' ('-' e %prec NEG)+ | 'g' ('-' e %prec '<')+ | 'n'"
	for _, c := range []struct{ grammar, text, want string }{
		{arithmetic + "e : e [-+*^<] e | '-' e %prec NEG | e '!' | 'n'", "n-n-n", "{{{n}-{n}}-{n}}"},
		{arithmetic + "e : e [-+*^<] e | '-' e %prec NEG | e '!' | 'n'", "-n^n!*n", "{{-{{n}^{{n}!}}}*{n}}"},
		{arithmetic + "e : e [-+*^<] e | '-' e %prec NEG | e '!' | 'n'", "n<n<n", "error"},
		{arithmetic + "e : e ('+' | '*') e | 'n'", "n+n*n", "{{n}+{{n}*{n}}}"},
		{arithmetic + "e : sum | product | 'n'; sum : e '+' e; product : e '*' e", "n*n+n", "{{{{{n}*{n}}}+{n}}}"},
		{arithmetic + "e : e _ '+' _ e | e _ '*' _ e | 'n'; _ : ' '*", "n+n*n", "{{n}{}+{}{{n}{}*{}{n}}}"},
		{"%right '!'\n%left '+'\ne : e '+' e | '!' e | 'n'", "n+!n+n", "{{n}+{!{{n}+{n}}}}"},
		{"%nonassoc 't'\n%nonassoc 'l'\ns : 't' s | 't' s 'l' s | 'w' s | 'x'", "twtxlx", "{t{w{t{x}l{x}}}}"},
		{"%right 'l'\ns : 't' s | 't' s 'l' s | 'x'", "ttxlx", "{t{t{x}l{x}}}"},
		{"%right 't' 'l'\ns : 't' s ('l' s)? | 'x'", "ttxlx", "{t{t{x}l{x}}}"},
		{"%nonassoc 'n'\n%nonassoc APPLY\ne : e e %prec APPLY | 'n'", "nnn", "{{{n}{n}}{n}}"},
		{"%nonassoc APPLY\n%nonassoc 'n'\ne : e e %prec APPLY | 'n'", "nnn", "{{n}{{n}{n}}}"},
		{"%left APPLY\ne : e e %prec APPLY | 'n'", "nnn", "{{{n}{n}}{n}}"},
		{"%left 'n'\n%left APPLY\n%left 'm'\ne : e e %prec APPLY | [nm]", "nnmn", "{{{n}{{n}{m}}}{n}}"},
		{arithmetic + "e : e tail | 'n'; tail : '+' e | '*' e", "n*n+n", "{{{n}{*{n}}}{+{n}}}"},
		{arithmetic + "e : e '*' e | ('-' e %prec NEG | '+' e %prec NEG) | 'n'", "-n*n", "{{-{n}}*{n}}"},
		{arithmetic + "e : e '*' e | ('-' e %prec NEG) | 'n'", "-n*n", "{{-{n}}*{n}}"},
		{arithmetic + "e : e '*' e | ('x' | (('~' e %prec NEG) | 'y')) | 'n'", "~n*n", "{{~{n}}*{n}}"},
		{arithmetic + "e : e '*' e | 'f' ('-' e %prec NEG)? | 'n'", "f-n*n", "{{f-{n}}*{n}}"},
		{arithmetic + "e : e '*' e | ('-' e %prec NEG) %prec '+' | 'n'", "-n*n", "{{-{n}}*{n}}"},
		{arithmetic + "e : e (('+' | '*') | '-') e | 'n'", "n+n*n", "{{n}+{{n}*{n}}}"},
		{arithmetic + twoRepeats, "f-n*n", "{{f-{n}}*{n}}"},
		{arithmetic + twoRepeats, "g-n*n", "{g-{{n}*{n}}}"},
		{"%left '+'\n%left '*'\n%right 'e'\ne : e '+' e | e '*' e | e 'e' e | 'n'", "n+n*n", "{{n}+{{n}*{n}}}"},
		{"%left P\n%left '*'\ne : e P e | e '*' e | 'n'; P : '+'", "n+n*n", "{{n}{+}{{n}*{n}}}"},
		{"%token P\n%left P\ne : e P e | 'n'; P : '+'", "n+n+n", "{{{n}{+}{n}}{+}{n}}"},
		{"%mode tokens\n%left <P>\ne : e P e | 'n'", "nPnPn", "{{{n}P{n}}P{n}}"},
		{arithmetic + "e : e (P | T) e | 'n'; P : '+'; T : '*'", "n+n*n", "{{n}{+}{{n}{*}{n}}}"},
		{arithmetic + "e : e '*' e | ('~' e | 'n') %prec NEG", "~n*n", "{{~{n}}*{n}}"},
		{"%left or\ne : e 'or' e | 'n'", "nornorn", "{{{n}or{n}}or{n}}"},
		{"%left '+'\ne : e '+' e | e '*' e | 'n'", "n*n*n", "{{{n}*{n}}*{n}}{{n}*{{n}*{n}}}"},
	} {
		l := grammartest.BNF(t, c.grammar)
		if got := bracketed(l, l.Parser(parser.Auto), c.text); got != c.want {
			t.Errorf("%s gives %s, want %s, with\n%s", c.text, got, c.want, c.grammar)
		}
	}
}

func TestRandomTablesLeaveOneTree(t *testing.T) {
	for seed := range uint64(40) {
		random := rand.New(rand.NewPCG(seed, 0))
		declared := declarations(random, operatorSigns, "left", "right")
		l := grammartest.BNF(t, declared+"e : "+strings.Join(operatorRules, " | "))
		p := l.Parser(parser.Auto)
		for _, text := range unresolvedSentences(t, l, random) {
			if got := grammartest.CountOf(p.Parse(l.Split(text), nil)); got != "1" {
				t.Fatalf("%s has %s trees, want 1: %s with\n%s", text, got, bracketed(l, p, text), l.Text)
			}
		}
	}
}

func TestTextbookWordsTakeLevels(t *testing.T) {
	const text = "%left or\n%left AND\nE -> E or E | E AND E | n\nAND -> and\n"
	l := grammartest.Load(t, "g.txt", text, grammarfile.Options{Syntax: notation.Textbook})
	if got := l.Count("n or n and n and n or n"); got != "1" {
		t.Errorf("there are %s trees, want 1", got)
	}
}

func TestRewriteGrowsLinearly(t *testing.T) {
	size := func(layers int) int {
		var text strings.Builder
		text.WriteString("%left '+'\n%left '*'\n%right '-'\n")
		for i := range layers {
			fmt.Fprintf(&text, "e%d : e%[1]d '+' e%[1]d | e%[1]d '*' e%[1]d | '-' e%[1]d | e%d\n", i, i+1)
		}
		fmt.Fprintf(&text, "e%d : 'n' | '(' e0 ')'\n", layers)
		return len(grammartest.BNF(t, text.String()).Resolved.Rules)
	}
	if small, large := size(100), size(1000); large > 11*small {
		t.Errorf("ten times the grammar gives %d rules, from %d", large, small)
	}
}
