package flex_test

import (
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"earley/internal/grammarfile/filetest"
	"earley/internal/grammartest"
)

// generator writes random scanners for threeTokens.
type generator struct{ *rand.Rand }

const threeTokens = "%token A B C\n%%\ns: %empty | s A | s B | s C | s 'a' | s 'b' | s '\\n' ;\n"

func (g generator) pick(choices ...string) string { return choices[g.IntN(len(choices))] }

func (g generator) atom() string {
	return g.pick("a", "b", "a", "b", "B", `\n`, ".", "[ab]", "[^a]", `"ab"`, "{D}", "[[:upper:]]", "(?i:b)", "(?s:.)",
		"[a-z]{-}[b]", `\x61`, "(?-i:b)")
}

func (g generator) pattern(depth int) string {
	if depth == 0 {
		return g.atom()
	}
	part := func() string { return g.pattern(g.IntN(depth)) }
	switch g.IntN(5) {
	case 0:
		return "(" + part() + "|" + part() + ")"
	case 1:
		return "(" + part() + ")" + g.pick("+", "{1,2}", "{2}", "{1,}")
	case 2:
		return part() + g.atom() + g.pick("*", "?")
	}
	return part() + part()
}

// rule never matches the empty string, and gives back nothing that it would match again for ever. One side of its
// trailing context has a fixed length, since flex itself does not promise more.
func (g generator) rule(usesMore bool) string {
	pattern := g.pattern(g.IntN(3))
	effect := g.pick("", "", "", "BEGIN(X);", "BEGIN S;", "BEGIN(INITIAL);", "yy_push_state(X);", "POP;")
	ending := g.pick("", "return A;", "return B;", "return C;")
	switch g.IntN(10) {
	case 0:
		pattern += "$"
	case 1:
		pattern += "/" + g.pick("a", "b", "[ab]", `\n`)
	case 2:
		pattern = g.pick("a", "b", ".") + "/" + pattern
	case 3:
		pattern += g.atom()
		effect += "yyless(yyleng - 1);"
	case 4, 5:
		if usesMore {
			ending = "yymore();"
		} else {
			effect += "yyless(1);"
		}
	case 6:
		if !usesMore {
			ending = "if (yytext[0] == 'a' || *yytext == 'b') return yytext[0]; else return C;"
		}
	}
	return g.pick("", "", "", "<X>", "<S>", "<X,INITIAL>", "<*>") + g.pick("", "", "", "^") + pattern +
		" { " + effect + " " + ending + " }\n"
}

func (g generator) scanner() string {
	var text strings.Builder
	text.WriteString("%option stack noyywrap " + g.pick("", "", "caseless") + "\n%x X\n%s S\nD a|bb\n%%\n")
	usesMore := g.IntN(2) == 0
	for range 4 + g.IntN(8) {
		text.WriteString(g.rule(usesMore))
	}
	text.WriteString(g.pick("", "<*>(?s:.) return B;\n", "<*>.|\\n ;\n"))
	return text.String()
}

// driver prints the tokens of each argument, and ! for text that flex would echo.
const driver = `%%
int main(int count, char **texts) {
	for (int i = 1; i < count; i++) {
		yy_scan_string(texts[i]);
		for (int token; (token = yylex()) != 0; ) {
			if (token == ECHOED) { printf("! "); break; }
			if (token >= A) putchar('A' + token - A);
			putchar(':');
			for (char *c = yytext; *c; c++) putchar(*c == '\n' ? 'n' : *c);
			putchar(' ');
		}
		putchar('\n');
		yylex_destroy();
	}
}
`

const driverHead = `%{
enum { A = 258, B, C, ECHOED };
#define ECHO return ECHOED
#define POP if (yy_start_stack_ptr > 0) yy_pop_state(); else BEGIN(INITIAL)
%}
`

func TestTokensAreThoseOfFlex(t *testing.T) {
	for _, tool := range []string{"flex", "cc"} {
		if _, err := exec.LookPath(tool); err != nil {
			t.Skip(tool, " is not installed")
		}
	}
	texts := grammartest.Strings("abB\n", 4)
	grammartest.EachSeed(t, filetest.Scaled(16), func(t *testing.T, seed int) {
		scanner := generator{rand.New(rand.NewPCG(uint64(seed), 0))}.scanner()
		wanted := runFlex(t, driverHead+scanner+driver, texts)
		l := loadPair(t, threeTokens, "%{\n#define POP yy_pop_state()\n%}\n"+scanner)
		for i, text := range texts {
			if got := tokensOf(l, text); got != strings.TrimSpace(wanted[i]) {
				t.Fatalf("seed %d: %q gives %q, and in flex %q, with\n%s", seed, text, got, wanted[i], scanner)
			}
		}
	})
}

// runFlex builds a scanner, and returns the lines that it prints for some arguments.
func runFlex(t *testing.T, scanner string, arguments []string) []string {
	t.Helper()
	folder := t.TempDir()
	if err := os.WriteFile(filepath.Join(folder, "s.l"), []byte(scanner), 0o600); err != nil {
		t.Fatal(err)
	}
	run := func(program string, arguments ...string) string {
		command := exec.CommandContext(t.Context(), program, arguments...)
		command.Dir = folder
		output, err := command.CombinedOutput()
		if err != nil {
			t.Fatalf("%s: %v\n%s%s", program, err, output, scanner)
		}
		return string(output)
	}
	run("flex", "-w", "s.l")
	run("cc", "-w", "-o", "scan", "lex.yy.c")
	return strings.Split(run(filepath.Join(folder, "scan"), arguments...), "\n")
}
