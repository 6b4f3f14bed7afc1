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

var forests = parser.Options{Forest: true, Exact: true}

// shortSentence is one that has no more than mostTokens.
type shortSentence struct {
	text        string
	tokens      int
	isAmbiguous bool
}

func shortSentences(l *grammartest.Language, texts []string) []shortSentence {
	var found []shortSentence
	session := l.NewSession(forests)
	for _, text := range texts {
		count := grammartest.CountOf(session.Parse(text))
		if tokens := int(session.Input.Len()); count != "0" && tokens <= mostTokens {
			found = append(found, shortSentence{text, tokens, count != "1"})
		}
	}
	return found
}

// checkSearch holds a search for an ambiguous sentence to what the parser says.
func checkSearch(t *testing.T, l *grammartest.Language, sentences []shortSentence) (isDecided bool) {
	t.Helper()
	var s sentence.Search
	s.Run(l.Resolved, l.Lexer, mostTokens, nil)
	if count := l.Count(s.Sentence); s.Found && (count == "0" || count == "1") {
		t.Fatalf("%q is called ambiguous, and has %s trees with\n%s", s.Sentence, count, l.Text)
	}
	for _, short := range sentences {
		if short.isAmbiguous && short.tokens <= s.Checked {
			t.Fatalf("the search gives %+v, but %q is ambiguous with\n%s", s, short.text, l.Text)
		}
	}
	return s.Found || !s.Undecided
}

// checkAll checks that All lists only sentences, and one for each row of tokens that is a sentence.
func checkAll(t *testing.T, l *grammartest.Language, sentences []shortSentence) {
	t.Helper()
	all, _ := sentence.All(l.Resolved, l.Lexer, mostTokens, nil)
	listed := slices.Collect(all)
	rows := map[string]bool{}
	session := l.NewSession(parser.Options{Exact: true})
	for _, text := range listed {
		if !session.Parse(text).Accepted {
			t.Fatalf("%q is listed, and is no sentence of\n%s", text, l.Text)
		}
		rows[fmt.Sprint(l.Classes(text))] = true
	}
	for _, short := range sentences {
		if !rows[fmt.Sprint(l.Classes(short.text))] {
			t.Fatalf("nothing like %q is among %q for\n%s", short.text, listed, l.Text)
		}
	}
}

func TestSearchAndAllAgreeWithTheParserOnTokens(t *testing.T) {
	texts := grammartest.Strings(grammartest.TokenLetters, 5)
	grammartest.EachSeed(t, 80**scale, func(t *testing.T, seed int) {
		l := grammartest.BNF(t, grammartest.RandomTokenised(seed))
		sentences := shortSentences(l, texts)
		checkSearch(t, l, sentences)
		checkAll(t, l, sentences)
	})
}

func TestRandomSentencesOfTokensParse(t *testing.T) {
	for seed := range 500 * *scale {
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
	seeds := 200 * *scale
	for seed := range seeds {
		l := grammartest.BNF(t, grammartest.RandomLexical(seed))
		isDecided := checkSearch(t, l, shortSentences(l, texts))
		if isDecided {
			decided++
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

func TestSearchAndAllObeyPredicates(t *testing.T) {
	texts := grammartest.Strings("ab", mostTokens)
	grammartest.EachSeed(t, 100**scale, func(t *testing.T, seed int) {
		l := grammartest.BNF(t, grammartest.RandomPredicated(seed))
		sentences := shortSentences(l, texts)
		checkSearch(t, l, sentences)
		checkAll(t, l, sentences)
	})
}

func TestAGapIsWrittenAsAPredicateWantsIt(t *testing.T) {
	l := grammartest.BNF(t, "%mode tokens\n%predicate broken newline\n%predicate glued touching\n"+
		`s ::= "a" broken "+" glued "b" "c"`)
	if got := generate(t, newGenerator(l, 0), 1, 4)[0]; got != "a\n+b c" {
		t.Errorf("the sentence is %q", got)
	}
}
