package grammar

import "slices"

// RightRecursiveRepeats returns the grammar with x* as H ::= "" | x H, and x+
// as x x*, which is how a top-down parser reads them.
func (g *Grammar) RightRecursiveRepeats() *Grammar {
	spec := g.Draft()
	for s := range Symbol(len(g.Symbols)) {
		d := g.Symbols[s]
		if d.Kind != Star && d.Kind != Plus {
			for _, id := range g.RulesOf(s) {
				spec.Rules = append(spec.Rules, g.Rules[id])
			}
			continue
		}
		star := s
		if d.Kind == Plus {
			d.Kind = Star
			star = spec.Add(d)
			spec.Rules = append(spec.Rules, Rule{LHS: s, RHS: FollowedBy(d.Operand, star), At: d.At})
		}
		isLazy := slices.ContainsFunc(g.RulesOf(s), func(id RuleID) bool { return g.Rules[id].IsReluctant })
		none := Rule{LHS: star, IsReluctant: !isLazy, At: d.At}
		more := Rule{LHS: star, RHS: FollowedBy(d.Operand, star), Alt: 1, IsReluctant: isLazy, At: d.At}
		spec.Rules = append(spec.Rules, none, more)
	}
	return New(spec)
}

// TopDown is RightRecursiveRepeats for showing: the x* that an x+ gains has a name of its own.
func (g *Grammar) TopDown() *Grammar {
	topDown := g.RightRecursiveRepeats()
	for added := len(g.Symbols); added < len(topDown.Symbols); added++ {
		topDown.Symbols[added].Name += ".rest"
	}
	return topDown
}

// FollowedBy returns a copy of a string of symbols with one more at its end.
func FollowedBy(symbols []Symbol, last Symbol) []Symbol {
	return append(slices.Clip(symbols), last)
}
