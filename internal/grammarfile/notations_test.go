package grammarfile_test

import (
	"bytes"
	"fmt"
	"strings"
	"testing"
	"unicode/utf16"

	"earley/internal/grammarfile"
	"earley/internal/grammarfile/write"
	"earley/internal/grammartest"
	"earley/internal/source"
)

type counts map[string]int

// notationCase is a grammar, how it must be detected, and how many trees some texts have.
type notationCase struct {
	name, file, text string
	read             string
	counts           counts
}

var notationCases = []notationCase{
	{"signs and names", "g", "<a b> := c\nc → d'\nd' = e-f\ne-f : g\ng <- \"x\"", "bnf chars", counts{"x": 1, "": 0}},
	{
		"comments", "g", "; one\n# two\n// three\n/* four */ s ::= (* five *) '#' | \"//\" ;",
		"bnf chars", counts{"#": 1, "//": 1},
	},
	{
		"an order of tokens", "g", "%order a b sp\n%ignore sp\ns ::= a b\na ::= [x]+\nb ::= [xy]+\nsp ::= ' '",
		"bnf tokens", counts{"x xy": 1, "x x": 0, "x\txy": 0},
	},
	{
		"ANTLR", "g", "grammar G; s : (A | 'b')+ EOF ; A : 'a' ~[ab ]*? '!' ; W : ' ' -> skip ;",
		"antlr tokens", counts{"b a--! b": 1, "a": 0},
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
		"%syntax", "g", "%syntax textbook-ebnf\nS -> a [ b ] { c }",
		"textbook-ebnf tokens", counts{"a c c": 1, "a [ b ]": 0},
	},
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
	{
		"bison", "g.y", "%{ int n; %}\n%token <n> NUM 300 LE \"<=\"\n%precedence '-'\n%left \"<=\"\n%%\n" +
			"e[r]: e \"<=\" { f('}'); } e | '-' e %prec '-' | NUM { $$ = 1; } | error '\\n' ;;\n%%\nint main() {",
		"yacc tokens", counts{"NUM LE - NUM LE NUM": 1, "NUM <= NUM": 0},
	},

	{
		"textbook", "g", "E -> E + T | T\nT -> T * int | int | (E)",
		"textbook tokens", counts{"(int+int) * int": 1, "int int": 0},
	},
	{"compact", "g", "S -> aSb | SS | ε", "textbook tokens", counts{"ba": 0}},
	{"a sign for each alternative", "g", "S -> a S\n  -> b\n  -> c", "textbook tokens", counts{"a b": 1, "c": 1}},
	{"angled and bare", "g", "<sum>::=<d>+<d>\n<d>::=0|1", "textbook tokens", counts{"0+1": 1, "01": 0}},
	{"a space in a terminal", "g", "<s> ::= a|b|<s>\" \"<s>", "textbook chars", counts{"a b": 1, "ab": 0}},
	{"comparisons are no name", "g", "E -> E < E | E > E | n", "textbook tokens", counts{"n < n": 1}},
	{"a quoted bar", "g", "R -> R '|' R | a | b", "textbook tokens", counts{"a|b": 1}},

	{
		"token lists", "g.json", `{"<start>": [["<a>", " ", "<a>"], []], "<a>": [["x"], [""]]}`,
		"fuzzingbook chars", counts{"x x": 1, " ": 1, "": 1},
	},
	{
		"strings and the wrapper", "g",
		`{"[start]": "<b>", "[x]": 1, "[grammar]": {"<a>": ["a"], "<b>": [["<a><<a>>", {"prob": 1}]]}}`,
		"fuzzingbook chars", counts{"a<a>": 1},
	},
	{
		"Python", "g.py", "G: Grammar = {\n '<start>': ['a', ('b', {'prob': 0.5}),], # c\n}",
		"fuzzingbook chars", counts{"b": 1},
	},

	{
		"ABNF", "g", "  s = %s\"a\" 1*2B [%x30-31] ; c\n  b = \"b\" / %d33.33\n  B =/ DIGIT",
		"abnf chars", counts{"aB!!": 1, "a10": 2, "Ab": 0},
	},
	{"ABNF with only counts to tell", "g", `zip = 2DIGIT ["-" 1DIGIT]`, "abnf chars", counts{"12-3": 1}},
	{"ABNF with its own core rule", "g.abnf", "s = 2DIGIT\nDIGIT = \"x\"", "abnf chars", counts{"xX": 1, "12": 0}},
	{
		"W3C", "g", "[1] s ::= (c - 'x')+ '\\' #x41 [ WFC: note ]\n[2] c ::= [#x61-#x7A]",
		"w3c chars", counts{`ab\A`: 1, `ax\A`: 0},
	},
	{
		"W3C terminals", "g", "s ::= ID '=' ID\n@terminals\nID ::= L+\nL ::= [a-z]\n@pass [ ]+ | '#' [^#xA]*",
		"w3c tokens", counts{"ab = c # d": 1},
	},
	{
		"ISO", "g", "a code = 2 * letter, [\"-\"], {letter - \"B\"};\nletter = \"A\" | \"B\";",
		"ebnf chars", counts{"AB-A": 1, "ABB": 0},
	},
	{"Wirth", "g.ebnf", "n = d { [ \"_\" ] d } .\nd = \"0\" … \"9\" .", "ebnf chars", counts{"1_23": 1, "1_": 0}},
	{
		"GBNF", "g.gbnf", "item ::= [^,\\n]{1,2}\nroot ::= item (\n  \",\" item # c\n)* .",
		"gbnf chars", counts{"a,bc!": 1, "a,,": 0},
	},
	{
		"NLTK", "g.cfg", "%start S\nNP -> 'a' | \"b's\" \nS -> NP NP |",
		"nltk words", counts{"a b's": 1, "": 1, "ab's": 0},
	},
	{
		"ABNF values and counts", "g.abnf",
		"s = %b1100001 %d98-99 %X44.45 %i\"f\" *1\"\\\" 2*\"g\" 0\"h\"\n  (LWSP / \"!\")",
		"abnf chars", counts{`acDEF\gg!`: 1, "abDEfggg\r\n\t\t": 1, "abdefgg": 0},
	},
	{
		"W3C classes", "g.ebnf", "s ::= [^a-c#x20] [-'()+#@] [\\] /* c */ \"'\" [ vc: x ]\n  | #x00041+ [#xA#x9x]?",
		"w3c chars", counts{`z#\'`: 1, `a#\'`: 0, "AA\t": 1},
	},
	{
		"ISO's other signs", "g.ebnf", "s = (/ 'a' /), (: 'b' :) / 'c' ! {'d'}- | . (* a (* nested *) comment *)",
		"ebnf chars", counts{"abb": 1, "c": 1, "dd": 1, "": 2},
	},
	{
		"GBNF classes are never options", "g.gbnf",
		"root ::= [\"] [x] x-2{2,} [\\\\] [\\U0001F600-\\U0001F64F] |\n  \"\\x41\\u0042\"\n" +
			"x-2 ::= | \"y\"\nx ::= \"z\"",
		"gbnf chars", counts{"AB": 1, `"z\😀`: 0},
	},
	{
		"NLTK names and long lines", "g.cfg",
		"S -> S/NP NP^S \\\n  | VP<to>\nS/NP -> 'a'\nNP^S -> '#' '|'\nVP<to> -> \"\\\"",
		"nltk words", counts{"a # |": 1, `\`: 1},
	},
	{"NLTK with weights", "g", "S -> 'a' S [0.25] | 'b' [0.75]", "nltk words", counts{"a b": 1}},
}

func (c notationCase) check(t *testing.T, text string) {
	t.Helper()
	l := grammartest.Load(t, c.file, text, grammarfile.Options{})
	if got := fmt.Sprint(l.Loaded.Syntax, " ", l.Lexer.Mode()); got != c.read {
		t.Errorf("read as %s, want %s", got, c.read)
	}
	for input, want := range c.counts {
		if got := l.Count(input); got != fmt.Sprint(want) {
			t.Errorf("%q has %s trees, want %d", input, got, want)
		}
	}
}

func TestNotations(t *testing.T) {
	for _, c := range notationCases {
		t.Run(c.name, func(t *testing.T) { c.check(t, c.text) })
	}
}

func TestEachNotationConvertsToBNF(t *testing.T) {
	for _, c := range notationCases {
		t.Run(c.name, func(t *testing.T) {
			l := grammartest.Load(t, c.file, c.text, grammarfile.Options{})
			c.file, c.read = "written", "bnf "+string(l.Lexer.Mode())
			c.check(t, write.BNF(l.Grammar, l.Loaded.Lexical, nil))
		})
	}
}

func inUTF16(text string, bigEndian bool) string {
	var data []byte
	for _, unit := range utf16.Encode([]rune(text)) {
		if bigEndian {
			unit = unit<<8 | unit>>8
		}
		data = append(data, byte(unit), byte(unit>>8))
	}
	return string(data)
}

func TestHowAFileIsSavedMakesNoDifference(t *testing.T) {
	for way, save := range map[string]func(string) string{
		"a mark":          func(text string) string { return source.ByteOrderMark + text },
		"CRLF":            func(text string) string { return strings.ReplaceAll(text+"\n", "\n", "\r\n") },
		"CR":              func(text string) string { return strings.ReplaceAll(text, "\n", "\r") },
		"trailing blanks": func(text string) string { return strings.ReplaceAll(text+"\n\n", "\n", " \t\n") },
		"a blank line":    func(text string) string { return "\n" + text },
		"UTF-16LE":        func(text string) string { return inUTF16(source.ByteOrderMark+text, false) },
		"UTF-16BE":        func(text string) string { return inUTF16(source.ByteOrderMark+text, true) },
		"unmarked UTF-16": func(text string) string { return inUTF16(text, false) },
	} {
		for _, c := range notationCases {
			t.Run(way+"/"+c.name, func(t *testing.T) {
				file, _, err := grammarfile.Read(c.file, bytes.NewBufferString(save(c.text)), source.Encoding{})
				if err != nil {
					t.Fatal(err)
				}
				c.check(t, file.Text)
			})
		}
	}
}

func TestFaultsHaveTheirPlaceAndTheirMend(t *testing.T) {
	for _, c := range []struct{ file, text, place, says string }{
		{"g", "", "1:1", "no rules"},
		{"g", "# only a comment", "1:1", "no rules"},
		{"g", "<s> ::= <iten>\n<item> ::= \"x\"", "1:9", "did you mean <item>"},
		{"g", `<s> ::= "a" "b`, "1:13", "never closed"},
		{"g", `<s> ::= ("a" | "b"`, "1:9", "never closed"},
		{"g", `<s> ::= "a" "b")`, "1:16", "closes nothing"},
		{"g", `<s> ::= "a" [z-a]`, "1:14", "backwards"},
		{"g", `<s> ::= "a"{3,2}`, "1:12", "smaller count first"},
		{"g", `<s> ::= "a"{99999999999999999999}`, "1:13", "too large"},
		{"g", `<s> ::= (("a"{1000}){1000}){1000}`, "1:", "copies"},
		{"g", `<s> ::= "x" /^a+/`, "1:13", "anchor"},
		{"g", `<s> ::= "x" /(a|b)*a(a|b){40}/`, "1:13", "one terminal"},
		{"g", `<s> ::= ` + strings.Repeat("(", 5000) + `"a"` + strings.Repeat(")", 5000), "1:", "nested"},
		{"g", "%strat s\ns ::= \"a\"", "1:1", "did you mean %start"},
		{"g", "%syntax bfn\ns ::= \"a\"", "1:9", "name of a notation"},
		{"g", "s ::= \"a\" %prec X", "1:17", "no precedence"},
		{"g", "s ::= \"caf\xe9\"", "1:11", "--encoding"},
		{"g", "<s> ::= x <t> y\n<t> ::= !! See the Syntax Rules", "2:9", "prose"},
		{"g.json", `{"<start>": ["a"`, "1:", ""},
		{"g", "%syntax bnf\ne : e '+' e { $$ = $1 + $3; } | 'n' ;", "2:15", "action"},
		{"g.json", `{"<start>": "a"}`, "1:13", "must be"},
		{"g.json", `{"<start>": [["a", {"prob": 0.7}], ["b", {"prob": 0.7}]]}`, "1:36", "more than 1"},
		{"g.py", "G = {'<start>': letters('a', 'z')}", "1:17", "Python"},
		{"g.ebnf", "s = ? a letter ? ;", "1:5", "prose"},
	} {
		got := faultOf(c.file, c.text, grammarfile.Options{})
		if !strings.HasPrefix(got, c.file+":"+c.place) || !strings.Contains(got, c.says) {
			t.Errorf("%s gives %q, want %q at %s", source.Shorten(c.text, 60), got, c.says, c.place)
		}
	}
}

func TestDoubtfulReadingsGetAWarning(t *testing.T) {
	for text, want := range map[string]string{
		"E -> T { + T }\nT -> id":                    "textbook-ebnf",
		`{"<start>": [["<nmae>"]], "<name>": ["x"]}`: "did you mean <name>",
		"s = \"a\" / <any letter> / %x41":            "matches nothing",
		"%mode tokens\ns ::= \"a\" \" \"* \"b\"":     "never matches",
		"<r> ::= <d> - <d>\n<d> ::= \"1\" | \"2\"":   "exception",
		`s ::= "\d"`: "not an escape",
	} {
		warnings := grammartest.Load(t, "g", text, grammarfile.Options{}).Loaded.Warnings
		if len(warnings) != 1 || !strings.Contains(fmt.Sprint(warnings[0].Message, warnings[0].Hints), want) {
			t.Errorf("%s gives the warnings %v, want one with %q", text, warnings, want)
		}
	}
}

func TestBetterStart(t *testing.T) {
	for text, want := range map[string]string{
		"d ::= \"1\"\ne ::= d | \"(\" f \")\"\nf ::= e":             "e",
		"d ::= \"1\"\ne ::= d | \"(\" program \")\"\nprogram ::= e": "program",
		"e ::= d d\nd ::= \"1\"\nunused ::= \"x\"":                  "",
	} {
		l, got := grammartest.BNF(t, text), ""
		if s, ok := l.Loaded.BetterStart(); ok {
			got = l.Grammar.Name(s)
		}
		if got != want {
			t.Errorf("the better start is %q, want %q, in\n%s", got, want, text)
		}
	}
}
