package lower

import (
	"fmt"
	"math"
	"strings"

	"earley/internal/automaton"
	"earley/internal/grammar"
	"earley/internal/grammarfile/syntax"
	"earley/internal/predicate"
)

var testKinds = [...]predicate.Kind{
	syntax.All:     predicate.All,
	syntax.Any:     predicate.Any,
	syntax.Not:     predicate.Not,
	syntax.After:   predicate.After,
	syntax.Before:  predicate.Before,
	syntax.Behind:  predicate.Behind,
	syntax.Ahead:   predicate.Ahead,
	syntax.Gap:     predicate.Gap,
	syntax.Column:  predicate.Column,
	syntax.Matched: predicate.Matched,
	syntax.Marked:  predicate.Marked,
	syntax.InMode:  predicate.InMode,
}

// testedToken is a name in a test. Its terminal is known only once all rules are lowered.
type testedToken struct {
	test *predicate.Test
	name *syntax.Expr
}

// lowerTest returns a test that is whole after findTestedTokens.
func (l *lowerer) lowerTest(written *syntax.Test) *predicate.Test {
	t := &predicate.Test{Kind: testKinds[written.Kind], Distance: written.Distance, Min: written.Min, Max: written.Max}
	if t.Distance > predicate.MostTokens {
		l.report.fail(written.At, fmt.Sprintf("a test sees at most %d tokens on each side", predicate.MostTokens))
	}
	if written.Max == syntax.Unbounded {
		t.Max = math.MaxInt
	}
	for _, part := range written.Parts {
		t.Parts = append(t.Parts, l.lowerTest(part))
	}
	var texts []*syntax.Expr
	for _, operand := range written.Operands {
		switch {
		case t.Kind == predicate.Marked && operand.Kind == syntax.Literal:
			t.Words = append(t.Words, operand.Text.String())
		case operand.Kind != syntax.Name:
			texts = append(texts, operand)
			t.Source = strings.TrimSpace(t.Source + " " + l.regular.spell(operand))
		case t.Kind == predicate.Marked || t.Kind == predicate.InMode:
			t.Words = append(t.Words, operand.Name)
		default:
			l.testedTokens = append(l.testedTokens, testedToken{t, operand})
		}
	}
	if texts != nil {
		t.Texts = l.regular.testedTexts(t.Kind, syntax.NewChoice(written.At, texts...))
	}
	return t
}

// testedTexts returns the automaton that a kind of test runs for some texts.
func (c *regularCompiler) testedTexts(kind predicate.Kind, texts *syntax.Expr) *automaton.DFA {
	e := c.regular(texts)
	switch kind {
	case predicate.Behind:
		e = automaton.Reversed(e)
	case predicate.Gap:
		anyText := automaton.Repeat(automaton.Chars(c.universe), 0, automaton.Unbounded)
		e = automaton.Sequence(anyText, e)
	}
	dfa, err := automaton.Compile(e, c.mode.Universe())
	c.refuseIf(err, texts)
	return dfa
}

// findTestedTokens gives the tests the terminals of the tokens that they name.
func (l *lowerer) findTestedTokens(g *grammar.Grammar) {
	const endOfInput = "EOF"
	for _, tested := range l.testedTokens {
		name := tested.name
		if name.Name == endOfInput {
			tested.test.AllowsNone = true
			continue
		}
		symbol, isKnown := l.names.lookup(name.Name)
		if !isKnown {
			l.report.fail(name.At, "<"+name.Name+"> is never defined", suggest(&l.spec, name.Name)...)
		}
		if g.Kind(symbol) == grammar.Undefined { // no token is of that kind
			continue
		}
		terminal := g.TerminalOf(symbol)
		if terminal == grammar.NoSymbol {
			message := "<" + name.Name + "> is no token, so a test cannot look for it"
			l.report.fail(name.At, message, "declare it with %token")
		}
		tested.test.Terminals = append(tested.test.Terminals, terminal)
	}
}
