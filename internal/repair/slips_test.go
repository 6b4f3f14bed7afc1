package repair_test

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"
	"unicode"

	"earley/internal/grammarfile"
	"earley/internal/grammartest"
	"earley/internal/repair"
	"earley/internal/source"
)

// jsonLanguages returns JSON by characters and by tokens.
func jsonLanguages(t *testing.T) []*grammartest.Language {
	t.Helper()
	tokens := grammartest.Load(t, "J.g4", `grammar J;
		text : value EOF ;
		value : STRING | NUMBER | 'true' | 'false' | 'null' | '[' (value (',' value)*)? ']'
			| '{' (pair (',' pair)*)? '}' ;
		pair : STRING ':' value ;
		STRING : '"' (~["\\\n] | '\\' ["\\nt])* '"' ;
		NUMBER : '-'? ('0' | [1-9] [0-9]*) ('.' [0-9]+)? ;
		SPACE : [ \t\r\n]+ -> skip ;`, grammarfile.Options{})
	return []*grammartest.Language{example(t, "json.bnf"), tokens}
}

func TestEverydaySlipsInJSON(t *testing.T) {
	for _, l := range jsonLanguages(t) {
		for _, c := range [][2]string{
			{`[1, 2,]`, `[1, 2]`},
			{`{"a": 1,, "b": 2}`, `{"a": 1, "b": 2}`},
			{`{"a" = 1; "b": 2}`, `{"a" : 1, "b": 2}`},
			{`{"a": 1, "b"}`, `{"a": 1, "b":0}`},
			{`[(1, 2), (3, 4)]`, `[[1, 2], [3, 4]]`},
			{"{\"a\": 1}\n{\"a\": 2}\n", "[{\"a\": 1},\n{\"a\": 2}]\n"},

			{`[flase, True, nul, .5, 5.]`, `[false, true, null, 0.5, 5.0]`},
			{`{'name': 'Ann', “b”: 'it"s'}`, `{"name": "Ann", "b": "it\"s"}`},
			{`{'a': 'B', c: False, 'd': [1]}`, `{"a": "B", "c": false, "d": [1]}`},
			{`{name: "x", age: 3}`, `{"name": "x", "age": 3}`},
			{`{"a": "b, "c": 1}`, `{"a": "b", "c": 1}`},
			{`{a": 1}`, `{"a": 1}`},
			{`{"a": "say "hi" now"}`, `{"a": "say \"hi\" now"}`},
			{`["C:\qy\new"]`, `["C:\\qy\\new"]`},
			{"[\"one\ntwo\"]", `["one\ntwo"]`},
			{`{"v": 1.2.3, "url": http://x.org/a}`, `{"v": "1.2.3", "url": "http://x.org/a"}`},

			{"{\n  \"a\": [\n    1\n  \"c\": 3\n}", "{\n  \"a\": [\n    1\n  ],\n  \"c\": 3\n}"},
			{"{\n \"a\": {\n  \"x\": 1\n \"b\": 2\n}", "{\n \"a\": {\n  \"x\": 1\n },\n \"b\": 2\n}"},

			{"```json\n[1]\n```\n", "[1]\n"},
			{"var data = [1, 2];", "[1, 2]"},
			{"Here is the JSON: {\"a\": 1}\nHope this helps!", "{\"a\": 1}\n"},
			{"{\n  \"a\": 1, // was 60\n  # \"b\": 2,\n  \"c\": 3\n}", "{\n  \"a\": 1,\n  \"c\": 3\n}"},
			{`[1 /* one */, 2]`, `[1 , 2]`},
			{"[\n<<<<<<< HEAD\n1,\n=======\n2,\n>>>>>>> other\n3]", "[\n1,\n2,\n3]"},
			{strings.Repeat("Here is a line of prose.\n", 40) + "[1]", "[1]"},
		} {
			if got := mend(l, c[0]); got.Text != c[1] {
				t.Errorf("in %s mode, %q becomes %q, want %q", l.Lexer.Mode(), c[0], got.Text, c[1])
			}
		}
	}
}

const blocks = "%token name string\n%ignore /#.*/\n" + `s ::= statement*
	statement ::= name "(" (value ("," value)*)? ")" ";" | "while" name "do" s "end" | "if" name "{" s "}"
	value ::= name | string | value "+" value; name ::= [a-z]+; string ::= /"[^"]*"/`

func TestTheLayoutPlacesWhatIsMissing(t *testing.T) {
	l := grammartest.BNF(t, blocks)
	filler := strings.Repeat("g(a, b);\n", 50) // more than the search looks back
	for _, c := range [][2]string{
		{"if a {\n  f(); # one\n" + filler, "if a {\n  f(); # one\n}\n" + filler},
		{"if a {\n  if b {\n    f();\n  g();\n}\n", "if a {\n  if b {\n    f();\n  }\n  g();\n}\n"},
		{"while a do\n  f();\ng();\nh();\n", "while a do\n  f();\nend\ng();\nh();\n"},
		{"f(\"one);\n" + filler + "g(\"two\");\n", "f(\"one\");\n" + filler + "g(\"two\");\n"},
		{"whlie a do end\n", "while a do end\n"},
		{"f(a);\nwhilea do end\n", "f(a);\nwhile a do end\n"},
		{"WHILE a do end\n", "while a do end\n"},
	} {
		if got := mend(l, c[0]); got.Text != c[1] || got.Cost() != 1 {
			t.Errorf("%q becomes %q by %d edits", c[0], got.Text, got.Cost())
		}
	}
}

