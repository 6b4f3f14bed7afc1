package bnf_test

import (
	"fmt"
	"strings"
	"testing"

	"earley/internal/grammarfile"
	"earley/internal/grammarfile/filetest"
	"earley/internal/grammarfile/notation"
	"earley/internal/source"
)

type counts = filetest.Counts

var forms = []filetest.Form{
	{"signs and names", "g", "<a b> := c\nc → d'\nd' = e-f\ne-f : g\ng <- \"x\"", "bnf chars", counts{"x": 1, "": 0}},
	{
		"comments", "g", "; one\n# two\n// three\n/* four */ s ::= (* five *) '#' | \"//\" ;",
		"bnf chars", counts{"#": 1, "//": 1},
	},
	{
		"an order of tokens", "g", "%order a b sp\n%ignore sp\ns ::= a b\na ::= [x]+\nb ::= [xy]+\nsp ::= ' '",
		"bnf tokens", counts{"x xy": 1, "x x": 0, "x\txy": 0},
	},
	{"escapes", "g", `s ::= "\t\x41\u00e9\U0001F600\"\\" '\''`, "bnf chars", counts{"\tAé😀\"\\'": 1}},
	{"a lone backslash", "g", `s ::= "\" "n"`, "bnf chars", counts{`\n`: 1, "\n": 0}},
	{"typographic quotes", "g", "<s> ::= “a” ‘b’", "bnf chars", counts{"ab": 1}},
	{"case", "g", `s ::= "nil"i`, "bnf chars", counts{"NiL": 1}},
	{"ranges", "g", `s ::= "a" .. "c" "0" ... "2" | "w" | ... | "z"`, "bnf chars", counts{"b1": 1, "x": 1, "d0": 0}},
	{"ways to be empty", "g", `s ::= "a" ε ϵ λ %empty epsilon empty lambda "" | `, "bnf chars", counts{"a": 1, "": 1}},
	{"a rule called empty", "g", "s ::= \"a\" empty\nempty ::= \"e\"", "bnf chars", counts{"ae": 1, "a": 0}},
	{"counts", "g", `s ::= "a"{2} "b"{1,} "c"{0,2}`, "bnf chars", counts{"aab": 1, "aabbcc": 1, "ab": 0, "aabccc": 0}},
	{
		"brackets and braces", "g", `<s> ::= ["-"] <d> {<d>} [e"]?` + "\n<d> ::= [0-9]",
		"bnf chars", counts{"-12e": 1, `1"`: 1, "-": 0},
	},
	{"classes", "g", `s ::= [^\d\s] [\p{Greek}_] [\]\-]`, "bnf chars", counts{"xλ]": 1, "1λ-": 0}},
	{"patterns", "g", `s ::= /a*/ /a|ab|a?b/`, "bnf chars", counts{"ab": 2, "a": 1, "": 0}},
	{"a plain pattern", "g", `<s> ::= /ab|c/`, "bnf chars", counts{"ab": 1, "c": 1}},
	{"an exception", "g", `<s> ::= ([a-z]+ - "if")`, "bnf chars", counts{"i": 1, "if": 0}},
	{"a sign on its own line", "g", "<s>\n  ::= <t>\n  ::= \"b\"\n<t> ::= \"a\"", "bnf chars", counts{"a": 1, "b": 1}},
	{"rules add up, and twice is once", "g", "s ::= \"a\"\ns ::= \"b\" | \"a\"", "bnf chars", counts{"a": 1, "b": 1}},
	{"a rule named start", "g", "x ::= \"x\"\nStart ::= x x", "bnf chars", counts{"xx": 1, "x": 0}},
	{"%start", "g", "%start y\nstart ::= \"x\"\ny ::= \"y\"", "bnf chars", counts{"y": 1, "x": 0}},
	{
		"tokens", "g", "%token id\n%ignore /#.*/\ns ::= \"if\" id\nid ::= [a-z]+",
		"bnf tokens", counts{"if x # c": 1, "if iffy": 1, "if if": 0, "ifx": 0},
	},
	{"patterns that tie", "g", "%mode tokens\ns ::= /[a-z]+/ | /[a-f]+/", "bnf tokens", counts{"abc": 2, "xyz": 1}},
	{
		"capitals match themselves", "g", "%mode words\ns ::= IF \"(\" NUM \")\"",
		"bnf words", counts{"IF ( NUM )": 1, "IF (NUM)": 0},
	},
	{"bytes", "g", "%mode bytes\n" + `s ::= "\xff" "é" [\x80-\x81]`, "bnf bytes", counts{"\xffé\x80": 1}},
	{
		"yacc", "g.y", "%token NUM\n%left '+'\n%%\ne : e '+' e\n  | NUM\n  ;\n%%\nint main() {}",
		"bnf tokens", counts{"NUM + NUM + NUM": 1},
	},
}

