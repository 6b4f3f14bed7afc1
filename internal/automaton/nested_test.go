package automaton_test

import (
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"

	"earley/internal/automaton"
	"earley/internal/grammartest"
)

// largePatterns have too many states for a deterministic automaton.
var largePatterns = []string{
	`[ab]*a[ab]{18}`, `[ab]*a[ab]{18}c`, `c.*?a.{17}c`, `(b|[ab]*a[ab]{17})(c|ca)`, `.*c.{300}`,
}

// largeAutomata returns the automaton of a pattern and its stand-in, with the regexp that finds the same match.
func largeAutomata(t *testing.T, pattern string, takesFirst bool) (*automaton.Nested, *automaton.DFA, *regexp.Regexp) {
	t.Helper()
	e, _ := parse(t, pattern)
	want := regexp.MustCompile("^(?:" + pattern + ")")
	switch {
	case e.IsFirstMatch():
	case takesFirst:
		e = automaton.FirstMatch(e)
	default:
		want.Longest()
	}
	nested, err := automaton.CompileNested(e, everything)
	if err != nil {
		t.Fatal(err)
	}
	shallow, err := automaton.CompileShallow(e, everything)
	if err != nil {
		t.Fatal(err)
	}
	return nested, shallow, want
}

func TestALargeAutomatonEndsWhereRegexpDoes(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 3))
	for _, pattern := range largePatterns {
		for _, takesFirst := range []bool{false, true} {
			nested, _, want := largeAutomata(t, pattern, takesFirst)
			text := ""
			for range 400 {
				text += grammartest.Pick(random, "a", "b", "a", "b", "ab", "ba", "bb", "aa", "abab", "c")
			}
			matcher := nested.NewMatcher(text, nil)
			for start := 0; start < len(text); start += 23 {
				wanted := start + len(want.FindString(text[start:]))
				if end := matcher.Longest(start, len(text)); end != wanted {
					t.Fatalf("/%s/ from %d ends at %d, want %d, in %s", pattern, start, end, wanted, text)
				}
			}
		}
	}
}

func TestTheStandInOfALargeAutomatonHasOnlyTrueMatches(t *testing.T) {
	random := rand.New(rand.NewPCG(4, 4))
	for _, pattern := range largePatterns {
		for _, takesFirst := range []bool{false, true} {
			nested, shallow, want := largeAutomata(t, pattern, takesFirst)
			if got, first := shallow.Next(automaton.Start).String(), nested.First().String(); got != first {
				t.Errorf("the stand-in of /%s/ begins with %s, want %s", pattern, got, first)
			}
			for range 20 {
				text := ""
				for state := automaton.Start; !shallow.Accepts(state); {
					moves := shallow.Moves(state)
					move := moves[random.IntN(len(moves))]
					text += string(move.On.Sample())
					state = move.To
				}
				if want.FindString(text) != text {
					t.Fatalf("the stand-in of /%s/ matches %q", pattern, text)
				}
			}
		}
	}
}

func TestALargeAutomatonThatFailsLateTakesLinearWork(t *testing.T) {
	text := strings.Repeat("ab", 1000)
	for _, takesFirst := range []bool{false, true} {
		nested, _, _ := largeAutomata(t, `[ab]*a[ab]{18}c`, takesFirst)
		matcher := nested.NewMatcher(text, nil)
		for start := range text {
			matcher.Longest(start, len(text))
		}
		if matcher.Steps() > 100*len(text) {
			t.Errorf("%d characters took %d steps", len(text), matcher.Steps())
		}
	}
}
