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
				if d.Matches(text) != wanted {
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

func randomLazyPattern(random *rand.Rand, depth int) string {
	if depth == 0 {
		return []string{"a", "b", "ab", "[ab]", ".", ""}[random.IntN(6)]
	}
	left := randomLazyPattern(random, depth-1)
	right := randomLazyPattern(random, random.IntN(depth))
	repeat := grammartest.Pick(random, "*", "+", "?", "{1,2}", "{2,}", "{0,3}") + grammartest.Pick(random, "", "?")
	return grammartest.Pick(random, left+right, "(?:"+left+"|"+right+")", "(?:"+left+")"+repeat, "("+left+")"+repeat)
}

func TestALazyPatternEndsWhereRegexpEndsIt(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	texts := grammartest.Strings("abc", 4)
	for range 3000 {
		pattern := randomLazyPattern(random, 4)
		e, _ := parse(t, pattern)
		if !e.IsFirstMatch() {
			continue
		}
		d, err := automaton.Compile(e, everything)
		if err != nil {
			t.Fatal(err)
		}
		want := regexp.MustCompile("^(?:" + pattern + ")")
		for _, text := range texts {
			place := want.FindStringIndex(text)
			if takesAll := place != nil && place[1] == len(text); d.Matches(text) != takesAll {
				t.Fatalf("regexp finds %s at %v in %q, and the automaton differs", pattern, place, text)
			}
		}
	}
}