func TestForms(t *testing.T) { filetest.CheckForms(t, forms) }

func TestOurDirectivesSpeakForNoOtherNotation(t *testing.T) {
	const lines = "\n<prog> ::= <line>+\n<line> ::= 'go' %[1]s | %[1]s | %[1]s %[1]s %[1]s"
	const block = "\ns ::= 'go' nl (in s+ out | in in nl out out)?"
	filetest.CheckForms(t, []filetest.Form{
		{"%newline", "g", "%newline NL" + fmt.Sprintf(lines, "NL"), "bnf tokens", counts{"go\ngo\n": 1}},
		{"in lower case", "g", "%newline eol # c" + fmt.Sprintf(lines, "eol"), "bnf tokens", counts{"go\ngo\n": 1}},
		{"%indent", "g", "%indent nl in out" + block, "bnf tokens", counts{"go\n  go\n  go\n": 1}},
		{"more capitals", "g", "%newline NL\ns ::= ('go' A B NL)+", "bnf tokens", counts{"go A B\ngo A B\n": 1}},
		{"a bare word", "g", "%newline NL\ns -> 'go' to NL", "textbook tokens", counts{"go to\n": 1}},
		{"textbook stays", "g", "%newline NL\ns -> go to NL | s s", "textbook tokens", counts{"go to\ngo to\n": 1}},
	})
}

func FuzzBNF(f *testing.F) {
	filetest.Fuzz(f, "g", forms, notation.BNF)
}

func TestWhatFollowsARuleIsAccountedFor(t *testing.T) {
	filetest.CheckCases(t, "g", "", []filetest.Case{
		{`<s> ::= "a" "b" "c" . done`, counts{"abc": 1}, "rest of the line"},
		{`<s> ::= "a" "b" . # that is all`, counts{"ab": 1}, ""},
		{`<s> ::= "a" "c" . | "b"`, counts{"ac": 1, "b": 1}, "is skipped"},
		{"<s> ::= \"a\" <t>\n<t> ::= \"b\" .", counts{"ab": 1}, "other rules have none"},
		{`<s> ::= "a" ; the letter`, counts{"a": 1}, ""},
		{`<s> ::= "a" ; [0-9] "z"`, counts{"a": 1}, "read as a comment"},
		{`s ::= "a" ; s`, counts{"a": 1}, "read as a comment"},
		{`s ::= "a" ;; s ::= "b"`, counts{"b": 0}, "read as a comment"},
		{"s : 'a'\n  ; s : 'b'\n  ;", counts{"b": 0}, "read as a comment"},
		{"s : 'a' ;\n%%\ns : 'b' ;", counts{"b": 0}, "%% is skipped"},
		{"%%\ns :\n  | 'a' ;\n%%\nint main() {}", counts{"": 1}, ""},
		{`s = "a" #x41`, counts{"a": 1}, "number of a character"},
		{"%start s\n%start t\ns ::= 'a'\nt ::= 'b'", counts{"b": 1}, "replaces"},
		{"<s> ::= [0-9]+ ;\n/*\n so /* this */ is skipped, always, everywhere\n*/", counts{"42": 1}, ""},
		{"/* a /* b */ <s> ::= \"*/\"", counts{"*/": 1}, ""},
	})
}

