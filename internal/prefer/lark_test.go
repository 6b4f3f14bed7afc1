package prefer_test

import (
	"flag"
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"

	"earley/internal/grammarfile"
	"earley/internal/grammartest"
)

var scale = flag.Int("scale", 1, "try so many times as many grammars against Lark")

func loadLark(t *testing.T, text string) *grammartest.Language {
	t.Helper()
	return grammartest.Load(t, "g.lark", text, grammarfile.Options{})
}

// These trees are those of Lark 1.3.1.
func TestLarksDefaultTree(t *testing.T) {
	const ab = "\nA: \"a\"\nB: \"b\"\n"
	const lines = "\nA: \"a\"\nNL: \"\\n\"\n%ignore NL"
	for _, c := range []struct{ name, grammar, text, tree string }{
		{"an option is taken first", "start: x? y?\nx: A\ny: A" + ab, "a", "start(x(a,))"},
		{"the left group decides", "start: (x | A) (y | B)?\nx: A B\ny: B" + ab, "ab", "start(x(a,b,))"},
		{"a repeat has one round if it can", "start: x+\nx: A | A A" + ab, "aa", "start(x(a,a,))"},
		{"a count is as low as it can be", "start: x~1..2 y*\nx: A\ny: A" + ab, "aa", "start(x(a,)y(a,))"},
		{"an empty repeat has one round", "start: x* B\nx: A?" + ab, "b", "start(x()b,)"},
		{"an empty rule comes last", "start: x B\nx: | y\ny:" + ab, "b", "start(x(y())b,)"},
		{"a terminal's priority decides a split", "start: AA | A A\nA.1: \"a\"\nAA: \"aa\"", "aa", "start(a,a,)"},
		{"a string has its terminal's priority", "start: X -> x | \"a\" -> y\nX: /a/\nA.1: \"a\"", "a", "y()"},
		{"the first division stays", "start: x x*\nx: A+" + ab, "aaaaa", "start(x(a,)x(a,a,a,a,))"},
		{"an empty child is found later", "start: x x\nx: B*" + ab, "b", "start(x()x(b,))"},
		{"a cycle is left as late as it can be", "start: x\nx: y | A\ny: x | A" + ab, "a", "start(x(y(a,)))"},
		{"the root takes a line end", "start: A NL?" + lines, "a\n", "start(a,\n,)"},
		{"a rule below it does not", "start: x\nx: A NL?" + lines, "a\n", "start(x(a,))"},
		{"a token begins as early as it can", "start: /-?a/\n%ignore \"-\"", "-a", "start(-a,)"},
	} {
		t.Run(c.name, func(t *testing.T) {
			if got := grammartest.LarkTrees(loadLark(t, c.grammar), c.text)[0]; got != c.tree {
				t.Errorf("the tree is %s, want %s", got, c.tree)
			}
		})
	}
}

func TestLarksTreeOfARuleTooLargeToWriteOut(t *testing.T) {
	l := loadLark(t, "start: "+strings.Repeat(`"b"? `, 60)+"x x\nx: \"a\"+")
	if got := grammartest.LarkTrees(l, "baaa")[0]; got != "start(x()x())" {
		t.Errorf("the tree is %s", got)
	}
}

// ruleHead is where a ! makes a rule keep all its tokens, so that its tree shows the whole split.
var ruleHead = regexp.MustCompile(`(?m)^[?_]?[a-z]`)

func TestRandomGrammarsMostlyGiveLarksDefaultTree(t *testing.T) {
	texts := grammartest.Strings("abc", 3)
	var grammars []string
	for seed := range uint64(40 * *scale) {
		text := grammartest.RandomLark(rand.New(rand.NewPCG(seed, 4)))
		grammars = append(grammars, ruleHead.ReplaceAllString(text, "!$0"))
	}
	ambiguous, different := 0, 0
	for seed, want := range grammartest.RunLark(t, "earley", grammars, texts) {
		if want[0] == "invalid" {
			continue
		}
		l := loadLark(t, grammars[seed])
		for i, got := range grammartest.LarkTrees(l, texts...) {
			result := l.Parse(texts[i])
			count := grammartest.CountOf(result)
			isAmbiguous := result.HasOtherSplits || count != "0" && count != "1"
			if count == grammartest.Infinite {
				continue
			}
			if isAmbiguous {
				ambiguous++
			}
			if got != want[i] {
				different++
				t.Logf("%q gives %s, and Lark %s, with seed %d:\n%s", texts[i], got, want[i], seed, l.Text)
			}
		}
	}
	t.Logf("%d trees differ, of %d ambiguous texts", different, ambiguous)
	if ambiguous < len(grammars) || different > ambiguous/50 {
		t.Error("too few texts are ambiguous, or too many trees differ")
	}
}
