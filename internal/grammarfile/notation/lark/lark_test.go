package lark_test

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"

	"earley/internal/forest"
	"earley/internal/grammarfile"
	"earley/internal/grammarfile/filetest"
	"earley/internal/grammarfile/notation"
	"earley/internal/grammartest"
	"earley/internal/parser"
	"earley/internal/source"
)

type counts = filetest.Counts

const larkBlocks = `start: (NAME _NL | "if" NAME ":" _NL _INDENT start _DEDENT | "(" NAME* ")" _NL)+
NAME: /[a-z]+/
_NL: /\n */+
%ignore " "
%declare _INDENT _DEDENT`

var larkCases = []struct {
	name, text string
	counts     counts
}{
	{"the first match", `start: /a|ab/`, counts{"a": 1, "ab": 0}},
	{"the longest alternative first", "start: A\nA: \"a\" | \"ab\"", counts{"a": 1, "ab": 1}},
	{"parts are joined as text", "start: A\nA: /a|b/ \"c\"", counts{"a": 1, "bc": 1, "ac": 0}},
	{"no token is cut short", `start: /a+/ "a"`, counts{"aa": 0}},
	{"a shorter token", `start: /[a-z]+/ "!" | "if" /[a-z]+/`, counts{"iffy": 1, "iffy!": 1, "if": 0}},
	{"a token where text is ignored", "start: \"a\" \" \" \"b\"\n%ignore / +/", counts{"a   b": 1, "ab": 0}},
	{"no space is skipped", `start: "a" "b"`, counts{"ab": 1, "a b": 0, "ab\n": 0}},
	{"counts", "start: \"a\"~2 B\nB: \"b\"~1..2", counts{"aab": 1, "aabb": 1, "ab": 0, "aabbb": 0}},
	{"ranges and escapes", `start: "a".."c" "\x41\t\\\"\d"`, counts{"bA\t\\\"\\d": 1}},
	{"flags", "start: \"if\"i /a.b/s /c d # e\n/x /[^x]/i", counts{"IFa\nbcdy": 1, "ifa-bcdX": 0}},
	{"Unicode", `start: /\w\d\s(?a:\w)/`, counts{"é٣\u00a0a": 1, "é٣ é": 0}},
	{"braces that are text", `start: /a{,2}{x}[]-]/`, counts{"aa{x}]": 1, "{x}-": 1, "aaa{x}-": 0}},
	{"a lazy repeat", `start: /<.*?>/ "x"`, counts{"<a>x": 1, "<a>>x": 0}},
	{"lookaround", `start: /\w(?=b)/ /(?<!c)b/`, counts{"éb": 1, "cb": 0}},
	{"a word boundary", "start: /if\\b/ /\\w+/\n%ignore \" \"", counts{"if x": 1, "ifx": 0, "ifé": 0}},
	{"anchors", `start: (/^a/m | /b$/ | "\n")+`, counts{"a\nab\n": 1, "aa": 0, "b\na": 0}},
	{"a backreference", `start: /(?P<q>['"]).*?(?P=q)(a)\2/`, counts{`'"'aa`: 1, `'"aa`: 0}},
	{"a terminal that can be empty", `start: "x" /a*/`, counts{"xaa": 1, "x": 0}},
	{"lines", "start: \"a\" \\\n \"b\" // c\n\n # d\n | \"e\"", counts{"ab": 1, "e": 1}},
	{
		"templates", "start: two{pair, \"a\"}\ntwo{f, x}: f{x} f{f{B}}\npair{y}: y y\nB: \"b\"",
		counts{"aabbbb": 1, "aabb": 0},
	},
	{"%extend reaches imports", "start: INT\n%import common (INT, DIGIT)\n%extend DIGIT: \"x\"", counts{"1x": 1}},
	{
		"%override does not", "start: INT DIGIT\n%import common (INT, DIGIT)\n%override DIGIT: \"x\"",
		counts{"12x": 1, "xx": 0},
	},
	{
		"common", "start: SIGNED_NUMBER S C_COMMENT\n%import common (SIGNED_NUMBER, C_COMMENT)\n" +
			"%import common.ESCAPED_STRING -> S",
		counts{`-1.e+3"a\"\\"/***/`: 1, `1"a\"/**/`: 0, `1""/**/*/`: 0},
	},
	{
		"python", "start: cs_list{value}\nvalue: number | string\n%import python (cs_list, number, string)",
		counts{`0xF_f,1.5j,rb'\'',"""a"b""",`: 1, "01": 0},
	},
	{"unicode", "start: \"a\"\n%import unicode.WS\n%ignore WS", counts{"\u00a0a\n": 1}},
	{
		"the inside of a string", "start: Q\nQ: \"'\" _STRING_ESC_INNER \"'\"\n%import common._STRING_ESC_INNER",
		counts{`'a\'b\\'`: 1, `''`: 1, `'a'b'`: 0, `'\'`: 0},
	},
	{"lark", "start: RULE REGEXP OP\n%import lark (RULE, REGEXP, OP)", counts{`?a/\//i+`: 1, "a//+": 0}},
	{"a long match", `start: /(?!b)(?:a|c)*d/`, counts{strings.Repeat("ac", 50_000) + "d": 1}},
	{"properties", `start: /\p{Greek}[\pN]\P{L}/`, counts{"α٣-": 1, "a1-": 0, "α1a": 0}},
	{"Python's cases", `start: /sk/i "i"i /(?a:k)/i`, counts{"ſ\u212AıK": 1, "ski\u212A": 0}},
	{
		"llguidance", "%llguidance {\n \"a\": {\"}\": 1} }\nstart: one-x{2,} \"\" \"b\"{,1}\n" +
			"one-x[capture=\"c\", temperature=0.7]: \"a\"",
		counts{"aa": 1, "aaab": 1, "ab": 0, "aabb": 0},
	},
	{"%declare", "start: A | \"a\"\n%declare A", counts{"a": 1, "A": 0}},
	{
		"indentation", larkBlocks,
		counts{"if a:\n  iffy\n\n  (b\nc)\nd\n": 1, "if a:\nb\n": 0, "if a:\n  b\n c\n": 0, "if\n": 0, "a": 0},
	},
}

