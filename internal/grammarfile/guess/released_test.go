package guess_test

import (
	"strings"
	"testing"

	"earley/internal/grammarfile"
	"earley/internal/grammarfile/filetest"
	"earley/internal/grammartest"
)

// These grammars have the meanings that a release gave them, though another reading may look as good.

func TestAnInnerSignAfterAnEllipsisBeginsARule(t *testing.T) {
	const text = `s ::= "a" | ... | "z" | "#" one : "!"` + enoughRules
	counts{"m": 1, "#": 1, "#1:!": 0}.Check(t, grammartest.Load(t, "g", text, grammarfile.Options{Start: "s"}))
}

func TestRulesAfterASectionMarkCountAfterASlip(t *testing.T) {
	const text = "s : -?[0-9]+\n%%\none : '1'\ntwo : '2'\nthree : '3'"
	readingCase{text, counts{"-12": 1}, warns("regular expression", "read as rules")}.check(t, "g")
}

func TestWhatInferenceLeavesAlone(t *testing.T) {
	for text, want := range map[string]counts{
		"s -> α - ω": {"α - ω": 1, "β": 0},
		"s = '#', t | '!' ;\nt = ? everything except 'x' ? ;": {"#y": 0, "!": 1},
	} {
		want.Check(t, grammartest.Load(t, "g", text, grammarfile.Options{Infer: true}))
	}
}

func TestALeadingBarMakesAnEmptyAlternativeExceptOnAPage(t *testing.T) {
	const rules = "s ::=\n | t\n | u\nt ::=\n | 'a'\nu ::=\n | 'b'"
	const empty = "the first alternative is empty"
	for file, text := range map[string]string{
		"g.bnf":    rules,
		"w3c.ebnf": rules,
		"iso.ebnf": "s =\n | t\n | u ;\nt =\n | 'a' ;\nu =\n | 'b' ;",
		"textbook": strings.ReplaceAll(rules, "'", ""),
	} {
		readingCase{text, counts{"a": 1, "": 3}, warns(empty, empty, empty)}.check(t, file)
		readingCase{"```\n" + text + "\n```", counts{"a": 1, "": 0}, warns("layout")}.check(t, "g.md")
		counts{"a": 1, "": 0}.Check(t, grammartest.Load(t, file, text, grammarfile.Options{Infer: true}))
	}
}

func TestWhatTheFirstReleaseReadStaysAsItWas(t *testing.T) {
	filetest.CheckForms(t, []filetest.Form{
		{"a root does not end adding up", "g", "root ::= \"a\"\nroot ::= \"b\"", "gbnf chars", counts{"a": 1, "b": 1}},
		{"a sign after a bar", "g", "op : + |\n  : |\n  x", "textbook tokens", counts{":": 1, "": 0}},
		{"a comment after a repeated sign", "g", "s -> a s\n  -> // none", "textbook tokens", counts{"a": 1}},
		{"a decrement", "g.ebnf", "e ::= '1' | e -- e", "textbook-ebnf tokens", counts{"1 -- 1": 1}},
		{"doubled marks", "g", "op ::= ++ | ** | '|' | '||' | '&'", "textbook tokens", counts{"**": 1}},
		{"any case in a .cfg file", "g.cfg", `S -> "a"i "b"`, "bnf chars", counts{"Ab": 1}},
		{"textbook in a .g4 file", "g.g4", "E -> E + n | n", "textbook tokens", counts{"n + n": 1}},
		{"our directive in a .y file", "g.y", "%mode words\n%%\ns : 'a' 'b' ;", "bnf words", counts{"a b": 1}},
		{"an idle %prec in a group", "g", "s ::= ('-' s %prec NEG) | 'n'", "bnf chars", counts{"-n": 1}},
		{
			"declared tokens are no prose", "g", "%token go up to it\ns ::= go up to it | '1' '2' '3' '4'",
			"bnf tokens", counts{"go up to it": 1},
		},
		{"a brace in a .y file", "g.y", "%%\ns : '{' 'a-z' ;", "bnf chars", counts{"{a-z": 1}},
	})
}

func TestAStartThatReachesLittleIsPointedOut(t *testing.T) {
	checkReadings(t, "g", "%s", []readingCase{
		{"s ::= t t\nt ::= 'a'\nstart ::= 'b'", counts{"b": 1, "aa": 0}, warns("because of its name")},
		{"t ::= 'a'\nstart ::= t t", counts{"aa": 1}, nil},
	})
}
