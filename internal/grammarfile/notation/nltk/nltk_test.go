package nltk_test

import (
	"testing"

	"earley/internal/grammarfile/filetest"
	"earley/internal/grammarfile/notation"
)

type counts = filetest.Counts

var forms = []filetest.Form{
	{
		"NLTK", "g.cfg", "%start S\nNP -> 'a' | \"b's\" \nS -> NP NP |",
		"nltk words", counts{"a b's": 1, "": 1, "ab's": 0},
	},
	{
		"NLTK names and long lines", "g.cfg",
		"S -> S/NP NP^S \\\n  | VP<to>\nS/NP -> 'a'\nNP^S -> '#' '|'\nVP<to> -> \"\\\"",
		"nltk words", counts{"a # |": 1, `\`: 1},
	},
	{"NLTK with weights", "g", "S -> 'a' S [0.25] | 'b' [0.75]", "nltk words", counts{"a b": 1}},
}

func TestForms(t *testing.T) { filetest.CheckForms(t, forms) }

func FuzzNLTK(f *testing.F) {
	filetest.Fuzz(f, "g", forms, notation.NLTK)
}

func TestNLTKFollowsItsReader(t *testing.T) {
	filetest.CheckCases(t, "g", notation.NLTK, []filetest.Case{
		{"% start B\nA -> 'a'\nB -> 'b'", counts{"b": 1, "a": 0}, ""},
		{"A -> 'a'\n# see \\\n%start \\\n B\nB \\\n -> 'b'", counts{"b": 1}, ""},
		{"S -> Noun | Name\nNoun -> 'cat'", counts{"cat": 1, "Name": 0}, "Name"},
		{"S -> A->B\nA->B -> 'x'", counts{"x": 1}, ""},
		{"S->A\nA->'x'", counts{"x": 1}, ""},
		{"S -> 'a' | 'b  \\\n  c'", counts{"a": 1}, `"b c" never matches`},
		{"S -> 'a' S | ''", counts{"a a": 1}, "empty string"},
	})
}

func TestFaults(t *testing.T) {
	filetest.CheckFaults(t, "g", notation.NLTK, []filetest.Fault{
		{"S -> 'a' \\ 'b'", "1:10", "expected"},
		{"S -> NP[NUM=sg]", "1:9", "feature"},
		{"S -> 'a' [1.5]", "1:11", "from 0 to 1"},
	})
}
