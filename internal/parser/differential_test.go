package parser_test

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"earley/internal/automaton"
	"earley/internal/forest"
	"earley/internal/grammar"
	"earley/internal/grammartest"
	"earley/internal/lexer"
	"earley/internal/parser"
	"earley/internal/sentence"
)

var scale = flag.Int("scale", 1, "try this many times as many random grammars")

// listing writes out all that a forest holds, and checks its summary against it.
func listing(t *testing.T, f *forest.Forest) []int32 {
	t.Helper()
	const beginsNode, beginsWay = -1, -2
	var numbers []int32
	kinds := map[forest.Kind]int{}
	packed := 0
	for entry := range f.Listing(nil) {
		numbers = append(numbers, beginsNode, int32(entry.Symbol), int32(entry.Start), int32(entry.End))
		kinds[entry.Kind()]++
		packed += len(entry.Packed)
		for _, way := range entry.Packed {
			numbers = append(numbers, beginsWay, int32(way.Item))
			for _, child := range way.Children {
				numbers = append(numbers, int32(child.Number))
			}
		}
	}
	want := forest.Summary{
		Symbol: kinds[forest.SymbolNode], Intermediate: kinds[forest.IntermediateNode],
		Terminal: kinds[forest.TerminalNode], Epsilon: kinds[forest.EpsilonNode], Packed: packed,
	}
	if got := f.Summarise(nil); got != want {
		t.Errorf("the summary is %+v, and the listing has %+v", got, want)
	}
	return numbers
}

// rivals are the engines on one grammar. They are reused from input to input, as the command does.
type rivals struct {
	*grammartest.Language
	textbook, tuned, recogniser parser.Parser
	// forgetful is a recogniser that keeps dropping its tables, and handing over to the tuned engine.
	forgetful parser.Parser
}

func newRivals(l *grammartest.Language, options parser.Options) rivals {
	r := rivals{Language: l, recogniser: parser.New(l.Resolved, l.Lexer, options)}
	r.forgetful = parser.New(l.Resolved, l.Lexer, options)
	r.forgetful.(interface{ SetBudget(int) }).SetBudget(1)
	options.Forest = true
	r.tuned = parser.New(l.Resolved, l.Lexer, options)
	options.Engine = parser.Textbook
	r.textbook = parser.New(l.Resolved, l.Lexer, options)
	return r
}

// starveCache makes a parser with a forest empty its cache at every chance.
func starveCache(p parser.Parser) { p.(interface{ SetCacheBudget(int) }).SetCacheBudget(-1 << 30) }

// verdict leaves out what is awaited, in which the engines may differ.
func verdict(r parser.Result) string {
	return fmt.Sprint(r.Accepted, r.End, r.Rejection.At, r.Rejection.Expected, r.Rejection.CanEnd)
}

// awaited returns the awaited symbols that can begin with something that is expected.
func (r rivals) awaited(result parser.Result) []grammar.Symbol {
	return slices.DeleteFunc(slices.Clone(result.Rejection.Awaited), func(s grammar.Symbol) bool {
		predicted := r.Resolved.Predicted(s)
		return !slices.ContainsFunc(result.Rejection.Expected, func(x parser.Expectation) bool {
			return x.State == automaton.Start && predicted.Has(x.Terminal) && r.Lexer.Continues(x.Terminal, x.State)
		})
	})
}

// agree returns the tuned engine's result, once it has proved the same as the others.
func (r rivals) agree(t *testing.T, text string) parser.Result {
	t.Helper()
	in := r.Split(text)
	want := r.textbook.Parse(in, nil)
	got := r.tuned.Parse(in, nil)
	for name, result := range map[string]parser.Result{
		"tuned engine":         got,
		"recogniser":           r.recogniser.Parse(in, nil),
		"forgetful recogniser": r.forgetful.Parse(in, nil),
	} {
		if verdict(result) != verdict(want) {
			t.Errorf("the %s says %s, and the textbook engine %s", name, verdict(result), verdict(want))
		}
		if !slices.Equal(r.awaited(result), r.awaited(want)) {
			t.Errorf("the %s awaits %v, and the textbook engine %v", name, r.awaited(result), r.awaited(want))
		}
	}
	if !t.Failed() && want.Accepted && !slices.Equal(listing(t, got.Forest), listing(t, want.Forest)) {
		t.Errorf("the forests differ")
	}
	if t.Failed() {
		t.Fatalf("on %q with\n%s", text, r.Text)
	}
	return got
}

func TestEnginesAgreeWithBruteForce(t *testing.T) {
	texts := grammartest.Strings("ab", 4)
	grammartest.EachSeed(t, 3000**scale, func(t *testing.T, seed int) {
		r := newRivals(grammartest.BNF(t, grammartest.Random(seed)), parser.Options{})
		for _, text := range texts {
			got := grammartest.CountOf(r.agree(t, text))
			want := grammartest.NewBrute(r.Language, text).Count()
			if got != want {
				t.Fatalf("%q has %s trees, want %s, with\n%s", text, got, want, r.Text)
			}
		}
	})
}

