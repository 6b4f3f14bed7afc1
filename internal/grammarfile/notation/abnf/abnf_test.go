package abnf_test

import (
	"testing"

	"earley/internal/grammarfile/filetest"
	"earley/internal/grammarfile/notation"
)

type counts = filetest.Counts

var forms = []filetest.Form{
	{
		"ABNF", "g", "  s = %s\"a\" 1*2B [%x30-31] ; c\n  b = \"b\" / %d33.33\n  B =/ DIGIT",
		"abnf chars", counts{"aB!!": 1, "a10": 2, "Ab": 0},
	},
	{"ABNF with only counts to tell", "g", `zip = 2DIGIT ["-" 1DIGIT]`, "abnf chars", counts{"12-3": 1}},
	{"ABNF with its own core rule", "g.abnf", "s = 2DIGIT\nDIGIT = \"x\"", "abnf chars", counts{"xX": 1, "12": 0}},
	{
		"ABNF values and counts", "g.abnf",
		"s = %b1100001 %d98-99 %X44.45 %i\"f\" *1\"\\\" 2*\"g\" 0\"h\"\n  (LWSP / \"!\")",
		"abnf chars", counts{`acDEF\gg!`: 1, "abDEfggg\r\n\t\t": 1, "abdefgg": 0},
	},
}

func TestForms(t *testing.T) { filetest.CheckForms(t, forms) }

func FuzzABNF(f *testing.F) {
	filetest.Fuzz(f, "g", forms, notation.ABNF)
}

func TestABNFFollowsItsRFC(t *testing.T) {
	filetest.CheckCases(t, "g", notation.ABNF, []filetest.Case{
		{"w = 1*ALPHA\nalpha =/ \"_\"", counts{"a_b": 1, "1": 0}, ""},
		{"w = HEXDIG\nDIGIT =/ \"_\"", counts{"_": 1, "7": 1, "f": 1}, ""},
		{"w = LWSP\nSP =/ \"_\"", counts{"_ \r\n\t": 1, "\r\n": 0}, ""},
		{"w = ALPHA\nALPHA = <see the RFC>\nALPHA =/ \"_\"", counts{"a": 1, "_": 1}, ""},
		{"w = ALPHA\nALPHA =/ \"_\"\nALPHA = \"x\"", counts{"a": 0, "x": 1, "_": 1}, ""},
		{"w = \"a\"\nW = \"b\"", counts{"a": 1, "b": 1}, "defined again"},
		{"w =/ \"a\"\nw =/ \"b\"", counts{"a": 1, "b": 1}, "no rule with ="},
		{`s = "a" / <any letter> / %x41`, counts{"a": 1, "b": 0}, "matches nothing"},
	})
}

func TestFaults(t *testing.T) {
	filetest.CheckFaults(t, "g.abnf", "", []filetest.Fault{
		{`s = ("a"`, "1:5", "never closed"},
		{"s = %x39-30", "1:5", "backwards"},
		{`s = 3*2"a"`, "1:5", "smaller count first"},
		{"s = t", "1:5", "never defined"},
	})
}
