package grammar

import (
	"iter"
	"slices"

	"earley/internal/graph"
)

// Deriving returns the symbols that derive a string of symbols that are all given.
func (g *Grammar) Deriving(given func(*Definition) bool) SymbolSet {
	var roots []Symbol
	for s := range g.Symbols {
		if given(&g.Symbols[s]) {
			roots = append(roots, Symbol(s))
		}
	}
	missing := make([]int, len(g.Rules))
	for id, rule := range g.Rules {
		missing[id] = len(rule.RHS)
		if len(rule.RHS) == 0 && !g.Fails(rule.LHS) {
			roots = append(roots, rule.LHS)
		}
	}
	return graph.Reach(len(g.Symbols), roots, func(s Symbol, visit func(Symbol)) {
		for _, use := range g.uses[s] {
			item := g.items[use]
			missing[item.rule]--
			if missing[item.rule] == 0 {
				visit(item.lhs)
			}
		}
	})
}

// Productive returns the symbols that derive some text.
func (g *Grammar) Productive() SymbolSet {
	return g.Deriving((*Definition).MatchesSomething)
}

// ReachableFrom returns the roots and the symbols that their rules lead to.
func (g *Grammar) ReachableFrom(roots ...Symbol) SymbolSet {
	return graph.Reach(len(g.Symbols), roots, func(s Symbol, visit func(Symbol)) {
		for _, id := range g.rulesOf[s] {
			for _, used := range g.Rules[id].RHS {
				visit(used)
			}
		}
	})
}

// AnyUse lets Above climb through every use of a symbol.
func AnyUse(Item) bool { return true }

// Above returns the given symbols, and those whose rules lead down to one of them by uses that through accepts.
func (g *Grammar) Above(symbols []Symbol, through func(Item) bool) SymbolSet {
	return graph.Reach(len(g.Symbols), symbols, func(s Symbol, visit func(Symbol)) {
		for _, use := range g.Uses(s) {
			if through(use) {
				visit(g.LHS(use))
			}
		}
	})
}

// AllNullable reports whether a string of symbols derives the empty string.
func (g *Grammar) AllNullable(symbols []Symbol) bool {
	return !slices.ContainsFunc(symbols, func(s Symbol) bool { return !g.Nullable(s) })
}

// Corners yields the items of a rule whose next symbol can come first in its text.
func (g *Grammar) Corners(r RuleID) iter.Seq[Item] {
	return func(yield func(Item) bool) {
		for item := g.firstItem[r]; g.Next(item) != NoSymbol; item++ {
			if !yield(item) || !g.Nullable(g.Next(item)) {
				return
			}
		}
	}
}

// Predicted returns some symbols with all those that they can begin with.
func (g *Grammar) Predicted(symbols ...Symbol) SymbolSet {
	return graph.Reach(len(g.Symbols), symbols, func(s Symbol, visit func(Symbol)) {
		for _, rule := range g.rulesOf[s] {
			for item := range g.Corners(rule) {
				visit(g.Next(item))
			}
		}
	})
}

// Pruned returns the grammar without the rules that can be in no sentence.
func (g *Grammar) Pruned() *Grammar {
	g = g.WithoutUnproductive()
	return g.keeping(func(rule Rule) bool { return g.Reachable(rule.LHS) })
}

// WithoutUnproductive returns the grammar without the rules that derive no text.
func (g *Grammar) WithoutUnproductive() *Grammar {
	productive := g.Productive()
	return g.keeping(func(rule Rule) bool {
		return !slices.ContainsFunc(rule.RHS, func(s Symbol) bool { return !productive.Has(s) })
	})
}

func (g *Grammar) keeping(keep func(Rule) bool) *Grammar {
	spec := g.Draft()
	for _, rule := range g.Rules {
		if keep(rule) {
			spec.Rules = append(spec.Rules, rule)
		} else if spec.Kind(rule.LHS).IsHelper() {
			spec.Symbols[rule.LHS].Kind = Group // its operator no longer describes its rules
		}
	}
	return New(spec)
}
