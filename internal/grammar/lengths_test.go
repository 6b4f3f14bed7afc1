package grammar_test

import (
	"testing"

	"earley/internal/grammartest"
	"earley/internal/parser"
)

func TestLengthsBoundTheSentences(t *testing.T) {
	const longestTried = 5
	texts := grammartest.Strings("ab", longestTried)
	for seed := range 400 {
		l := grammartest.BNF(t, grammartest.Random(seed))
		g := l.Grammar
		p := l.NewParser(parser.Options{})
		shortestFound := longestTried + 1
		for _, text := range texts {
			if !p.Parse(l.Split(text), nil).Accepted {
				continue
			}
			shortestFound = min(shortestFound, len(text))
			if longest := g.Longest()[g.Start]; len(text) > longest {
				t.Fatalf("%q is longer than %d with\n%s", text, longest, l.Text)
			}
		}
		if shortest := g.Shortest().Length[g.Start]; shortestFound != min(shortest, longestTried+1) {
			t.Fatalf("the shortest length is %d, want %d, with\n%s", shortest, shortestFound, l.Text)
		}
	}
}
