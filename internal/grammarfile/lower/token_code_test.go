package lower_test

import (
	"strings"
	"testing"

	"earley/internal/grammarfile"
	"earley/internal/grammarfile/filetest"
)

func TestCodeInATokenNeedsALongestMatch(t *testing.T) {
	for _, code := range []string{"T ::= p \"t\"\n%predicate p column 1", "T ::= \"t\"\n%action T skip"} {
		for _, mode := range []string{"chars", "bytes", "words"} {
			fault := filetest.FaultOf("g", "%mode "+mode+"\n%token T\ns ::= T\n"+code, grammarfile.Options{})
			if !strings.Contains(fault, "needs tokens or contextual mode, not "+mode+" mode") {
				t.Errorf("in %s mode, %q has the fault %q", mode, code, fault)
			}
		}
	}
}

func TestCodeStaysWhereverATokenIsBuiltFrom(t *testing.T) {
	const first = "\n%predicate first column 1"
	filetest.CheckCases(t, "g", "", []filetest.Case{
		{
			Text:   "s ::= (\"a\" | \"#\")*\n%ignore note\nnote ::= first \"#\" [b]*" + first,
			Counts: filetest.Counts{"#bb a #": 1, "a #b": 0},
		},
		{ // a recursive rule is solved like an equation
			Text:   "s ::= \"#\"? T\n%token T\nT ::= T \"a\" | first \"b\"" + first,
			Counts: filetest.Counts{"baa": 1, "#baa": 0},
		},
		{ // a keyword stays one
			Text:   "s ::= K W | \"#\"? W W W\n%token K W\nK ::= first \"if\"\nW ::= [a-z]+" + first,
			Counts: filetest.Counts{"if if": 1, "if if if": 0, "#if if if": 1},
		},
	})
}
