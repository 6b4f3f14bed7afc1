package prefer_test

import (
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"earley/internal/grammarfile"
	"earley/internal/grammartest"
	"earley/internal/prefer"
)

func TestANTLRsTreeTakesWorkInProportionToTheForest(t *testing.T) {
	for _, c := range []struct {
		name, rules      string
		head, part, tail string
		// first is how the tree begins.
		first string
	}{
		{"one else", "s: t EOF; t: 'i' t ('e' t)? | 'x';", "", "i", "xex", "s(t(it(it(i"},
		{"three elses", "s: t EOF; t: 'i' t ('e' t)? | 'x';", "", "i", "xexexex", "s(t(it(it(i"},
		{"two alternatives", "s: t EOF; t: 'i' t | 'i' t 'e' t | 'x';", "", "i", "xex", "s(t(it(it(i"},
		{"through other rules", "s: t EOF; t: u | 'x'; u: 'i' b ('e' b)?; b: t;", "", "i", "xex", "s(t(u(ib(t(u("},
		{"a loop of else", "s: t EOF; t: 'i' t ('e' t)* | 'x';", "", "i", "xexex", "s(t(it(it(i"},
		{"a loop that may end anywhere", "s: a b EOF; a: 'x'*; b: 'x' b | 'y';", "", "x", "y", "s(a(xxx"},
		{"many rounds or one long one", "s: ('y' a | 'x')+ EOF; a: 'x'+?;", "y", "x", "", "s(ya(x)xxx"},
		{"loops that part at once", "s: (a | b | c | 'x' 'y')* EOF; a: 'y'; b: 'y' 'x'; c: 'x' 'x';",
			"y", "x", "y", "s(a(y)c(xx)"},
	} {
		t.Run(c.name, func(t *testing.T) {
			l := grammartest.Load(t, "G.g4", "grammar G; "+c.rules, grammarfile.Options{})
			const length = 1000
			text := c.head + strings.Repeat(c.part, length) + c.tail
			f := l.Parse(text).Forest
			steps, nodes := prefer.ANTLRSteps(f), f.Summarise(nil).Nodes()
			if steps == 0 || steps > 10*nodes {
				t.Errorf("%d steps for %d nodes", steps, nodes)
			}
			if _, tree := choose(l, prefer.For(l.Resolved), text); !strings.HasPrefix(tree, c.first) {
				t.Errorf("the tree begins %.30s", tree)
			}
		})
	}
}

// The reader's tests hold the plain comparison to a backtracking parser, on inputs too short for any shortcut.
func TestShortcutsChangeNoChoice(t *testing.T) {
	ambiguous := 0
	for seed := range uint64(60) {
		random := rand.New(rand.NewPCG(seed, 1))
		pick := func(options ...string) string { return grammartest.Pick(random, options...) }
		repeat := func() string { return pick("*", "+", "*?", "+?") }
		rules := fmt.Sprintf("grammar G; s: (%s | %s | 'x')%s %s EOF; a: 'y' %s%s; e: %s | %s | 'x';",
			pick("a", "'x' a"), pick("e", "'x' 'x'", "'y'"), repeat(), pick("", "e?", "'x'"+repeat()),
			pick("'x'", "e", "('x' 'x' | 'x')"), repeat(), pick("e 'x'", "e 'y' e"), pick("'y' e", "'y' e ('x' e)?"))
		l := grammartest.Load(t, "G.g4", rules, grammarfile.Options{})
		for range 6 {
			text := ""
			for range 1 + random.IntN(3) {
				text += strings.Repeat(pick("y", "yx"), random.IntN(4)) + strings.Repeat("x", random.IntN(14))
			}
			f := l.Parse(text).Forest
			if f == nil || !f.HasChoices() {
				continue
			}
			ambiguous++
			if !maps.Equal(prefer.ANTLRWays(f, 0), prefer.ANTLRWays(f, math.MaxInt)) {
				t.Fatalf("the choices differ for %q with %s", text, rules)
			}
		}
	}
	if ambiguous < 100 {
		t.Errorf("only %d inputs were ambiguous", ambiguous)
	}
}
