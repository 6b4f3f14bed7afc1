package search_test

import (
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"earley/internal/grammar"
	"earley/internal/grammartest"
	"earley/internal/search"
	"earley/internal/tree"
)

const code = `%token name number
%ignore /#.*/
%left "+"
%left "*"
program   ::= statement*
statement ::= expr ";" | name "=" expr ";" | block | "return" (expr ("," expr)*)? ";" | "pair" list ";"
            | "IF"i "(" expr ")" block ("else" block)?
block     ::= "{" statement* "}"
expr      ::= expr "+" expr | expr "*" expr | "(" expr ")" | postfix | number | truth
truth     ::= "true"
postfix   ::= (name | "this") ("." name | "(" (list ","?)? ")")*
list      ::= expr | list "," expr
name      ::= [a-z]+
number    ::= [0-9]+`

func treeOf(t *testing.T, l *grammartest.Language, text string, built *tree.Tree) *tree.Tree {
	t.Helper()
	in := l.Split(text)
	result := l.Parser("").Parse(in, nil)
	if !result.Accepted {
		t.Fatalf("%q is no sentence", text)
	}
	built.Build(result.Forest.First(nil), l.Resolved, in)
	return built
}

func patterns(t *testing.T, texts ...string) []*search.Pattern {
	t.Helper()
	var all []*search.Pattern
	for _, text := range texts {
		p, err := search.Parse(text)
		if err != nil {
			t.Fatal(err)
		}
		all = append(all, p)
	}
	return all
}

// find returns the text of each match, and after it that of each hole in angle brackets.
func find(t *testing.T, l *grammartest.Language, q search.Query, text string) string {
	t.Helper()
	var shown []string
	searcher := search.New(q, l.Resolved, l.Lexer)
	matches := searcher.Find(treeOf(t, l, text, searcher.NewTree()), nil)
	if inWhole := searcher.Find(treeOf(t, l, text, &tree.Tree{}), nil); !reflect.DeepEqual(matches, inWhole) {
		t.Errorf("the thin tree of %q has the matches %v, and the whole one %v", text, matches, inWhole)
	}
	for _, m := range matches {
		line := text[m.Start:m.End]
		for _, hole := range m.Holes {
			line += "<" + text[hole.Start:hole.End] + ">"
		}
		shown = append(shown, line)
	}
	if len(shown) > 0 && !searcher.MayMatch(text) {
		t.Errorf("%q has a match, and would not be parsed", text)
	}
	return strings.Join(shown, " | ")
}

func TestPatternsMatchWhatTheySpell(t *testing.T) {
	l := grammartest.BNF(t, code)
	for _, c := range []struct{ pattern, text, want string }{
		{"f($X)", "f (f( # why\n2)); ff(3); f(1, 2);", "f (f( # why\n2))<f( # why\n2)> | f( # why\n2)<2>"},
		{"$A * $B", "a + b * c;", "b * c<b><c>"},
		{"a + b", "a + b * c;", ""},
		{"f($A, $A)", "f(a + b, a+b); f(a, b);", "f(a + b, a+b)<a + b>"},
		{"f($_, $_)", "f(a, b);", "f(a, b)"},
		{"f($X)", "f(true); f(this); f(1,);", "f(true)<true> | f(this)<this> | f(1,)<1>"},
		{"$K 1", "return 1;", ""},
		{"pair $X", "pair a, b, c;", "pair a, b, c<a, b, c>"},
		{"returna", "return a;", ""},
		{"if ($C) $S", "If (a) {} else {b;}", "If (a) {}<a><{}>"},

		{"f(1, $$$R)", "f(1); f(1, 2, 3); f(); f(2, 1);", "f(1)<> | f(1, 2, 3)<2, 3>"},
		{"f($$$A, 0, $$$B)", "f(0); f(1, 2, 0, 3);", "f(0)<><> | f(1, 2, 0, 3)<1, 2><3>"},
		{"f($$$A, $B)", "f(1, 2, 3);", "f(1, 2, 3)<1, 2><3>"},
		{"return $$$ALL", "return a, b;", "return a, b<a, b>"},
		{"{ $$$S; return $X }", "{ a; b; return 1; }", "{ a; b; return 1; }<a; b><1>"},
		{"{ $$$S }", "{ a; b; }", "{ a; b; }<a; b;>"},

		{"$A.$M()", "this.a().b().c;", "this.a().b()<this.a()><b> | this.a()<this><a>"},
		{"a = 1", "a = 1;", "a = 1"},
		{"$A = 1; $B = 2;", "x; a = 1; b = 2; y;", "a = 1; b = 2;<a><b>"},
		{"$A = 1 $B = 2", "a = 1; b = 2;", ""},
	} {
		if got := find(t, l, search.Query{Patterns: patterns(t, c.pattern)}, c.text); got != c.want {
			t.Errorf("%s finds %q in %q, want %q", c.pattern, got, c.text, c.want)
		}
	}
}

