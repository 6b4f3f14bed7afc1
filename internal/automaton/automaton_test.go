package automaton_test

import (
	"errors"
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"

	"earley/internal/automaton"
	"earley/internal/grammartest"
)

func randomPattern(random *rand.Rand, depth int) string {
	if depth == 0 {
		return []string{"a", "b", "c", "[ab]", "[^a]", ".", "", "(?i:A)"}[random.IntN(8)]
	}
	left := randomPattern(random, depth-1)
	right := randomPattern(random, random.IntN(depth))
	group := "(" + left + ")"
	forms := []string{
		left + right, left + right, "(" + left + "|" + right + ")",
		group + "*", group + "+", group + "?", group + "{1,2}",
	}
	return forms[random.IntN(len(forms))]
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
		state = d.Step(state, c)
		if state == automaton.Dead {
			return false
		}
	}
	return d.Accepts(state)
}

var everything = automaton.Set{}.Complement()

func TestAutomataMatchWhatRegexpDoes(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	texts := grammartest.Strings("abc", 4)
	for range 500 {
		pattern, exception := randomPattern(random, 4), randomPattern(random, 3)
		e, want := parse(t, pattern)
		except, unwanted := parse(t, exception)
		whole, err1 := automaton.Compile(e, everything)
		less, err2 := automaton.Compile(automaton.Minus(e, except), everything)
		if err := errors.Join(err1, err2); err != nil {
			t.Fatal(err)
		}
		nonEmpty := whole.WithoutEmpty()
		onlyAB := whole.Within(automaton.Set{{Lo: 'a', Hi: 'b'}})
		fromA := whole.StartingWith(automaton.One('a'))
		for _, text := range texts {
			is := want.MatchString(text)
			for d, wanted := range map[*automaton.DFA]bool{
				whole:    is,
				less:     is && !unwanted.MatchString(text),
				nonEmpty: is && text != "",
				onlyAB:   is && !strings.Contains(text, "c"),
				fromA:    is && strings.HasPrefix(text, "a"),
			} {
				if matches(d, text) != wanted {
					t.Fatalf("an automaton from /%s/, less /%s/, is wrong on %q", pattern, exception, text)
				}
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
	for pattern, want := range map[string]string{
		`[c-ea-bx]`: "[a-ex]", `[^"\\]`: `[^"\\]`, `[\]\-\n]`: `[\n\-\]]`, `[\x00-\x1f]`: `[\x00-\x1f]`,
	} {
		if set, err := automaton.NamedClass(pattern); err != nil || set.String() != want {
			t.Errorf("%s is written %s, want %s (%v)", pattern, set, want, err)
		}
	}
}
