package tuned_test

// No optimisation changes a result, so only counts of work can show that one is missing.
// Leo's optimisation and the cache of plans are also tested in package parser, by the growth of the work.

import (
	"fmt"
	"strings"
	"testing"

	"earley/internal/grammartest"
	"earley/internal/parser"
)

const arithmetic = `<e> ::= <e> "+" <t> | <t>; <t> ::= [0-9] | "(" <e> ")"`

// workOf returns the work of a new tuned parser on a sentence.
func workOf(t *testing.T, rules, text string, options parser.Options) parser.Work {
	t.Helper()
	l := grammartest.BNF(t, rules)
	var p parser.Parser = parser.NewRecogniser(l.Resolved, l.Lexer, options) // which remembers no steps
	if options.Forest {
		p = parser.New(l.Resolved, l.Lexer, options)
	}
	result := p.Parse(l.Split(text), nil)
	if !result.Accepted {
		t.Fatalf("%q was rejected at %d", text, result.Rejection.At)
	}
	return result.Work
}

// numbered joins copies of a format, which is given each number below count.
func numbered(format string, count int) string {
	var text strings.Builder
	for i := range count {
		fmt.Fprintf(&text, format, i)
	}
	return text.String()
}

func TestTheStackIsAsDeepAsTheNesting(t *testing.T) {
	for _, options := range []parser.Options{{}, {Forest: true}} {
		short := workOf(t, arithmetic, "(1+(2))+3", options).Deepest
		long := workOf(t, arithmetic, strings.Repeat("(1+(2))+", 1000)+"3", options).Deepest
		if long > short+2 {
			t.Errorf("a long input held %d sets, and a short one %d", long, short)
		}
		nested := workOf(t, arithmetic, strings.Repeat("(", 100)+"1"+strings.Repeat(")", 100), options).Deepest
		if nested < 100 {
			t.Errorf("100 brackets held only %d sets", nested)
		}
	}
}

func TestLookaheadSparesDeadEnds(t *testing.T) {
	work := func(deadEnds int) int {
		// Some dead ends wait for a wrong letter, some are finished before one, and some would be exported to one.
		rules := `<s> ::= <x>*; <x> ::= "a" "a" "b"` +
			numbered(` | "a" "c%[1]d" | <y%[1]d> "c" | "a" <z> "c%[1]d"`, deadEnds) +
			`; <z> ::= "a"` + numbered(`; <y%d> ::= "a" "a"`, deadEnds)
		w := workOf(t, rules, strings.Repeat("aab", 100), parser.Options{Forest: true})
		return w.Nodes
	}
	if few, many := work(1), work(20); many != few {
		t.Errorf("one dead end of each kind made %d nodes, and twenty made %d", few, many)
	}
}

func TestLookaheadSparesItems(t *testing.T) {
	items := func(deadEnds int) int {
		// The dead ends may end before "b", but not here, and they cannot read it.
		rules := `<s> ::= <x> "b"; <x> ::= "a"` + numbered(` | "a" "c%d"?`, deadEnds)
		return workOf(t, rules, "ab", parser.Options{}).Items
	}
	if few, many := items(1), items(20); many != few {
		t.Errorf("one dead end took %d items, and twenty took %d", few, many)
	}
}

func TestLookaheadStopsCompletions(t *testing.T) {
	// The list could end after each letter, but for the letter that follows.
	w := workOf(t, `<l> ::= "a" <l> | "a"`, strings.Repeat("a", 100), parser.Options{})
	if w.Links != 0 || w.Spans > 200 {
		t.Errorf("100 letters took %d spans and %d links, want at most 200 and none", w.Spans, w.Links)
	}
}

func TestAChainOfUnitRulesIsOneStep(t *testing.T) {
	steps := func(length int) int {
		rules := `<s> ::= <u0>*`
		for i := range length {
			rules += fmt.Sprintf("; <u%d> ::= <u%d>", i, i+1)
		}
		rules += fmt.Sprintf(`; <u%d> ::= "a"`, length)
		w := workOf(t, rules, strings.Repeat("a", 100), parser.Options{})
		return w.Items + w.Spans
	}
	if short, long := steps(1), steps(50); long != short {
		t.Errorf("a chain of one rule took %d steps, and one of fifty %d", short, long)
	}
}

