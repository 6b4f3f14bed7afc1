package render_test

import (
	"runtime/debug"
	"strings"
	"testing"

	"earley/internal/forest"
	"earley/internal/grammartest"
	"earley/internal/render"
)

// writeSizes is a writer that keeps only how much it was given.
type writeSizes struct{ total, largest int }

func (w *writeSizes) Write(data []byte) (int, error) {
	w.total += len(data)
	w.largest = max(w.largest, len(data))
	return len(data), nil
}

// printTree prints the tree of a text, on a stack that is too small for recursion to its depth.
func printTree(t *testing.T, rules, text string, format render.Format) writeSizes {
	t.Helper()
	l := grammartest.BNF(t, rules)
	outcome := &render.Outcome{Input: l.Split(text)}
	trees := render.Trees{Grammar: l.Grammar, All: l.Parse(text).Forest.Trees(0, nil)}
	usual := debug.SetMaxStack(256 << 10)
	defer debug.SetMaxStack(usual)
	var sizes writeSizes
	p := render.NewPrinter(&sizes, false)
	p.Trees(outcome, trees, format)
	p.Flush()
	return sizes
}

func TestLargeTreesStreamInEveryFormat(t *testing.T) {
	const length = 50_000
	for _, rules := range []string{`<s> ::= <s> "a" | "a"`, `<s> ::= "a" <s> | "a"`, `<s> ::= "a"*`} {
		for _, format := range render.TreeFormats {
			if format == render.Derivation {
				continue // it has a line as long as the input for each branch
			}
			sizes := printTree(t, rules, strings.Repeat("a", length), format)
			if sizes.total < length || sizes.largest > 80<<10 {
				t.Errorf("%s in %s: %d of %d bytes came in one write", rules, format, sizes.largest, sizes.total)
			}
		}
	}
}

func TestATextTreeIsLinearInItsDepth(t *testing.T) {
	const rules = `<s> ::= <s> "a" | "a"`
	shallow := printTree(t, rules, strings.Repeat("a", 1000), render.Text).total
	deep := printTree(t, rules, strings.Repeat("a", 2000), render.Text).total
	if deep > shallow*5/2 {
		t.Errorf("twice the depth takes %d bytes in place of %d", deep, shallow)
	}
}

// cutShort prints a whole line, and then a tree whose result is abandoned before its end.
func cutShort(t *testing.T, text string) string {
	t.Helper()
	l := grammartest.BNF(t, `<s> ::= "a"*`)
	return printed(func(p *render.Printer) {
		p.Line("whole")
		defer func() {
			_ = recover()
			p.Abandon()
			p.Sentence("next", l.Lexer.Mode(), false, render.JSON)
		}()
		all := func(yield func(forest.Tree) bool) {
			yield(l.Parse(text).Forest.First(nil))
			panic("stopped")
		}
		p.Trees(&render.Outcome{Input: l.Split(text)}, render.Trees{Grammar: l.Grammar, All: all}, render.JSON)
	})
}

func TestAnAbandonedLineIsDropped(t *testing.T) {
	if got, want := cutShort(t, "a"), "whole\n{\"sentence\":\"next\"}\n"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestAnAbandonedLineIsEndedIfPartOfItIsOut(t *testing.T) {
	lines := strings.Split(cutShort(t, strings.Repeat("a", 5000)), "\n")
	if len(lines) != 4 || lines[2] != `{"sentence":"next"}` {
		t.Errorf("the next result has no line of its own: %.40q", lines)
	}
}

func TestNodesArePrintedWithoutAllocating(t *testing.T) {
	const length = 5000
	l := grammartest.BNF(t, `<s> ::= <a letter>*; <a letter> ::= "a" | "\n"`)
	text := strings.Repeat("a\n", length) + "a"
	outcome := &render.Outcome{Input: l.Split(text)}
	trees := render.Trees{Grammar: l.Grammar, All: l.Parse(text).Forest.Trees(0, nil)}
	for _, format := range []render.Format{render.Sexpr, render.JSON} {
		p := render.NewPrinter(&writeSizes{}, false)
		if count := testing.AllocsPerRun(1, func() { p.Trees(outcome, trees, format) }); count > length/20 {
			t.Errorf("%s: %v allocations for %d letters", format, count, len(text))
		}
	}
}
