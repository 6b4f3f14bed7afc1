package reading_test

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"earley/internal/grammarfile"
	"earley/internal/grammarfile/filetest"
	"earley/internal/grammarfile/notation"
	"earley/internal/grammarfile/notation/bnf"
	"earley/internal/grammarfile/notation/reading"
	"earley/internal/grammarfile/syntax"
	"earley/internal/grammartest"
	"earley/internal/source"
)

type counts = filetest.Counts

func TestSignsAreReadWhole(t *testing.T) {
	for _, sign := range []string{":==", "==>", ":-", "==", "::=>", "->>", "<--", "--->", "=:"} {
		for _, text := range []string{"<l> @ <i> | <i> , <l>\n<i> @ x", "<l> @ <i> | <i> ',' <l>\n<i> @ 'x'"} {
			text = strings.ReplaceAll(text, "@", sign)
			filetest.CheckCases(t, "g", "", []filetest.Case{{text, counts{"x,x": 1}, ""}})
		}
	}
	filetest.CheckCases(t, "g", "", []filetest.Case{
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

func TestWarningsOfOneKindAreBounded(t *testing.T) {
	l := grammartest.Load(t, "g", "<s> ::= "+strings.Repeat(`"\d" `, 1000), grammarfile.Options{})
	warnings := l.Loaded.Warnings
	if len(warnings) != 100 || !strings.Contains(fmt.Sprint(warnings[99].Hints), "left out") {
		t.Errorf("there are %d warnings, want 100 of which the last says that more are left out", len(warnings))
	}
}

func TestDashComments(t *testing.T) {
	filetest.CheckCases(t, "g", "", []filetest.Case{
		{"-- a list\ns ::= \"a\" -- one letter\n  | \"--\" {- two {- or so -} -} \"b\"", counts{"a": 1, "--b": 1}, ""},
		{"s = \"a\", t ; -- first\n{- t = \"x\" ;\n-}\nt = \"b\" ;", counts{"ab": 1, "ax": 0}, ""},
		{"[1] s ::= 'a' -- one\n[2] t ::= 'b'", counts{"a": 1}, ""},
		{"-- sums\nE -> E + n -- add one more\n  | n {- just that -}", counts{"n + n": 1}, ""},
		{"E -> -- E | E -- | n -- n | n", counts{"-- n": 1, "n --": 1, "n -- n": 1}, ""},
		{"S --> a S\n  --> b", counts{"a b": 1}, ""},
		{"<n> ::= {-} <d> {-}\n<d> ::= 1", counts{"{-} 1 {-}": 1}, ""},
	})
}

func scan(text string) *syntax.Scanner {
	var files source.FileSet
	file := &source.File{Name: "g", Text: text}
	return syntax.NewScanner(file, files.Add(file))
}

func TestTheOutlineHasTheHeadsOfRules(t *testing.T) {
	for text, want := range map[string]string{
		"<a> ::= b\n1. <c d> ::= e":            "::= true [a c d]",
		"a -> b\n  id = c\nd -> e; f -> g":     "-> false [a d f]",
		"Author: me\n<a> ::= b":                "::= true [Author a]",
		"/* a ::= b */\n# c ::= d\ne = f /* g": "= false [e]",
	} {
		o := reading.ScanOutline(scan(text))
		if got := fmt.Sprint(o.Sign, " ", o.AllAngled, " ", slices.Sorted(maps.Keys(o.Defined))); got != want {
			t.Errorf("the outline of %q is %s, want %s", text, got, want)
		}
	}
}

func TestOnlyATrialReadsPastAFault(t *testing.T) {
	const text = "s ::= ) 'a'\nt ::= 'b' 'c'"
	run, trial := reading.Run(scan(text), bnf.Read), reading.Trial(scan(text), bnf.Read)
	if run.Fault.Error() != trial.Fault.Error() || run.Clues.Quoted != 0 || trial.Clues.Quoted != 3 {
		t.Errorf("a run gives %v and %+v, and a trial %v and %+v", run.Fault, run.Clues, trial.Fault, trial.Clues)
	}
}

func TestAFailedAttemptTakesBackItsWarnings(t *testing.T) {
	r := reading.Run(scan("text"), func(r *reading.Reader) {
		r.Warn(r.Pos(), "kept")
		r.Attempt(func() {
			r.Warn(r.Pos(), "taken back")
			r.Warn(r.Pos(), "given again")
			r.Fail(r.Pos(), "a fault")
		})
		r.Warn(r.Pos(), "given again")
		r.Warn(r.Pos(), "kept")
	})
	if got := fmt.Sprint(r.Doc.Warnings); r.Fault != nil || got != "[g:1:1: kept g:1:1: given again]" {
		t.Errorf("the warnings are %s, and the fault is %v", got, r.Fault)
	}
}

func TestDirectives(t *testing.T) {
	filetest.CheckFaults(t, "g", notation.BNF, []filetest.Fault{
		{"%mode lines\ns ::= 'a'", "1:7", "unknown mode"},
		{"%start a b\ns ::= 'a'", "1:10", "takes one name"},
		{"%token [a]\ns ::= 'a'", "1:8", "takes a name"},
		{"%left\ns ::= 'a'", "1:6", "an argument for %left"},
		{"s ::= 'a'\n%syntax bnf", "2:1", "must be the first line"},
		{"%newline A\n%newline B\ns ::= 'a'", "2:10", "only one"},
	})
}