func TestAChainIsLinkedOnlyAtItsSecondUse(t *testing.T) {
	once := workOf(t, arithmetic, strings.Repeat("1+(2+3)+", 100)+"4", parser.Options{})
	if once.Links != 0 {
		t.Errorf("%d links were made for items that are completed once", once.Links)
	}
	again := workOf(t, `<s> ::= <l> "a" "b"; <l> ::= "a" <l> | ""`, strings.Repeat("a", 100)+"b", parser.Options{})
	if again.Links == 0 || again.Jumps == 0 {
		t.Errorf("right recursion made %d links and %d jumps", again.Links, again.Jumps)
	}
}

func TestALoneArrivalIsNotQueued(t *testing.T) {
	w := workOf(t, arithmetic, strings.Repeat("1+(2+3)+", 100)+"4", parser.Options{})
	if w.Queued != 0 {
		t.Errorf("%d arrivals were queued on deterministic input", w.Queued)
	}
}

func TestLookaheadSparesExports(t *testing.T) {
	items := func(deadEnds int) int {
		rules := `<s> ::= "a" <x> "b"` + numbered(` | "a" <x> "c%d"`, deadEnds) + `; <x> ::= "a"`
		return workOf(t, rules, "aab", parser.Options{}).Items
	}
	if more := items(20) - items(0); more != 20 {
		t.Errorf("twenty dead ends took %d more items, want each kept once and never advanced", more)
	}
}

// planningOf returns the planning that each of some texts takes in turn, with no plans but all lookaheads known.
func planningOf(l *grammartest.Language, texts ...string) []int {
	p := l.Parser(parser.Auto)
	for _, text := range texts {
		p.Parse(l.Split(text), nil)
	}
	p.(caching).EmptyCache()
	var steps []int
	for _, text := range texts {
		steps = append(steps, p.Parse(l.Split(text), nil).Work.Planning)
	}
	return steps
}

func TestLookaheadSparesPlanning(t *testing.T) {
	const chain = 100
	rules := `<s> ::= "a" "b" | <u0> "c"`
	for i := range chain {
		rules += fmt.Sprintf("; <u%d> ::= <u%d>", i, i+1)
	}
	l := grammartest.BNF(t, rules+fmt.Sprintf(`; <u%d> ::= "a"`, chain))
	// Both predict the chain, but only the second has to follow it and draft its nodes.
	deadEnd := planningOf(l, "ab")[0]
	needed := planningOf(l, "ac")[0]
	if deadEnd > needed-2*chain {
		t.Errorf("planning took %d steps where the chain is a dead end, and %d where it is needed", deadEnd, needed)
	}
}

func TestThePredictionsOfAShapeAreFoundOnce(t *testing.T) {
	// Each of 30 symbols can begin with every other, so finding them takes far longer than marking them.
	anyOf := numbered(` | <n%d> "x"`, 30)
	rules := `<s> ::= "a" "b" | "a" "c" | <n0>`
	for i := range 30 {
		rules += fmt.Sprintf(`; <n%d> ::= "z"%s`, i, anyOf)
	}
	steps := planningOf(grammartest.BNF(t, rules), "ab", "ac")
	if steps[1] == 0 || 4*steps[1] > steps[0] {
		t.Errorf("planning took %d steps, and %d for other plans of the same shape", steps[0], steps[1])
	}
}

func TestARightRecursionUnderWayIsLinkedAtOnce(t *testing.T) {
	const letters = 1000
	w := workOf(t, `<s> ::= <l> "a" "b"; <l> ::= "a" <l> | ""`, strings.Repeat("a", letters)+"b", parser.Options{})
	if w.Spans > 2*letters+20 {
		t.Errorf("%d letters took %d spans, want about two each", letters, w.Spans)
	}
}

func TestNoTerminalIsBegunWithinAnother(t *testing.T) {
	planning := func(word string) int {
		rules := `<s> ::= "` + word + `"` + numbered(` | "a%d"`, 500)
		return workOf(t, rules, word, parser.Options{}).Planning
	}
	short, long := planning("baa"), planning("b"+strings.Repeat("a", 100))
	if long > short+10*100 {
		t.Errorf("a long word took %d steps of planning, and a short one %d", long, short)
	}
}
