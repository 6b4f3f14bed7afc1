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
		none := Rule{LHS: star, At: d.At}
		more := Rule{LHS: star, RHS: FollowedBy(d.Operand, star), Alt: 1, At: d.At}
		spec.Rules = append(spec.Rules, none, more)
	}
	return New(spec)
}

// FollowedBy returns a copy of a string of symbols with one more at its end.
func FollowedBy(symbols []Symbol, last Symbol) []Symbol {
	return append(slices.Clip(symbols), last)
}
