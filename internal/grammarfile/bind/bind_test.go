package bind_test

import (
	"fmt"
	"strings"
	"testing"

	"earley/internal/grammarfile"
	"earley/internal/grammarfile/bind"
	"earley/internal/grammarfile/filetest"
	"earley/internal/grammarfile/notation"
	"earley/internal/grammarfile/syntax"
	"earley/internal/source"
)

// bound returns the code in the rules of a grammar once the directives of a built-in side file are bound to it, and
// what is not understood.
func bound(t *testing.T, grammar, side string) (code, unread string) {
	t.Helper()
	files := &source.FileSet{}
	read := func(text string) (*syntax.Document, source.Pos) {
		file := &source.File{Name: "g", Text: text}
		from := files.Add(file)
		result := notation.Read(syntax.NewScanner(file, from), notation.Request{})
		if result.Fault != nil {
			t.Fatal(result.Fault)
		}
		return result.Doc, from
	}
	doc, _ := read(grammar)
	sideDoc, from := read(side)
	doc.NamedCode = append(doc.NamedCode, sideDoc.NamedCode...)
	left, fault := bind.Bind(files, doc, bind.Options{IsBuiltIn: func(at source.Pos) bool { return at >= from }})
	if fault != nil {
		t.Fatal(fault)
	}
	var codes, names []string
	for i, rule := range doc.Rules {
		syntax.Walk(doc.Rules[i:i+1], func(e *syntax.Expr) {
			if e.Code != nil {
				codes = append(codes, rule.Name.Name+": "+filetest.CodeString(e.Code))
			}
		})
	}
	for _, u := range left {
		names = append(names, strings.TrimSpace(u.What+" "+u.Lacks))
	}
	return strings.Join(codes, "; "), strings.Join(names, "; ")
}

func TestCallsGetTheirMeaning(t *testing.T) {
	const tokens = ` A : 'a' ; B : 'b' ; mode M; C : 'c' ;`
	for _, c := range []struct{ rules, side, code, unread string }{
		{`s : {this.IsOn()}? A ;`, `%predicate IsOn after A`, `s: after A`, ``},
		{`s : {self.is_on()}? A ;`, `%predicate IsOn after 2 A "b"`, `s: after 2 A "b"`, ``},
		{`s : {!p.n("get")}? A ;`, `%predicate n before $1`, `s: not before "get"`, ``},
		{`s : {at(_input, 2, GParserB)}? A ;`, `%predicate at before $1 $2`, `s: before 2 B`, ``},
		{`s : {col(7)}? A ;`, `%predicate col column $1`, `s: column 7`, ``},
		{`s : {p("x")}? A ;`, "%predicate p q and true\n%predicate q false\n  or after $1", `s: after "x"`, ``},
		{`s : {on()}? A | {!on()}? {x()}? B ;`, "%predicate on false\n%predicate x column 3-", `s: column 3-`, ``},
		{`s : {this.version >= 8}? A ;`, `%predicate version not gap " "`, `s: not gap " "`, ``},
		{`s : {$a < this.b}? A ;`, `%predicate "$a<b" column 1-2`, `s: column 1-2`, ``},
		{`s : {!x() && y()}? A ;`, `%predicate y after A`, `s: after A`, `x`},
		{`s : {x()}? A ;`, `%predicate x after A Gone`, `s: after A`, `x the token Gone`},
		{`s : {x()}? A ;`, `%predicate x before $1`, ``, `x`},
		{`s : {x()}? A ;`, `%predicate x marked m`, ``, `x`},
		{`s : A {x();} ;`, `%predicate unused after Gone`, ``, ``},
		{`X : 'x' {self.a(); b();} ;`, "%action a push M\n%action b skip if in M | type A",
			`X: push M; X: skip if in M | type A`, ``},
		{`X : 'x' {if (p()) {a(); more();} else skip();} ;`, "%predicate p column 1\n%action a pop if in M",
			`X: pop, more if (column 1 and in M) | more if column 1 | skip`, ``},
		{`X : 'x' {a();} ;`, "%action a nothing if text \"x\" | keep /x/ if false | unmark",
			`X: nothing if text "x" | unmark`, ``},
		{`X : 'x' {a();} ;`, "%action a skip, mode Gone", ``, `a the mode Gone`},
		{`X : 'x' {setType(Gone);} ;`, "%action a skip", ``, `the code of <X> the token Gone`},
		{`X : 'x' {a();} | 'y' ;`, `%action X mark m`, `X: mark m; X: mark m`, ``},
		{`X : 'x' -> type(B) ;`, `%action B split "" A`, `X: split "" A; B: split "" A`, ``},
		{`X : 'x' {B();} ;`, `%action B mode DEFAULT_MODE`, `X: mode `, ``},
		{`X : F ; fragment F : 'x' {a();} ;`, `%action b skip`, ``, ``},
	} {
		code, unread := bound(t, "grammar G; "+c.rules+tokens, c.side)
		if code != c.code || unread != c.unread {
			t.Errorf("%s with %s gives %q and leaves %q, want %q and %q",
				c.rules, c.side, code, unread, c.code, c.unread)
		}
	}
}

