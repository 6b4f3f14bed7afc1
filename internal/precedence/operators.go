package precedence

import (
	"cmp"
	"slices"

	"earley/internal/grammar"
	"earley/internal/graph"
)

// operators knows which rules of a grammar compete for an operand, and with what levels.
type operators struct {
	g           *grammar.Grammar
	left, right *edge
	// operands holds the symbols that recur on both of their edges. Only those can be taken from either side.
	operands grammar.SymbolSet
	// levels holds the level that each symbol has as an operator.
	levels []grammar.Level
	// leads holds the levels that the first token of each symbol can have, in order.
	// Zero stands for a token without a level, and for an empty rule in its place.
	leads [][]grammar.Level

	// branches holds the symbols that a dangling else can follow, and openRules the rules that end in one.
	branches  grammar.SymbolSet
	openRules map[outline]bool
	// families caches familyOf.
	families map[grammar.Symbol]map[string]*grammar.Rule
}

func findOperators(g *grammar.Grammar) *operators {
	o := &operators{
		g:        g,
		left:     newEdge(g, first),
		right:    newEdge(g, last),
		operands: graph.NewSet[grammar.Symbol](len(g.Symbols)),
		levels:   make([]grammar.Level, len(g.Symbols)),
		families: map[grammar.Symbol]map[string]*grammar.Rule{},
	}
	for s := range grammar.Symbol(len(g.Symbols)) {
		o.levels[s] = levelOf(g, s)
		if o.left.recurring.Has(s) && o.right.recurring.Has(s) {
			o.operands.Add(s)
		}
	}
	o.left.indirect = intersection(o.left.indirect, o.operands)
	o.right.indirect = intersection(o.right.indirect, o.operands)
	o.findLeads()
	o.findBranches()
	return o
}

func intersection(a, b grammar.SymbolSet) grammar.SymbolSet {
	both := slices.Clone(a)
	for i := range both {
		both[i] &= b[i]
	}
	return both
}

// Competing returns the rules whose level can decide anything.
func Competing(g *grammar.Grammar) []*grammar.Rule {
	o := findOperators(g)
	var rules []*grammar.Rule
	for id := range g.Rules {
		if rule := &g.Rules[id]; o.competes(rule) {
			rules = append(rules, rule)
		}
	}
	return rules
}

func (o *operators) competes(rule *grammar.Rule) bool {
	if len(rule.RHS) < 2 {
		return false
	}
	x := last(rule)
	endsInOperand := o.right.connects(rule.LHS, x) && (o.operands.Has(x) || o.branches.Has(x))
	return endsInOperand || o.beginsWithOperand(rule) || len(o.elseIndexes(rule)) > 0
}

func (o *operators) beginsWithOperand(rule *grammar.Rule) bool {
	return len(rule.RHS) > 1 && o.operands.Has(first(rule)) && o.left.connects(rule.LHS, first(rule))
}

// levelOf returns the precedence that was declared for a symbol, or for each of the single symbols that it can be.
func levelOf(g *grammar.Grammar, s grammar.Symbol) grammar.Level {
	level := g.Symbols[s].Level
	if level != 0 || g.Tool == grammar.Bison {
		return level
	}
	for i, id := range g.RulesOf(s) {
		rhs := g.Rules[id].RHS
		if len(rhs) != 1 || i > 0 && g.Symbols[rhs[0]].Level != level {
			return 0
		}
		level = g.Symbols[rhs[0]].Level
	}
	return level
}

// ruleLevel is the level of %prec, else of the last operator that has one.
func (o *operators) ruleLevel(rule *grammar.Rule) grammar.Level {
	if rule.Level != 0 || o.followsBison() {
		return rule.Level
	}
	for _, s := range slices.Backward(rule.RHS) {
		if o.levels[s] != 0 {
			return o.levels[s]
		}
	}
	return 0
}

// declaredLevel is the level of the operator at an index, which follows an operand.
// Nonterminals before that operator are taken for layout.
func (o *operators) declaredLevel(rule *grammar.Rule, index int) grammar.Level {
	if o.followsBison() {
		return o.levels[rule.RHS[index]]
	}
	operand := rule.RHS[index-1]
	for _, s := range rule.RHS[index:] {
		isToken := o.g.Kind(s).IsTerminal() && !o.g.Nullable(s)
		if o.levels[s] != 0 || isToken || s == operand {
			return o.levels[s]
		}
	}
	return 0
}

// tokenLevel is declaredLevel, or the level of %prec for an operator that has none.
func (o *operators) tokenLevel(rule *grammar.Rule, index int) grammar.Level {
	return o.orPrec(o.declaredLevel(rule, index), rule)
}

// orPrec returns the level of a token, for which that of its rule stands in. It never does for bison.
func (o *operators) orPrec(token grammar.Level, rule *grammar.Rule) grammar.Level {
	if o.followsBison() {
		return token
	}
	return cmp.Or(token, rule.Level)
}

func (o *operators) followsBison() bool { return o.g.Tool == grammar.Bison }
