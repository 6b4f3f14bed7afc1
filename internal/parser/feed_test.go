package parser_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"earley/internal/automaton"
	"earley/internal/grammartest"
	"earley/internal/lexer"
	"earley/internal/parser"
)

// randomLanguage returns a grammar of any kind or, for a third of the seeds, one that is mostly right recursion.
func randomLanguage(t *testing.T, seed int, random *rand.Rand) *grammartest.Language {
	t.Helper()
	if seed%3 == 0 {
		return grammartest.BNF(t, rightRecursive(random, "", "", " <e>", ` "b"?`))
	}
	return grammartest.BNF(t, grammartest.Random(seed))
}

// canRead reports whether one of the expectations can read a class.
func canRead(l *grammartest.Language, expected []parser.Expectation, c lexer.Class) bool {
	return slices.ContainsFunc(expected, func(e parser.Expectation) bool {
		return l.Lexer.Step(e.Terminal, e.State, c) != automaton.Dead
	})
}

// Both engines are fed random letters, and asked what they expect in between. They must take just what they
// expect, and end as a parser does that was only ever given the letters that they took.
func TestRefusalsAndQuestionsLeaveNoTrace(t *testing.T) {
	grammartest.EachSeed(t, 900**scale, func(t *testing.T, seed int) {
		random := rand.New(rand.NewPCG(uint64(seed), 4))
		l := randomLanguage(t, seed, random)
		r := newRivals(l, parser.Options{Prefix: seed%4 == 0})
		text := ""
		fail := func(format string, args ...any) {
			t.Helper()
			t.Fatalf("after %q, %s with\n%s", text, fmt.Sprintf(format, args...), l.Text)
		}
		fed := []parser.Parser{r.textbook, r.tuned, r.recogniser}
		for _, p := range fed {
			p.Start(nil, 0)
		}
		for range 24 {
			want, wantEnd := r.textbook.Expected()
			letter := pick(random, "a", "a", "b", "c")
			classes := l.Classes(letter)
			readable := canRead(l, want, classes[0])
			for i, p := range fed {
				if random.IntN(2) == 0 {
					if got, canEnd := p.Expected(); !slices.Equal(got, want) || canEnd != wantEnd {
						fail("parser %d expects %v %v, want %v %v", i, got, canEnd, want, wantEnd)
					}
				}
				taken := p.Feed(classes)
				if (taken == 1) != readable {
					fail("parser %d took %d of %q while it expected %v", i, taken, letter, want)
				}
			}
			if readable {
				text += letter
			}
		}

		fresh := parser.New(l.Resolved, l.Lexer, parser.Options{Forest: true, Prefix: seed%4 == 0})
		want := fresh.Parse(l.Split(text), nil)
		for i, p := range fed {
			p.AllowEnd()
			got := p.Finish()
			if verdict(got) != verdict(want) {
				fail("parser %d says %s, want %s", i, verdict(got), verdict(want))
			}
			if got.Forest != nil && !slices.Equal(listing(t, got.Forest), listing(t, want.Forest)) {
				fail("parser %d has another forest", i)
			}
		}
	})
}

func TestASentenceEndsOnlyWhereThatIsAllowed(t *testing.T) {
	l := grammartest.BNF(t, `<s> ::= "ab"*`)
	for _, c := range []struct {
		// script is fed in batches, and an end is allowed at each bar.
		script   string
		accepted bool
		end      lexer.Position
	}{
		{"abab", false, 0},
		{"abab|", true, 4},
		{"|abab", true, 0},
		{"ab|ab|a|", true, 4},
		{"ab|aba|", true, 2},
		{"a|bab", false, 0},
		{"ab|x", true, 2},
	} {
		for _, engine := range []parser.Engine{parser.Auto, parser.Textbook} {
			p := l.Parser(engine)
			p.Start(nil, 0)
			for i, batch := range strings.Split(c.script, "|") {
				if i > 0 {
					p.AllowEnd()
				}
				p.Feed(l.Classes(batch))
			}
			got := p.Finish()
			if got.Accepted != c.accepted || got.End != c.end {
				t.Errorf("%s on %s says %s, want %v at %d", engine, c.script, verdict(got), c.accepted, c.end)
			}
		}
	}
}
