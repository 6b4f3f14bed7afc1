package grammartest_test

import (
	"slices"
	"testing"

	"earley/internal/grammartest"
)

// The engines are held to the brute-force counter, so that is held to figures that are known without any parser.
func TestTheBruteForceCounterGivesKnownCounts(t *testing.T) {
	for _, c := range []struct{ rules, text, want string }{
		{`<s> ::= <s> <s> | "a"`, "aaaaaa", "42"},  // a Catalan number
		{`<s> ::= ("a" | "aa")*`, "aaaaaa", "13"},  // a Fibonacci number
		{`<s> ::= "a"? "a"? "a"? "a"?`, "aa", "6"}, // two out of four
		{`<s> ::= <s> | "a"`, "a", grammartest.Infinite},
		{`<s> ::= <s> | "a"`, "aa", "0"},
	} {
		if got := grammartest.NewBrute(grammartest.BNF(t, c.rules), c.text).Count(); got != c.want {
			t.Errorf("%q has %s trees under %s, want %s", c.text, got, c.rules, c.want)
		}
	}
}

func TestStringsComeShortestFirst(t *testing.T) {
	if got := grammartest.Strings("ab", 2); !slices.Equal(got, []string{"", "a", "b", "aa", "ab", "ba", "bb"}) {
		t.Errorf("got %q", got)
	}
}
