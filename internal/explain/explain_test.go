package explain_test

import (
	"strings"
	"testing"

	"earley/internal/explain"
	"earley/internal/grammarfile"
	"earley/internal/grammartest"
	"earley/internal/lexer"
	"earley/internal/parser"
)

func failure(t *testing.T, grammar, text string) *explain.Failure {
	t.Helper()
	return failureOf(t, load(t, grammar), text)
}

// load tells a grammar for ANTLR or Lark by its beginning.
func load(t *testing.T, grammar string) *grammartest.Language {
	t.Helper()
	name := "g"
	switch {
	case strings.HasPrefix(grammar, "grammar "):
		name = "G.g4"
	case strings.HasPrefix(grammar, "start:"):
		name = "g.lark"
	}
	return grammartest.Load(t, name, grammar, grammarfile.Options{})
}

func failureOf(t *testing.T, l *grammartest.Language, text string) *explain.Failure {
	t.Helper()
	in := l.Split(text)
	r := l.NewParser(parser.Options{}).Parse(in, nil)
	if r.Accepted {
		t.Fatalf("%q is accepted by %s", text, l.Text)
	}
	e := explain.New(l.Loaded, l.Resolved, l.Lexer, false)
	opened := e.NewRetracer().Retrace(text, lexer.Supply{}, lexer.Stop{Input: in, At: r.Rejection.At}, nil)
	opened.Locate = explain.LocateIn(in.File)
	return e.Rejection(in, r.Rejection, opened)
}

// hintCase is a text, and all its hints with a bar between them.
type hintCase struct{ text, want string }

func wantHints(t *testing.T, grammar string, cases ...hintCase) {
	t.Helper()
	l := load(t, grammar)
	for _, c := range cases {
		if got := strings.Join(failureOf(t, l, c.text).Hints, " | "); got != c.want {
			t.Errorf("%q with %.30q gets the hints\n     %s\nwant %s", c.text, grammar, got, c.want)
		}
	}
}

func TestWhatWasExpected(t *testing.T) {
	for _, c := range []struct{ grammar, text, want string }{
		{`e ::= e "+" e | "(" e ")" | [0-9]`, "1+*2", `in:1:3: unexpected "*", expected "(" or [0-9]`},
		{`s ::= "0" | "1" | "2" | "3" | [4-9] | [a-f] | [c-z] | "-"`, "?",
			`in:1:1: unexpected "?", expected "-" or [0-9a-z]`},
		{`s ::= "a" "b"?`, "ac", `in:1:2: unexpected "c", expected "b" or end of input`},
		{`s ::= "true" | "trap"`, "trx", `in:1:3: unexpected "x", expected "a" or "u"`},
		{`s ::= "é" ("true" | /[0-9]+/)`, "é", `in:1:2: unexpected end of input, expected "true" or /[0-9]+/`},
		{`s ::= "1" "+" "2"`, "1+\n", `in:1:3: unexpected end of input, expected "2"`},
		{`s ::= '"' [^"\n]* '"'`, "\"a\nb", `in:1:3: unexpected "\n", expected "\"" or [^\n"]`},
		{"%token id\ns ::= \"let\" id\nid ::= [a-z]+", "let\n  let", `in:2:3: unexpected "let", expected id`},
		{"S -> aa | bb | cc | dd | ee | ff | gg | hh | ii | jj | kk | ll | mm n", "n",
			`in:1:1: unexpected "n", expected "aa", "bb", "cc", "dd", "ee", "ff", "gg", "hh", "ii", "jj" or 3 more`},
	} {
		if got := failure(t, c.grammar, c.text).Error(); got != c.want {
			t.Errorf("got  %s\nwant %s", got, c.want)
		}
	}
}

func TestTheLikelyMistakeIsNamed(t *testing.T) {
	for _, c := range []struct{ grammar, text, want string }{
		{`s ::= "a" "b"`, "a b", "no place for white space"},
		{`s ::= "a b"`, "a\tb", `none for '\t'`},
		{`s ::= "a"`, "a\na", "more follows"},
		{`s ::= "a\n" "\r"?`, "a\r\n", "CR"},
		{`s ::= "a" "\r\n" "b"`, "a\nb", "wants CR"},
		{"%mode words\ns ::= \"the\" \"flight\"", "the fligth", `"fligth"; did you mean "flight"`},
		{"%mode words\ns ::= \"a\" \"b\"", "b b c", `word "c" at 1:5`},
		{`s ::= "ab"`, "a\x00b\x00", "UTF-16"},
		{`s ::= "a" s`, "aa", "derives no text"},
		{`s ::= "a" " "? "b"`, "a  b", ""},
	} {
		hints := strings.Join(failure(t, c.grammar, c.text).Hints, "\n")
		if !strings.Contains(hints, c.want) || c.want == "" && hints != "" {
			t.Errorf("%q with %s gets the hints %q, want %q", c.text, c.grammar, hints, c.want)
		}
	}
}