func TestLarkGrammarsAcceptWhatLarkDoes(t *testing.T) {
	for _, c := range larkCases {
		t.Run(c.name, func(t *testing.T) {
			c.counts.Check(t, grammartest.Load(t, "g.lark", c.text, grammarfile.Options{}))
		})
	}
}

func TestLarkFaultsHaveTheirPlace(t *testing.T) {
	filetest.CheckFaults(t, "g.lark", "", []filetest.Fault{
		{`start: "a`, "1:8", "never closed"},
		{"start: (\"a\"\n\"b\")", "1:12", `expected ")"`},
		{"start: \"a\"\nstart: \"b\"", "2:1", "defined twice"},
		{"start: A\nA: \"a\" A", "2:1", "holds itself"},
		{"start: A\nA: start", "2:4", "cannot hold the rule"},
		{"start: A\nA: B", "2:4", "never defined"},
		{`start: b | "a" -> b`, "1:8", "never defined"},
		{`start: /(a)(?(1)b)/`, "1:8", "conditional group"},
		{`start: /\q/`, "1:8", `no escape \q`},
		{"start: NUMBR\n%import common.NUMBR", "2:16", "common has no NUMBR"},
		{"start: A\nA: B\n%import common.NO -> B", "3:16", "common has no NO"},
		{"start: a\na[lazy]: /.*x/", "2:3", "extension of llguidance"},
		{"start: %json {}", "1:8", "extension of llguidance"},
		{`start: "\xZ"`, "1:8", "number of a character"},
		{`start: "a"~3..2`, "1:12", "the smaller first"},
		{"start: t{\"a\", \"b\"}\nt{x}: x", "1:8", "takes 1 argument"},
		{"start: t{\"a\"}\nt{x}: t{t{x}}", "2:", "too many rules"},
		{"start: A\n%import .absent.A", "2:9", "cannot import absent.lark"},
		{"start: test\n%import python.test", "2:16", "not the rule test"},
		{"start: \"a\"\n%extend b: \"b\"", "2:9", "not defined or imported"},
		{"start: " + strings.Repeat("(", 5000), "1:", "nested"},
	})
}

