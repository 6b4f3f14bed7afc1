package grammarfile_test

import (
	"fmt"
	"regexp"
	"strings"
	"testing"

	"earley/internal/grammarfile"
	"earley/internal/grammarfile/notation"
	"earley/internal/grammartest"
	"earley/internal/source"
)

// These hold bnf, textbook and w3c to one promise: no text is dropped or read as something else in silence.

// familyCase is a grammar, the trees of some texts, and a part of its one warning, if it must have one.
type familyCase struct {
	text    string
	counts  map[string]int
	warning string
}

func (c familyCase) check(t *testing.T) {
	t.Helper()
	l := grammartest.Load(t, "g", c.text, grammarfile.Options{})
	for input, want := range c.counts {
		if got := l.Count(input); got != fmt.Sprint(want) {
			t.Errorf("%q has %s trees in %s, want %d", input, got, l.Loaded.Syntax, want)
		}
	}
	isWarned := len(l.Loaded.Warnings) == 1 && strings.Contains(l.Loaded.Warnings[0].Message, c.warning)
	if c.warning == "" && len(l.Loaded.Warnings) > 0 || c.warning != "" && !isWarned {
		t.Errorf("the warnings in %s are %v, want %q", l.Loaded.Syntax, l.Loaded.Warnings, c.warning)
	}
}

func checkFamily(t *testing.T, cases []familyCase) {
	t.Helper()
	for _, c := range cases {
		t.Run(c.text, c.check)
	}
}

func TestWhatFollowsARuleIsAccountedFor(t *testing.T) {
	checkFamily(t, []familyCase{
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
		{"[1] s ::= 'a' $", counts{"a": 1}, ""},
		{"[1] s ::= 'a' $ 'b'", counts{"ab": 1}, "this $"},
		{"[1] s ::= t 'b'\n[2] t ::= 'a' $", counts{"ab": 1}, "this $"},
		{"<s> ::= [0-9]+ ;\n/*\n so /* this */ is skipped, always, everywhere\n*/", counts{"42": 1}, ""},
		{"/* a /* b */ <s> ::= \"*/\"", counts{"*/": 1}, ""},
	})
}

func TestSignsAreReadWhole(t *testing.T) {
	for _, sign := range []string{":==", "==>", ":-", "==", "::=>", "->>", "<--", "--->", "=:"} {
		for _, text := range []string{"<l> @ <i> | <i> , <l>\n<i> @ x", "<l> @ <i> | <i> ',' <l>\n<i> @ 'x'"} {
			c := familyCase{text: strings.ReplaceAll(text, "@", sign), counts: counts{"x,x": 1}}
			t.Run(c.text, c.check)
		}
	}
	checkFamily(t, []familyCase{
		{"<s> ::= <o> x\n<o> ::=- | +", counts{"- x": 1}, "and then a terminal"},
		{"<s>::=<o>x\n<o>::=-|+", counts{"- x": 1}, ""},
		{"<s>::=<o>x\n<o>::==|+", counts{"+ x": 1}, "one sign"},
		{"s : 'a' t\n  : 'b'\n  | 'c' t\n  : 'd'\nt : 'x'", counts{"ax": 1, "b": 1, "cx": 1, "d": 1}, ""},
		{"s : a s\n  : b", counts{"a b": 1}, ""},
		{"s /* top: it */\n  : 'a' t ; t\n  : 'b' ;", counts{"ab": 1}, ""},
		{"S -> a S  S -> b", nil, "sign of another rule"},
		{"T -> T -> T | int", counts{"int -> int": 1}, ""},
	})
}

func TestTextbookCommentsAndOperators(t *testing.T) {
	checkFamily(t, []familyCase{
		{"E -> num | E // num", counts{"num // num": 1}, ""},
		{"E -> E // num | num", counts{"num // num": 1}, ""},
		{"E -> E # num\nE -> num", counts{"num # num": 1}, ""},
		{"E -> num | E + num // a sum of numbers", counts{"num + num": 1}, ""},
		{"E -> one | E // two", nil, "start of a comment"},
		{"S -> x | while x do S // while", counts{"while x do x": 1}, "start of a comment"},
		{"S -> a S | b ; this is the end", nil, "start of a comment"},
		{"S -> go | go S\n  ; go", nil, "start of a comment"},
		{"S -> go C\nC -> /* text */", counts{"go": 1}, "start of a comment"},
		{"S -> go C\nC -> x | /* empty */", counts{"go": 1}, ""},
		{"S -> a S %prob 0.3 | b", counts{"a b": 1}, ""},
	})
}

func TestRepeatedGroupsAmongBareTerminals(t *testing.T) {
	checkFamily(t, []familyCase{
		{"sum : item ((ADD|SUB) item)*\nitem : N\n  : L sum R", counts{"N ADD L N SUB N R": 1}, ""},
		{"E -> T ( + T )*\nT -> id | ( E )", counts{"id + (id + id)": 1, "id": 1}, ""},
		{"list -> id (, id)* END?", counts{"id, id END": 1, "id": 1}, ""},
		{"s -> (a b)+ (c | d) s?", counts{"a b a b d a b c": 1}, ""},
		{"R -> a | (R + R) | (R)*", counts{"((a + a))*": 1}, "looks like an operator"},
		{"E -> n | E (+ | -) n", nil, "looks like an operator"},
		{"E -> n | (E)*E | ( E )", counts{"(n)*n": 1}, ""},
		{"top -> go item+\nitem -> x", counts{"go x +": 1}, "looks like an operator"},
		{"top -> atom | atom*\natom -> x", counts{"x*": 1}, ""},
		{"mark -> ( | ) | x", counts{"(": 1}, ""},
	})
}

