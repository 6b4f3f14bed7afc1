package lexer_test

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"

	"earley/internal/grammarfile"
	"earley/internal/grammartest"
	"earley/internal/lexer"
	"earley/internal/parser"
)

// larkCase is a random Lark grammar whose tokens overlap, with what a naive parser needs of it.
type larkCase struct {
	*grammartest.Language
	// rules holds the alternatives of start, each as indexes into terminals. Each may be followed by start again.
	rules     [][]int
	terminals []*regexp.Regexp
	ignored   *regexp.Regexp
}

func randomLark(t *testing.T, seed int) larkCase {
	t.Helper()
	random := rand.New(rand.NewPCG(uint64(seed), 2))
	anchored := func(pattern string) *regexp.Regexp { return regexp.MustCompile("^(?:" + pattern + ")") }
	ignored := grammartest.Pick(random, " ", " +", "b+ ", " a?")
	c := larkCase{ignored: anchored(ignored)}
	text := "%ignore /" + ignored + "/\n"
	const terminals = 4
	for i := range terminals {
		pattern := grammartest.Pick(random, "a", "b", "ab", "a+", "[ab]+", "a|ab", "a*b", "..", " ?a", "b[^b]*b")
		c.terminals = append(c.terminals, anchored(pattern))
		text += fmt.Sprintf("T%d: /%s/\n", i, pattern)
	}
	var alternatives []string
	for range 1 + random.IntN(3) {
		var rule []int
		var names []string
		for range 1 + random.IntN(2) {
			rule = append(rule, random.IntN(terminals))
			names = append(names, fmt.Sprint("T", rule[len(rule)-1]))
		}
		c.rules = append(c.rules, rule)
		alternatives = append(alternatives, strings.Join(names, " ")+" start?")
	}
	text += "start: " + strings.Join(alternatives, " | ") + "\n"
	c.Language = grammartest.Load(t, "g.lark", text, grammarfile.Options{})
	return c
}

// search tries every split of a text. It reports whether one is a sentence, and how far the furthest gets.
func (c larkCase) search(text string, at int, rest []int) (isSentence bool, reach int) {
	reach = at
	follow := func(at int, rest []int) {
		found, further := c.search(text, at, rest)
		isSentence, reach = isSentence || found, max(reach, further)
	}
	if skipped := len(c.ignored.FindString(text[at:])); skipped > 0 {
		follow(at+skipped, rest)
	}
	if len(rest) == 0 {
		for _, rule := range c.rules {
			follow(at, rule)
		}
		return isSentence || rest != nil && at == len(text), reach
	}
	if size := len(c.terminals[rest[0]].FindString(text[at:])); size > 0 {
		follow(at+size, rest[1:])
	}
	return isSentence, reach
}

func TestOverlappingTokensAgreeWithASearchOfAllSplits(t *testing.T) {
	texts := grammartest.Strings("ab ", 5)
	overlapping := 0
	for seed := range 60 {
		c := randomLark(t, seed)
		verdicts := c.NewParser(parser.Options{VerdictOnly: true})
		engines := []parser.Parser{c.Parser(parser.Auto), c.Parser(parser.Textbook), c.NewParser(parser.Options{})}
		for i, text := range texts {
			want, reach := c.search(text, 0, nil)
			in := c.Split(text)
			if verdicts.Parse(in, nil).Accepted != want {
				t.Fatalf("%q is a sentence: %v, with\n%s", text, want, c.Text)
			}
			if in.HasOverlaps() {
				overlapping++
			}
			in = c.Split(text)
			result := engines[i%len(engines)].Parse(in, nil)
			if result.Accepted != want || in.HasOverlaps() {
				t.Fatalf("the row of %q is a sentence: %v, with\n%s", text, result.Accepted, c.Text)
			}
			if got := offsetOf(in, result.Rejection.At); !want && got != reach {
				t.Fatalf("%q fails at %d, and not %d, with\n%s", text, got, reach, c.Text)
			}
		}
	}
	if overlapping < 1000 {
		t.Errorf("only %d sentences had tokens that overlap", overlapping)
	}
}

func offsetOf(in *lexer.Input, at lexer.Position) int {
	if at == in.Len() {
		return len(in.File.Text)
	}
	return int(in.Offset(at))
}

func TestOverlappingTokensTakeLinearWork(t *testing.T) {
	for _, c := range []struct{ grammar, unit, tail string }{
		{"start: list\nlist: item \",\" list | item\nitem: NAME | \"if\"\nNAME: /[a-z]+/", "ifx,", "!"},
		{"start: (A | B)*\nA: /a+b/\nB: \"a\"", "a", ""},
	} {
		l := grammartest.Load(t, "g.lark", c.grammar, grammarfile.Options{})
		work := func(copies int) int {
			in := l.Split(strings.Repeat(c.unit, copies) + c.tail)
			return l.NewParser(parser.Options{Forest: true}).Parse(in, nil).Work.Items + lexer.Steps(in)
		}
		if short, long := work(1000), work(10_000); long > 12*short {
			t.Errorf("ten times the text takes the work from %d to %d, with\n%s", short, long, c.grammar)
		}
	}
}
