package parser_test

import (
	"testing"

	"earley/internal/grammartest"
	"earley/internal/parser"
)

func TestEnginesAgreeWithBruteForceOnTokens(t *testing.T) {
	texts := grammartest.Strings(grammartest.TokenLetters, 3)
	texts = append(texts, "a+a+a", "a b a b a", "+ + a + b", "ab++ab#a#b")
	grammartest.EachSeed(t, 300**scale, func(t *testing.T, seed int) {
		l := grammartest.BNF(t, grammartest.RandomTokenised(seed))
		r := newRivals(l, parser.Options{})
		for _, text := range texts {
			got := grammartest.CountOf(r.agree(t, text))
			if want := grammartest.NewBrute(l, text).Count(); got != want {
				t.Fatalf("%q has %s trees, want %s, with\n%s", text, got, want, l.Text)
			}
		}
	})
}
