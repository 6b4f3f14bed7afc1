// Package lalr runs a grammar as bison's parser would: with LALR(1) tables, in which levels settle what conflicts they
// can, and the rest go to the shift and then to the earlier rule.
//
// The states are those of the LR(0) automaton (states.go), and their lookaheads come from the relations of DeRemer and
// Pennello (lookahead.go). Both take time about linear in the automaton. A conflict is settled when a parse meets it
// (parse.go), so there is no table of states by tokens.
package lalr

import (
	"cmp"
	"slices"

	"earley/internal/grammar"
	"earley/internal/limit"
)

// Tables is the parser of a grammar. It is safe for concurrent use.
type Tables struct {
	// g has the useful rules in bison's order, after one that puts the end of the input behind the start symbol.
	g *grammar.Grammar
	// written holds the number that each of those rules has in the caller's grammar.
	written []grammar.RuleID
	// end is a terminal here. If the caller's grammar names it, then it is empty there, by endRule.
	end     grammar.Symbol
	endRule grammar.RuleID
	states  []state
	final   stateID
}

// New builds the tables of a grammar whose rules each have their level.
func New(g *grammar.Grammar, meter *limit.Meter) *Tables {
	t := &Tables{}
	t.augment(g)
	t.addStates(meter)
	t.addLookaheads(meter)
	t.final = t.target(t.target(0, g.Start), t.end)
	return t
}

func (t *Tables) augment(g *grammar.Grammar) {
	spec := g.Draft()
	if g.HasEndOfInput {
		t.end = g.EndOfInput
		t.endRule = g.RulesOf(t.end)[0]
	} else {
		t.end = spec.Add(grammar.Definition{})
	}
	spec.Symbols[t.end].Kind = grammar.Terminal
	for s := range spec.Symbols {
		spec.Symbols[s].Lengths = grammar.Lengths{Least: 1, Most: 1}
	}
	spec.Start = spec.Add(grammar.Definition{})
	spec.Rules = []grammar.Rule{{LHS: spec.Start, RHS: []grammar.Symbol{g.Start, t.end}}}
	t.written = []grammar.RuleID{-1}
	for _, id := range usefulRules(g) {
		rule := g.Rules[id]
		if rule.LHS == t.end {
			continue
		}
		// Only a token has a level. If it has a rule as well, then its terminal is what is shifted.
		if level := g.Symbols[rule.LHS].Level; level != 0 && len(rule.RHS) == 1 {
			spec.Symbols[rule.RHS[0]].Level = level
		}
		spec.Rules = append(spec.Rules, rule)
		t.written = append(t.written, id)
	}
	t.g = grammar.New(spec)
}

// usefulRules returns the rules that derive some tokens, in the order of the file, and an action before its rule.
// The token error counts, though it matches nothing: its rules have their part in the lookaheads of others.
func usefulRules(g *grammar.Grammar) []grammar.RuleID {
	productive := g.Deriving(func(d *grammar.Definition) bool { return d.Kind.IsTerminal() })
	isUnproductive := func(s grammar.Symbol) bool { return !productive.Has(s) }
	var actions, others []grammar.RuleID
	for id := range grammar.RuleID(len(g.Rules)) {
		switch rule := &g.Rules[id]; {
		case slices.ContainsFunc(rule.RHS, isUnproductive):
		case g.Kind(rule.LHS).IsHelper():
			actions = append(actions, id)
		default:
			others = append(others, id)
		}
	}
	rules := slices.Concat(actions, others)
	slices.SortStableFunc(rules, func(a, b grammar.RuleID) int { return cmp.Compare(g.Rules[a].At, g.Rules[b].At) })
	return rules
}
