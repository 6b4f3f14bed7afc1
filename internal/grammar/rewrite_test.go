package grammar_test

import (
	"testing"

	"earley/internal/grammarfile"
	"earley/internal/grammartest"
	"earley/internal/parser"
)

func TestRemovingLeftRecursionKeepsTheLanguage(t *testing.T) {
	texts := grammartest.Strings("ab", 5)
	for seed := range 800 {
		l := grammartest.BNF(t, grammartest.Random(seed))
		g := l.Grammar.WithoutLeftRecursion(nil)
		written := grammarfile.WriteBNF(g, nil)
		after := grammartest.BNF(t, written)
		if g.LeftCorners().Looping().Len()+after.Grammar.RightRecursiveRepeats().LeftCorners().Looping().Len() > 0 {
			t.Fatalf("left recursion is left in\n%s\nfrom\n%s", written, l.Grammar.File.Text)
		}
		want, got := parser.New(l.Grammar, l.Alphabet, parser.Options{}), parser.New(after.Grammar, after.Alphabet, parser.Options{})
		for _, text := range texts {
			if want.Parse(l.Split(text), nil).Accepted != got.Parse(after.Split(text), nil).Accepted {
				t.Fatalf("%q is a sentence of only one of\n%s\n%s", text, l.Grammar.File.Text, written)
			}
		}
	}
}

func TestLengthsBoundTheSentences(t *testing.T) {
	texts := grammartest.Strings("ab", 5)
	for seed := range 400 {
		l := grammartest.BNF(t, grammartest.Random(seed))
		g, p := l.Grammar, parser.New(l.Grammar, l.Alphabet, parser.Options{})
		shortest, longest, first := g.Shortest().Length[g.Start], g.Longest()[g.Start], 6
		for _, text := range texts {
			if p.Parse(l.Split(text), nil).Accepted {
				if first = min(first, len(text)); len(text) > longest {
					t.Fatalf("%q is longer than %d with\n%s", text, longest, g.File.Text)
				}
			}
		}
		if first != min(shortest, 6) {
			t.Fatalf("the shortest length is %d, want %d, with\n%s", shortest, first, g.File.Text)
		}
	}
}