// The reference builds each tree once, from the rules and the text. So equal lists prove that the forest's trees
// are right, that none is missing, and that none comes twice.
func TestTreesAreThoseOfTheDefinition(t *testing.T) {
	texts := grammartest.Strings("ab", 3)
	grammartest.EachSeed(t, 1000**scale, func(t *testing.T, seed int) {
		l := grammartest.BNF(t, grammartest.Random(seed))
		for _, text := range texts {
			result := l.Parse(text)
			unroll := seed / 2 % 2
			want, complete := grammartest.NewBrute(l, text).Trees(unroll, 2000)
			if !complete || !result.Accepted {
				continue
			}
			var got []string
			for tree := range result.Forest.Trees(unroll, nil) {
				got = append(got, grammartest.Outline(l.Grammar, text, tree))
			}
			if !reflect.DeepEqual(got, want) {
				t.Fatalf("%q with --unroll %d has the trees\n%s\nwant\n%s\nwith\n%s",
					text, unroll, strings.Join(got, "\n"), strings.Join(want, "\n"), l.Text)
			}
		}
	})
}

// Long sentences reach what short ones cannot: plans that are replayed, Leo's jumps, and sets that are dropped.
func TestEnginesAgreeOnLongInputs(t *testing.T) {
	grammartest.EachSeed(t, 600**scale, func(t *testing.T, seed int) {
		l := grammartest.BNF(t, grammartest.Random(seed))
		random := rand.New(rand.NewPCG(uint64(seed), 1))
		generator := sentence.NewGenerator(l.Grammar, l.Lexer, lexer.Chars.Universe(), random, nil)
		const longest = 26
		if generator.Shortest() > longest {
			return
		}
		r := newRivals(l, parser.Options{Prefix: seed%5 == 0})
		if seed%3 == 0 {
			starveCache(r.tuned)
		}
		for range 4 {
			text, err := generator.Next(longest)
			if err != nil || !r.agree(t, text).Accepted {
				t.Fatalf("the generated %q was not accepted (%v) with\n%s", text, err, l.Text)
			}
			at := random.IntN(len(text) + 1)
			r.agree(t, text[:at]+"b"+text[at:]+"\n")
		}
	})
}

func pick(random *rand.Rand, choices ...string) string { return choices[random.IntN(len(choices))] }

// rightRecursive returns a grammar whose rules recur on the right, but for one of some tails.
func rightRecursive(random *rand.Rand, tails ...string) string {
	text := `<s> ::= ` + pick(random, `<p>`, `<p> "a" "b"`, `<p> <q>`, `"a"* <p>`, `<p> | <q>`) + "\n"
	text += `<e> ::= ""` + "\n"
	for _, name := range []string{"<p>", "<q>"} {
		text += name + " ::= " + pick(random, `""`, `"a"`, `"b"`, `"a" | "aa"`, `/a+/`)
		for range 1 + random.IntN(2) {
			head := pick(random, `"a"`, `"a"`, `"b"`, `[ab]`, `"aa"`, `"a" <e>`, `"a"?`, `""`)
			recursion := pick(random, "<p>", "<q>", "<p>?")
			text += " | " + head + " " + recursion + pick(random, tails...)
		}
		text += "\n"
	}
	return text
}

// These grammars are mostly right recursion, with ambiguity that makes Leo's chains join and overlap.
func TestEnginesAgreeOnRightRecursion(t *testing.T) {
	grammartest.EachSeed(t, 600**scale, func(t *testing.T, seed int) {
		random := rand.New(rand.NewPCG(uint64(seed), 2))
		l := grammartest.BNF(t, rightRecursive(random, "", "", "", " <e>", ` "b"?`))
		r := newRivals(l, parser.Options{Prefix: seed%4 == 0})
		for range 5 {
			body := strings.Repeat(pick(random, "a", "a", "ab", "b"), 6+random.IntN(9))
			r.agree(t, body+pick(random, "", "b", "ab", "bb"))
		}
	})
}

func TestAStarvedCacheChangesNothing(t *testing.T) {
	for _, text := range []string{
		`<s> ::= <l> "a" "b"` + "\n" + `<l> ::= "a" <l> | ""`,
		`<s> ::= "a" <s> "b" | "a" <s> | ""`,
		`<s> ::= ("a" | "a" "a")* "b"`,
	} {
		r := newRivals(grammartest.BNF(t, text), parser.Options{})
		starveCache(r.tuned)
		if !r.agree(t, strings.Repeat("a", 600)+"b").Accepted {
			t.Errorf("rejected by %s", text)
		}
	}
}
