package automaton

import "slices"

// Reversed matches the texts of e backwards, whatever its lazy repeats prefer. e must hold no rule.
func Reversed(e *Expr) *Expr {
	if e.op == opFirstMatch || e.op == opYielding {
		return Reversed(e.parts[0])
	}
	reversed := *e
	reversed.parts = make([]*Expr, len(e.parts))
	for i, part := range e.parts {
		reversed.parts[i] = Reversed(part)
	}
	if e.op == opSequence {
		slices.Reverse(reversed.parts)
	}
	return &reversed
}
