package precedence

// In a left-recursive rule of ANTLR each alternative is a level, and the earlier binds tighter. ANTLR reads an operand
// and then loops over the operators that are no looser than a floor. The last operand of an operator has that
// operator's level as its floor, or the next for one that groups to the left. As the loop is greedy, an operator goes
// to the innermost operand that can take it.
//
// So a copy of the rule is made for each floor and each operator that can follow. It lacks the operators below its
// floor, and those whose last operand would have taken the one that follows. No sentence is lost, since a tree that is
// ruled out in the second way has a twin in which that operand does take it.

import (
	"math"
	"slices"

	"earley/internal/grammar"
)

// tightness is higher for an operator that binds tighter.
type tightness int

const loosest tightness = math.MinInt

func tightnessOf(rule *grammar.Rule) tightness { return tightness(-rule.Alt) }

// floorOfLast returns the floor of an operator's last operand.
func floorOfLast(rule *grammar.Rule) tightness {
	if rule.Fixity == grammar.LeftBinary {
		return tightnessOf(rule) + 1
	}
	return tightnessOf(rule)
}

// operand is a symbol with its floor, and with the operator that follows it.
type operand struct {
	symbol      grammar.Symbol
	floor, next tightness
}

func (o operand) allows(rule *grammar.Rule) bool {
	isBelowFloor := rule.Fixity.BeginsWithOperand() && tightnessOf(rule) < o.floor
	takesNext := rule.Fixity.EndsWithOperand() && floorOfLast(rule) <= o.next
	return !isBelowFloor && !takesNext
}

type operandCopier struct {
	g       *grammar.Grammar
	spec    grammar.Spec
	copies  map[operand]grammar.Symbol
	pending []operand
}

// byAlternatives returns a grammar that has only the trees in which operators with a fixity group as in ANTLR.
func byAlternatives(g *grammar.Grammar) *grammar.Grammar {
	c := &operandCopier{g: g, spec: g.Draft(), copies: map[operand]grammar.Symbol{}}
	c.spec.Written = g.AsWritten()
	c.spec.Rules = make([]grammar.Rule, 0, len(g.Rules))
	for _, rule := range g.Rules {
		c.addRule(operand{rule.LHS, loosest, loosest}, rule.LHS, rule)
	}
	if len(c.pending) == 0 {
		return g
	}
	for ; len(c.pending) > 0; c.pending = c.pending[1:] {
		o := c.pending[0]
		for _, id := range g.RulesOf(o.symbol) {
			if o.allows(&g.Rules[id]) {
				c.addRule(o, c.copies[o], g.Rules[id])
			}
		}
	}
	return grammar.New(c.spec)
}

func (c *operandCopier) addRule(o operand, lhs grammar.Symbol, rule grammar.Rule) {
	if rule.Fixity != grammar.Primary && c.g.Kind(o.symbol) == grammar.Named {
		rule.RHS = slices.Clone(rule.RHS)
		if rule.Fixity.BeginsWithOperand() {
			rule.RHS[0] = c.copyFor(operand{o.symbol, o.floor, tightnessOf(&rule)})
		}
		if rule.Fixity.EndsWithOperand() {
			rule.RHS[len(rule.RHS)-1] = c.copyFor(operand{o.symbol, floorOfLast(&rule), o.next})
		}
	}
	rule.LHS = lhs
	c.spec.Rules = append(c.spec.Rules, rule)
}

func (c *operandCopier) copyFor(o operand) grammar.Symbol {
	if s, known := c.copies[o]; known {
		return s
	}
	if canonical := c.canonical(o); canonical != o {
		c.copies[o] = c.copyFor(canonical)
		return c.copies[o]
	}
	c.copies[o] = c.spec.Add(c.g.Symbols[o.symbol])
	c.pending = append(c.pending, o)
	return c.copies[o]
}

// canonical returns the one operand that stands for all that have the same trees.
func (c *operandCopier) canonical(o operand) operand {
	canonical := operand{o.symbol, math.MaxInt, loosest}
	for _, id := range c.g.RulesOf(o.symbol) {
		if rule := &c.g.Rules[id]; rule.Fixity.BeginsWithOperand() && o.allows(rule) {
			canonical.floor = min(canonical.floor, tightnessOf(rule))
		}
	}
	for _, id := range c.g.RulesOf(o.symbol) {
		rule := &c.g.Rules[id]
		canOccur := rule.Fixity == grammar.Prefix || tightnessOf(rule) >= canonical.floor
		if rule.Fixity.EndsWithOperand() && canOccur && floorOfLast(rule) <= o.next {
			canonical.next = max(canonical.next, floorOfLast(rule))
		}
	}
	return canonical
}
