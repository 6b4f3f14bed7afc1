package rewrite_test

import (
	"fmt"
	"strings"
	"testing"

	"earley/internal/grammartest"
	"earley/internal/input"
	"earley/internal/rewrite"
	"earley/internal/search"
	"earley/internal/source"
	"earley/internal/tree"
)

// braces has operators with precedence, a flat chain of subtractions and a dangling else.
const braces = `%token name number string
%ignore /#.*/
%left "+"
%left "*"
program   ::= statement*
statement ::= expr ";" | name "=" expr ";" | "{" statement* "}" | "return" expr? ";"
            | "if"i "(" expr ")" statement ("else" statement)?
expr      ::= expr "+" expr | expr "*" expr | chain
chain     ::= operand ("-" operand)*
operand   ::= call | name | number | string | "(" expr ","? ")"
call      ::= name "(" (expr ("," expr)* ","?)? ")"
name      ::= [a-z]+
number    ::= [0-9]+
string    ::= /"[^"]*"/`

const offside = `%token name string
%ignore /#.*/
%indent NEWLINE INDENT DEDENT
program   ::= statement+
statement ::= name "(" string? ")" NEWLINE | name ":" NEWLINE INDENT statement+ DEDENT
name      ::= [a-z]+
string    ::= /"[^"]*"/`

// outcome is what became of a text.
type outcome struct {
	rewrite.Result
	text    string
	matches []search.Match
	parses  int
}

// faults returns the place and the reason of each.
func (o outcome) faults() string {
	var all []string
	for _, fault := range o.Faults {
		at := fault.File.Position(fault.At)
		reason := strings.TrimPrefix(fault.Message, "this match is left alone: ")
		all = append(all, fmt.Sprintf("%d:%d %s", at.Line, at.Column, reason))
	}
	return strings.Join(all, "; ")
}