func TestOnlyWhiteSpaceWithinAStringCountsAmongCharacters(t *testing.T) {
	l := grammartest.BNF(t, `list ::= "[" ws (item ws ("," ws item ws)*)? "]"
item ::= list | "'" [^']* "'" | [0-9]+
ws ::= " "*`)
	for _, c := range []struct{ pattern, text, want string }{
		{"[1,$X]", "[ [1 , 23], [12, 3]]", "[1 , 23]<23>"},
		{"'a b'", "['a b', 'ab', 'a  b']", "'a b'"},
		{"2", "[2, 12, 21]", "2"},
		{`'\$A'`, "['$A', 'b']", "'$A'"},
	} {
		if got := find(t, l, search.Query{Patterns: patterns(t, c.pattern)}, c.text); got != c.want {
			t.Errorf("%s finds %q in %q, want %q", c.pattern, got, c.text, c.want)
		}
	}
}

func TestQueriesNarrowTheMatches(t *testing.T) {
	l := grammartest.BNF(t, code)
	const text = "f(1); { g(gg(2)); if (a) {} else {} }"
	named := func(name string) search.Kind {
		return func(s grammar.Symbol, _ int) bool { return l.Grammar.Name(s) == name }
	}
	call := patterns(t, "$F($_)")
	for want, q := range map[string]search.Query{
		"{}|{}":           {Rules: named("block"), Inside: named("block")},
		"f(1)<f>":         {Patterns: call, NotInside: named("block")},
		"gg(2)<gg>":       {Patterns: call, Inside: named("postfix")},
		"g(gg(2))<g>":     {Patterns: call, Where: []search.Where{{Name: "F", Regexp: regexp.MustCompile("^g$")}}},
		"":                {Patterns: patterns(t, "if (a) {}"), Rules: named("statement")},
		"f(1)|2":          {Patterns: patterns(t, "2", "f(1)", "f($_)")},
		"g(gg(2))<gg(2)>": {Patterns: patterns(t, "g($X)", "gg($X)"), Rules: named("statement")},
	} {
		if got := strings.ReplaceAll(find(t, l, q, text), " | ", "|"); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

// Trying each way to share the arguments among the holes would never end.
func TestManyHolesAndGreatDepthAreNoLimit(t *testing.T) {
	l := grammartest.BNF(t, code)
	holes := search.Query{Patterns: patterns(t, "f("+strings.Repeat("$$$, ", 20)+"0)")}
	if got := find(t, l, holes, "f("+strings.Repeat("1, ", 60)+"1);"); got != "" {
		t.Errorf("found %q", got)
	}
	statements := search.Query{Patterns: patterns(t, "$A; b + $B")}
	if got := find(t, l, statements, strings.Repeat("a; b + c * d;", 20_000)); strings.Contains(got, "<c>") {
		t.Error("a part of a statement ends a run")
	}
	const depth = 100_000
	deep := strings.Repeat("(", depth) + "f(1)" + strings.Repeat(")", depth) + ";"
	if got := find(t, l, search.Query{Patterns: patterns(t, "(f($X))")}, deep); got != "(f(1))<1>" {
		t.Errorf("found %q", got)
	}
}

func TestHolesHaveNamesInCapitals(t *testing.T) {
	got := patterns(t, `$this \$A $B_1$$$ $$C`)[0].Pieces
	want := []search.Piece{
		{Text: "$this $A "}, {IsHole: true, Name: "B_1"}, {IsHole: true, IsRun: true}, {Text: " $"},
		{IsHole: true, Name: "C"},
	}
	if !slices.Equal(got, want) {
		t.Errorf("the pieces are %+v", got)
	}
	if _, err := search.Parse("$A $$$A"); err == nil {
		t.Error("one name serves for a node and a run")
	}
}

func TestATextWithoutTheWordsNeedsNoParse(t *testing.T) {
	l := grammartest.BNF(t, code)
	if search.New(search.Query{Patterns: patterns(t, "$A.push(1)")}, l.Resolved, l.Lexer).MayMatch("a.pop(1);") {
		t.Error("it may match")
	}
}

func TestARunStaysInItsIndentedBlock(t *testing.T) {
	l := grammartest.BNF(t, `%indent NL IN DE
lines ::= line+
line ::= /[a-z]/ NL | "if" ":" block ("else" ":" block)?
block ::= NL IN line+ DE`)
	q := search.Query{Patterns: patterns(t, "if: $$$B")}
	if got := find(t, l, q, "if:\n a\n b\nelse:\n c\n"); got != "if:\n a\n b<a\n b>" {
		t.Errorf("found %q", got)
	}
}
