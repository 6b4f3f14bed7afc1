package precedence_test

import (
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"earley/internal/grammartest"
	"earley/internal/parser"
)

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
%s
%%%%
int yylex(void) { sprintf(yylval = text(), "%%c", *at); return *at == '\n' ? 0 : *at++; }
int main(void) { while ((at = fgets(line, sizeof line, stdin))) puts(yyparse() ? "error" : tree); }
`

// withActions returns rules that make bison bracket each node. Each rule is a name, a colon and its alternatives.
func withActions(rules []string) string {
	var text strings.Builder
	for _, rule := range rules {
		name, body, _ := strings.Cut(rule, " : ")
		for alternative := range strings.SplitSeq(body, " | ") {
			symbols, _, _ := strings.Cut(alternative, " %prec")
			count := len(strings.Fields(symbols))
			fmt.Fprintf(&text, `%s : %s { sprintf($$ = text(), "{%s}"`, name, alternative, strings.Repeat("%s", count))
			for i := range count {
				fmt.Fprint(&text, ", $", i+1)
			}
			text.WriteString("); } ;\n")
		}
	}
	return text.String()
}

// bisonTrees returns what an LALR(1) parser with the same declarations makes of each text.
func bisonTrees(t *testing.T, declared string, rules, texts []string) []string {
	t.Helper()
	folder := t.TempDir()
	program := fmt.Appendf(nil, bisonProgram, declared, withActions(rules))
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
	for name, c := range map[string]struct {
		rules, moreOperators []string
	}{
		"one rule": {rules: []string{"e : " + strings.Join(operatorRules, " | ")}},
		"juxtaposition": {
			rules: []string{
				"e : e e %prec APPLY | e '+' e | e '*' e | '~' e | e '!' | atom",
				"atom : 'n' | 'm' | '(' e ')'",
			},
			moreOperators: []string{"APPLY", "'n'", "'m'", "'('"},
		},
		"unit rules": {rules: []string{
			"e : binary | unary | if | full | 'n'",
			"binary : sum | e '*' e | e '?' e ':' e",
			"sum : e '+' e | e '-' e",
			"unary : '-' e %prec U | e '!' | '(' e ')'",
			"if : 'i' e",
			"full : 'i' e 'l' e",
		}},
		"operators in parts": {rules: []string{
			"e : e tail | head ']' | '^' body | 'n'",
			"tail : '+' e | '*' e | '!'",
			"head : e '[' e",
			"body : '~' e",
		}},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel() // most of the time goes to bison and the compiler
			for seed := range uint64(8 * *scale) {
				random := rand.New(rand.NewPCG(seed, 1))
				operators := slices.Concat(operatorSigns, c.moreOperators)
				declared := declarations(random, operators, "left", "right", "left", "nonassoc")
				l := grammartest.BNF(t, declared+strings.Join(c.rules, "\n"))
				texts := unresolvedSentences(t, l, random)
				p := l.Parser(parser.Auto)
				for i, want := range bisonTrees(t, declared, c.rules, texts) {
					if got := bracketed(l, p, texts[i]); got != want {
						t.Fatalf("%s gives %s, and bison %s, with\n%s", texts[i], got, want, l.Text)
					}
				}
			}
		})
	}
}
