package guess_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"earley/internal/grammarfile"
	"earley/internal/grammarfile/filetest"
	"earley/internal/grammartest"
	"earley/internal/source"
)

type counts = filetest.Counts

// readingCase is a grammar, the trees of some texts, and a part of each message that it must get.
type readingCase struct {
	text     string
	counts   counts
	warnings []string
}

func (c readingCase) check(t *testing.T, name string) {
	t.Helper()
	l := grammartest.Load(t, name, c.text, grammarfile.Options{})
	c.counts.Check(t, l)
	hasPart := func(warning *source.Diagnostic, part string) bool { return strings.Contains(warning.Error(), part) }
	if !slices.EqualFunc(l.Loaded.Warnings, c.warnings, hasPart) {
		t.Errorf("the warnings in %s are %v, want %q", l.Loaded.Syntax, l.Loaded.Warnings, c.warnings)
	}
}

// firstFault returns the error of a grammar, or else the first for a name without a rule.
func firstFault(name, text string) string {
	fault, _, _ := strings.Cut(filetest.FaultOf(name, text, grammarfile.Options{}), " [")
	return fault
}

func checkReadings(t *testing.T, name string, frame string, cases []readingCase) {
	t.Helper()
	for _, c := range cases {
		title := c.text
		c.text = fmt.Sprintf(frame, c.text)
		t.Run(title, func(t *testing.T) { c.check(t, name) })
	}
}

func warns(parts ...string) []string { return parts }

// enoughRules show the habits of a file, so that a fault before them can be taken for a slip.
const enoughRules = "\none ::= \"1\"\ntwo ::= \"2\"\nthree ::= \"3\"\n"

func TestSlipsAmongRules(t *testing.T) {
	checkReadings(t, "g", "%s"+enoughRules, []readingCase{
		{"My language\n===========\nVersion: 1\n\ns ::= one\n\nThe small numbers", counts{"1": 1}, warns("1:1", "7:1")},
		{`s ::= "(" one : two ")"`, counts{"(1:2)": 1}, warns("has no quotes")},
		{`s ::= 0-9+ "." (a | b | "c" | "d" | "e")`, counts{"42.b": 1}, warns("a range", "single letters")},
		{`s ::= -?[0-9]+(\.[0-9]+)?`, counts{"-1.5": 1, "1.": 0}, warns("regular expression")},
		{`s ::= "[^"]*"`, counts{`"a b"`: 1}, warns("regular expression")},
		{"s ::= `[a-c]+` `x|y`", counts{"aby": 1}, warns("backquotes")},
		{"s ::= `[` one `]`", counts{"[1]": 1}, nil},
		{`s ::= "'" ~("'" | "x")* "'"`, counts{"'ab'": 1, "'x'": 0}, warns("any character but")},
		{`s ::= (!"x" [a-z])+`, counts{"ab": 1, "ax": 0}, warns("any character but")},
		{`s ::= "a" | "b" | ... | "Z"`, counts{"q": 1, "Q": 1, "_": 0}, warns("between its neighbours")},
		{`s ::= \d+ "." one   ← a number`, counts{"23.1": 1}, warns("an escape", "a remark")},
		{`s ::= "a" | ... | "z" | 0`, counts{"m": 1, "0": 1}, warns("between its neighbours", "single letters")},
		{`s :: = r"\d+" """`, counts{`12"`: 1}, warns("three quotes")},
	})
}

func TestRulesThatANotationHasBuiltInAreLeftAlone(t *testing.T) {
	const text = "My words\n\nw = 1*ALPHA / x / y\nx = %x30\ny = DIGIT SP"
	readingCase{text, counts{"ab": 1, "0": 1}, warns("not a rule")}.check(t, "g")
}

func TestHabitsWithNoOtherMeaning(t *testing.T) {
	checkReadings(t, "g", "%s", []readingCase{
		{`s = "a" | "..." | "z" ;`, counts{"m": 1, "...": 0}, warns("between its neighbours")},
		{`s = "(" | "..." | ")" ;`, counts{"...": 1}, nil},
		{`s ::= 'a' - 'z'`, counts{"m": 1}, warns("a range")},
		{`s = "_", [a-zA-Z], "." ;`, counts{"_Q.": 1, "_.": 0}, warns("a class")},
		{`s ::= "_" | a-z`, counts{"m": 1}, warns("a range")},
		{`s ::= "-" "1"   (unary minus)`, counts{"-1": 1}, warns("a remark")},
		{`s ::= IF "(" ( A B ) { C } ELSE END`, counts{"IF ( A B C C ELSE END": 1}, warns("as operators")},
	})
}

