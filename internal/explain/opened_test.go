package explain_test

import (
	"strings"
	"testing"

	"earley/internal/explain"
	"earley/internal/repair"
	"earley/internal/source"
)

// These describe one language: lists of words and strings in three kinds of bracket, with comments.
const (
	listsOfTokens = `%token word string
%ignore /\/\*([^*]|\*+[^*\/])*\*+\//
value ::= word | string | "[" values "]" | "{" values "}" | "(" values ")"
values ::= value ("," value)* | ""
word ::= [a-zé]+
string ::= /"([^"\\\n]|\\["n])*"/
`
	listsOfChars = `text ::= ws value ws
value ::= [a-zé]+ | string | "[" values "]" | "{" values "}" | "(" values ")"
values ::= text ("," text)* | ws
string ::= '"' ([^"\\\n] | "\\" ["n])* '"'
ws ::= ([ \n] | "/*" ([^*] | "*"+ [^*/])* "*"+ "/")*
`
	listsOfLark = `start: value
value: WORD | STRING | "[" values "]" | "{" values "}" | "(" values ")"
values: [value ("," value)*]
WORD: /[a-zé]+/
STRING: /"([^"\\\n]|\\["n])*"/
%ignore /[ \n]+/
%ignore /\/\*([^*]|\*+[^*\/])*\*+\//
`
	listsOfModes = `grammar G;
text : value EOF ;
value : WORD | OPEN TEXT* CLOSE | '[' values ']' | '{' values '}' | '(' values ')' ;
values : (value (',' value)*)? ;
WORD : [a-zé]+ ;
SPACE : [ \n]+ -> skip ;
OPEN : '"' -> pushMode(STRING) ;
BEGIN : '/*' -> skip, pushMode(NOTE) ;
mode STRING;
TEXT : ~["\\\n]+ | '\\' ["n] ;
CLOSE : '"' -> popMode ;
mode NOTE;
END : '*/' -> skip, popMode ;
ANY : . -> skip ;
`
)

var lists = []string{listsOfTokens, "%mode contextual\n" + listsOfTokens, listsOfChars, listsOfLark, listsOfModes}

var unclosedCases = []hintCase{
	{`[é, "abc]`, "the string that begins at 1:5 is never closed"},
	{"[\"a\\\"b,\n c]", "the string that begins at 1:2 is not closed on its line"},
	{`["a, "b", c]`, "the string that begins at 1:2 is probably not closed: the quote at 1:6 seems to begin another"},
	{"[a, /* b\n c]", "the comment that begins at 1:5 is never closed"},
	{"[é, (a,\n b", `the "(" at 1:5 is never closed`},
	{`[a, "(", /* { */ b`, `the "[" at 1:1 is never closed`},
	{"{[a, b}", `the "[" at 1:2 is not closed before this "}"`},
	{"[a, b)", `the "[" at 1:1 is not closed before this ")"`},
	{"[\n  (a, b\n  c\n]", `the "(" at 2:3 is not closed`},
	{"{\n  {\n    a,\n  b\n}", `the "{" at 2:3 is never closed; by the indentation, it ends with line 3`},
	{"{\n  {\n    a\n  b\n}", `the "{" at 2:3 is not closed; by the indentation, it ends with line 3`},
	{"[{\n  {\n    a,\n  b\n}]",
		`the "{" at 2:3 is not closed before this "]"; by the indentation, it ends with line 3`},

	// These lack no closer.
	{"[a b]", ""},
	{"[a b,\n c]", ""},
	{"[\n  a\n  b\n]", ""},
	{"[\na\nb\n]", ""},
	{"[a,\nb\nc]", ""},
	{"[a,]", ""},
	{"[(a))]", ""},
	{"[a]]", ""},
	{`["a" b, "c"]`, ""},
}

func TestWhatIsLeftOpenIsNamedInEveryMode(t *testing.T) {
	for _, grammar := range lists {
		wantHints(t, grammar, unclosedCases...)
	}
}

func TestASemicolonEndsAStatement(t *testing.T) {
	wantHints(t, `s ::= "f(" ("a" | "\n" | "b;")* ");"`,
		hintCase{"f(a\na;", `the "(" at 1:2 is not closed`},
		hintCase{"f(\nb;;", ""},
	)
}

func TestAStringThatIsOneToken(t *testing.T) {
	wantHints(t, listsOfTokens,
		hintCase{`["a\qb"]`, `the string that begins at 1:2 cannot hold the "\\q" at 1:4`},
		hintCase{`[a b, "c]`, "the string that begins at 1:7 is never closed"},
	)
	const long = "%token s w\nl ::= (w s \";\")*\nw ::= [a-z]+\ns ::= /'[^']*'/"
	wantHints(t, long,
		hintCase{"a 'b;\nc 'd';",
			"the string that begins at 1:3 runs over the end of its line, and is probably not closed"},
		hintCase{"a 'b\nc' d;", ""},
	)
	const narrow = "%token s\nl ::= s+\ns ::= /'[a-z]*'/"
	wantHints(t, narrow,
		hintCase{"'a' 'b", "the string that begins at 1:5 is never closed"},
		hintCase{"'a1'", `the string that begins at 1:1 is not closed before the "1" at 1:3, which it cannot hold`},
	)
}

func TestAnOpeningThatIsReadAsSomethingElse(t *testing.T) {
	const signs = `grammar G;
e : e ('/' | '*') e | '*' e | W ;
W : [a-z]+ ; SPACE : ' ' -> skip ; NOTE : '/*' .*? '*/' -> skip ;`
	wantHints(t, signs,
		hintCase{"/* a", "the comment that begins at 1:1 is never closed"},
		hintCase{"a /* b c", "the comment that begins at 1:3 is never closed"},
		hintCase{"a / *b c", ""},
	)
}

func TestAmongCharactersOnlyAClosedFormCountsAsOpen(t *testing.T) {
	wantHints(t, `s ::= "(" "'" [a-z ]* "'" [a-z]* ")"`,
		hintCase{"('a b", "the string that begins at 1:2 is never closed"},
		hintCase{"('a b'c", `the "(" at 1:1 is never closed`},
	)
	wantHints(t, `s ::= ("rem" [^\n]* "\n")* "end"`, hintCase{"rem it's (a", ""})
	wantHints(t, `s ::= (("[" | "(") [0-9] ("]" | ")"))+ "."`, hintCase{"[0)(1]", ""})
}

// The first error has a comma too many, so the places of the later one are those of the text before its mend.
func TestALaterErrorIsWordedAsAFirstOne(t *testing.T) {
	for _, grammar := range lists {
		l := load(t, grammar)
		e := explain.New(l.Loaded, l.Resolved, l.Lexer, false)
		mender := repair.New(l.Resolved, l.Lexer, false)
		for _, rest := range []string{" (a, b]", ` "abc`, " (a", " b, ]", " b\n"} {
			alone := failureOf(t, l, "[[a, b], c, d, e,"+rest)
			text := "[[a,,b], c, d, e," + rest
			mended := mender.Mend(&source.File{Name: "in", Text: text}, repair.Limits{}, nil)
			errors := e.Recovery(failureOf(t, l, text), "in", mended).Errors
			if len(errors) < 2 {
				t.Fatalf("%q has %d errors with %.30q", text, len(errors), grammar)
			}
			got, want := strings.Join(errors[1].Hints, " | "), strings.Join(alone.Hints, " | ")
			if errors[1].Message != alone.Message || got != want {
				const form = "%q with %.30q:\ngot  %s: %s\nwant %s: %s"
				t.Errorf(form, text, grammar, errors[1].Message, got, alone.Message, want)
			}
		}
	}
}
