package flex_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"earley/internal/grammarfile"
	"earley/internal/grammarfile/filetest"
	"earley/internal/grammartest"
	"earley/internal/lexer"
	"earley/internal/source"
)

// withFiles returns options that name a scanner with --with, and then some side files.
func withFiles(tb testing.TB, scanner string, sideFiles ...string) grammarfile.Options {
	tb.Helper()
	path := filepath.Join(tb.TempDir(), "s.l")
	if err := os.WriteFile(path, []byte(scanner), 0o600); err != nil {
		tb.Fatal(err)
	}
	sources := &grammarfile.Sources{With: []string{path}}
	for _, text := range sideFiles {
		sources = sources.PlusWith(text)
	}
	return grammarfile.Options{Sources: sources}
}

func loadPair(t *testing.T, grammar, scanner string, sideFiles ...string) *grammartest.Language {
	t.Helper()
	return grammartest.Load(t, "g.y", grammar, withFiles(t, scanner, sideFiles...))
}

// tokensOf lists those of a text as NAME:text, with n for a line end. It ends with ! at text that is rejected.
func tokensOf(l *grammartest.Language, text string) string {
	in := l.Split(text)
	var tokens []string
	for i, class := range in.Classes() {
		if class == lexer.Unknown {
			return strings.Join(append(tokens, "!"), " ")
		}
		name := l.Lexer.RuleOf(l.Lexer.Openers(class)[0]).Name
		if strings.HasPrefix(name, "s.l:") {
			return strings.Join(append(tokens, "!"), " ")
		}
		at := lexer.Position(i)
		tokens = append(tokens, name+":"+strings.ReplaceAll(in.Text(at, at+1), "\n", "n"))
	}
	return strings.Join(tokens, " ")
}

func warningsOf(l *grammartest.Language) string {
	var all strings.Builder
	for _, warning := range l.Loaded.Warnings {
		fmt.Fprintln(&all, warning, warning.Hints)
	}
	return all.String()
}

type scan = struct{ name, scanner, text, tokens string }

var layouts = []scan{
	{"a bar shares an action", "%%\nx |\ny return A;\n", "xy", "A:x A:y"},
	{"CRLF", "L [xy]\r\n%%\r\n{L}+ return A;\r\nz\r\n%%\r\n", "xyzx", "A:xy A:x"},
	{"blocks", "%x P Q\n%%\nx BEGIN(P);\n<P>{\n /* c */\n <Q>y return A;\n z { BEGIN Q; }\n}\n", "xyzyz", "A:y A:y !"},
	{"an indented rule", "%%\n  int n;\nx return A;\n  y return B;\n", "xy", "A:x B:y"},
	{"braces in code", "%%\nx { f('}', \"}\"); /* }\n */ return A; }\ny %{\nreturn B;\n%}\n", "xy", "A:x B:y"},
	{"code before the rules", "%top{\n#define T A\n}\n/* c\n%%\n*/\n%e 100\n%%\nx return T;\n", "x", "A:x"},
	{"a definition with an anchor", "H ^x\n%%\n{H} return A;\nx return B;\n", "xx", "A:x B:x"},
	{"flags", "%%\n(?x: x /* c */ y (?# d) z ) return A;\n", "xyz", "A:xyz"},
	{"a count is for one atom", "%%\nxy{2} return A;\n", "xyy", "A:xyy"},
	{"but not in POSIX", "%option posix-compat\n%%\nxy{2} return A;\n", "xyxy", "A:xyxy"},
	{"signs in a class", "%%\n[]^\"-]+ return A;\n[[:^print:]]{+}[x] return B;\n", "]^\"-x\t", "A:]^\"- B:x B:\t"},
	{"signs that are no anchors", "%%\nx^$y return A;\n", "x^$y", "A:x^$y"},
	{"high bytes", "%%\n\\xC3\\xA9 return A;\n[\\x80-\\xff]+ return B;\nx ;\n", "éxü€", "A:é B:ü€"},
	{"an empty match never wins", "%%\nx* return A;\n", "xxy", "A:xx !"},
	{"a head that could run on", "%%\nx+/xy+ return A;\n. return B;\n", "xxxy", "A:xx B:x B:y"},
	{"a line is read again", "%%\n^.* yyless(0);\nx return A;\n\\n ;\n", "xx\nx", "A:x A:x A:x"},
	{"a token at the end", "%%\nx return A;\n<<EOF>> return B;\n", "x", "A:x B:"},
	{"an end hands over", "%x P\n%%\nx BEGIN(P);\n<P><<EOF>> BEGIN(0);\n<<EOF>> return B;\n", "x", "B:"},
	{"an open comment", "%x P\n%%\nx BEGIN(P);\n<P><<EOF>> { yyerror(\"open\"); yyterminate(); }\n", "x", "!"},
	{"a gathered string", "%x P\n%%\n' BEGIN(P);\n<P>' { BEGIN(0); return A; }\n<P>. add(yytext);\n", "'xy'", "A:'xy'"},
}

