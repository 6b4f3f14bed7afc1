package parser_test

import (
	"math/rand/v2"
	"slices"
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
	grammartest.EachSeed(t, 600**scale, func(t *testing.T, seed int) {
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
				r.(interface{ EmptyCache() }).EmptyCache()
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
