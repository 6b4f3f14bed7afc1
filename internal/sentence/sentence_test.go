package sentence_test

import (
	"errors"
	"flag"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"earley/internal/grammarfile"
	"earley/internal/grammarfile/notation"
	"earley/internal/grammartest"
	"earley/internal/lexer"
	"earley/internal/limit"
	"earley/internal/parser"
	"earley/internal/sentence"
)

var scale = flag.Int("scale", 1, "try this many times as many random grammars")

func TestMain(m *testing.M) {
	grammartest.CollectRarely()
	m.Run()
}

func TestSearchAndAllAgreeWithBruteForce(t *testing.T) {
	const longest = 4
	texts := grammartest.Strings("ab", longest)
	for seed := range 1000 * *scale {
		l := grammartest.BNF(t, grammartest.Random(seed))
		var sentences, ambiguous []string
		for _, text := range texts {
			count := grammartest.NewBrute(l, text).Count()
			if count != "0" {
				sentences = append(sentences, text)
			}
			if count != "0" && count != "1" {
				ambiguous = append(ambiguous, text)
			}
		}
		all, _ := sentence.All(l.Grammar, l.Lexer, longest, nil)
		if got := slices.Collect(all); !slices.Equal(got, sentences) {
			t.Fatalf("the sentences are %q, want %q, with\n%s", got, sentences, l.Text)
		}
		var s sentence.Search
		s.Run(l.Grammar, l.Lexer, longest, nil)
		right := !s.Found && s.Checked == longest
		if len(ambiguous) > 0 {
			isShortest := slices.Contains(ambiguous, s.Sentence) && len(s.Sentence) == len(ambiguous[0])
			right = s.Found && isShortest && s.Checked == len(s.Sentence)-1
		}
		if !right {
			t.Fatalf("the search gives %+v where %q are ambiguous, with\n%s", s, ambiguous, l.Text)
		}
	}
}

func newGenerator(l *grammartest.Language, seed int) *sentence.Generator {
	random := rand.New(rand.NewPCG(uint64(seed), 0))
	return sentence.NewGenerator(l.Resolved, l.Lexer, l.Lexer.Mode().Universe(), random, nil)
}

func generate(t *testing.T, generator *sentence.Generator, count, most int) []string {
	t.Helper()
	texts := make([]string, count)
	for i := range texts {
		text, err := generator.Next(most)
		if err != nil {
			t.Fatal(err)
		}
		texts[i] = text
	}
	return texts
}

func TestGeneratedSentencesParseInEveryMode(t *testing.T) {
	const most = 12
	for seed := range 800 * *scale {
		mode := lexer.Modes[seed/2%len(lexer.Modes)]
		l := grammartest.Load(t, "g", grammartest.Random(seed), grammarfile.Options{Syntax: notation.BNF, Mode: mode})
		generator := newGenerator(l, seed)
		p := l.NewParser(parser.Options{Exact: true})
		if generator.Shortest() > most {
			continue
		}
		for _, text := range generate(t, generator, 3, most) {
			if in := l.Split(text); in.Len() > most || !p.Parse(in, nil).Accepted {
				t.Fatalf("%q is too long or no sentence in %s mode of\n%s", text, mode, l.Text)
			}
		}
	}
}

func TestGeneratedTokensAreNeverKeywordsOrComments(t *testing.T) {
	l := grammartest.BNF(t, "%ignore /--.*/\n"+`s ::= ("a" /[ab]/ | "b" /-+/ | "c d" "!" | "c" "d")+`)
	for _, text := range generate(t, newGenerator(l, 1), 200, 8) {
		if l.Count(text) == "0" {
			t.Fatalf("%q is no sentence", text)
		}
	}
}

func TestWeightsAreFollowed(t *testing.T) {
	l := grammartest.BNF(t, `s ::= "a" %prob 0.8 | "b" s | "c" | "d" %prob 0`)
	firsts := map[byte]int{}
	for _, text := range generate(t, newGenerator(l, 1), 10000, 50) {
		firsts[text[0]]++
	}
	if firsts['a'] < 7800 || firsts['a'] > 8200 || firsts['b'] < 900 || firsts['c'] < 900 || firsts['d'] > 0 {
		t.Errorf("the first letters came %v times", firsts)
	}
}

func TestSizesVary(t *testing.T) {
	for _, text := range []string{`s ::= "a" s | "a"`, `s ::= s s s | s s | "a"`, `s ::= /a+/`} {
		lengths := map[int]bool{}
		for _, text := range generate(t, newGenerator(grammartest.BNF(t, text), 1), 300, 100) {
			lengths[len(text)/10] = true
		}
		if len(lengths) < 6 {
			t.Errorf("%s gives lengths in only these tens: %v", text, lengths)
		}
	}
}

func TestAllSpellsOutSmallTokens(t *testing.T) {
	l := grammartest.BNF(t, "%mode tokens\n"+`s ::= [0-1] "+"? | "no"i | /[x-z]+/`)
	all, sampled := sentence.All(l.Grammar, l.Lexer, 2, nil)
	const want = "0,1,NO,No,nO,no,x,0 +,1 +"
	if got := strings.Join(slices.Collect(all), ","); got != want || len(sampled) != 1 {
		t.Errorf("got %s with %d sampled, want %s with one", got, len(sampled), want)
	}
}

func TestSearchFindsAmbiguityInRealGrammars(t *testing.T) {
	for _, c := range []struct {
		path string
		mode lexer.Mode
	}{{"corpus/abnf/json.abnf", lexer.Chars}, {"bench/c99.bnf", lexer.Words}} {
		path := grammartest.Shared(t, c.path)
		l := grammartest.Load(t, path, grammartest.ReadFile(t, path), grammarfile.Options{Mode: c.mode})
		var s sentence.Search
		s.Run(l.Grammar, l.Lexer, 12, nil)
		if !s.Found || l.Count(s.Sentence) == "1" {
			t.Errorf("%s gives %+v", c.path, s)
		}
	}
}

func TestAStoppedSearchClaimsNoMoreThanItChecked(t *testing.T) {
	l := grammartest.BNF(t, `s ::= "a" s "a" | "b" s "b" | "c" s "c" | "d"`)
	watchdog := limit.Watch(limit.Limits{Memory: 8 * limit.MiB}, func(error) {})
	defer watchdog.Close()
	meter := watchdog.NewMeter()
	meter.Begin(limit.Progress{Phase: limit.Searching})
	var s sentence.Search
	err := meter.Run(func() error {
		s.Run(l.Grammar, l.Lexer, 1000, meter)
		return nil
	})
	if reached, ok := errors.AsType[*limit.Error](err); !ok || s.Found || int64(s.Checked) != reached.Progress.Done-1 {
		t.Errorf("the search ended with %v and claims %+v", err, s)
	}
}
