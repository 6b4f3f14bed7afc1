package forest_test

import (
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"runtime/debug"
	"slices"
	"strings"
	"testing"

	"earley/internal/forest"
	"earley/internal/grammartest"
	"earley/internal/parser"
)

const catalan = `<s> ::= <s> <s> | "b"`

func TestMain(m *testing.M) {
	grammartest.CollectRarely()
	m.Run()
}

func TestCountsAreExactBeyondMachineWords(t *testing.T) {
	l := grammartest.BNF(t, catalan)
	for _, n := range []int64{1, 5, 36, 37, 38, 120} {
		want := new(big.Int).Binomial(2*n, n)
		want.Div(want, big.NewInt(n+1))
		if got := l.Count(strings.Repeat("b", int(n)+1)); got != want.String() {
			t.Errorf("%d letters have %s trees, want %s", n+1, got, want)
		}
	}
	want := new(big.Int).Exp(big.NewInt(2), big.NewInt(5000), nil)
	if got := grammartest.BNF(t, `<s> ::= ("a" | [ab])*`).Count(strings.Repeat("a", 5000)); got != want.String() {
		t.Errorf("5000 choices give %s trees", got)
	}
}

// tally counts the branches of a tree and multiplies the weights of their rules.
type tally struct {
	branches int
	log      float64
}

func (v *tally) Enter(b forest.Branch) {
	v.branches++
	v.log += math.Log(b.Rule.Weight)
}
func (v *tally) Leaf(forest.Node) {}
func (v *tally) Exit()            {}

func tallyOf(tree forest.Tree) (v tally) {
	tree.Visit(forest.View{Raw: true}, &v)
	return v
}

func TestADeepForestNeedsNoDeepStack(t *testing.T) {
	const depth = 100_000
	text := strings.Repeat("[", depth) + "x" + strings.Repeat("]", depth)
	f := grammartest.BNF(t, `<b> ::= "[" <b> "]" | "x" | [x]`).Parse(text).Forest
	usual := debug.SetMaxStack(256 << 10)
	defer debug.SetMaxStack(usual)
	count, _ := f.Count(nil)
	best, _ := f.Best(nil)
	for _, c := range []struct {
		what      string
		got, want int
	}{
		{"trees", int(count.Int64()), 2},
		{"branches of the first tree", tallyOf(f.First(nil)).branches, depth + 1},
		{"branches of the best tree", tallyOf(best).branches, depth + 1},
		{"symbol nodes", f.Summarise(nil).Symbol, depth + 1},
		{"ambiguous places", len(f.Ambiguities(nil).Places), 1},
	} {
		if c.got != c.want {
			t.Errorf("there are %d %s, want %d", c.got, c.what, c.want)
		}
	}
}

func TestSamplesAreUniform(t *testing.T) {
	const text = "bbbb"
	const each = 500
	l := grammartest.BNF(t, `<s> ::= <s> <s> | <s> "b" | "b"`)
	f := l.Parse(text).Forest
	count, _ := f.Count(nil)
	left := each * count.Int64()
	seen := map[string]int{}
	for tree := range f.Samples(rand.New(rand.NewPCG(1, 2)), 0, nil) {
		seen[grammartest.Outline(l.Grammar, text, tree)]++
		left--
		if left == 0 {
			break
		}
	}
	for tree, times := range seen {
		if times < each*8/10 || times > each*12/10 || int64(len(seen)) != count.Int64() {
			t.Errorf("%s came %d times, among %d of %d trees", tree, times, len(seen), count)
		}
	}
}

type forestCheck func(l *grammartest.Language, text string, f *forest.Forest, trees []forest.Tree)

// smallForests visits forests of random grammars with all their trees, where those are few.
func smallForests(t *testing.T, seeds int, visit forestCheck) {
	t.Helper()
	for seed := range seeds {
		l := grammartest.BNF(t, grammartest.Random(seed))
		for _, text := range []string{"", "a", "ab", "aab", "baa"} {
			r := l.Parse(text)
			if !r.Accepted {
				continue
			}
			var trees []forest.Tree
			const most = 200
			for tree := range r.Forest.Trees(0, nil) {
				trees = append(trees, tree)
				if len(trees) > most {
					break
				}
			}
			if len(trees) <= most {
				visit(l, text, r.Forest, trees)
			}
			if t.Failed() {
				t.Fatalf("on %q with\n%s", text, l.Text)
			}
		}
	}
}

func TestBestIsTheMostProbableOfAll(t *testing.T) {
	smallForests(t, 600, func(l *grammartest.Language, text string, f *forest.Forest, trees []forest.Tree) {
		want := math.Inf(-1)
		for _, tree := range trees {
			want = max(want, tallyOf(tree).log)
		}
		best, log := f.Best(nil)
		if math.Abs(log-want) > 1e-9 || math.Abs(tallyOf(best).log-want) > 1e-9 {
			t.Errorf("the best tree has %g and claims %g, want %g", tallyOf(best).log, log, want)
		}
		other, _ := l.Parser(parser.Textbook).Parse(l.Split(text), nil).Forest.Best(nil)
		if grammartest.Outline(l.Grammar, text, other) != grammartest.Outline(l.Grammar, text, best) {
			t.Errorf("the engines have different best trees")
		}
	})
}

func TestSamplesAreTreesOfTheForest(t *testing.T) {
	smallForests(t, 400, func(l *grammartest.Language, text string, f *forest.Forest, trees []forest.Tree) {
		for sample := range f.Samples(rand.New(rand.NewPCG(3, 4)), 0, nil) {
			outline := grammartest.Outline(l.Grammar, text, sample)
			isSample := func(tree forest.Tree) bool { return grammartest.Outline(l.Grammar, text, tree) == outline }
			if !slices.ContainsFunc(trees, isSample) {
				t.Errorf("the sample %s is not among the trees", outline)
			}
			break
		}
	})
}

func TestAmbiguityIsFoundWhereThereAreSeveralTrees(t *testing.T) {
	smallForests(t, 600, func(_ *grammartest.Language, _ string, f *forest.Forest, _ []forest.Tree) {
		count, finite := f.Count(nil)
		want := !finite || count.Int64() > 1
		found := f.Ambiguities(nil)
		if f.First(nil).Ambiguous() != want || (len(found.Places) > 0) != want {
			t.Errorf("%d places are ambiguous, with %d trees", len(found.Places), count)
		}
		for _, place := range found.Places {
			readings := len(found.Readings(place, 5))
			counted := place.Readings < forest.ManyReadings
			if readings < 2 || (counted && readings != min(place.Readings, 5)) {
				t.Errorf("a place claims %d readings and shows %d", place.Readings, readings)
			}
		}
	})
}

func TestPlacesAreOutermostFirstAndGroupedByCause(t *testing.T) {
	l := grammartest.BNF(t,
		`<s> ::= <e> ";" <c>; <e> ::= <e> "+" <e> | <e> "*" <e> | "n"; <c> ::= <d> | "c"; <d> ::= <c>`)
	found := l.Parse("n+n*n*n;c").Forest.Ambiguities(nil)
	var got []string
	for _, p := range found.Places {
		name := l.Grammar.Name(p.Symbol)
		cycle := found.Cycle(p)
		got = append(got, fmt.Sprintf("%s %d..%d cause %d cycle %d", name, p.Start, p.End, p.Cause, len(cycle)))
	}
	want := []string{
		"e 0..7 cause 0 cycle 0", "e 0..5 cause 0 cycle 0", "e 2..7 cause 0 cycle 0", "c 8..9 cause 1 cycle 2",
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
