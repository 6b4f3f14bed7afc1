package tuned_test

import (
	"strings"
	"testing"

	"earley/internal/automaton"
	"earley/internal/grammar"
	"earley/internal/grammartest"
	"earley/internal/lexer"
	"earley/internal/parser"
	"earley/internal/parser/tuned"
)

// caching is what a parser with a forest has from its engine.
type caching interface {
	SetCacheBudget(bytes int)
	EmptyCache()
	Cached() (plans, lookaheads int)
}

// aliases is an alphabet with endless classes: class c is read as the letter c modulo the number of letters.
type aliases struct {
	lexer.Alphabet
	letters []lexer.Class
}

func (a aliases) Openers(c lexer.Class) []grammar.Symbol {
	return a.Alphabet.Openers(a.letters[int(c)%len(a.letters)])
}

func (a aliases) Step(t grammar.Symbol, s automaton.State, c lexer.Class) automaton.State {
	return a.Alphabet.Step(t, s, a.letters[int(c)%len(a.letters)])
}

// feedNewClasses parses so many letters a, each of a class that has not been seen before.
func feedNewClasses(p parser.Parser, count int) parser.Result {
	p.Start(nil, 0)
	for c := range lexer.Class(count) {
		p.Feed([]lexer.Class{c})
	}
	p.AllowEnd()
	return p.Finish()
}

func TestClassesNeedNotBeKnownInAdvance(t *testing.T) {
	l := grammartest.BNF(t, `<s> ::= <s> <s> | <s> <s> <s> | "a" | "aa"`)
	p := parser.New(l.Resolved, aliases{l.Lexer, l.Classes("a")}, parser.Options{Forest: true})
	got := grammartest.CountOf(feedNewClasses(p, 60))
	if want := l.Count(strings.Repeat("a", 60)); got != want {
		t.Errorf("%s trees, want %s", got, want)
	}
}

func TestTheCacheIsBounded(t *testing.T) {
	l := grammartest.BNF(t, `<s> ::= <s> "a" | ""`)
	p := parser.New(l.Resolved, aliases{l.Lexer, l.Classes("a")}, parser.Options{Forest: true})
	p.(caching).SetCacheBudget(10_000)
	result := feedNewClasses(p, 10_000)
	if !result.Accepted || result.Work.Plans < 10_000 {
		t.Fatalf("got %+v, want a sentence that needs a plan for each letter", result)
	}
	plans, lookaheads := p.(caching).Cached()
	if plans > 1000 || lookaheads > 1000 {
		t.Errorf("the cache holds %d plans and %d lookaheads", plans, lookaheads)
	}
}

func TestAShapeTableIsEmptiedWithTheCache(t *testing.T) {
	l := grammartest.BNF(t, arithmetic)
	e := tuned.New(l.Resolved, l.Lexer, false)
	e.Start(nil, 0)
	table := tuned.NewShapeTable[string, int](e)
	shape := e.Sets().Shape(0)
	table.Put(shape, "key", 7, 0)
	if value, known := table.Get(shape, "key"); !known || value != 7 {
		t.Errorf("got %d, %v", value, known)
	}
	table.Put(shape, "large", 8, 1<<30)
	e.Feed(l.Classes("1"))
	if _, known := table.Get(shape, "key"); known {
		t.Error("a table that is larger than the budget was not emptied")
	}
}

func TestLookaheadsOutliveThePlans(t *testing.T) {
	l := grammartest.BNF(t, arithmetic+`; <unused> ::= "x"`+numbered(` | "x%d"`, 1000))
	p := l.Parser(parser.Auto)
	p.Parse(l.Split("1+(2)"), nil)
	p.(caching).EmptyCache()
	w := p.Parse(l.Split("1+(2)"), nil).Work
	if w.Plans == 0 || w.Planning >= l.Resolved.Items() {
		t.Errorf("%d plans took %d steps, in a grammar of %d items", w.Plans, w.Planning, l.Resolved.Items())
	}
}
