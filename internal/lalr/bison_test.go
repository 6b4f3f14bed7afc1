package lalr_test

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"earley/internal/grammarfile/write"
	"earley/internal/grammartest"
	"earley/internal/parser"
)

var scale = flag.Int("scale", 1, "try so many times as many random grammars")

// The steps are counted since tables with settled conflicts can loop.
const bisonPrologue = `%{
#include <stdio.h>
#include <stdlib.h>
static char line[99], *at, *tree, texts[500][999];
static int steps;
int yylex(void);
void yyerror(const char *m) { steps = 999; }
#define STEP(format, ...) if (++steps > 400) YYABORT; snprintf(yyval = tree = texts[steps], 999, format, ##__VA_ARGS__);
%}
%define api.value.type {char *}
%token END 0
`

const bisonEpilogue = `%%
int yylex(void) {
	static char chars[256][2];
	yylval = chars[*at];
	*yylval = *at == '\n' ? 0 : *at++;
	return *yylval;
}
int main(void) {
	while (steps = 0, at = fgets(line, sizeof line, stdin)) puts(yyparse() || steps >= 999 ? "error" : tree);
}
`

const letters = "abc"

// randomProgram returns a grammar that is likely to have conflicts, with actions that write what sketch does.
func randomProgram(random *rand.Rand) string {
	text := bisonPrologue
	if random.IntN(12) == 0 {
		text += "%no-default-prec\n"
	}
	tokens := []string{"'a'", "'b'", "'c'", "P"}
	random.Shuffle(len(tokens), func(i, j int) { tokens[i], tokens[j] = tokens[j], tokens[i] })
	for i, token := range tokens {
		if i == 0 || random.IntN(4) > 0 {
			text += "\n" + grammartest.Pick(random, "%left", "%right", "%nonassoc", "%precedence", "%token")
		}
		text += " " + token
	}
	text += "\n%%\n"
	names := []string{"e", "f", "g"}[:1+random.IntN(3)]
	written := map[string]bool{}
	for i := range 2*len(names) + 1 + random.IntN(4) {
		name := names[i%len(names)]
		symbols := randomSymbols(random, name, names)
		if i < len(names) {
			symbols = []string{"'" + letters[i:i+1] + "'"}
		}
		if key := fmt.Sprint(name, symbols); !written[key] {
			written[key] = true
			text += alternative(random, name, symbols)
		}
	}
	return text + bisonEpilogue
}

func randomSymbols(random *rand.Rand, own string, names []string) []string {
	shape := grammartest.Pick(random, "OtO", "OtO", "NtN", "tO", "Ot", "tN", "ON", "ONO", "OtAO", "OAtO", "aO", "aObO",
		"aNbN", "N", "N", "", "t", "Nt", "AN", "tNA", "ENt", "NZ", "????", "???", "??")
	var symbols []string
	for _, part := range strings.Split(shape, "") {
		if part == "?" {
			part = grammartest.Pick(random, "N", "N", "t", "t", "A")
		}
		symbols = append(symbols, map[string]string{
			"O": own, "N": grammartest.Pick(random, names...), "t": grammartest.Pick(random, "'a'", "'b'", "'c'"),
			"a": "'a'", "b": "'b'", "A": `{ STEP("") }`, "E": "error", "Z": "END",
		}[part])
	}
	return symbols
}

func alternative(random *rand.Rand, name string, symbols []string) string {
	prec := ""
	if random.IntN(5) == 0 {
		prec = " %prec " + grammartest.Pick(random, "'a'", "'b'", "P")
	}
	format, values := "", ""
	for i := range symbols {
		format += "%s"
		values += fmt.Sprint(", $", i+1)
	}
	action := fmt.Sprintf(`{ STEP("%s(%s)"%s) }`, name, format, values)
	return fmt.Sprintf("%s: %s%s %s\n", name, strings.Join(symbols, " "), prec, action)
}

func runBison(t *testing.T, program string, texts []string) []string {
	t.Helper()
	folder := t.TempDir()
	if err := os.WriteFile(filepath.Join(folder, "g.y"), []byte(program), 0o600); err != nil {
		t.Fatal(err)
	}
	cmd := exec.CommandContext(t.Context(), "sh", "-c", "bison -Wnone -o g.c g.y && cc -w -o g g.c && ./g")
	cmd.Dir = folder
	cmd.Stdin = strings.NewReader(strings.Join(texts, "\n") + "\n")
	out, err := cmd.CombinedOutput()
	if err != nil {
		t.Fatalf("%v: %s\n%s", err, out, program)
	}
	return strings.Fields(string(out))
}

func TestRandomGrammarsGiveTheTreesOfBison(t *testing.T) {
	for _, tool := range []string{"bison", "cc"} {
		if _, err := exec.LookPath(tool); err != nil {
			t.Skipf("this test needs %s", tool)
		}
	}
	texts := grammartest.Strings(letters, 6)
	for seed := range uint64(20 * *scale) {
		program := randomProgram(rand.New(rand.NewPCG(seed, 1)))
		l := load(t, program)
		p := newBisonParser(l)
		watcher := parser.NewBisonWatcher(l.Resolved, l.Lexer, parser.Options{})
		for i, want := range runBison(t, program, texts) {
			if watcher.Parse(l.Split(texts[i]), nil).Accepted && watcher.Refuses() != (want == "error") {
				t.Fatalf("the watcher differs from bison on %q, with seed %d:\n%s", texts[i], seed, program)
			}
			if got := p.tree(texts[i]); got != want {
				t.Fatalf("%q gives %s, and bison %s, with seed %d:\n%s", texts[i], got, want, seed, program)
			}
		}
	}
}

func TestRandomGrammarsKeepTheirTreesWhenConverted(t *testing.T) {
	texts := grammartest.Strings(letters, 4)
	for seed := range uint64(100 * *scale) {
		l := load(t, randomProgram(rand.New(rand.NewPCG(seed, 2))))
		converted := grammartest.BNF(t, write.BNF(l.Grammar, l.Loaded.Lexical, nil))
		before, after := l.Parser(parser.Auto), converted.Parser(parser.Auto)
		for _, text := range texts {
			want := grammartest.CountOf(before.Parse(l.Split(text), nil))
			if got := grammartest.CountOf(after.Parse(converted.Split(text), nil)); got != want {
				t.Fatalf("%q has %s trees, and had %s:\n%s\n%s", text, got, want, l.Text, converted.Text)
			}
		}
	}
}
