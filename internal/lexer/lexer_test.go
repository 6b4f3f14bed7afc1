package lexer_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"earley/internal/automaton"
	"earley/internal/grammar"
	"earley/internal/grammartest"
	"earley/internal/lexer"
	"earley/internal/parser"
	"earley/internal/source"
)

func piecesOf(in *lexer.Input) []string {
	var pieces []string
	for p := range in.Len() {
		pieces = append(pieces, in.Text(p, p+1))
	}
	return pieces
}

func TestSplit(t *testing.T) {
	for _, c := range []struct{ mode, text, want string }{
		{"chars", "é =", `["é" " " "="]`},
		{"bytes", "é", `["\xc3" "\xa9"]`},
		{"tokens", " ab===\u00a0c # d\ne", `["ab" "==" "=" "c" "e"]`},
		{"tokens", "a 12 b", `["a" "12"]`},
		{"words", "a= \t12 b\n", `["a=" "12" "b"]`},
	} {
		in := grammartest.BNF(t, "%mode "+c.mode+"\n%ignore /#.*/\n"+`s ::= "=" | "==" | /[a-z]+/`).Split(c.text)
		if got := fmt.Sprintf("%q", piecesOf(in)); got != c.want {
			t.Errorf("%s mode splits %q into %s, want %s", c.mode, c.text, got, c.want)
		}
	}
}

func rule(t *testing.T, pattern string, action lexer.Action, in lexer.Condition, changes ...lexer.Change) lexer.Rule {
	t.Helper()
	e, err := automaton.ParsePattern(pattern)
	if err != nil {
		t.Fatal(err)
	}
	dfa, err := automaton.Compile(e, lexer.Tokens.Universe())
	if err != nil {
		t.Fatal(err)
	}
	return lexer.Rule{
		Expression: lexer.Expression{Automaton: dfa},
		Conditions: []lexer.Condition{in},
		Action:     action,
		Changes:    changes,
	}
}

func TestConditionsAndActions(t *testing.T) {
	const inString, inTag lexer.Condition = 1, 2
	spec := &lexer.Spec{Mode: lexer.Tokens, Rules: []lexer.Rule{
		rule(t, `[a-z]+`, lexer.Emit, lexer.Initial),
		rule(t, ` `, lexer.Skip, lexer.Initial),
		rule(t, `"`, lexer.More, lexer.Initial, lexer.Change{Kind: lexer.Push, To: inString}),
		rule(t, `<`, lexer.Emit, lexer.Initial, lexer.Change{Kind: lexer.Switch, To: inTag}),
		rule(t, `[^"]`, lexer.More, inString),
		rule(t, `"`, lexer.Emit, inString, lexer.Change{Kind: lexer.Pop}),
		rule(t, `[a-z]`, lexer.Emit, inTag),
		rule(t, `"`, lexer.More, inTag, lexer.Change{Kind: lexer.Push, To: inString}),
	}}
	for i := range spec.Rules {
		spec.Rules[i].Terminal = grammar.Symbol(i)
	}
	lex := lexer.New(spec)
	for text, want := range map[string]string{
		`ab "c d" ef`: `["ab" "\"c d\"" "ef"]`,
		`ab<cd" "ef`:  `["ab" "<" "c" "d" "\" \"" "e" "f"]`,
		`ab "c`:       `["ab" "\"c"]`,
	} {
		var in lexer.Input
		lex.Split(&source.File{Text: text}, &in)
		if got := fmt.Sprintf("%q", piecesOf(&in)); got != want {
			t.Errorf("%s is split into %s, want %s", text, got, want)
		}
		if isClosed := strings.Count(text, `"`) == 2; slices.Contains(in.Tokens(), lexer.Unknown) == isClosed {
			t.Errorf("%s has the classes %v", text, in.Tokens())
		}
	}
}