func TestAnotherNotationKeepsItsMeaningInALarkFile(t *testing.T) {
	l := grammartest.Load(t, "g.lark", `s ::= "a" s | ""`, grammarfile.Options{})
	if l.Loaded.Syntax != notation.BNF || l.Count("aa") != "1" {
		t.Errorf("it is read as %s", l.Loaded.Syntax)
	}
}

func TestLarkIsFoundWithoutItsExtension(t *testing.T) {
	for name, text := range map[string]string{
		"g.txt": "start: INT\n%import common.INT",
		"g.py":  "\"\"\"About.\"\"\"\nparser = Lark(r'''\n  ?start: /\\d+/\n''')\n",
	} {
		l := grammartest.Load(t, name, text, grammarfile.Options{})
		if l.Loaded.Syntax != notation.Lark || l.Count("12") != "1" {
			t.Errorf("%s is read as %s", name, l.Loaded.Syntax)
		}
	}
	filetest.CheckFaults(t, "g.py", "", []filetest.Fault{{"g = '''\nstart: /\\\\d/\n'''", "", "uses Lark"}})
}

func TestLineEndsAndMarksStayOnlyWhereAskedFor(t *testing.T) {
	for text, want := range map[string][2]bool{
		`start: "a" "\r\n" /.+/s`:             {true, false},
		`start: /\ufeff?a\r\n/`:               {true, true},
		`start: /a\r?\n/ /[ \r]/ /.+/ /[^x]/`: {false, false},
	} {
		lex := grammartest.Load(t, "g.lark", text, grammarfile.Options{}).Lexer
		if got := [2]bool{lex.KeepsCR(), lex.KeepsMark()}; got != want {
			t.Errorf("%s keeps the CR and the mark: %v, want %v", text, got, want)
		}
	}
}

// naiveLark has rules over the digits, which stand for its rules, and capitals, which stand for its patterns.
type naiveLark struct {
	rules    [][]string
	patterns []*regexp.Regexp
	ignored  *regexp.Regexp
}

func randomLark(random *rand.Rand) (naive naiveLark, text string) {
	pattern := func() string {
		return grammartest.Pick(random, "a", "b", "ab", "a+", "a|ab", "[ab]+", "ba?", "a.*?b", "c", "bc*", "aa")
	}
	for i := range 3 {
		p := pattern()
		naive.patterns = append(naive.patterns, regexp.MustCompile("^(?:"+p+")"))
		text += fmt.Sprintf("%c: /%s/\n", 'A'+i, p)
		alternatives := make([]string, 1+random.IntN(3))
		for alt := range alternatives {
			for range random.IntN(4) {
				alternatives[alt] += grammartest.Pick(random, "A", "B", "C", "A", "B", "0", "1", "2")
			}
		}
		naive.rules = append(naive.rules, alternatives)
		spaced := strings.Join(strings.Split(strings.Join(alternatives, "|"), ""), " ")
		text += fmt.Sprintf("r%d: %s\n", i, strings.NewReplacer("0", "r0", "1", "r1", "2", "r2").Replace(spaced))
	}
	ignored := grammartest.Pick(random, "c", "c+", "cb", "a")
	naive.ignored = regexp.MustCompile("^" + ignored)
	return naive, text + "%ignore /" + ignored + "/\n"
}

// offsets is a set of offsets into a short text, a bit for each.
type offsets uint

