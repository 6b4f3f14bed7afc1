package automaton_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"earley/internal/automaton"
	"earley/internal/grammartest"
)

// asker is an expression with questions, and a backtracker for it.
type asker struct {
	expr *automaton.Expr
	// match calls then for each way through the expression from an offset, in order, until that returns true.
	match func(text string, w walk, then func(walk) bool) bool
}

type walk struct {
	at     int
	passed []automaton.Question
}

// isYes answers by the offset, so that each question holds at some places.
func isYes(q automaton.Question, at int) bool { return (at+1)%int(q+2) != 0 }

func randomAsker(random *rand.Rand, depth int) asker {
	if depth == 0 && random.IntN(3) == 0 {
		q := automaton.Question(random.IntN(3))
		return asker{automaton.Ask(q), func(_ string, w walk, then func(walk) bool) bool {
			return isYes(q, w.at) && then(walk{w.at, append(slices.Clip(w.passed), q)})
		}}
	}
	if depth == 0 {
		return randomLetter(random)
	}
	left, right := randomAsker(random, depth-1), randomAsker(random, random.IntN(depth))
	switch random.IntN(4) {
	case 0:
		return asker{automaton.Choice(left.expr, right.expr), func(text string, w walk, then func(walk) bool) bool {
			return left.match(text, w, then) || right.match(text, w, then)
		}}
	case 1:
		return repeated(inTurn(left, randomLetter(random)))
	}
	return inTurn(left, right)
}

func randomLetter(random *rand.Rand) asker {
	letter := "ab"[random.IntN(2)]
	return asker{automaton.Chars(automaton.One(rune(letter))), func(text string, w walk, then func(walk) bool) bool {
		return w.at < len(text) && text[w.at] == letter && then(walk{w.at + 1, w.passed})
	}}
}

func inTurn(left, right asker) asker {
	return asker{automaton.Sequence(left.expr, right.expr), func(text string, w walk, then func(walk) bool) bool {
		return left.match(text, w, func(w walk) bool { return right.match(text, w, then) })
	}}
}

func repeated(part asker) (loop asker) {
	loop.expr = automaton.Repeat(part.expr, 0, automaton.Unbounded)
	loop.match = func(text string, w walk, then func(walk) bool) bool {
		return part.match(text, w, func(w walk) bool { return loop.match(text, w, then) }) || then(w)
	}
	return loop
}

// longestAsking returns the end of the longest match of an automaton that asks, or 0.
func longestAsking(d *automaton.DFA, text string) (end int) {
	u := automaton.NewUnion([]*automaton.DFA{d})
	s := u.StartOf([]automaton.Part{0})
	for at := 0; s != automaton.Dead; {
		if _, q, asks := u.Question(s); asks {
			s = u.Answer(s, isYes(q, at))
			continue
		}
		if u.Matched(s) != nil {
			end = at
		}
		if at == len(text) {
			break
		}
		s = u.Step(s, rune(text[at]))
		at++
	}
	return end
}

func TestAllAutomataAskAsABacktrackerDoes(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	texts := grammartest.Strings("ab", 5)
	retraced := 0
	for round := range 300 {
		a := randomAsker(random, 4)
		// Within a sequence, an exception is compiled by itself and then embedded.
		embedded := automaton.Sequence(automaton.Minus(a.expr, automaton.Choice()), automaton.Sequence())
		plain, _ := automaton.Compile(a.expr, everything)
		twice, _ := automaton.Compile(embedded, everything)
		sharing, _ := automaton.CompileNested(a.expr, everything)
		ordered, _ := automaton.CompileNested(automaton.Yielding(a.expr), everything)
		for _, text := range texts {
			var want walk
			a.match(text, walk{}, func(w walk) bool {
				if w.at > want.at {
					want = w
				}
				return false
			})
			ends := []int{
				longestAsking(plain, text),
				longestAsking(plain.WithoutEmpty(), text),
				longestAsking(twice, text),
				sharing.NewMatcher(text, isYes).Longest(0, len(text)),
				ordered.NewMatcher(text, isYes).Longest(0, len(text)),
			}
			if slices.Min(ends) != want.at || slices.Max(ends) != want.at {
				t.Fatalf("round %d: the matches in %q end at %v, want %d", round, text, ends, want.at)
			}
			if got := ordered.Retrace(text, 0, want.at, isYes); want.at > 0 && !slices.Equal(got, want.passed) {
				t.Fatalf("round %d: the way through %q passes %v, want %v", round, text, got, want.passed)
			}
			retraced += len(want.passed)
		}
	}
	if retraced < 1000 {
		t.Errorf("only %d questions were passed", retraced)
	}
}
