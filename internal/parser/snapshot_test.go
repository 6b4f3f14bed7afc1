package parser_test

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"earley/internal/grammartest"
	"earley/internal/parser"
)

// A recogniser wanders through a tree of inputs. Wherever it stands, it must say what a parse from scratch says.
func TestSnapshotsAgreeWithParsingFromScratch(t *testing.T) {
	type saved struct {
		snapshot *parser.Snapshot
		text     string
	}
	inParallel(t, 600**scale, func(t *testing.T, seed int) {
		random := rand.New(rand.NewPCG(uint64(seed), 5))
		l := randomLanguage(t, seed, random)
		options := parser.Options{Prefix: seed%4 == 0}
		reference := parser.New(l.Resolved, l.Lexer, options)
		r := parser.NewRecogniser(l.Resolved, l.Lexer, options)
		r.Start(nil, 0)
		text := ""
		alive := []saved{{r.Snapshot(), text}}
		for range 120 {
			chosen := random.IntN(len(alive))
			switch random.IntN(10) {
			case 0, 1:
				alive = append(alive, saved{r.Snapshot(), text})
			case 2, 3:
				r.Restore(alive[chosen].snapshot)
				text = alive[chosen].text
			case 4:
				if len(alive) > 1 {
					r.Release(alive[chosen].snapshot)
					alive = slices.Delete(alive, chosen, chosen+1)
				}
			case 5:
				parser.EmptyCache(r)
			default:
				more := pick(random, "a", "b", "aaa", "ab", "bba")
				taken := r.Feed(l.Classes(more))
				text += more[:taken]
			}

			here := r.Snapshot()
			r.AllowEnd()
			got := verdict(r.Finish())
			r.Restore(here)
			r.Release(here)
			want := verdict(reference.Parse(l.Split(text), nil))
			if got != want {
				t.Fatalf("on %q the recogniser says %s, want %s, with\n%s", text, got, want, l.Text)
			}
		}
	})
}

func TestReleasedSnapshotsHoldNoSets(t *testing.T) {
	l := grammartest.BNF(t, `<s> ::= <s> "(" <s> ")" | ""`)
	unit := l.Classes("(())")
	r := parser.NewRecogniser(l.Resolved, l.Lexer, parser.Options{})
	deepest := func(release bool) int {
		r.Start(nil, 0)
		for range 500 {
			older := r.Snapshot()
			r.Feed(unit)
			newer := r.Snapshot()
			if release {
				r.Release(older)
				r.Release(newer)
			}
			r.Feed(unit)
		}
		return r.Finish().Work.Deepest
	}
	if got := deepest(false); got < 1000 {
		t.Errorf("1000 snapshots held only %d sets", got)
	}
	if got := deepest(true); got > 10 {
		t.Errorf("%d sets were held, though every snapshot was released", got)
	}
}

func TestASnapshotCostsTheSameAtAnyDepth(t *testing.T) {
	l := grammartest.BNF(t, `<s> ::= "(" <s> ")" | ""`)
	closer := l.Classes(")")
	work := func(depth, trips int) int {
		r := parser.NewRecogniser(l.Resolved, l.Lexer, parser.Options{})
		r.Start(nil, 0)
		r.Feed(l.Classes(strings.Repeat("(", depth)))
		for range trips {
			s := r.Snapshot()
			r.Feed(closer)
			r.Restore(s)
			r.Release(s)
		}
		return effort(r.Finish().Work)
	}
	shallow := work(5, 100) - work(5, 1)
	deep := work(5000, 100) - work(5000, 1)
	if shallow == 0 || deep != shallow {
		t.Errorf("99 returns took %d steps at depth 5, and %d at depth 5000", shallow, deep)
	}
}

func TestASnapshotOfAnEarlierInputCannotBeRestored(t *testing.T) {
	l := grammartest.BNF(t, `<s> ::= "a"`)
	r := parser.NewRecogniser(l.Resolved, l.Lexer, parser.Options{})
	r.Start(nil, 0)
	s := r.Snapshot()
	r.Start(nil, 0)
	defer func() {
		if recover() == nil {
			t.Error("it was restored")
		}
	}()
	r.Restore(s)
}
