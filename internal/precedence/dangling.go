package precedence

// A dangling else is a rule that goes on where another one ends: "if" s "else" s beside "if" s. The else can pass
// from an outer if to an inner one only if the outer node can become the short rule and the inner node the long one,
// each in the place where it stands. The two may be rules of different symbols, so both places are checked.

import (
	"slices"

	"earley/internal/grammar"
	"earley/internal/graph"
)

// outline sums up the right side of a rule. Unlike a Key, it is cheap to make for each beginning of a long rule.
type outline struct {
	first, last grammar.Symbol
	length      int
}

func outlineOf(symbols []grammar.Symbol) outline {
	return outline{symbols[0], symbols[len(symbols)-1], len(symbols)}
}

func (o *operators) findBranches() {
	o.openRules = map[outline]bool{}
	for id := range o.g.Rules {
		if rule := &o.g.Rules[id]; len(rule.RHS) > 1 && o.right.recurring.Has(last(rule)) {
			o.openRules[outlineOf(rule.RHS)] = true
		}
	}
	o.branches = graph.NewSet[grammar.Symbol](len(o.g.Symbols))
	for id := range o.g.Rules {
		rule := &o.g.Rules[id]
		for _, index := range o.elseIndexes(rule) {
			o.branches.Add(rule.RHS[index-1])
		}
	}
}

// mayDangle reports whether the symbols of a rule, up to and with the one at an index, may be a whole other rule.
func (o *operators) mayDangle(rule *grammar.Rule, index int) bool {
	return o.openRules[outlineOf(rule.RHS[:index+1])]
}

// elseIndexes returns where a rule may go on beyond another one, with an operator that has a level.
func (o *operators) elseIndexes(rule *grammar.Rule) []int {
	var indexes []int
	for i := 2; i < len(rule.RHS); i++ {
		if o.mayDangle(rule, i-1) && o.tokenLevel(rule, i) != 0 {
			indexes = append(indexes, i)
		}
	}
	return indexes
}

// canBecome reports whether the node of a rule could have the right side with the given Key in its place.
func (o *operators) canBecome(v variant, rule *grammar.Rule, key string) bool {
	place := v.branch
	if place == grammar.NoSymbol {
		place = v.symbol
	}
	other := o.familyOf(place)[key]
	return other != nil && o.beginAlike(rule, other)
}

// beginAlike reports whether two rules take the operands that they share with the same levels, as they do unless
// %prec stands in for an operator's. Otherwise to change one for the other could undo an earlier choice.
func (o *operators) beginAlike(a, b *grammar.Rule) bool {
	for i := 2; i < min(len(a.RHS), len(b.RHS)); i++ {
		if o.mayDangle(a, i-1) && o.tokenLevel(a, i) != o.tokenLevel(b, i) {
			return false
		}
	}
	return slices.Equal(o.shiftsOf(a), o.shiftsOf(b))
}

// familyOf returns the rules of a symbol and of those that its unit rules lead to, by the Key of their right sides.
func (o *operators) familyOf(s grammar.Symbol) map[string]*grammar.Rule {
	if family, known := o.families[s]; known {
		return family
	}
	family := map[string]*grammar.Rule{}
	members := []grammar.Symbol{s}
	for next := 0; next < len(members); next++ {
		for _, id := range o.g.RulesOf(members[next]) {
			rule := &o.g.Rules[id]
			key := grammar.Key(rule.RHS)
			if family[key] != nil {
				continue
			}
			family[key] = rule
			if len(rule.RHS) == 1 {
				members = append(members, first(rule))
			}
		}
	}
	o.families[s] = family
	return family
}
