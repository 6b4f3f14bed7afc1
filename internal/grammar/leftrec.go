package grammar

import (
	"slices"

	"earley/internal/graph"
	"earley/internal/limit"
)

// RightRecursiveRepeats returns the grammar with x* as H ::= "" | x H, and x+
// as x x*, which is how a top-down parser reads them.
func (g *Grammar) RightRecursiveRepeats() *Grammar {
	spec := g.draft()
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
			spec.Rules = append(spec.Rules, Rule{LHS: s, RHS: followedBy(d.Operand, star), At: d.At})
		}
		spec.Rules = append(spec.Rules, Rule{LHS: star, At: d.At}, Rule{LHS: star, RHS: followedBy(d.Operand, star), Alt: 1, At: d.At})
	}
	return New(spec)
}

func followedBy(symbols []Symbol, last Symbol) []Symbol {
	return append(slices.Clip(symbols), last)
}

// WithoutLeftRecursion returns a grammar of the same language in which no symbol can begin with itself.
// Weights and precedence declarations do not carry over: apply WithPrecedence first.
//
// Hidden left recursion is first made plain, by splitting the symbols concerned
// into their empty and their non-empty part. Each group of mutually left-recursive
// symbols then gets the left-corner transform, which, unlike Paull's substitution,
// grows the grammar only by the size of the group.
func (g *Grammar) WithoutLeftRecursion(meter *limit.Meter) *Grammar {
	g = g.Pruned().RightRecursiveRepeats()
	u := &unwinder{g: g, spec: g.draft(), nonEmpty: map[Symbol]Symbol{}, meter: meter}
	u.spec.Weighted = false
	u.exposeCorners()
	u.g = New(u.spec)
	u.spec = u.g.draft()

	loops := u.g.LeftCorners().Loops()
	looping := u.g.LeftCorners().Looping()
	for _, rule := range u.g.Rules {
		if !looping.Has(rule.LHS) {
			u.spec.Rules = append(u.spec.Rules, rule)
		}
	}
	for _, loop := range loops {
		for _, goal := range loop {
			u.unwind(goal, loop)
		}
	}
	return New(u.spec).Pruned()
}

type unwinder struct {
	g    *Grammar
	spec Spec
	// nonEmpty maps a nullable symbol to one that derives all of its texts but the empty one.
	nonEmpty map[Symbol]Symbol
	meter    *limit.Meter
}

func (u *unwinder) addRule(lhs Symbol, rhs []Symbol) {
	u.meter.Check()
	u.spec.Symbols[lhs].Kind = Named
	u.spec.Rules = append(u.spec.Rules, Rule{LHS: lhs, RHS: rhs, At: u.spec.Symbols[lhs].At})
}

// exposeCorners makes every rule of a left-recursive symbol begin with a symbol that cannot be empty.
func (u *unwinder) exposeCorners() {
	g := u.g
	for s := range Symbol(len(g.Symbols)) {
		if d := g.Symbols[s]; g.Nullable(s) {
			if d.Kind == Plus {
				u.spec.Symbols[s].Kind = Named // written with its operator it would repeat what can be empty
			}
			if d.Terminal == nil {
				d.Name += "-nonempty"
				d.Kind = Named
			} else {
				d.Terminal = &Terminal{Automaton: d.Automaton.WithoutEmpty(), Source: "(" + d.Source + ` - "")`}
			}
			u.nonEmpty[s] = u.spec.Add(d)
		}
	}
	recursive := g.LeftCorners().Looping()
	for s := range Symbol(len(g.Symbols)) {
		solid, nullable := u.nonEmpty[s]
		if !nullable {
			solid = s
		}
		for _, id := range g.RulesOf(s) {
			if !recursive.Has(s) {
				u.spec.Rules = append(u.spec.Rules, g.Rules[id])
			}
			if recursive.Has(s) || nullable {
				for _, rhs := range u.nonEmptyForms(g.Rules[id].RHS) {
					u.addRule(solid, rhs)
				}
			}
		}
		if recursive.Has(s) && nullable {
			u.addRule(s, []Symbol{solid})
			u.addRule(s, nil)
		}
	}
}

// nonEmptyForms returns, for each symbol that can give the first text of a string, the string from there on.
func (u *unwinder) nonEmptyForms(symbols []Symbol) [][]Symbol {
	var forms [][]Symbol
	for i, s := range symbols {
		solid, nullable := u.nonEmpty[s]
		if !nullable {
			return append(forms, symbols[i:])
		}
		forms = append(forms, append([]Symbol{solid}, symbols[i+1:]...))
	}
	return forms
}

// unwind rewrites goal as a rule that does not recur, followed by what climbs from there back up to goal.
func (u *unwinder) unwind(goal Symbol, loop []Symbol) {
	g := u.g
	// rest[corner] derives what follows once the goal's text has begun with that corner.
	rest := map[Symbol]Symbol{}
	for _, corner := range loop {
		name := g.Name(goal) + "-rest"
		if corner != goal {
			name = g.Name(goal) + "-after-" + g.Name(corner)
		}
		rest[corner] = u.spec.Add(Definition{Name: name, At: g.Symbols[goal].At})
	}
	for _, member := range loop {
		for _, id := range g.RulesOf(member) {
			if rhs := g.Rules[id].RHS; !slices.Contains(loop, rhs[0]) {
				u.addRule(goal, followedBy(rhs, rest[member]))
			}
		}
	}
	for _, corner := range loop {
		// A climb that reads nothing would be left recursion again, so it is taken here and now.
		reached := graph.Reach(len(g.Symbols), []Symbol{corner}, func(s Symbol, climb func(Symbol)) {
			for _, use := range g.CornerUses(s) {
				rule := g.RuleOf(use)
				above, inLoop := rest[rule.LHS]
				if !inLoop {
					continue
				}
				for _, rhs := range u.nonEmptyForms(rule.RHS[1:]) {
					u.addRule(rest[corner], followedBy(rhs, above))
				}
				if g.AllNullable(rule.RHS[1:]) {
					climb(rule.LHS)
				}
			}
		})
		if reached.Has(goal) {
			u.addRule(rest[corner], nil)
		}
	}
}
