package grammar

import "slices"

// Beginnings returns a grammar of all that a sentence can begin with, the empty string included. It keeps the symbols
// and the rules, and adds a symbol for the beginnings of each nonterminal and of each item's rest.
func (g *Grammar) Beginnings() *Grammar {
	spec := g.Draft()
	spec.Rules = slices.Clone(g.Rules)
	spec.Written = nil
	add := func() Symbol { return spec.Add(Definition{Kind: Named}) }
	addRule := func(lhs Symbol, rhs ...Symbol) { spec.Rules = append(spec.Rules, Rule{LHS: lhs, RHS: rhs}) }

	beginningOf := make([]Symbol, len(g.Symbols))
	for s := range Symbol(len(g.Symbols)) {
		beginningOf[s] = s
		if !g.Kind(s).IsTerminal() {
			beginningOf[s] = add()
		}
	}
	for _, rule := range g.Rules {
		rest := beginningOf[rule.LHS]
		for _, s := range rule.RHS {
			later := add()
			addRule(rest, beginningOf[s])
			addRule(rest, s, later)
			rest = later
		}
	}
	spec.Start = add()
	addRule(spec.Start)
	addRule(spec.Start, beginningOf[g.Start])
	return New(spec)
}
