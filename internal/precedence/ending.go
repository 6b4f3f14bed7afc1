package precedence

// ANTLR's EOF takes no input, but stands only where the input ends. So each symbol that can end the input gets copies
// for that place, and only those may derive EOF. In a rule whose last symbol turns out empty, the one before it ends
// the input too. So that no tree is had twice, the copies then tell the texts that are empty from those that are not.

import (
	"slices"

	"earley/internal/grammar"
)

// ending says which texts a copy derives, all of which end where the input does.
type ending uint8

const (
	anyText ending = iota
	someText
	noText
)

type endingSymbol struct {
	symbol grammar.Symbol
	ending ending
}

type endingCopier struct {
	g    *grammar.Grammar
	spec grammar.Spec
	// holdsEnd has the symbols that can derive EOF with nothing after it.
	holdsEnd grammar.SymbolSet
	copies   map[endingSymbol]grammar.Symbol
	pending  []endingSymbol
}

// withEndOfInput returns a grammar in which the symbol for the end of the input is derived only there.
func withEndOfInput(g *grammar.Grammar) *grammar.Grammar {
	if !g.HasEndOfInput || !g.Reachable(g.EndOfInput) {
		return g
	}
	c := &endingCopier{g: g, spec: g.Draft(), copies: map[endingSymbol]grammar.Symbol{}}
	c.spec.HasEndOfInput = false
	c.spec.Written = g.AsWritten()
	c.holdsEnd = g.Above([]grammar.Symbol{g.EndOfInput}, c.isLastUse)
	c.spec.Rules = make([]grammar.Rule, 0, len(g.Rules))
	for _, rule := range g.Rules {
		if rule.LHS != g.EndOfInput {
			c.spec.Rules = append(c.spec.Rules, rule)
		}
	}
	c.spec.Start = c.copyFor(g.Start, anyText)
	for ; len(c.pending) > 0; c.pending = c.pending[1:] {
		copied := c.pending[0]
		for _, id := range g.RulesOf(copied.symbol) {
			rule := g.Rules[id]
			rule.LHS = c.copies[copied]
			for _, rule.RHS = range c.rightSides(&g.Rules[id], copied.ending) {
				c.spec.Rules = append(c.spec.Rules, rule)
			}
		}
	}
	return grammar.New(c.spec).WithoutUnproductive()
}

func (c *endingCopier) isLastUse(use grammar.Item) bool {
	return c.areNullable(c.g.RuleOf(use).RHS[c.g.Dot(use)+1:])
}

func (c *endingCopier) areNullable(symbols []grammar.Symbol) bool {
	return !slices.ContainsFunc(symbols, func(s grammar.Symbol) bool { return !c.g.Nullable(s) })
}

func (c *endingCopier) copyFor(s grammar.Symbol, e ending) grammar.Symbol {
	if !c.g.Nullable(s) {
		e = anyText
	}
	if e == anyText && !c.holdsEnd.Has(s) || c.g.Kind(s).IsTerminal() {
		return s
	}
	key := endingSymbol{s, e}
	if _, known := c.copies[key]; !known {
		d := c.g.Symbols[s]
		if d.Kind.IsHelper() {
			d.Kind = grammar.Group // its Operand names the symbols before copying
		}
		c.copies[key] = c.spec.Add(d)
		c.pending = append(c.pending, key)
	}
	return c.copies[key]
}

// rightSides returns those that a rule has in a copy: one for each symbol that can be the last to have text.
func (c *endingCopier) rightSides(rule *grammar.Rule, e ending) [][]grammar.Symbol {
	var sides [][]grammar.Symbol
	rhs := rule.RHS
	// empty holds the copies for the symbols that have been passed.
	var empty []grammar.Symbol
	for last := len(rhs) - 1; last >= 0; last-- {
		before, s := rhs[:last], rhs[last]
		// A loop that went round on EOF alone could do so for ever.
		if last == 0 && rule.Fixity == grammar.Suffix {
			return sides
		}
		mustTellEmpty := slices.ContainsFunc(before, c.holdsEnd.Has) || e == someText && c.areNullable(before)
		if e != noText && (!c.g.Nullable(s) || !mustTellEmpty && last > 0) {
			return append(sides, slices.Concat(before, []grammar.Symbol{c.copyFor(s, anyText)}, empty))
		}
		if e == anyText && last == 0 {
			return append(sides, slices.Concat([]grammar.Symbol{c.copyFor(s, anyText)}, empty))
		}
		if e != noText && s != c.g.EndOfInput {
			sides = append(sides, slices.Concat(before, []grammar.Symbol{c.copyFor(s, someText)}, empty))
		}
		if !c.g.Nullable(s) {
			return sides
		}
		empty = slices.Insert(empty, 0, c.copyFor(s, noText))
	}
	if e == someText {
		return sides
	}
	return append(sides, empty)
}
