package precedence

import (
	"slices"

	"earley/internal/grammar"
	"earley/internal/graph"
)

// edge describes the left or the right edges of trees: the paths through first children, or through last ones.
type edge struct {
	// components holds the groups of symbols that can all lie on each other's edge, the lower ones first.
	components  [][]grammar.Symbol
	componentOf []int
	// recurring holds the symbols that can lie on their own edge, as the child of a rule of several symbols.
	recurring grammar.SymbolSet
	// indirect holds those for which that can be another symbol's rule, which must then know that it lies below them.
	indirect grammar.SymbolSet
}

func first(rule *grammar.Rule) grammar.Symbol { return rule.RHS[0] }
func last(rule *grammar.Rule) grammar.Symbol  { return rule.RHS[len(rule.RHS)-1] }

func newEdge(g *grammar.Grammar, childOf func(*grammar.Rule) grammar.Symbol) *edge {
	size := len(g.Symbols)
	e := &edge{
		componentOf: make([]int, size),
		recurring:   graph.NewSet[grammar.Symbol](size),
		indirect:    graph.NewSet[grammar.Symbol](size),
	}
	all := make([]grammar.Symbol, size)
	children := make([][]grammar.Symbol, size)
	for s := range grammar.Symbol(size) {
		all[s] = s
		for _, id := range g.RulesOf(s) {
			if rule := &g.Rules[id]; len(rule.RHS) > 0 {
				children[s] = append(children[s], childOf(rule))
			}
		}
	}
	graph.Components(size, all, graph.Lists(children), func(members []grammar.Symbol, _ bool) bool {
		for _, s := range members {
			e.componentOf[s] = len(e.components)
		}
		e.components = append(e.components, slices.Clone(members))
		return true
	})
	for id := range g.Rules {
		rule := &g.Rules[id]
		if len(rule.RHS) < 2 || !e.connects(rule.LHS, childOf(rule)) {
			continue
		}
		e.recurring.Add(childOf(rule))
		if childOf(rule) != rule.LHS {
			e.indirect.Add(childOf(rule))
		}
	}
	return e
}

// connects reports whether two symbols are the same, or can each lie on the edge of the other.
func (e *edge) connects(a, b grammar.Symbol) bool { return e.componentOf[a] == e.componentOf[b] }

// ancestors holds the nearest operands above a node on one edge, the nearest first.
// To forget the farther ones bounds the copies, and can only leave more trees.
type ancestors [2]grammar.Symbol

var noAncestors = ancestors{grammar.NoSymbol, grammar.NoSymbol}

func (a ancestors) has(s grammar.Symbol) bool { return a[0] == s || a[1] == s }

// descend returns the ancestors that matter to the rules of a symbol, given those of its parent.
func (e *edge) descend(above ancestors, s grammar.Symbol) ancestors {
	if above != noAncestors && !e.connects(above[0], s) {
		above = noAncestors
	}
	if !e.indirect.Has(s) || above[0] == s {
		return above
	}
	return ancestors{s, above[0]}
}