func TestSlipsInCode(t *testing.T) {
	const backquoted = "%token name\n" + `s ::= ("show"? name name ";")*; name ::= /[a-z]+|` + "`[^`]*`/"
	const blockComments = "%ignore /\\/\\*([^*]|\\*+[^*\\/])*\\*+\\//\n"
	const lines = `grammar G; s : (ID '=' ID NOTE? NL)* EOF ; ID : [a-z]+ ; NOTE : ';' ~[\r\n]* ; NL : '\r'? '\n' ;
		SPACE : ' ' -> skip ;`
	code, withComments := grammartest.BNF(t, blocks), grammartest.BNF(t, blockComments+blocks)
	byLines := grammartest.Load(t, "G.g4", lines, grammarfile.Options{})
	optionalSemicolons := grammartest.BNF(t, "%mode tokens\n%predicate atLineEnd newline or before EOF\n"+
		`s ::= (/[a-z]+/ "=" /[0-9]+/ (";" | atLineEnd))*`)
	for name, c := range map[string]struct {
		l          *grammartest.Language
		text, want string
	}{
		"a predicate fails":      {optionalSemicolons, "a = 1\nb = 2 c = 3\nd = 4", "a = 1\nb = 2; c = 3\nd = 4"},
		"two tokens are swapped": {code, "while do alpha f(); end", "while alpha do f(); end"},
		"a quote is a stray one": {code, "f(a)\";\ng(\"b\");", "f(a);\ng(\"b\");"},
		"a quote after a word ends a string": {
			grammartest.BNF(t, "%token w q\n"+`s ::= (w | q)*; w ::= [a-z]+; q ::= /"[^"\n]*"/`), `say hi"`, `say "hi"`,
		},
		"words lack their opening quote": {
			jsonLanguages(t)[1], `[Now it is ready, at last", 1]`, `["Now it is ready, at last", 1]`,
		},
		"fences are no quotes": {grammartest.BNF(t, backquoted), "```sql\na b;\n```\n", "a b;\n"},
		"a comment has no end": {
			withComments, "/* One, two\n   and (three).\nf(a);\n", "/* One, two\n   and (three).*/\nf(a);\n",
		},
		"a comment is cut off":        {withComments, "f();\n/* One,\n * tw", "f();\n/* One,\n * tw*/"},
		"no line joins a comment":     {byLines, "a = b ; c\n+d = e\n", "a = b ; c\nd = e\n"},
		"a new line end is as others": {byLines, "a = b\r\nc = d e = f\r\n", "a = b\r\nc = d\r\n e = f\r\n"},
	} {
		if got := mend(c.l, c.text); got.Text != c.want {
			t.Errorf("%s: %q becomes %q, want %q", name, c.text, got.Text, c.want)
		}
	}
}

func TestNoRespellingMakesAComment(t *testing.T) {
	l := grammartest.BNF(t, "%token w\n%ignore /;.*/\n"+`s ::= (w | w "(" w ")")*; w ::= [a-z]+`)
	if got := mend(l, "size flags\nflagssize)\n"); strings.Contains(got.Text, ";") || got.Outcome != repair.Mended {
		t.Errorf("the result is %q", got.Text)
	}
}

func TestALongStringThatIsCutOffIsClosed(t *testing.T) {
	text := `{"a": "` + strings.Repeat("some, words ", 2000) + "en"
	for _, l := range jsonLanguages(t) {
		if got := mend(l, text); got.Text != text+`"}` {
			t.Errorf("in %s mode, %d bytes are left of %d", l.Lexer.Mode(), len(got.Text), len(text))
		}
	}
}

// The budget of a round is spent here before any draft is far ahead.
func TestErrorsThatLieCloseTogetherAreNotSkipped(t *testing.T) {
	got := mend(example(t, "json.bnf"), "["+strings.Repeat("1 ", 300)+"1]")
	if got.Text != "["+strings.Repeat("1, ", 300)+"1]" {
		t.Errorf("the result is %q", got.Text)
	}
}

func TestTheTextItselfSaysWhichSeparatorIsUsual(t *testing.T) {
	l := grammartest.BNF(t, "%token w\n"+`s ::= w (("," | ";" | ":") w)*; w ::= [a-z]+`)
	for _, separator := range []string{",", ";", ":"} {
		want := strings.ReplaceAll("a, b, c, d, e, f", ",", separator)
		if got := mend(l, strings.Replace(want, "d"+separator, "d", 1)); got.Text != want {
			t.Errorf("got %q, want %q", got.Text, want)
		}
	}
}

