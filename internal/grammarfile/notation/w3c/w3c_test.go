package w3c_test

import (
	"strings"
	"testing"

	"earley/internal/grammarfile/filetest"
	"earley/internal/grammarfile/notation"
)

type counts = filetest.Counts

var forms = []filetest.Form{
	{
		"W3C", "g", "[1] s ::= (c - 'x')+ '\\' #x41 [ WFC: note ]\n[2] c ::= [#x61-#x7A]",
		"w3c chars", counts{`ab\A`: 1, `ax\A`: 0},
	},
	{
		"W3C terminals", "g", "s ::= ID '=' ID\n@terminals\nID ::= L+\nL ::= [a-z]\n@pass [ ]+ | '#' [^#xA]*",
		"w3c tokens", counts{"ab = c # d": 1},
	},
	{
		"W3C classes", "g.ebnf", "s ::= [^a-c#x20] [-'()+#@] [\\] /* c */ \"'\" [ vc: x ]\n  | #x00041+ [#xA#x9x]?",
		"w3c chars", counts{`z#\'`: 1, `a#\'`: 0, "AA\t": 1},
	},
}

func TestForms(t *testing.T) { filetest.CheckForms(t, forms) }

func FuzzW3C(f *testing.F) {
	filetest.Fuzz(f, "g", forms, notation.W3C)
}

func TestRuleNumbers(t *testing.T) {
	for _, form := range []string{"[@] ", "[@a] ", "[ @ ] ", "[@]\n", "[2.@] ", "@. ", "(@) ", "@.\n", "[@] /* c */ "} {
		for _, gap := range []string{"\n", " "} {
			number := func(n string) string { return strings.ReplaceAll(form, "@", n) }
			text := number("1") + "pair ::= #x78 tail" + gap + number("2") + "tail ::= 'y'"
			if gap == " " && form == "[@]\n" {
				text += " [3]\nunused ::= 'z'"
			}
			filetest.CheckCases(t, "g", "", []filetest.Case{{text, counts{"xy": 1, "xy2": 0}, ""}})
		}
	}
	filetest.CheckCases(t, "g", "", []filetest.Case{
		{"[1] s ::= b b\n[2] b ::= [01]\n[3] c ::= 'x'", counts{"01": 1}, ""},
		{"[1] s ::=\n  [01]\nc ::= 'x'", counts{"1": 1}, ""},
		{"[1] s ::= 'x' [01]\nc ::= 'x'", counts{"x1": 1}, "could be the number"},
		{"s ::= 'x'   [1]", counts{"x1": 1}, "could be the number"},
		{"s ::= 'x' | [1]", counts{"1": 1}, ""},
		{"s ::= #x78\n  [01]\nc ::= 'x'", counts{"x1": 1}, ""},
		{"s ::= #x78\n[2]\nc ::= 'x'", counts{"x2": 1}, "could be the number"},
	})
}

func TestDoubtfulFormsGetAWarning(t *testing.T) {
	filetest.CheckCases(t, "g", "", []filetest.Case{
		{"[1] s ::= 'a' $", counts{"a": 1}, ""},
		{"[1] s ::= 'a' $ 'b'", counts{"ab": 1}, "this $"},
		{"[1] s ::= t 'b'\n[2] t ::= 'a' $", counts{"ab": 1}, "this $"},
		{"[1] s ::= '0-9'", counts{"0-9": 1}, "like a range"},
	})
}

func TestFaults(t *testing.T) {
	filetest.CheckFaults(t, "g", "", []filetest.Fault{
		{"[1] s ::= [http://example.org/names#NT-Name]", "1:11", "prose"},
		{"[1] s ::= https://example.org/names", "1:11", "prose"},
		{"[1] s ::= /* a letter */", "1:11", "prose"},
		{"[1] s ::= 'x' [WFC: open\nt ::= [a-z]", "1:15", "never closed"},
		{"[1] s ::= #x110000", "1:11", "not the number of a character"},
	})
}
