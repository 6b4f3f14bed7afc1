package nodes_test

// Package parser holds these forests to those of the textbook engine, on random grammars.

import (
	"strings"
	"testing"

	"earley/internal/forest"
	"earley/internal/grammartest"
	"earley/internal/parser/nodes"
	"earley/internal/parser/tuned"
)

// build feeds the parts of a sentence, and calls between after each.
func build(l *grammartest.Language, between func(*tuned.Engine), parts ...string) (*forest.Forest, tuned.Work) {
	engine := tuned.New(l.Resolved, l.Lexer, false)
	builder := nodes.Attach(engine)
	builder.Clear()
	engine.Start(nil, 0)
	for _, part := range parts {
		engine.Feed(l.Classes(part))
		between(engine)
	}
	engine.AllowEnd()
	return builder.Forest(engine.Sentence(), nil), engine.Work()
}

func doNothing(*tuned.Engine) {}

func TestTheTreeHasItsEmptyAndSkippedNodes(t *testing.T) {
	l := grammartest.BNF(t, `<s> ::= <l> "a" "b" | ""; <l> ::= <e> "a" <l> <e> | ""; <e> ::= ""`)
	const depth = 10
	nest := strings.Repeat(`(l:0 (e:0) "a" `, depth) + "(l:1)" + strings.Repeat(" (e:0))", depth)
	text := strings.Repeat("a", depth) + "ab"
	f, work := build(l, doNothing, text)
	if got := grammartest.Outline(l.Grammar, text, f.First(nil)); got != "(s:0 "+nest+` "a" "b")` || work.Jumps == 0 {
		t.Errorf("after %d jumps the tree is %s", work.Jumps, got)
	}
	f, _ = build(l, doNothing)
	if got := grammartest.Outline(l.Grammar, "", f.First(nil)); got != "(s:1)" {
		t.Errorf("the empty tree is %s", got)
	}
}

func TestChainsThatJoinGiveEachTreeOnce(t *testing.T) {
	l := grammartest.BNF(t, `<s> ::= <l> "a" "b"; <l> ::= "a" <l> | "a" | "aa" | "aaa"`)
	f, work := build(l, doNothing, strings.Repeat("a", 20)+"b")
	if count, _ := f.Count(nil); count.Int64() != 3 || work.Jumps == 0 {
		t.Errorf("%d jumps gave %v trees, want 3", work.Jumps, count)
	}
}

func TestAskingWhatIsExpectedMakesNoNodes(t *testing.T) {
	l := grammartest.BNF(t, `<s> ::= <w> "." | <s> <s>; <w> ::= <w> <x> | <x>; <x> ::= "a"`)
	parts := []string{"a", ".", "a", "a", "."}
	quiet, _ := build(l, doNothing, parts...)
	asked, _ := build(l, func(e *tuned.Engine) { e.Expected() }, parts...)
	if asked.Size() != quiet.Size() {
		t.Errorf("the forest has %d nodes, and %d after questions", quiet.Size(), asked.Size())
	}
}

func TestUnfoldingIsLedOnlyToTheSpansWithJumps(t *testing.T) {
	l := grammartest.BNF(t, `<s> ::= <p> <l> "a" "b" <p>; <p> ::= "-" | <p> "-"; <l> ::= "a" <l> | "a"`)
	const each = 40
	padding := strings.Repeat("-", each)
	text := padding + strings.Repeat("a", each-1) + "b" + padding
	var engine *tuned.Engine
	f, _ := build(l, func(e *tuned.Engine) { engine = e }, text)
	if engine.MayHoldJump(0, each/2) || !engine.MayHoldJump(each, 2*each) || engine.MayHoldJump(2*each, 3*each) {
		t.Error("the jumps are not all placed in the middle third")
	}
	if lists := strings.Count(grammartest.Outline(l.Grammar, text, f.First(nil)), "(l:"); lists != each-2 {
		t.Errorf("the tree has %d nodes of the list, want %d", lists, each-2)
	}
}