func TestNoInsertionMakesACommentOfTheLine(t *testing.T) {
	l := grammartest.BNF(t, "%token w note\n"+`s ::= (w "=" w | note)*; w ::= [a-z]+; note ::= /;[^\n]*/`)
	if got := mend(l, "a = = = b = c"); strings.Contains(got.Text, ";") || got.Outcome != repair.Mended {
		t.Errorf("the result is %q", got.Text)
	}
}

func records(count int) string {
	var text strings.Builder
	text.WriteString("[\n")
	for i := range count {
		fmt.Fprintf(&text, "  {\n    \"id\": %d,\n    \"tags\": [\"user %d\", true]\n  },\n", i, i)
	}
	return text.String() + "  null\n]\n"
}

// missing counts the characters of a text, white space aside, that another has less often.
func missing(text, other string) int {
	counts := map[rune]int{}
	for _, c := range other {
		counts[c]++
	}
	total := 0
	for _, c := range text {
		counts[c]--
		if counts[c] < 0 && !unicode.IsSpace(c) {
			total++
		}
	}
	return total
}

// Whatever is done to a text, a mend loses no more of it than its edits own up to, and that is little.
func TestAMendKeepsTheText(t *testing.T) {
	const mostRespelled, mostLost = 2, 10
	random := rand.New(rand.NewPCG(1, 2))
	original := records(6)
	for _, l := range jsonLanguages(t) {
		mender := repair.New(l.Resolved, l.Lexer, false)
		for range 150 {
			text := original
			for range 1 + random.IntN(2) {
				at := random.IntN(len(text))
				added := grammartest.Pick(random, "", "", `"`, "'", ",", "{", "]", "x", "\\", "\n")
				text = text[:at] + added + text[at+random.IntN(2):]
			}
			got := mender.Mend(&source.File{Text: text}, repair.Limits{}, nil)
			declared, replaced := 0, 0
			for _, e := range got.Errors {
				declared += e.Lost()
				for _, edit := range e.Edits {
					if edit.Op == repair.Replace {
						replaced++
					}
				}
			}
			isKept := missing(text, got.Text) <= declared+mostRespelled*replaced && declared <= mostLost
			if got.Outcome != repair.Mended || !isKept {
				t.Fatalf("in %s mode, %s\nbecomes, with %d lost:\n%s", l.Lexer.Mode(), text, declared, got.Text)
			}
		}
	}
}

func TestAMendThatLosesTooMuchIsNotMade(t *testing.T) {
	for _, l := range jsonLanguages(t) {
		junk := "[1, 2 3,\n" + strings.Repeat("4, ", 5) + strings.Repeat("<)\n", 150) + "5]"
		mender := repair.New(l.Resolved, l.Lexer, false)
		got := mender.Mend(&source.File{Text: junk}, repair.Limits{Loss: 200}, nil)
		if got.Outcome != repair.TooMuchLoss || got.Text != "" || len(got.Errors) != 2 || got.Errors[1].Edits != nil {
			t.Errorf("in %s mode the outcome is %v, with %d errors", l.Lexer.Mode(), got.Outcome, len(got.Errors))
		}
		got = mender.Mend(&source.File{Text: junk}, repair.Limits{}, nil)
		if got.Outcome != repair.Mended || missing("[123444445]", got.Text) > 0 {
			t.Errorf("without a limit, in %s mode, the result is %q", l.Lexer.Mode(), got.Text)
		}
	}
}

func TestALongTokenIsNotReadForEveryEdit(t *testing.T) {
	const size = 100_000
	l := jsonLanguages(t)[1]
	mender := repair.New(l.Resolved, l.Lexer, false)
	text := `{"img": "` + strings.Repeat("A", size) + `" "a" 1 "b" [1 2 3 4], "c": 3}`
	got := mender.Mend(&source.File{Text: text}, repair.Limits{}, nil)
	if !strings.HasSuffix(got.Text, `A", "a": 1, "b": [1, 2, 3, 4], "c": 3}`) || mender.Work > 10*size {
		t.Errorf("the work is %d, and the result ends in %q", mender.Work, got.Text[max(len(got.Text)-50, 0):])
	}
}

// A slip that is made throughout must not make it cheaper to hide a stretch of the text in a string.
func TestAHabitIsMendedThroughout(t *testing.T) {
	const record = `{"id": 1, "note": "a, b: c", "more": {"on": null, "text": "some more words", "list": [1.5]}}`
	want := "[" + strings.Repeat(record+", ", 5) + "0]"
	singleQuotes := strings.NewReplacer(`"`, "'")
	bareKeys := regexp.MustCompile(`"(\w+)":`).ReplaceAllString(want, "$1:")
	for _, l := range jsonLanguages(t) {
		for _, text := range []string{bareKeys, singleQuotes.Replace(want), singleQuotes.Replace(bareKeys)} {
			if got := mend(l, text); got.Text != want {
				t.Errorf("in %s mode, %s\nbecomes %s", l.Lexer.Mode(), text, got.Text)
			}
		}
	}
}