var effects = []scan{
	{"spellings", "%%\nx return(A);\ny return yy::parser::make_B(loc);\nz return token::C;\n", "xyz", "A:x B:y C:z"},
	{"numbers", "%%\nx return 259;\ny return '\\n';\nz return 1000;\n", "xyz", "B:x :y !"},
	{"the first character", "%%\n.x? return static_cast<int>(*yytext);\n", "axbc", ":ax :b !"},
	{"a cast and an assignment", "%%\nx return (int)(last = A);\n", "x", "A:x"},
	{"macros", "%{\n#define T(n) return n\n#define P(n) make_##n()\n%}\n%%\nx T(A);\ny T(P(B));\n", "xy", "A:x B:y"},
	{"an unknown macro", "%%\nx { SAVE return A; }\n", "x", "A:x"},
	{"the preprocessor", "%%\nx {\n#ifdef D\nreturn A;\n#else\nreturn B;\n#endif\n}\n", "x", "B:x"},
	{"a function", "%%\nx return t(B);\n%%\nint t(int k) { if (v) puts(yytext); return k; }\n", "x", "B:x"},
	{"a switch", "%%\n. switch (*yytext) {case 'x': return A; case 'y': break; default: return B;}", "xyz", "A:x B:z"},
	{"keywords", "%%\n[a-z]+ return !strcmp(yytext, \"if\") ? A : B;\n- ;\n", "if-iff", "A:if B:iff"},
	{"a check of the value", "%%\nx { if (big()) { yyerror(\"big\"); exit(1); } return A; }\n", "x", "A:x"},
	{"the end", "%%\nx return A;\ny yyterminate();\n", "xyxz", "A:x"},
	{"a report", "%%\nx fprintf(stderr, \"illegal %s\", yytext);\n", "x", "!"},
	{"an echo of what is left", "%%\nx ECHO;\n. ECHO;\n", "xy", "!"},
	{"a listing", "%%\nx printf(\"%s\", yytext);\ny return A;\n. ;\n", "xzy", "A:y"},
	{"unput", "%%\nx+y { unput(yytext[yyleng-1]); return A; }\ny return B;\n", "xxy", "A:xx B:y"},
}

func TestScannersWithoutDoubt(t *testing.T) {
	for _, c := range append(layouts, effects...) {
		t.Run(c.name, func(t *testing.T) {
			l := loadPair(t, threeTokens, c.scanner)
			if got := tokensOf(l, c.text); got != c.tokens {
				t.Errorf("%q gives %q, want %q", c.text, got, c.tokens)
			}
			if warnings := warningsOf(l); warnings != "" {
				t.Error(warnings)
			}
		})
	}
}

func TestPrefixAndNumbersOfTokens(t *testing.T) {
	const grammar = "%define api.token.prefix {T_}\n%token A 300 B END 0\n%%\ns: A B ;\n"
	l := loadPair(t, grammar, "%%\nx return 300;\ny return T_B;\n<<EOF>> return T_END;\n")
	filetest.Counts{"xy": 1, "x": 0}.Check(t, l)
}

func TestACharacterIsATokenOnlyIfItIsReturned(t *testing.T) {
	l := loadPair(t, "%%\ns: '{' '}' ;\n", "%%\nbegin return '{';\n\\} return '}';\n")
	filetest.Counts{"begin}": 1, "{}": 0, "begin }": 0}.Check(t, l)
}