func TestAFalsePredicateRemovesItsAlternative(t *testing.T) {
	type counts = filetest.Counts
	filetest.CheckCases(t, "g", "", []filetest.Case{
		{Text: "s ::= no \"a\" | \"b\"\n%predicate no false", Counts: counts{"a": 0, "b": 1}},
		{Text: "s ::= (no 'a')* (no 'c' | 'b')\n%predicate no false", Counts: counts{"ab": 0, "c": 0, "b": 1}},
		{Text: "s ::= t | \"b\"\nt ::= (no \"a\")+\n%predicate no not true", Counts: counts{"a": 0, "": 0, "b": 1}},
		{Text: "grammar G; s : A | B ; A : {false}? 'x' ; B : 'x' ;", Counts: counts{"x": 1}},
	})
}

func TestAnUnusedDirectiveGetsAWarning(t *testing.T) {
	filetest.CheckCases(t, "g", "", []filetest.Case{
		{Text: "s ::= \"a\"\n%predicate p true", Warning: "the predicate p is never used"},
		{Text: "s ::= \"a\"\n%action s skip", Warning: "the action s is never used"},
	})
}

func TestFaultsHaveTheirPlace(t *testing.T) {
	const rules = "s ::= p T\nT ::= q \"t\"\n%token T\n"
	const both = rules + "%predicate p true\n%predicate q true\n"
	filetest.CheckFaults(t, "g", "", []filetest.Fault{
		{Text: rules + "%predicate", Place: "4:11", Says: "a name for the predicate"},
		{Text: rules + "%predicate p", Place: "4:13", Says: "expected a test"},
		{Text: rules + "%predicate p aftr T", Place: "4:14", Says: "did you mean after?"},
		{Text: rules + "%predicate p (true", Place: "4:19", Says: `or ")"`},
		{Text: rules + "%predicate p true false", Place: "4:19", Says: "the end of the line"},
		{Text: rules + "%predicate p ahead T", Place: "4:20", Says: "a string, a class or a pattern"},
		{Text: rules + "%predicate p column 0", Place: "4:21", Says: "counted from 1"},
		{Text: rules + "%predicate p column 3-2", Place: "4:14", Says: "ends before it begins"},
		{Text: rules + "%predicate p after $0", Place: "4:20", Says: "$1, $2"},
		{Text: rules + "%predicate p after $1", Place: "4:20", Says: "$1 is not among the literal arguments"},
		{Text: rules + "%predicate p after U", Place: "4:20", Says: "no token called U"},
		{Text: rules + "%predicate p after s", Place: "4:20", Says: "<s> is a rule, and no token"},
		{Text: rules + "%predicate p r", Place: "4:14", Says: "no predicate called r"},
		{Text: rules + "%predicate p not q\n%predicate q p", Place: "4:12", Says: "depends on itself: p > q > p"},
		{Text: rules + "%predicate p text \"t\"", Place: "1:7", Says: "only in a token"},
		{Text: rules + "%predicate q before T", Place: "2:7", Says: "cannot stand in a token"},
		{Text: both + "%predicate p false", Place: "6:12", Says: "declared twice"},
		{Text: both + "%predicate s false", Place: "6:12", Says: "both a predicate and a rule"},
		{Text: both + "%predicate unused after U", Place: "6:25", Says: "no token called U"},
		{Text: both + "%action T push M", Place: "6:16", Says: "no mode called M"},
		{Text: both + "%action T skp", Place: "6:11", Says: "did you mean skip?"},
		{Text: both + "%action T skip | more", Place: "6:16", Says: "never reached"},
		{Text: both + "%action T type \"t\"", Place: "6:16", Says: "the name of a token"},
		{Text: "s ::= ([a-z] - t)\nt ::= p \"x\"\n%predicate p column 1", Place: "2:7", Says: "in an exception"},
		{Text: "%syntax textbook\nS -> a\n%predicate p true", Place: "3:1", Says: "only in bnf"},
	})
}

func TestPredicatesThatDoubleAreRefused(t *testing.T) {
	var text strings.Builder
	text.WriteString("s ::= p0\n%predicate p60 column 1\n")
	for i := range 60 {
		fmt.Fprintf(&text, "%%predicate p%d p%d or not p%d\n", i, i+1, i+1)
	}
	if fault := filetest.FaultOf("g", text.String(), grammarfile.Options{}); !strings.Contains(fault, "too large") {
		t.Errorf("the fault is %q", fault)
	}
}
