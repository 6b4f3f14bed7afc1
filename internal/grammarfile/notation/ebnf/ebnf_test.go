package ebnf_test

import (
	"testing"

	"earley/internal/grammarfile/filetest"
	"earley/internal/grammarfile/notation"
)

type counts = filetest.Counts

var forms = []filetest.Form{
	{
		"ISO", "g", "a code = 2 * letter, [\"-\"], {letter - \"B\"};\nletter = \"A\" | \"B\";",
		"ebnf chars", counts{"AB-A": 1, "ABB": 0},
	},
	{"Wirth", "g.ebnf", "n = d { [ \"_\" ] d } .\nd = \"0\" … \"9\" .", "ebnf chars", counts{"1_23": 1, "1_": 0}},
	{
		"ISO's other signs", "g.ebnf", "s = (/ 'a' /), (: 'b' :) / 'c' ! {'d'}- | . (* a (* nested *) comment *)",
		"ebnf chars", counts{"abb": 1, "c": 1, "dd": 1, "": 2},
	},
}

func TestForms(t *testing.T) { filetest.CheckForms(t, forms) }

func FuzzEBNF(f *testing.F) {
	filetest.Fuzz(f, "g", forms, notation.EBNF)
}

func TestEBNFFollowsISOAndGo(t *testing.T) {
	filetest.CheckCases(t, "g", notation.EBNF, []filetest.Case{
		{"s = 'x' (* not \"(*\" *) ;\ns = 'y' (* nor '*)' *) ;", counts{"x": 1, "y": 1}, ""},
		{"s = 'x' (* ? *) ? *) | 'y' ;", counts{"x": 1, "y": 1}, ""},
		{"s = 'x' (* don't *) | 'y' (* why? *) | 'z' (* can't? *) ;", counts{"x": 1, "y": 1, "z": 1}, ""},
		{"s = 'x' (* a \" *) | '\"' ;\n(* last *)", counts{"x": 1, `"`: 1}, ""},
		{`s = 'x' (* " *) | 'y' (* " *) ;`, counts{"x": 1, "y": 1}, "ends this comment"},
		{"s = 'x', last\n part ;\nlast\n part = 'y' ;", counts{"xy": 1}, ""},
		{"s = 'x', a\nb = 'z'\na = 'y'\na b = 'w'", counts{"xy": 1}, ""},
		{"s = a\n b .\na = 'a' .\nb = 'b' .", counts{"ab": 1}, ""},
		{"s = 'x', lastpart ; last part = 'y' ;", counts{"xy": 1}, ""},
		{"s = 'x', 3 * ;", counts{"x": 1}, ""},
		{`s = "\theta", "y" ;`, counts{"\thetay": 1}, "control character"},
		{`s = "\101", "y" ;`, counts{`\101y`: 1}, "four characters"},
		{`s = "\r\n", "\\theta", "\"" ;`, counts{"\r\n\\theta\"": 1}, ""},
		{`s = "\theta", "\" ;`, counts{`\theta\`: 1}, ""},
		{`S = "\101\x42\u0043\tab" "\\101" .`, counts{"ABC\tab\\101": 1}, ""},
		{`S = "\303\251\xc3\xa9" "\060" … "\071" .`, counts{"éé5": 1}, ""},
		{"S = `\\101` .", counts{`\101`: 1}, ""},
	})
}

func TestFaults(t *testing.T) {
	filetest.CheckFaults(t, "g.ebnf", "", []filetest.Fault{
		{"s = ? a letter ? ;", "1:5", "prose"},
		{"s = 'a', ? open ;", "1:10", "never closed"},
		{"s = 'a', 3 'b' ;", "1:12", "* after the count"},
		{"s = 'a', ..., 'z' ;", "1:10", "an ellipsis must stand between"},
	})
}
