package sentence_test

import (
	"fmt"
	"slices"
	"testing"

	"earley/internal/grammartest"
	"earley/internal/parser"
	"earley/internal/sentence"
)

const mostTokens = 3

// shortTexts returns the texts of up to five letters that have few enough tokens, with the number of their trees.
func shortTexts(l *grammartest.Language) map[string]string {
	counts := map[string]string{}
	p := l.Parser(parser.Auto)
	for _, text := range grammartest.Strings(grammartest.TokenLetters, 5) {
		if in := l.Split(text); in.Len() <= mostTokens {
			counts[text] = grammartest.CountOf(p.Parse(in, nil))
		}
	}
	return counts
}

func TestTheSearchAgreesWithTheParserOnTokens(t *testing.T) {
	for seed := range 80 {
		l := grammartest.BNF(t, grammartest.RandomTokenised(seed))
		var s sentence.Search
		s.Run(l.Resolved, l.Lexer, mostTokens, nil)
		if count := l.Count(s.Sentence); s.Found && (count == "0" || count == "1") {
			t.Fatalf("%q is called ambiguous, and has %s trees with\n%s", s.Sentence, count, l.Text)
		}
		for text, count := range shortTexts(l) {
			if count != "0" && count != "1" && int(l.Split(text).Len()) <= s.Checked {
				t.Fatalf("the search gives %+v, but %q has %s trees with\n%s", s, text, count, l.Text)
			}
		}
	}
}

func TestAllListsEachRowOfTokensThatParses(t *testing.T) {
	for seed := range 50 {
		l := grammartest.BNF(t, grammartest.RandomTokenised(seed))
		all, _ := sentence.All(l.Resolved, l.Lexer, mostTokens, nil)
		listed := slices.Collect(all)
		rows := map[string]bool{}
		p := l.NewParser(parser.Options{Exact: true})
		for _, text := range listed {
			if !p.Parse(l.Split(text), nil).Accepted {
				t.Fatalf("%q is listed, and is no sentence of\n%s", text, l.Text)
			}
			rows[fmt.Sprint(l.Classes(text))] = true
		}
		for text, count := range shortTexts(l) {
			if count != "0" && !rows[fmt.Sprint(l.Classes(text))] {
				t.Fatalf("nothing like %q is among %q for\n%s", text, listed, l.Text)
			}
		}
	}
}

func TestRandomSentencesOfTokensParse(t *testing.T) {
	for seed := range 500 {
		l := grammartest.BNF(t, grammartest.RandomTokenised(seed))
		generator := newGenerator(l, seed)
		if generator.Shortest() > 12 {
			continue
		}
		for _, text := range generate(t, generator, 3, 12) {
			if l.Count(text) == "0" {
				t.Fatalf("%q is no sentence of\n%s", text, l.Text)
			}
		}
	}
}

func TestTokensAreJoinedWithoutASpaceWhereOneWouldFuseThem(t *testing.T) {
	l := grammartest.BNF(t, "%mode tokens\n%reserve \"a b\"\n"+`s ::= "a" ("b" | t); t ::= "b"`)
	var s sentence.Search
	s.Run(l.Resolved, l.Lexer, 2, nil)
	if s.Sentence != "ab" {
		t.Errorf("the search gives %+v, want ab", s)
	}
	if got := generate(t, newGenerator(l, 0), 1, 2)[0]; got != "ab" {
		t.Errorf("the sentence is %q, want ab", got)
	}
}

func TestTheToolsAgreeWithTheParserUnderEveryLexer(t *testing.T) {
	texts := grammartest.Strings(grammartest.LexicalLetters, 4)
	decided, generated := 0, 0
	const seeds = 200
	for seed := range seeds {
		l := grammartest.BNF(t, grammartest.RandomLexical(seed))
		var s sentence.Search
		s.Run(l.Resolved, l.Lexer, mostTokens, nil)
		if count := l.Count(s.Sentence); s.Found && (count == "0" || count == "1") {
			t.Fatalf("%q is called ambiguous, and has %s trees with\n%s", s.Sentence, count, l.Text)
		}
		if s.Found || !s.Undecided {
			decided++
		}
		p := l.Parser(parser.Auto)
		for _, text := range texts {
			in := l.Split(text)
			count := grammartest.CountOf(p.Parse(in, nil))
			if count != "0" && count != "1" && int(in.Len()) <= s.Checked {
				t.Fatalf("the search gives %+v, but %q has %s trees with\n%s", s, text, count, l.Text)
			}
		}
		generator := newGenerator(l, seed)
		if generator.Shortest() > 12 {
			continue
		}
		if text, err := generator.Next(12); err == nil {
			generated++
			if l.Count(text) == "0" {
				t.Fatalf("%q is no sentence of\n%s", text, l.Text)
			}
		}
	}
	if decided < seeds*3/4 || generated < seeds/2 {
		t.Errorf("of %d grammars, %d searches were decided and %d gave a sentence", seeds, decided, generated)
	}
}