func (n naiveLark) accepts(text string) bool {
	after := func(from offsets, ends func(start int) offsets) (to offsets) {
		for start := range len(text) + 1 {
			if from>>start&1 == 1 {
				to |= ends(start)
			}
		}
		return to
	}
	matching := func(re *regexp.Regexp) func(int) offsets {
		return func(start int) offsets {
			if match := re.FindString(text[start:]); match != "" {
				return 1 << (start + len(match))
			}
			return 0
		}
	}
	skipping := func(from offsets) offsets {
		for range text {
			from |= after(from, matching(n.ignored))
		}
		return from
	}
	var ends, before [3][8]offsets
	derive := func(symbols string, at offsets) offsets {
		for _, s := range symbols {
			if s >= 'A' {
				at = after(skipping(at), matching(n.patterns[s-'A']))
			} else {
				at = after(at, func(start int) offsets { return ends[s-'0'][start] })
			}
		}
		return at
	}
	for grew := true; grew; grew = ends != before {
		before = ends
		for rule, alternatives := range n.rules {
			for start := range len(text) + 1 {
				for _, symbols := range alternatives {
					ends[rule][start] |= derive(symbols, 1<<start)
				}
			}
		}
	}
	return skipping(ends[0][0])>>len(text)&1 == 1
}

func TestLarksLexerFindsASentenceOnAnyPath(t *testing.T) {
	accepted := 0
	for seed := range uint64(filetest.Scaled(25)) {
		naive, grammar := randomLark(rand.New(rand.NewPCG(seed, 0)))
		l := grammartest.Load(t, "g.lark", grammar, grammarfile.Options{})
		engines := []parser.Parser{l.Parser(parser.Auto), l.Parser(parser.Textbook)}
		for _, text := range grammartest.Strings("abc", 4) {
			want := naive.accepts(text)
			for _, engine := range engines {
				if got := engine.Parse(l.Split(text), nil).Accepted; got != want {
					t.Fatalf("%q is accepted: %t, want %t, by\n%s", text, got, want, grammar)
				}
			}
			if want {
				accepted++
			}
		}
	}
	if accepted < 150 {
		t.Errorf("only %d texts were sentences", accepted)
	}
}

// Each "aa" can be split in two ways, which open different brackets.
func TestLarkRejectsWithoutTryingEachPath(t *testing.T) {
	l := grammartest.Load(t, "g.lark", `start: "a" start "x" | "aa" start "y" | "."`, grammarfile.Options{})
	opening := strings.Repeat("a", 200) + "."
	if !l.Parse(opening + strings.Repeat("xyx", 50)).Accepted {
		t.Error("a sentence is rejected")
	}
	in := l.Split(opening + strings.Repeat("x", 201))
	result := l.Parser(parser.Auto).Parse(in, nil)
	if at := in.Offset(result.Rejection.At); result.Accepted || at != 401 {
		t.Errorf("accepted: %t, or rejected at %d; want a rejection at 401", result.Accepted, at)
	}
}

// FuzzLark holds the reader to errors that have a place, and the lexer to an answer.
func FuzzLark(f *testing.F) {
	for _, c := range larkCases {
		for text := range c.counts {
			f.Add(c.text, text)
		}
	}
	f.Fuzz(func(t *testing.T, grammar, text string) {
		const longestText = 12 // too short to backtrack for long
		file, _, err := grammarfile.Read("g", strings.NewReader(grammar), source.Encoding{})
		if err != nil {
			return
		}
		text = strings.ToValidUTF8(text[:min(len(text), longestText)], "")
		for _, infers := range []bool{false, true} {
			options := grammarfile.Options{Syntax: notation.Lark, Infer: infers}
			if filetest.CheckLoads(t, file, options) {
				grammartest.Load(t, "g", file.Text, options).Parse(text)
			}
		}
	})
}

// leafTexts is a forest.Visitor that joins the leaves which a tree shows.
type leafTexts struct{ text, shown string }

func (l *leafTexts) Enter(forest.Branch) {}
func (l *leafTexts) Exit()               {}
func (l *leafTexts) Leaf(n forest.Node)  { l.shown += l.text[n.Start:n.End] }

func TestAStringIsKeptAsInTheRuleThatGivesItToATemplate(t *testing.T) {
	const grammar = "start: kept wrap{\"b\"}\n!kept: wrap{\"a\"}\nwrap{x}: \"(\" x \")\""
	leaves := &leafTexts{text: "(a)(b)"}
	result := grammartest.Load(t, "g.lark", grammar, grammarfile.Options{}).Parse(leaves.text)
	result.Forest.First(nil).Visit(forest.View{}, leaves)
	if leaves.shown != "a" {
		t.Errorf("the tree shows %q, want a", leaves.shown)
	}
}
