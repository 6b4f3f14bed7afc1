package antlr_test

import (
	"testing"

	"earley/internal/grammarfile/filetest"
	"earley/internal/grammarfile/notation"
)

type counts = filetest.Counts

var forms = []filetest.Form{
	{
		"ANTLR", "g", "grammar G; s : (A | 'b')+ EOF ; A : 'a' ~[ab ]*? '!' ; W : ' ' -> skip ;",
		"antlr tokens", counts{"b a--! b": 1, "a": 0},
	},
}

func TestForms(t *testing.T) { filetest.CheckForms(t, forms) }

func FuzzANTLR(f *testing.F) {
	filetest.Fuzz(f, "g", forms, notation.ANTLR)
}
