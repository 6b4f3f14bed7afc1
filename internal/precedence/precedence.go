// Package precedence applies precedence declarations by rewriting a grammar, so that they cost the parser nothing.
//
// Where yacc chooses between reducing a rule R that ends in an operand X and shifting the token of a rule Q that
// begins with X, one of two groupings is ruled out: R on the right edge of Q's first child, or Q on the left edge
// of R's last child. Each symbol is copied for the surroundings that it meets, and a copy lacks the rules that its
// surroundings rule out.
//
// No sentence is lost, except through %nonassoc. A grouping is ruled out only if the outer rule lies on the edge of an
// X itself, so that the two rules can change places and leave a tree of the same text. Such changes cannot go on for
// ever. To see that, list the nodes as a bottom-up parser completes them, each with the level of the operator that
// takes it. A change raises one entry and keeps all before it, so the tree with the greatest list has no grouping that
// is ruled out.
//
// In a grammar for bison, only the rule's own level and that of the very next token count. A grouping is then ruled
// out only where bison's tables settle a conflict against it, so bison's tree is always left.
//
// Surroundings reach only the symbols that share a cycle of edges with the operand. All others keep their one copy,
// and the work is linear in them. An operand with n levels has up to n² copies.
package precedence

import (
	"slices"

	"earley/internal/grammar"
)

// neighbour is an operator that competes for the operand at one edge of a node. The zero value is none.
type neighbour struct {
	operand grammar.Symbol
	level   grammar.Level
	// rest is set for the "else" of a dangling else, and is the Key of what its rule holds from there on.
	rest string
}

// variant is a symbol in its surroundings.
type variant struct {
	symbol        grammar.Symbol
	before, after neighbour
	// begins and ends hold the operands on whose left and right edge the node lies.
	begins, ends ancestors
	// branch is the operand of a dangling else that the node stands for through unit rules, or NoSymbol.
	branch grammar.Symbol
	// lead is the level that the node's first token must have, or anyLead.
	lead grammar.Level
}

// alone returns a symbol without surroundings.
func alone(s grammar.Symbol) variant {
	return variant{symbol: s, begins: noAncestors, ends: noAncestors, branch: grammar.NoSymbol, lead: anyLead}
}

type rewriter struct {
	*operators
	spec    grammar.Spec
	copies  map[variant]grammar.Symbol
	pending []variant
}

// Apply returns a grammar that has only the trees that the precedence declarations select.
// Its symbols keep their names, and terminals their numbers.
func Apply(g *grammar.Grammar) *grammar.Grammar {
	if g.Tool == grammar.ANTLR {
		g = byAlternatives(g)
	}
	return withEndOfInput(byLevels(g))
}

func byLevels(g *grammar.Grammar) *grammar.Grammar {
	if len(g.Levels) == 0 {
		return g
	}
	r := &rewriter{operators: findOperators(g), spec: g.Draft(), copies: map[variant]grammar.Symbol{}}
	r.spec.Levels = nil
	r.spec.Written = g.AsWritten()
	for s := range grammar.Symbol(len(g.Symbols)) {
		r.copyFor(alone(s))
	}
	for next := 0; next < len(r.pending); next++ {
		v := r.pending[next]
		for _, id := range g.RulesOf(v.symbol) {
			r.addCopies(v, &g.Rules[id])
		}
	}
	return grammar.New(r.spec)
}

// copyFor returns the copy of a symbol for its surroundings.
func (r *rewriter) copyFor(v variant) grammar.Symbol {
	if r.g.Kind(v.symbol).IsTerminal() {
		return v.symbol
	}
	v = r.essential(v)
	if s, known := r.copies[v]; known {
		return s
	}
	s := v.symbol
	if v != r.essential(alone(s)) {
		s = r.spec.Add(r.g.Symbols[s])
	}
	if r.spec.Kind(s).IsHelper() {
		r.spec.Symbols[s].Kind = grammar.Group // its Operand names the symbols before copying
	}
	r.copies[v] = s
	r.pending = append(r.pending, v)
	return s
}

