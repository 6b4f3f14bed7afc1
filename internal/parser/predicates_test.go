package parser_test

import (
	"math/rand/v2"
	"reflect"
	"strings"
	"testing"

	"earley/internal/grammartest"
	"earley/internal/lexer"
	"earley/internal/parser"
	"earley/internal/sentence"
)

// agreeOnTrees is agree for a grammar with predicates. The tuned engine may then have two nodes for one empty text, so
// the forests are compared by their trees. It returns the count.
func (r rivals) agreeOnTrees(t *testing.T, text string) string {
	t.Helper()
	in := r.Split(text)
	want := r.textbook.Parse(in, nil)
	got := r.tuned.Parse(in, nil)
	for _, result := range []parser.Result{got, r.recogniser.Parse(in, nil), r.forgetful.Parse(in, nil)} {
		if verdict(result) != verdict(want) {
			t.Fatalf("%q gets %s, want %s, with\n%s", text, verdict(result), verdict(want), r.Text)
		}
	}
	count := grammartest.CountOf(got)
	if count != grammartest.CountOf(want) {
		t.Fatalf("%q has %s trees, and %s by the textbook, with\n%s", text, count, grammartest.CountOf(want), r.Text)
	}
	return count
}

func TestPredicatesHoldInEveryTree(t *testing.T) {
	texts := grammartest.Strings("ab", 4)
	grammartest.EachSeed(t, 1000**scale, func(t *testing.T, seed int) {
		r := newRivals(grammartest.BNF(t, grammartest.RandomPredicated(seed)), parser.Options{})
		for _, text := range texts {
			brute := grammartest.NewBrute(r.Language, text)
			if got := r.agreeOnTrees(t, text); got != brute.Count() {
				t.Fatalf("%q has %s trees, want %s, with\n%s", text, got, brute.Count(), r.Text)
			}
			want, complete := brute.Trees(0, 200)
			result := r.tuned.Parse(r.Split(text), nil)
			if !complete || !result.Accepted {
				continue
			}
			var got []string
			for tree := range result.Forest.Trees(0, nil) {
				got = append(got, grammartest.Outline(r.Grammar, text, tree))
			}
			if !reflect.DeepEqual(got, want) {
				t.Fatalf("%q has the trees\n%q\nwant\n%q\nwith\n%s", text, got, want, r.Text)
			}
		}
	})
}

// Long inputs reach Leo's jumps and the memo's rewrites, which must not pass over a predicate.
func TestEnginesAgreeOnLongInputsWithPredicates(t *testing.T) {
	grammartest.EachSeed(t, 400**scale, func(t *testing.T, seed int) {
		l := grammartest.BNF(t, grammartest.RandomPredicated(seed))
		random := rand.New(rand.NewPCG(uint64(seed), 1))
		generator := sentence.NewGenerator(l.Grammar, l.Lexer, lexer.Chars.Universe(), random, nil)
		const longest = 20
		r := newRivals(l, parser.Options{Prefix: seed%5 == 0})
		if seed%3 == 0 {
			starveCache(r.tuned)
		}
		for try := 0; try < 4 && generator.Shortest() <= longest; try++ {
			text, err := generator.Next(longest)
			if err != nil {
				return // its predicates may leave no sentence
			}
			if r.agreeOnTrees(t, text) == "0" {
				t.Fatalf("the generated %q was not accepted with\n%s", text, l.Text)
			}
			at := random.IntN(len(text) + 1)
			r.agreeOnTrees(t, text[:at]+"b"+text[at:]+"\n")
			r.agreeOnTrees(t, text+"a")
		}
	})
}

func TestOptionalSemicolonsTakeLinearWork(t *testing.T) {
	l := grammartest.BNF(t, `%mode tokens
%predicate atLineEnd newline or before EOF
program ::= statement program | ""
statement ::= "x"+ (";" | atLineEnd)`)
	work := func(lines int) int { return l.Parse(strings.Repeat("x x ;\nx x\n;", lines)).Work.Items }
	if short, long := work(200), work(400); long > 2*short+20 {
		t.Errorf("twice the input takes %d items, after %d", long, short)
	}
}
