package grammar_test

import (
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"earley/internal/forest"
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

// declarations deals the operators out to levels at random. As in any language, if and else bind loosest.
func declarations(random *rand.Rand, associativities ...string) string {
	operators := strings.Fields("'+' '-' '*' '^' U '~' '!' '[' '?' ':'")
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
		{"%left '+'\ne : e '+' e | e '*' e | 'n'", "n*n*n", "{{{n}*{n}}*{n}}{{n}*{{n}*{n}}}"},
	} {
		l := grammartest.BNF(t, c.grammar)
		if got := bracketed(l, l.Parser(parser.Auto), c.text); got != c.want {
			t.Errorf("%s gives %s, want %s, with\n%s", c.text, got, c.want, c.grammar)
		}
	}
}

func TestPrecedenceLosesNoSentence(t *testing.T) {
	for seed := range uint64(40) {
		random := rand.New(rand.NewPCG(seed, 0))
		l := grammartest.BNF(t, declarations(random, "left", "right")+"e : "+strings.Join(operatorRules, " | "))
		p := l.Parser(parser.Auto)
		for _, text := range unresolvedSentences(t, l, random) {
			if got := grammartest.CountOf(p.Parse(l.Split(text), nil)); got != "1" {
				t.Fatalf("%s has %s trees, want 1: %s with\n%s", text, got, bracketed(l, p, text), l.Text)
			}
		}
	}
}

const bisonProgram = `%%{
#include <stdio.h>
#include <stdlib.h>
static char line[999], *at, *tree;
int yylex(void);
void yyerror(const char *m) {}
static char *text(void) { return malloc(999); }
%%}
%%define api.value.type {char *}
%s%%%%
top : e { tree = $1; } ;
e : %s ;
%%%%
int yylex(void) { sprintf(yylval = text(), "%%c", *at); return *at == '\n' ? 0 : *at++; }
int main(void) { while ((at = fgets(line, sizeof line, stdin))) puts(yyparse() ? "error" : tree); }
`

// bisonTrees returns what an LALR(1) parser with the same declarations makes of each text.
func bisonTrees(t *testing.T, declared string, texts []string) []string {
	t.Helper()
	var alternatives []string
	for _, rule := range operatorRules {
		symbols, _, _ := strings.Cut(rule, " %prec")
		format, values := "", ""
		for i := range strings.Fields(symbols) {
			format += "%s"
			values += fmt.Sprint(", $", i+1)
		}
		action := fmt.Sprintf(`{ sprintf($$ = text(), "{%s}"%s); }`, format, values)
		alternatives = append(alternatives, rule+" "+action)
	}
	folder := t.TempDir()
	program := fmt.Appendf(nil, bisonProgram, declared, strings.Join(alternatives, " | "))
	if err := os.WriteFile(filepath.Join(folder, "g.y"), program, 0o600); err != nil {
		t.Fatal(err)
	}
	cmd := exec.CommandContext(t.Context(), "sh", "-c", "bison -Wnone -o g.c g.y && cc -w -o g g.c && ./g")
	cmd.Dir = folder
	cmd.Stdin = strings.NewReader(strings.Join(texts, "\n") + "\n")
	out, err := cmd.CombinedOutput()
	if err != nil {
		t.Fatalf("%v: %s", err, out)
	}
	return strings.Fields(string(out))
}

func TestPrecedenceSelectsWhatBisonDoes(t *testing.T) {
	for _, tool := range []string{"bison", "cc"} {
		if _, err := exec.LookPath(tool); err != nil {
			t.Skipf("this test needs %s", tool)
		}
	}
	for seed := range uint64(16) {
		random := rand.New(rand.NewPCG(seed, 1))
		declared := declarations(random, "left", "right", "left", "nonassoc")
		l := grammartest.BNF(t, declared+"e : "+strings.Join(operatorRules, " | "))
		texts := unresolvedSentences(t, l, random)
		p := l.Parser(parser.Auto)
		for i, want := range bisonTrees(t, declared, texts) {
			if got := bracketed(l, p, texts[i]); got != want {
				t.Fatalf("%s gives %s, and bison %s, with\n%s", texts[i], got, want, declared)
			}
		}
	}
}
