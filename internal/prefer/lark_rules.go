package prefer

import (
	"earley/internal/grammar"
	"earley/internal/lalr"
	"earley/internal/limit"
)

// larkRules is a grammar as Lark has it: groups and options are written out, and an alias is no symbol.
type larkRules struct {
	*grammar.Grammar
	// standIns holds Lark's symbol for each. Equal repeats share one, and an alias has that of its rule.
	standIns []grammar.Symbol
	// firstItems holds the rules of each symbol in Lark's order, each once.
	firstItems [][]grammar.Item
}

func newLarkRules(original *grammar.Grammar, meter *limit.Meter) *larkRules {
	g, standIns := lalr.Expand(original, meter)
	r := &larkRules{Grammar: g, standIns: standIns, firstItems: make([][]grammar.Item, len(g.Symbols))}
	isAdded := map[string]bool{}
	for id, rule := range g.Rules {
		meter.Check()
		rules := []grammar.RuleID{grammar.RuleID(id)}
		if len(rule.RHS) == 1 && g.Symbols[rule.RHS[0]].Display.IsAlias {
			r.standIns[rule.RHS[0]] = rule.LHS
			rules = g.RulesOf(rule.RHS[0])
		}
		for _, id := range rules {
			if key := grammar.Key(grammar.FollowedBy(g.Rules[id].RHS, rule.LHS)); !isAdded[key] {
				isAdded[key] = true
				r.firstItems[rule.LHS] = append(r.firstItems[rule.LHS], g.FirstItem(id))
			}
		}
	}
	return r
}

func (r *larkRules) isToken(s grammar.Symbol) bool {
	return s != grammar.NoSymbol && (r.Kind(s).IsTerminal() || r.Symbols[s].IsToken)
}
