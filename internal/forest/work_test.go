package forest_test

import (
	"reflect"
	"strings"
	"testing"

	"earley/internal/forest"
	"earley/internal/grammar"
	"earley/internal/grammartest"
	"earley/internal/graph"
)

func TestOneTreeIsSummarisedWithoutMarks(t *testing.T) {
	l := grammartest.BNF(t, `<s> ::= <s> <s> | "a"`)
	if marks := l.Parse("aa").Forest.MarksToSummarise(); marks != 0 {
		t.Errorf("one tree took %d marks", marks)
	}
	if marks := l.Parse("aaa").Forest.MarksToSummarise(); marks != 6 {
		t.Errorf("two trees took %d marks, not one for each span", marks)
	}
}

// events is a Visitor that lists the nodes that it is sent, and a zero node for each exit.
type events []forest.Node

func (e *events) Enter(b forest.Branch) { *e = append(*e, b.Node) }
func (e *events) Leaf(n forest.Node)    { *e = append(*e, n) }
func (e *events) Exit()                 { *e = append(*e, forest.Node{}) }

// hidingNothing shows what a plain view does, but by the way that other views take.
func hidingNothing(g *grammar.Grammar, raw bool) forest.View {
	return forest.View{Raw: raw, Hide: &grammar.NodeSet{Symbols: graph.NewSet[grammar.Symbol](len(g.Symbols))}}
}

func TestAPlainViewShowsWhatAnyOtherWould(t *testing.T) {
	compared := 0
	for seed := range 100 {
		l := grammartest.BNF(t, grammartest.Random(seed))
		for i, text := range grammartest.Strings("ab", 4) {
			result := l.Parse(text)
			if !result.Accepted {
				continue
			}
			tree, raw := result.Forest.First(nil), i%2 == 0
			var plain, other events
			tree.Visit(forest.View{Raw: raw}, &plain)
			tree.Visit(hidingNothing(l.Resolved, raw), &other)
			if !reflect.DeepEqual(plain, other) {
				t.Fatalf("seed %d, %q: got %v, want %v", seed, text, plain, other)
			}
			compared++
		}
	}
	if compared < 100 {
		t.Errorf("only %d trees were compared", compared)
	}
}

func TestAPlainViewKeepsNoStackOfItsOwn(t *testing.T) {
	const length = 10_000
	l := grammartest.BNF(t, `<s> ::= "a"*`)
	tree := l.Parse(strings.Repeat("a", length)).Forest.First(nil)
	cost := func(view forest.View) int {
		sent := make(events, 0, 2*length)
		return grammartest.Allocated(func() { tree.Visit(view, &sent) })
	}
	if plain, other := cost(forest.View{}), cost(hidingNothing(l.Resolved, false)); other-plain < length {
		t.Errorf("the plain view took %d bytes, and another %d", plain, other)
	}
}

func TestATreeByAPickAsksOnlyWhileItIsWalked(t *testing.T) {
	l := grammartest.BNF(t, `<s> ::= <x> "b" "b" | "a" "b" "c"; <x> ::= "a" | <y>; <y> ::= "a"`)
	picks := 0
	last := func(forest.Node) int32 {
		picks++
		return 1
	}
	tree := l.Parse("abb").Forest.TreeBy(last, nil)
	if !tree.Ambiguous() || picks > 0 {
		t.Errorf("ambiguous: %v, after %d picks", tree.Ambiguous(), picks)
	}
	if got := grammartest.Outline(l.Grammar, "abb", tree); got != `(s:0 (x:1 (y:0 "a")) "b" "b")` {
		t.Errorf("the tree is %s", got)
	}
	if f := l.Parse("abc").Forest; !f.HasChoices() || f.TreeBy(last, nil).Ambiguous() {
		t.Error("a choice that the root does not reach must be stored, and must not count")
	}
}

func TestOnlyACycleThatTheRootReachesCounts(t *testing.T) {
	l := grammartest.BNF(t, `<s> ::= <x> "b" "b" | "a" "b" "c"; <x> ::= "a" | <x>`)
	for text, want := range map[string]bool{"abb": true, "abc": false} {
		if got := l.Parse(text).Forest.HasCycle(nil); got != want {
			t.Errorf("%q has a cycle: %v", text, got)
		}
	}
}
