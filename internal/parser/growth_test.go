package parser_test

import (
	"math/rand/v2"
	"strings"
	"testing"

	"earley/internal/grammartest"
	"earley/internal/parser"
	"earley/internal/sentence"
)

// effort is all the work of a parse, planning included.
func effort(w parser.Work) int { return w.Items + w.Spans + w.Nodes + w.Planning }

func TestDeterministicGrammarsTakeLinearWork(t *testing.T) {
	for _, c := range []struct{ name, grammar, head, unit, tail string }{
		{"left recursion", `<l> ::= <l> "a" | ""`, "", "a", ""},
		{"right recursion", `<l> ::= "a" <l> | "a"`, "", "a", ""},
		{"right recursion to nothing", `<l> ::= "a" <l> | ""`, "", "a", ""},
		{"through a helper", `<l> ::= "a" <l>?`, "", "a", ""},
		{"through several rules", `<a> ::= "a" <b> | ""; <b> ::= <c>; <c> ::= "b" <a>`, "", "ab", ""},
		{"with an empty tail", `<l> ::= "a" <l> <e> | ""; <e> ::= ""`, "", "a", ""},
		{"LR(2)", `<s> ::= <l> "a" "b"; <l> ::= "a" <l> | ""`, "", "a", "b"},
		{"LR(3) through a helper", `<s> ::= <l> "a" "a" "b"; <l> ::= "a" <l>?`, "", "a", "b"},
		{"LR(2) with a long literal", `<s> ::= <l> "ab!"; <l> ::= "ab" <l> | ""`, "", "ab", "!"},
		{
			"LR(2) through several rules",
			`<s> ::= <a> "x" "!"; <a> ::= <x> <b> | ""; <b> ::= <c>; <c> ::= <x> <a>; <x> ::= "x"`,
			"", "xx", "x!",
		},
		{"LR(2) with an empty tail", `<s> ::= <l> "a" "b"; <l> ::= "a" <l> <e> | ""; <e> ::= ""`, "", "a", "b"},
		{
			"a list with a separator that may also end it",
			`<s> ::= <l> ","? "."; <l> ::= "n" | "n" "," <l>`,
			"n", ",n", ",.",
		},
		{
			"right-associative operators",
			"%right \"^\"\n%left \"*\"\n" + `<e> ::= <e> "^" <e> | <e> "*" <e> | "n"`,
			"n", "^n*n", "",
		},
	} {
		t.Run(c.name, func(t *testing.T) {
			l := grammartest.BNF(t, c.grammar)
			work := func(length int) int {
				r := l.Parse(c.head + strings.Repeat(c.unit, length) + c.tail)
				if got := grammartest.CountOf(r); got != "1" {
					t.Fatalf("%s trees, want 1", got)
				}
				return effort(r.Work)
			}
			if short, long := work(500), work(5000); long > 11*short {
				t.Errorf("ten times the input took the work from %d to %d", short, long)
			}
		})
	}
}

func TestTheWorstCaseIsCubic(t *testing.T) {
	l := grammartest.BNF(t, `<s> ::= <s> <s> <s> <s> | <s> <s> | "b" | ""`)
	short := effort(l.Parse(strings.Repeat("b", 40)).Work)
	long := effort(l.Parse(strings.Repeat("b", 80)).Work)
	if long > 8*short {
		t.Errorf("twice the input took the work from %d to %d", short, long)
	}
}

func TestPlansOutliveAnInput(t *testing.T) {
	l := grammartest.BNF(t, `<e> ::= <e> "+" <t> | <t>; <t> ::= [0-9] | "(" <e> ")"`)
	p := l.Parser(parser.Auto)
	first := p.Parse(l.Split("1+(2+3)"), nil).Work
	second := p.Parse(l.Split("4+(5+6)"), nil).Work
	if first.Planning == 0 || second.Planning != 0 {
		t.Errorf("planning took %d steps and then %d, want some and none", first.Planning, second.Planning)
	}
	if first.Plans == 0 || second.Plans != 0 {
		t.Errorf("the first input took %d plans and the second %d, want some and none", first.Plans, second.Plans)
	}
}

// An unambiguous grammar that recurs only on the right is LR-regular,
// so Leo's bound holds whatever lookahead it needs.
func TestUnambiguousRightRecursionTakesLinearWork(t *testing.T) {
	tried := 0
	for seed := range 3000 * *scale {
		random := rand.New(rand.NewPCG(uint64(seed), 3))
		l := grammartest.BNF(t, rightRecursive(random, "", "", " <e>"))
		var s sentence.Search
		s.Run(l.Grammar, l.Lexer, 12, nil)
		if s.Found {
			continue
		}
		p := l.Parser(parser.Auto)
		for _, unit := range []string{"a", "b", "ab", "aab"} {
			for _, tail := range []string{"", "b", "ab"} {
				short := effort(p.Parse(l.Split(strings.Repeat(unit, 60)+tail), nil).Work)
				long := effort(p.Parse(l.Split(strings.Repeat(unit, 600)+tail), nil).Work)
				if long > 12*short {
					t.Fatalf("ten times %q before %q took the work from %d to %d with\n%s",
						unit, tail, short, long, l.Text)
				}
				if long > short {
					tried++
				}
			}
		}
	}
	if tried < 500 {
		t.Errorf("only %d inputs were parsed far", tried)
	}
}