func TestGuessesOnAPage(t *testing.T) {
	checkReadings(t, "g.md", page("~~~~\n%s\n~~~~\n"), []readingCase{
		{`s ::= 'a-z' "[0-9]+"`, counts{"m12": 1}, warns("a range", "regular expression")},
		{`s ::= ['a'-'c'] [0..3] "" ""`, counts{"b2": 1, "'.": 0}, warns("[a-c]", "[0-3]")},
		{"s : KEYWORD:if (KEYWORD:else s)?", counts{"ifelseif": 1}, warns("KEYWORD:")},
		{"s:\n  t\n  s t\nt:\n  'a'\n  'b' 'c'", counts{"abc": 1}, warns("each line")},
		{"s ::= long name+ 'c'\nlong name ::= 'a'" + enoughRules, counts{"aac": 1}, warns("spaces in the names")},
		{`s ::= "a" ... "z" | "_" ;`, counts{"m": 1, "_": 1, ";": 0}, nil},
		{`s ::= ["a" "b"]* "c"`, counts{"ababc": 1}, warns("a group")},
		{"s ::= 'let' one = two" + enoughRules, counts{"let1=2": 1}, warns("has no quotes")},
		{"s ::=\n | 'a'\n | 'b'", counts{"": 0}, warns("layout")},
		{"s ::= `(´ do {`,´ if} end `)´ `;´", counts{"( do , if end ) ;": 1}, warns("as quotes", "lower-case words")},
		{"s : LPAREN [ MINUS ] item* RPAREN\nitem : A", counts{"LPAREN A A RPAREN": 1}, warns("as operators")},
		{
			"s = \"a\", t, t\nt = u, \"b\", u, u\nu = v, v, [\"c\"]\nv = \"\"", counts{"abb": 1}, nil,
		},
		{
			"<block> ::= { { <stmt> } }\n<stmt> ::= id [ <expr> ] = <expr> ; | return [ <expr> ] ;\n" +
				"<expr> ::= n { (+|-) n }",
			counts{"{ id [ n ] = n + n - n ; return ; }": 1, "return ;": 0},
			warns("2:13: this { is read as a terminal", "an option and a repeat", "3:15: this [ is read as a terminal",
				"4:16: ( ) and ? * + are read as operators"),
		},
		{"<s> ::= if <e> { <s> } | id [ <e> ]\n<e> ::= n", counts{"if n { id [ n ] }": 1}, nil},
	})
}

func TestProseIsOneFault(t *testing.T) {
	for rule, prose := range map[string]string{
		`s ::= "a" | any character except '"'`:       `any character except '"'`,
		`s ::= "a" | every sign but the quote (")`:   `every sign but the quote (")`,
		`s ::= "'" { tout sauf une ' seule } "'"`:    `tout sauf une ' seule`,
		`s ::= one "a" | ? a letter ? "b" | "c" "d"`: `? a letter ?`,
	} {
		fault := firstFault("g", rule+enoughRules+`four ::= "a" "b" "c" "d" "e"`)
		if !strings.HasSuffix(fault, "prose stands in place of a rule: "+prose) {
			t.Errorf("the fault of %q is %q", rule, fault)
		}
	}
}

func TestABrokenRuleIsNotSkippedAsProse(t *testing.T) {
	for text, want := range map[string]string{
		"Title\n\n<s> ::= <t>\n<t ::= <u> a\n<u> ::= b\n<v> ::= c\n<w> ::= d": "g:4:",
		"Title\n" + enoughRules + `s ::= ("a" one`:                            "g:6:7: this ( is never closed",
		enoughRules + `s ::= one { $$ = 1; }`:                                 "g:5:",
	} {
		if fault := firstFault("g", text); !strings.HasPrefix(fault, want) {
			t.Errorf("the fault of %q is %q, want %q", text, fault, want)
		}
	}
}
