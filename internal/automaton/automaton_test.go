package automaton_test

import (
	"errors"
	"math/rand/v2"
	"regexp"
	"slices"
	"testing"

	"earley/internal/automaton"
	"earley/internal/grammartest"
)

func randomPattern(random *rand.Rand, depth int) string {
	if depth == 0 {
		return []string{"a", "b", "c", "[ab]", "[^a]", ".", "", "(?i:A)"}[random.IntN(8)]
	}
	left, right := randomPattern(random, depth-1), randomPattern(random, random.IntN(depth))
	return []string{left + right, left + right, "(" + left + "|" + right + ")", "(" + left + ")*", "(" + left + ")+", "(" + left + ")?", "(" + left + "){1,2}"}[random.IntN(7)]
}

func parse(t *testing.T, pattern string) (*automaton.Expr, *regexp.Regexp) {
	t.Helper()
	e, err := automaton.ParsePattern(pattern)
	if err != nil {
		t.Fatal(err)
	}
	return e, regexp.MustCompile("^(" + pattern + ")$")
}

func matches(d *automaton.DFA, text string) bool {
	state := automaton.Start
	for _, c := range text {
		if state = d.Step(state, c); state == automaton.Dead {
			return false
		}
	}
	return d.Accepts(state)
}

var everything = automaton.Set{}.Complement()

func TestAutomataMatchWhatRegexpDoes(t *testing.T) {
	random, texts := rand.New(rand.NewPCG(1, 1)), grammartest.Strings("abc", 4)
	for range 500 {
		pattern, exception := randomPattern(random, 4), randomPattern(random, 3)
		e, want := parse(t, pattern)
		except, unwanted := parse(t, exception)
		whole, err1 := automaton.Compile(e, everything)
		less, err2 := automaton.Compile(automaton.Minus(e, except), everything)
		if err := errors.Join(err1, err2); err != nil {
			t.Fatal(err)
		}
		nonEmpty, onlyAB := whole.WithoutEmpty(), whole.Within(automaton.Set{{Lo: 'a', Hi: 'b'}})
		for _, text := range texts {
			is := want.MatchString(text)
			if matches(whole, text) != is || matches(less, text) != (is && !unwanted.MatchString(text)) ||
				matches(nonEmpty, text) != (is && text != "") || matches(onlyAB, text) != (is && !slices.Contains([]byte(text), 'c')) {
				t.Fatalf("/%s/, less /%s/, is wrong on %q", pattern, exception, text)
			}
		}
	}
}

func TestAnExplosionIsRefused(t *testing.T) {
	e, _ := parse(t, "(a|b)*a(a|b){40}")
	if _, err := automaton.Compile(e, everything); !errors.Is(err, automaton.ErrTooLarge) {
		t.Errorf("got %v", err)
	}
}

func TestSetsAreWrittenAsClasses(t *testing.T) {
	for pattern, want := range map[string]string{`[c-ea-bx]`: "[a-ex]", `[^"\\]`: `[^"\\]`, `[\]\-\n]`: `[\n\-\]]`, `[\x00-\x1f]`: `[\x00-\x1f]`} {
		if set, err := automaton.NamedClass(pattern); err != nil || set.String() != want {
			t.Errorf("%s is written %s, want %s (%v)", pattern, set, want, err)
		}
	}
}