func TestRuleNumbersOfW3C(t *testing.T) {
	for _, form := range []string{"[@] ", "[@a] ", "[ @ ] ", "[@]\n", "[2.@] ", "@. ", "(@) ", "@.\n", "[@] /* c */ "} {
		for _, gap := range []string{"\n", " "} {
			number := func(n string) string { return strings.ReplaceAll(form, "@", n) }
			text := number("1") + "pair ::= #x78 tail" + gap + number("2") + "tail ::= 'y'"
			if gap == " " && form == "[@]\n" {
				text += " [3]\nunused ::= 'z'"
			}
			t.Run(text, familyCase{text: text, counts: counts{"xy": 1, "xy2": 0}}.check)
		}
	}
	checkFamily(t, []familyCase{
		{"[1] s ::= b b\n[2] b ::= [01]\n[3] c ::= 'x'", counts{"01": 1}, ""},
		{"[1] s ::=\n  [01]\nc ::= 'x'", counts{"1": 1}, ""},
		{"[1] s ::= 'x' [01]\nc ::= 'x'", counts{"x1": 1}, "could be the number"},
		{"s ::= 'x'   [1]", counts{"x1": 1}, "could be the number"},
		{"s ::= 'x' | [1]", counts{"1": 1}, ""},
		{"s ::= #x78\n  [01]\nc ::= 'x'", counts{"x1": 1}, ""},
		{"s ::= #x78\n[2]\nc ::= 'x'", counts{"x2": 1}, "could be the number"},
	})
}

func TestDoubtfulBarsAndRanges(t *testing.T) {
	checkFamily(t, []familyCase{
		{`<s> ::= "1" ("+" || "-") "2"`, counts{"12": 1}, "doubled bar"},
		{"<s> ::= 'a' |\n  | 'b'", counts{"": 1}, "doubled bar"},
		{"S -> a S | | b", counts{"": 1}, "doubled bar"},
		{"<s> ::=\n  | 'a'\n  | 'b'", counts{"": 1}, "nothing before it"},
		{"S ->\n  | a S\n  | b", counts{"": 1}, "nothing before it"},
		{"s : /* empty */\n  | 'a' ;", counts{"": 1}, ""},
		{"S -> /* empty */\n  | a S", counts{"": 1}, ""},
		{"<s> ::= | 'a' |", nil, ""},
		{"<s> ::= 'a'\n  |\n  | 'b'", counts{"": 1}, ""},
		{"root ::=\n  | \"a\"", counts{"": 1}, ""},
		{"<s> ::= 'a-z'", counts{"a-z": 1, "b": 0}, "like a range"},
		{"[1] s ::= '0-9'", counts{"0-9": 1}, "like a range"},
		{"D -> x D | 0..9", counts{"0..9": 1}, "like a range"},
		{"<s> ::= 'x-y' | 'e-mail'", counts{"x-y": 1}, ""},
		{"<s> ::= 'x' [digits]", counts{"xd": 1}, "seem to hold words"},
	})
}

func TestTextThatCannotBeReadIsAnError(t *testing.T) {
	for text, want := range map[string]string{
		`<s> ::= "a" . [0-9] "z"`:                               "more follows",
		`<s> ::= "a" "b" . s`:                                   "more follows",
		"[1] s ::= [http://example.org/names#NT-Name]":          "prose",
		"[1] s ::= https://example.org/names":                   "prose",
		"<s> ::= 'x' [ https://example.org/a ]":                 "prose",
		"[1] s ::= 'x' [WFC: open\nt ::= [a-z]":                 "never closed",
		"<s> ::= [0-9]+ ;\n/* a */\nand so, on, and on, always": "not a rule",
	} {
		if got := faultOf("g", text, grammarfile.Options{}); !strings.Contains(got, want) {
			t.Errorf("%q gives %q, want %q", text, got, want)
		}
	}
}

func TestAHintNamesOnlyANotationThatReadsTheFile(t *testing.T) {
	named := regexp.MustCompile(`--syntax ([a-z0-9-]+)`)
	for text, want := range map[string]notation.Name{
		`s = "a" / "b"`:         notation.ABNF,
		`s = "a" / 'b'`:         "",
		`s = "a", "b" ;`:        notation.EBNF,
		`s = "a", /b/ @ ;`:      "",
		`s = "a", t ;`:          "",
		`s ::= "a" @ "b"`:       notation.Textbook,
		"s ::= @\n\nSome prose": "",
		`my rule = "a" ;`:       notation.EBNF,
	} {
		var got notation.Name
		if match := named.FindStringSubmatch(faultOf("g", text, grammarfile.Options{Syntax: "bnf"})); match != nil {
			got = notation.Name(match[1])
		}
		if got != want {
			t.Errorf("%q suggests %q, want %q", text, got, want)
		}
	}
}

func TestWarningsOfOneKindAreBounded(t *testing.T) {
	l := grammartest.Load(t, "g", "<s> ::= "+strings.Repeat(`"\d" `, 1000), grammarfile.Options{})
	warnings := l.Loaded.Warnings
	if len(warnings) != 100 || !strings.Contains(fmt.Sprint(warnings[99].Hints), "left out") {
		t.Errorf("there are %d warnings, want 100 of which the last says that more are left out", len(warnings))
	}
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
