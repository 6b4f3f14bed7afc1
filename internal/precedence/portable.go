package precedence

import (
	"slices"

	"earley/internal/grammar"
)

// Portable returns a grammar with the same trees whose levels need no other tool's reading of them. That is one with
// the same declarations if they select the same trees either way, and otherwise one that has them applied.
func Portable(g *grammar.Grammar) *grammar.Grammar {
	if g.Tool != grammar.Bison {
		return g
	}
	resolved := Apply(g)
	if g.HasEndOfInput || len(g.Levels) == 0 {
		return resolved
	}
	plain := withPlainLevels(g)
	isSame := func(a, b grammar.Rule) bool { return a.LHS == b.LHS && a.Alt == b.Alt && slices.Equal(a.RHS, b.RHS) }
	if slices.EqualFunc(Apply(plain).Rules, resolved.Rules, isSame) {
		return plain
	}
	return resolved
}

// withPlainLevels returns a grammar for no tool, in which a rule has a level of its own only where that can matter.
func withPlainLevels(g *grammar.Grammar) *grammar.Grammar {
	spec := g.Draft()
	spec.Tool = ""
	spec.Levels = slices.Clone(g.Levels)
	for i, associativity := range spec.Levels {
		if associativity == grammar.Precedence {
			spec.Levels[i] = grammar.Right
		}
	}
	spec.Rules = slices.Clone(g.Rules)
	for id := range spec.Rules {
		spec.Rules[id].Level = 0
	}
	o := findOperators(grammar.New(spec))
	spec.Rules = slices.Clone(spec.Rules)
	for id := range spec.Rules {
		rule := &spec.Rules[id]
		if level := g.Rules[id].Level; o.competes(rule) && level != o.ruleLevel(rule) {
			rule.Level = level
		}
	}
	return grammar.New(spec)
}