func patternOf(t *testing.T, text string) *search.Pattern {
	t.Helper()
	p, err := search.Parse(text)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func run(t *testing.T, l *grammartest.Language, pattern, template, text string) outcome {
	t.Helper()
	var o outcome
	parse := func(file *source.File) (*tree.Tree, *source.Diagnostic) {
		o.parses++
		in := l.Split(file.Text)
		result := l.Parser("").Parse(in, nil)
		if !result.Accepted {
			return nil, file.ErrorAt(source.Offset(len(file.Text)), "rejected")
		}
		built := &tree.Tree{}
		built.Build(result.Forest.First(nil), l.Resolved, in)
		return built, nil
	}
	original, rejection := parse(&source.File{Text: text})
	if rejection != nil {
		t.Fatalf("%q is no sentence", text)
	}
	o.parses = 0
	patterns := []*search.Pattern{patternOf(t, pattern)}
	read, err := rewrite.NewTemplate(template, patterns)
	if err != nil {
		t.Fatal(err)
	}
	searcher := search.New(search.Query{Patterns: patterns}, l.Resolved, l.Lexer)
	o.matches = searcher.Find(original, nil)
	r := rewrite.Rewriter{Template: read, Searcher: searcher, Lexer: l.Lexer, Parse: parse}
	o.Result = r.Rewrite(original, o.matches)
	o.text = input.Revision{Old: text, Changes: o.Changes}.New()
	return o
}

type example struct{ name, pattern, template, text, want, faults string }

func checkExamples(t *testing.T, grammar string, examples []example) {
	t.Helper()
	l := grammartest.BNF(t, grammar)
	for _, e := range examples {
		t.Run(e.name, func(t *testing.T) {
			if got := run(t, l, e.pattern, e.template, e.text); got.text != e.want || got.faults() != e.faults {
				t.Errorf("got %q with faults %q\nwant %q with faults %q", got.text, got.faults(), e.want, e.faults)
			}
		})
	}
}

func TestReplacements(t *testing.T) {
	checkExamples(t, braces, []example{
		{"nested", "f($A, $B)", "g($B, $A)", "f(1,  f(2, 3));", "g(g(3, 2), 1);", ""},
		{"repeated hole", "f($A)", "g($A, $A)", "f(f(1));", "g(g(1, 1), g(1, 1));", ""},
		{"dropped hole", "f($A, $B)", "g($B)", "f(f(1, 2), f(3, 4));", "g(g(4));", ""},
		{"unnamed holes", "f($_, $_, $$$)", "g($$$, $_, $_)", "f(1, 2, 3, 4);", "g(3, 4, 1, 2);", ""},
		{"shared text", "f($A, $B)", "g($A, $B)", "f( # why\n 1 ,\n 2,\n);", "g( # why\n 1 ,\n 2,\n);", ""},
		{"shared keyword", "if ($C) $S", "if (n($C)) $S", "IF (a) b;", "IF (n(a)) b;", ""},
		{"new spacing", "f($A,$B)", "f($A, $B)", "f(1  ,2);", "f(1  , 2);", ""},
		{"comma of a call", "f($A)", "($A)", "f(1,);", "(1);", ""},
		{"empty run last", "f($$$A)", "g(0, $$$A)", "f(); f(1);", "g(0); g(0, 1);", ""},
		{"empty run first", "f($$$A)", "g($$$A, 0)", "f(); f(1,);", "g(0); g(1, 0);", ""},
		{"empty run between", "f($$$A, $B)", "g(0, $$$A, $B)", "f(1);", "g(0, 1);", ""},
		{"needed semicolon", "{ $$$A }", "{ a; $$$A }", "{ }", "{ a; }", ""},
		{"double semicolon", "if ($C) $S", "{ $S; }", "if (a) b;", "{ b; }", ""},
		{"two statements", "f($A);", "a; g($A);", "b; f(1); c;", "b; a; g(1); c;", ""},
		{"nothing", "f($A);", "", "a; f(1); b;", "a;  b;", ""},
		{"before an else", "if ($C) $S", "if (n($C)) $S", "if (a) b; else c;", "if (n(a)) b; else c;", ""},
		{"first of a chain", "f($A)", "$A - 1", "f(a) - c;", "a - 1 - c;", ""},
		{"items on lines", "f($$$A)", "g(0, $$$A)", "f(\n  1,\n  2\n);", "g(0, 1,\n  2\n);", ""},
	})
}

func TestFaults(t *testing.T) {
	const torn = " its replacement would not stay whole among the text around it"
	checkExamples(t, braces, []example{
		{"torn hole", "f($X)", "$X * 2", "f(a); f(a + b);", "a * 2; f(a + b);", "1:7 $X would not stay whole"},
		{"torn inner hole", "f($X)", "$X * 2", "f(f(a + b));", "f(a + b) * 2;", "1:3 $X would not stay whole"},
		{"joined holes", "f($A, $B)", "$A$B", "f(a, b);", "f(a, b);", "1:1 $A would not stay whole"},
		{"torn replacement", "f($X)", "$X + 1", "f(a) * 2; f(b);", "f(a) * 2; b + 1;", "1:1" + torn},
		{"later in a chain", "f($X)", "$X - 1", "c - f(a);", "c - f(a);", "1:5" + torn},
		{"dangling else", "f();", "if (c) g();", "if (a) f(); else b;", "if (a) f(); else b;", "1:8" + torn},
		{"one body", "f();", "g(); h();", "if (a) f();", "if (a) f();", "1:8" + torn},
		{"comment", "f($A, $B)", "f($B, $A)", "f(1, # c\n2);", "f(1, # c\n2);", "1:1 a comment in it would be lost"},
		{"comment in a dropped hole", "f($A)", "g()", "f(1 + # c\n2);", "f(1 + # c\n2);",
			"1:1 a comment in it would be lost"},
		{"code commented out", "f();", "g(); # c", "f(); a;\nf();\n", "f(); a;\ng(); # c\n",
			"1:1 the text beside it would become part of a comment"},
		{"overlap", "f(f($X))", "g($X)", "f(f(f(1)));", "g(f(1));", "1:3 it overlaps another, which is rewritten"},
		{"no sentence", "f($X)", "g($X", "a;\nf(1);", "a;\nf(1);",
			"2:1 nothing is rewritten, as the result would be no sentence"},
	})
}

func TestIndentation(t *testing.T) {
	const text = "a:\n  lock:\n    # why\n    b(\"x\n y\")\n\n    c:\n      d()\n  e()\n"
	checkExamples(t, offside, []example{
		{"deeper", "lock: $$$B", "try:\n  lock:\n    $$$B", text,
			"a:\n  try:\n    lock:\n      # why\n      b(\"x\n y\")\n\n      c:\n        d()\n  e()\n", ""},
		{"shallower", "lock: $$$B", "$$$B", text, "a:\n  # why\n  b(\"x\n y\")\n\n  c:\n    d()\n  e()\n", ""},
		{"string in the template", "e()", "f(\"x\ny\")\n\ng()", "a:\n\te()\n", "a:\n\tf(\"x\ny\")\n\n\tg()\n", ""},
		{"nested", "lock: $$$B", "try:\n lock:\n  $$$B", "lock:\n lock:\n  b()\n c()\n",
			"try:\n lock:\n  try:\n   lock:\n    b()\n  c()\n", ""},
		{"another width", "lock:\n    $$$B", "lock:\n    $$$B\n    z()", "lock:\n b()\n",
			"lock:\n    b()\n    z()\n", ""},
	})
}

func TestATemplateNeedsItsHolesInEveryPattern(t *testing.T) {
	both := []*search.Pattern{patternOf(t, "f($A, $B, $_)"), patternOf(t, "g($A, $_)")}
	templates := map[string]bool{"$A $A $_": true, `\$B`: true, "$B": false, "$_ $_": false, "$$$": false}
	for template, isRight := range templates {
		if _, err := rewrite.NewTemplate(template, both); (err == nil) != isRight {
			t.Errorf("%s: got the error %v", template, err)
		}
	}
	if _, err := rewrite.NewTemplate("$A", nil); err == nil {
		t.Error("a hole without a pattern is no error")
	}
}

func TestParsesDoNotGrowWithTheMatches(t *testing.T) {
	const count = 2000
	l := grammartest.BNF(t, braces)
	got := run(t, l, "f($X)", "$X * 2", strings.Repeat("f(a); f(a + b);", count))
	if got.Rewritten != count || len(got.Faults) != count || got.parses != 2 {
		t.Errorf("rewrote %d and left %d in %d parses", got.Rewritten, len(got.Faults), got.parses)
	}
	deep := strings.Repeat("f(", count) + "a" + strings.Repeat(")", count) + ";"
	got = run(t, l, "f($X)", "g($X)", deep)
	if got.text != strings.ReplaceAll(deep, "f", "g") || got.parses != 1 {
		t.Errorf("rewrote %d nested calls in %d parses", got.Rewritten, got.parses)
	}
}
