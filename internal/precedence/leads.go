package precedence

// In a rule such as e e, no operator follows the first operand, and yacc goes by whichever token comes next.
// The rule is then divided by the level of that token, the lead of its second symbol. Each tree has exactly one lead,
// so the division adds no tree and loses none.

import (
	"slices"

	"earley/internal/grammar"
)

// anyLead puts no condition on the first token.
const anyLead grammar.Level = -1

// shift is one way in which a rule goes on after its first symbol.
type shift struct {
	// level is what the rule competes with for that symbol, if its second symbol has this lead.
	level, lead grammar.Level
}

func (o *operators) shiftsOf(rule *grammar.Rule) []shift {
	if !o.beginsWithOperand(rule) {
		return []shift{{lead: anyLead}}
	}
	if level := o.declaredLevel(rule, 1); level != 0 {
		return []shift{{level: level, lead: anyLead}}
	}
	var shifts []shift
	for _, lead := range o.leads[rule.RHS[1]] {
		shifts = append(shifts, shift{level: o.orPrec(lead, rule), lead: lead})
	}
	return shifts
}

// findLeads goes up the left edges. The symbols of one component have the same leads.
func (o *operators) findLeads() {
	o.leads = make([][]grammar.Level, len(o.g.Symbols))
	for _, members := range o.left.components {
		leads := o.leadsOfComponent(members)
		for _, s := range members {
			o.leads[s] = leads
		}
	}
}

func (o *operators) leadsOfComponent(members []grammar.Symbol) []grammar.Level {
	if s := members[0]; o.isToken(s) {
		return []grammar.Level{o.g.Symbols[s].Level}
	}
	var leads []grammar.Level
	for _, s := range members {
		for _, id := range o.g.RulesOf(s) {
			leads = append(leads, o.leadsOf(&o.g.Rules[id])...)
		}
	}
	slices.Sort(leads)
	return slices.Compact(leads)
}

// isToken reports whether a symbol is a terminal, or a name with a level whose rules hold nothing but terminals.
func (o *operators) isToken(s grammar.Symbol) bool {
	isNonterminal := func(part grammar.Symbol) bool { return !o.g.Kind(part).IsTerminal() }
	holdsNonterminal := func(id grammar.RuleID) bool { return slices.ContainsFunc(o.g.Rules[id].RHS, isNonterminal) }
	if !isNonterminal(s) {
		return true
	}
	return o.g.Symbols[s].Level != 0 && !slices.ContainsFunc(o.g.RulesOf(s), holdsNonterminal)
}

func (o *operators) leadsOf(rule *grammar.Rule) []grammar.Level {
	if len(rule.RHS) == 0 {
		return []grammar.Level{0}
	}
	return o.leads[first(rule)]
}
