package leftrec_test

import (
	"flag"
	"testing"

	"earley/internal/grammarfile/write"
	"earley/internal/grammartest"
	"earley/internal/leftrec"
	"earley/internal/parser"
)

var scale = flag.Int("scale", 1, "try this many times as many random grammars")

func TestMain(m *testing.M) {
	grammartest.CollectRarely()
	m.Run()
}

func TestRemovingLeftRecursionKeepsTheLanguage(t *testing.T) {
	checkRemoval(t, grammartest.Random, 800, grammartest.Strings("ab", 5))
}

func TestRemovingLeftRecursionKeepsTheTokens(t *testing.T) {
	checkRemoval(t, grammartest.RandomTokenised, 150, grammartest.Strings(grammartest.TokenLetters, 4))
}

func TestRemovingLeftRecursionKeepsEveryKindOfLexer(t *testing.T) {
	checkRemoval(t, grammartest.RandomLexical, 150, grammartest.Strings(grammartest.LexicalLetters, 4))
}

func checkRemoval(t *testing.T, randomGrammar func(seed int) string, seeds int, texts []string) {
	t.Helper()
	grammartest.EachSeed(t, seeds**scale, func(t *testing.T, seed int) {
		before := grammartest.BNF(t, randomGrammar(seed))
		g, lexical := leftrec.Remove(before.Resolved, before.Loaded.Lexical, nil)
		after := grammartest.BNF(t, write.BNF(g, lexical, nil))
		looping := g.LeftCorners().Looping()
		loopingOnceWritten := after.Grammar.RightRecursiveRepeats().LeftCorners().Looping()
		if looping.Len()+loopingOnceWritten.Len() > 0 {
			t.Fatalf("left recursion is left in\n%s\nfrom\n%s", after.Text, before.Text)
		}
		want := before.NewSession(parser.Options{})
		got := after.NewSession(parser.Options{})
		for _, text := range texts {
			if want.Parse(text).Accepted != got.Parse(text).Accepted {
				t.Fatalf("%q is a sentence of only one of\n%s\n%s", text, before.Text, after.Text)
			}
		}
	})
}