// essential drops the surroundings that cannot matter to a symbol, and adds what the symbol is itself.
func (r *rewriter) essential(v variant) variant {
	s := v.symbol
	if v.before.level == 0 || !r.left.connects(v.before.operand, s) {
		v.before = neighbour{}
	}
	if v.after.level == 0 || !r.right.connects(v.after.operand, s) {
		v.after = neighbour{}
	}
	v.begins = r.left.descend(v.begins, s)
	v.ends = r.right.descend(v.ends, s)
	if r.branches.Has(s) {
		v.branch = s
	}
	if len(r.leads[s]) == 1 {
		v.lead = anyLead
	}
	return v
}

// addCopies gives a variant a rule, unless its surroundings rule that out.
// Where the next token decides, as in e e, there is a copy for each level that this token can have.
func (r *rewriter) addCopies(v variant, rule *grammar.Rule) {
	if !r.allowsLead(v, rule) || !r.allowsReduce(v, rule) {
		return
	}
	for _, shift := range r.shiftsOf(rule) {
		if r.allowsShift(v, rule, shift.level) {
			r.spec.Rules = append(r.spec.Rules, r.specialise(v, *rule, shift))
		}
	}
}

func (r *rewriter) allowsLead(v variant, rule *grammar.Rule) bool {
	return v.lead == anyLead || slices.Contains(r.leadsOf(rule), v.lead)
}

// allowsShift reports whether a rule may take its first operand away from the operator before it.
func (r *rewriter) allowsShift(v variant, rule *grammar.Rule, token grammar.Level) bool {
	if v.before.level == 0 || len(rule.RHS) < 2 || rule.RHS[0] != v.before.operand {
		return true
	}
	resolution := r.g.Settle(v.before.level, token)
	return resolution == grammar.Shift || resolution == grammar.Unsettled
}

// allowsReduce reports whether a rule may take its last operand away from the operator after it.
func (r *rewriter) allowsReduce(v variant, rule *grammar.Rule) bool {
	if v.after.level == 0 || len(rule.RHS) < 2 || rule.RHS[len(rule.RHS)-1] != v.after.operand {
		return true
	}
	resolution := r.g.Settle(r.ruleLevel(rule), v.after.level)
	switch {
	case resolution == grammar.Reduce, resolution == grammar.Unsettled && r.followsBison():
		return true
	case v.after.rest != "":
		return !r.canBecome(v, rule, grammar.Key(rule.RHS)+v.after.rest)
	}
	return resolution == grammar.Unsettled
}

// specialise returns a rule over the copies that fit a variant.
func (r *rewriter) specialise(v variant, rule grammar.Rule, shift shift) grammar.Rule {
	rhs := make([]grammar.Symbol, len(rule.RHS))
	for i := range rhs {
		child := inherited(v, &rule, i)
		if len(rhs) > 1 {
			r.addNeighbour(&child, v, &rule, i, shift.level)
		}
		if i == 1 {
			child.lead = shift.lead
		}
		rhs[i] = r.copyFor(child)
	}
	rule.LHS = r.copies[v]
	rule.RHS = rhs
	rule.Level = 0
	return rule
}

// inherited returns the child at an index, with the surroundings of the edges that it shares with its parent.
func inherited(parent variant, rule *grammar.Rule, index int) variant {
	child := alone(rule.RHS[index])
	if index == 0 {
		child.before = parent.before
		child.begins = parent.begins
		child.lead = parent.lead
	}
	if index == len(rule.RHS)-1 {
		child.after = parent.after
		child.ends = parent.ends
	}
	if len(rule.RHS) == 1 {
		child.branch = parent.branch
	}
	return child
}

// addNeighbour makes a rule the neighbour of its child, if it could change places with a rule within that child.
func (r *rewriter) addNeighbour(child *variant, parent variant, rule *grammar.Rule, index int, token grammar.Level) {
	x := child.symbol
	switch index {
	case 0:
		if r.operands.Has(x) && (x == rule.LHS || parent.begins.has(x)) {
			child.after = neighbour{operand: x, level: token}
		}
	case len(rule.RHS) - 1:
		if r.operands.Has(x) && (x == rule.LHS || parent.ends.has(x)) {
			child.before = neighbour{operand: x, level: r.ruleLevel(rule)}
		}
	default:
		if r.mayDangle(rule, index) && r.canBecome(parent, rule, grammar.Key(rule.RHS[:index+1])) {
			child.after = neighbour{x, r.tokenLevel(rule, index+1), grammar.Key(rule.RHS[index+1:])}
		}
	}
}
