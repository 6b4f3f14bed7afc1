package gbnf_test

import (
	"testing"

	"earley/internal/grammarfile/filetest"
	"earley/internal/grammarfile/notation"
)

type counts = filetest.Counts

var forms = []filetest.Form{
	{
		"GBNF", "g.gbnf", "item ::= [^,\\n]{1,2}\nroot ::= item (\n  \",\" item # c\n)* .",
		"gbnf chars", counts{"a,bc!": 1, "a,,": 0},
	},
	{
		"GBNF classes are never options", "g.gbnf",
		"root ::= [\"] [x] x-2{2,} [\\\\] [\\U0001F600-\\U0001F64F] |\n  \"\\x41\\u0042\"\n" +
			"x-2 ::= | \"y\"\nx ::= \"z\"",
		"gbnf chars", counts{"AB": 1, `"z\😀`: 0},
	},
}

func TestForms(t *testing.T) { filetest.CheckForms(t, forms) }

func FuzzGBNF(f *testing.F) {
	filetest.Fuzz(f, "g", forms, notation.GBNF)
}

func TestGBNFFollowsLlamaCpp(t *testing.T) {
	filetest.CheckCases(t, "g", notation.GBNF, []filetest.Case{
		{"root ::= x\nx ::= \"a\"\nx ::= \"b\"", counts{"a": 0, "b": 1}, "only the last"},
		{"root ::= \"a\nb\" [c\n]", counts{"a\nb\n": 1, "a\nbc": 1}, ""},
		{`root ::= [a-z_-.]+`, counts{"ab": 1, "a_": 0, ".": 0}, "backwards"},
		{`root ::= [^z-a]`, counts{"m": 1}, "backwards"},
		{`root ::= "a" [z-a] | "b"`, counts{"am": 0, "a": 0, "b": 1}, "backwards"},
		{`root ::= "a" []`, counts{"a": 1}, "empty"},
		{`root ::= "a" [^]`, counts{"a": 1, "ab": 0}, "empty"},
		{`root ::= "\-\[" [a\-c]`, counts{"-[-": 1, "-[b": 0}, ""},
		{"root ::= (\"a\"{\n1, # few\n2 })", counts{"aa": 1, "aaa": 0}, ""},
		{"root ::=\n  | \"a\"", counts{"": 1}, ""},
	})
}

func TestFaults(t *testing.T) {
	filetest.CheckFaults(t, "g", notation.GBNF, []filetest.Fault{
		{"root ::= \"a\nb ::= c", "1:10", "never closed"},
		{"root ::= <think>", "1:10", "token"},
	})
}
