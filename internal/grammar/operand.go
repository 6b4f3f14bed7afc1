package grammar

import "earley/internal/graph"

// operand describes a symbol that has operators.
type operand struct {
	// family holds the symbols that unit rules lead to.
	family SymbolSet
	// shapes holds the Key of the right side of each rule of the family.
	shapes map[string]bool
	// atLeft and atRight hold the symbols that can have a rule of the family at that edge.
	atLeft, atRight SymbolSet
}

func (g *Grammar) operands() map[Symbol]*operand {
	operands := map[Symbol]*operand{}
	for x := range Symbol(len(g.Symbols)) {
		if g.Kind(x).IsTerminal() {
			continue
		}
		if o := g.operandOf(x); o != nil {
			operands[x] = o
		}
	}
	return operands
}

// operandOf returns nil unless a rule of x's family begins or ends with x.
func (g *Grammar) operandOf(x Symbol) *operand {
	o := &operand{shapes: map[string]bool{}}
	var members []Symbol
	hasOperator := false
	o.family = graph.Reach(len(g.Symbols), []Symbol{x}, func(s Symbol, visit func(Symbol)) {
		members = append(members, s)
		for _, id := range g.RulesOf(s) {
			switch rhs := g.Rules[id].RHS; {
			case len(rhs) == 1 && !g.Kind(rhs[0]).IsTerminal():
				visit(rhs[0])
			case len(rhs) > 1:
				o.shapes[Key(rhs)] = true
				hasOperator = hasOperator || rhs[0] == x || rhs[len(rhs)-1] == x
			}
		}
	})
	if !hasOperator {
		return nil
	}
	o.atLeft = g.Above(members, func(use Item) bool { return g.Dot(use) == 0 })
	o.atRight = g.Above(members, func(use Item) bool { return g.Next(use+1) == NoSymbol })
	return o
}