func TestDoubtsAreSaidAndCanBeSettled(t *testing.T) {
	for _, c := range []struct{ rules, says, text, assumed, directive, settled string }{
		{"x return find(yytext);", "%action find", "x", "!", "%action find type B", "B:x"},
		{"x return t;", `%action "x"`, "x", "!", `%action "x" type "a"`, ":x"},
		{"x if (t) return A; return B;", "to return B", "xx", "B:x B:x", "%action B type A if after B", "B:x A:x"},
		{"x GIVE(A);", "hands a token to GIVE", "x", "A:x", "%action GIVE skip", ""},
		{"x if (--n == 0) BEGIN(P);\n<P>y return A;", "to enter P", "xy", "A:y", `%action "x" mode INITIAL`, "!"},
		{"x { REJECT; }", "uses REJECT", "x", "", `%action "x" type A`, "A:x"},
		{`"/*" while (input()) ;` + "\nx return A;", `up to "*/"`, "/* x **/x", "A:x", `%action '"/*"' nothing`, "A:x"},
	} {
		scanner := "%x P\n%%\n" + c.rules + "\n"
		l := loadPair(t, threeTokens, scanner)
		if said := warningsOf(l); !strings.Contains(said, "s.l:3:") || !strings.Contains(said, c.says) {
			t.Errorf("%s says %q, want %q in line 3", c.rules, said, c.says)
		}
		if got := tokensOf(l, c.text); got != c.assumed {
			t.Errorf("%s gives %q, want %q", c.rules, got, c.assumed)
		}
		l = loadPair(t, threeTokens, scanner, c.directive)
		if got := tokensOf(l, c.text) + warningsOf(l); got != c.settled {
			t.Errorf("%s gives %q with %s, want %q", c.rules, got, c.directive, c.settled)
		}
	}
}

func TestFaults(t *testing.T) {
	doubling := "D0 x\n"
	for i := range 40 {
		doubling += fmt.Sprintf("D%d {D%d}{D%d}\n", i+1, i, i)
	}
	for _, f := range []filetest.Fault{
		{"%%\n{L} ;", "2:1", "no definition called L"},
		{"L {L}\n%%\n{L} ;", "3:", "nested more than"},
		{doubling + "%%\n{D40} ;", "43:1", "too large"},
		{"%%\n<P>x ;", "2:2", "no start condition called P"},
		{"%%\n[x ;", "2:1", "not closed"},
		{"%%\n[z-a] ;", "2:2", "ends before it begins"},
		{"%%\n\"x ;", "2:1", "not closed"},
		{"%%\n(x ;", "2:3", `expected ")"`},
		{"%%\nx/y/z ;", "2:4", "the end of the pattern"},
		{"%%\n+ ;", "2:1", "expected a pattern"},
		{"%%\nx{3,2} ;", "2:2", "less than"},
		{"%%\nx { f(\n", "2:3", "never closed"},
		{"%%\nx |\n", "2:3", "none follows"},
		{"%x P\n%%\n<P>{\nx ;\n", "3:1", "never closed"},
		{"%{\n%%\n", "1:1", "never closed"},
		{"%bogus\n%%\n", "1:2", "no directive"},
	} {
		got := filetest.FaultOf("g.y", threeTokens, withFiles(t, f.Text))
		if !strings.Contains(got, "s.l:"+f.Place) || !strings.Contains(got, f.Says) {
			t.Errorf("%q gives %q, want %q at %s", source.Shorten(f.Text, 60), got, f.Says, f.Place)
		}
	}
}

func TestHugeActionsAreOnlyDoubted(t *testing.T) {
	macros := "%{\n#define M0 x\n"
	for i := range 40 {
		macros += fmt.Sprintf("#define M%d M%d M%d\n", i+1, i, i)
	}
	for _, scanner := range []string{
		macros + "%}\n%%\nx M40;\n",
		"%%\nx " + strings.Repeat("{", 1000) + strings.Repeat("}", 1000),
		"%s P\n%%\nx " + strings.Repeat("if (c) yy_push_state(P); else BEGIN(0); ", 40),
	} {
		if said := warningsOf(loadPair(t, threeTokens, scanner)); !strings.Contains(said, "too large to follow") {
			t.Errorf("%q says %q", source.Shorten(scanner, 60), said)
		}
	}
}

func FuzzRead(f *testing.F) {
	for _, seed := range append(layouts, effects...) {
		f.Add(seed.scanner)
	}
	f.Fuzz(func(t *testing.T, scanner string) {
		var none *grammarfile.Sources
		options := grammarfile.Options{Sources: none.PlusWith("%syntax flex\n" + scanner)}
		filetest.CheckLoads(t, &source.File{Name: "g.y", Text: threeTokens}, options)
	})
}