func TestDoubtfulFormsGetAWarning(t *testing.T) {
	filetest.CheckCases(t, "g", "", []filetest.Case{
		{`<s> ::= "1" ("+" || "-") "2"`, counts{"12": 1}, "doubled bar"},
		{"<s> ::= 'a' |\n  | 'b'", counts{"": 1}, "doubled bar"},
		{"<s> ::=\n  | 'a'\n  | 'b'", counts{"": 1}, "nothing before it"},
		{"s : /* empty */\n  | 'a' ;", counts{"": 1}, ""},
		{"<s> ::= | 'a' |", nil, ""},
		{"<s> ::= 'a'\n  |\n  | 'b'", counts{"": 1}, ""},
		{"<s> ::= 'a-z'", counts{"a-z": 1, "b": 0}, "like a range"},
		{"<s> ::= 'x-y' | 'e-mail'", counts{"x-y": 1}, ""},
		{"<s> ::= 'x' [digits]", counts{"xd": 1}, "seem to hold words"},
		{"%mode tokens\ns ::= \"a\" \" \"* \"b\"", nil, "never matches"},
		{"<r> ::= <d> - <d>\n<d> ::= \"1\" | \"2\"", nil, "exception"},
		{`s ::= "\d"`, counts{`\d`: 1}, "not an escape"},
		{`s ::= r"\d+" """`, counts{`12"`: 1}, "three quotes"},
	})
}

func TestFaults(t *testing.T) {
	filetest.CheckFaults(t, "g", "", []filetest.Fault{
		{"", "1:1", "no rules"},
		{"# only a comment", "1:1", "no rules"},
		{"<s> ::= <iten>\n<item> ::= \"x\"", "1:9", "did you mean <item>"},
		{`<s> ::= "a" "b`, "1:13", "never closed"},
		{`<s> ::= ("a" | "b"`, "1:9", "never closed"},
		{`<s> ::= "a" "b")`, "1:16", "closes nothing"},
		{`<s> ::= "a" [z-a]`, "1:14", "backwards"},
		{`<s> ::= "a"{3,2}`, "1:12", "smaller count first"},
		{`<s> ::= "a"{99999999999999999999}`, "1:13", "too large"},
		{`<s> ::= (("a"{1000}){1000}){1000}`, "1:", "copies"},
		{`<s> ::= "x" /^a+/`, "1:13", "anchor"},
		{`<s> ::= "x" /(a|b)*a(a|b){40}/`, "1:13", "one terminal"},
		{`<s> ::= ` + strings.Repeat("(", 5000) + `"a"` + strings.Repeat(")", 5000), "1:", "nested"},
		{"%strat s\ns ::= \"a\"", "1:1", "did you mean %start"},
		{"%syntax bfn\ns ::= \"a\"", "1:9", "name of a notation"},
		{"s ::= \"a\" %prec X", "1:17", "no precedence"},
		{"s ::= \"caf\xe9\"", "1:11", "--encoding"},
		{"%syntax bnf\ne : e '+' e { $$ = $1 + $3; } | 'n' ;", "2:15", "action"},
		{`<s> ::= "a" . [0-9] "z"`, "1:13", "more follows"},
		{`<s> ::= "a" "b" . s`, "1:17", "more follows"},
		{"<s> ::= 'x' [ https://example.org/a ]", "1:13", "prose"},
		{"<s> ::= [0-9]+ ;\n/* a */\nand so, on, and on, always", "3:1", "not a rule"},
		{`s ::= "a" | ...`, "1:13", "an alternative on each side"},
	})
}

func TestTheReaderGuessesNothing(t *testing.T) {
	filetest.CheckFaults(t, "g", notation.BNF, []filetest.Fault{
		{`s ::= "#" 0-9` + "\nt ::= s\nu ::= t\nv ::= u", "1:11", "expected a name"},
		{`s ::= "_" | a-z`, "1:13", "never defined"},
	})
}

// BenchmarkOneLongLine loads a line of each construct at two sizes. Linear time shows as the same MB/s for both.
func BenchmarkOneLongLine(b *testing.B) {
	units := []string{
		`"a" `, `"a" | `, `"\"" `, `„ `, `'`, `s `, `<s> `, `< `, `[a-z] `, `[ `, `[ s ] `, `{ `, `( `, `(s s)* `,
		`/a/ `, `/[ `, `/* `, `/* a */ `, `/* /* */ `, `# `, `// s `, `; s ::= "a" `, `[1] s ::= #x41 `, `. `,
	}
	for _, unit := range units {
		for _, size := range []int{1 << 16, 1 << 18} {
			file := &source.File{Name: "g", Text: "s ::= " + strings.Repeat(unit, size/len(unit))}
			b.Run(fmt.Sprintf("%s/%d", strings.ReplaceAll(unit, "/", "∕"), size), func(b *testing.B) {
				b.SetBytes(int64(size))
				for b.Loop() {
					_, _ = grammarfile.Load(file, grammarfile.Options{}) // a fault must be as quick
				}
			})
		}
	}
}