func TestAPatternThatRunsAheadAndFailsTakesLinearWork(t *testing.T) {
	l := grammartest.BNF(t, "%mode tokens\n"+`s ::= ("a" | /a+b/)*`)
	short := lexer.Steps(l.Split(strings.Repeat("a", 1000)))
	long := lexer.Steps(l.Split(strings.Repeat("a", 10_000)))
	if long > 11*short {
		t.Errorf("ten times the text took the steps from %d to %d", short, long)
	}
}

func TestOnlyTheStatesThatATextNeedsAreMade(t *testing.T) {
	// Together these have a state for each pair of theirs, which is millions.
	l := grammartest.BNF(t, "%mode tokens\n"+`s ::= /[a-d]*[ab][a-d]{11}/ | /[a-d]*[ac][a-d]{11}/`)
	text := "abcdabcdabcdabcd"
	if got := l.Count(text); got != "2" {
		t.Errorf("%s has %s trees, want 2", text, got)
	}
	if made := lexer.StatesMade(l.Split(text)); made > len(text)+1 {
		t.Errorf("%d characters made %d states", len(text), made)
	}
}

func TestAHugeTokenAfterManySmallOnesTakesNoRoomForTokens(t *testing.T) {
	const small = 2000
	l := grammartest.BNF(t, "%mode tokens\n"+`s ::= ("," | /a+/)*`)
	in := l.Split(strings.Repeat(",", small) + strings.Repeat("a", 4<<20))
	if room := cap(in.Tokens()); room > 10*small {
		t.Errorf("%d tokens have room for %d", in.Len(), room)
	}
}

func TestHardTextsTakeLinearWork(t *testing.T) {
	const comment = "%ignore c\n" + `s ::= ("{" | "x")*; c ::= "{" (c | [^{}])* "}"`
	const ambiguous = "%ignore c\n" + `s ::= "x"*; c ::= "(*" (c | [^*] | "*" [^)])* "*)"`
	for _, c := range []struct{ name, grammar, opener, closer string }{
		{"deep comments", comment, "{x", "}"},
		{"comments that are never closed", comment, "{x{}", ""},
		{"comments that could end early", ambiguous, "(* ", " *)"},
		{"a long token that is never expected", "%mode contextual\n" + `s ::= ([a-z] | "!" /[a-z]+/)*`, "a", "b"},
	} {
		l := grammartest.BNF(t, c.grammar)
		work := func(copies int) int {
			in := l.Split(strings.Repeat(c.opener, copies) + strings.Repeat(c.closer, copies))
			if !l.NewParser(parser.Options{}).Parse(in, nil).Accepted {
				t.Errorf("%s are rejected", c.name)
			}
			return lexer.Steps(in)
		}
		if short, long := work(1000), work(10_000); long > 11*short {
			t.Errorf("%s: ten times the text took the steps from %d to %d", c.name, short, long)
		}
	}
}

func TestNamedWhiteSpace(t *testing.T) {
	for _, c := range []struct{ grammar, text, want string }{
		{`s ::= ("a" "\n")+`, "a \n\ta\n", "1"},
		{`s ::= ("a" "\n")+`, "a\n\na\n", "0"},
		{`s ::= "a" ("\n" "a")*`, "a\na\n", "1"},
		{`s ::= "a" "\n\n" "a"+`, "a\n\na\na", "1"},
		{"%ignore /\\s+/\n" + `s ::= ("a" "a" "\n")+`, "a\na \n\n", "1"},
		{`s ::= "a" " " "a" "b"`, "a a b", "1"},
		{`s ::= "a" " " "a" "b"`, "aa b", "0"},
		{`s ::= ws "a" ws ws "a"; ws ::= (" " | "\n")*`, " a \n a", "1"},
		{`s ::= ("a" [;\n])+`, "a;\na\na;", "1"},
		{`s ::= /[^;]+/ ";"`, "\n;", "0"},
	} {
		l := grammartest.BNF(t, "%mode tokens\n"+c.grammar)
		result := l.NewParser(parser.Options{Forest: true}).Parse(l.Split(c.text), nil)
		if got := grammartest.CountOf(result); got != c.want {
			t.Errorf("%q has %s trees with %s, want %s", c.text, got, c.grammar, c.want)
		}
	}
}
