package grammar

import (
	"iter"
	"slices"

	"earley/internal/automaton"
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
		if missing[id] = len(rule.RHS); missing[id] == 0 {
			roots = append(roots, rule.LHS)
		}
	}
	return graph.Reach(len(g.Symbols), roots, func(s Symbol, visit func(Symbol)) {
		for _, use := range g.uses[s] {
			item := g.items[use]
			if missing[item.rule]--; missing[item.rule] == 0 {
				visit(item.lhs)
			}
		}
	})
}

// Productive returns the symbols that derive some text.
func (g *Grammar) Productive() SymbolSet {
	return g.Deriving(func(d *Definition) bool { return d.Terminal != nil && !d.Automaton.Empty() })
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

// Above returns the symbols that lead down to one of the given ones through such uses.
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

// Relation holds, for each symbol, the nonterminals that it leads to in one step.
type Relation [][]Symbol

// LeftCorners relates each nonterminal to those that can begin it.
func (g *Grammar) LeftCorners() Relation {
	return g.cornerRelation(func(Item) bool { return true })
}

// Units relates each nonterminal to those that can span all of its text.
func (g *Grammar) Units() Relation {
	vanishes := graph.NewSet[Item](len(g.items)) // the items whose rest is nullable
	for item := Item(len(g.items)) - 1; item >= 0; item-- {
		if next := g.Next(item); next == NoSymbol || g.Nullable(next) && vanishes.Has(item+1) {
			vanishes.Add(item)
		}
	}
	return g.cornerRelation(func(i Item) bool { return vanishes.Has(i + 1) })
}

func (g *Grammar) cornerRelation(keep func(Item) bool) Relation {
	relation := make(Relation, len(g.Symbols))
	for s := range Symbol(len(g.Symbols)) {
		if g.Kind(s).IsTerminal() {
			continue
		}
		for _, use := range g.corners[s] {
			from := &relation[g.LHS(use)]
			if (len(*from) == 0 || (*from)[len(*from)-1] != s) && keep(use) {
				*from = append(*from, s)
			}
		}
	}
	return relation
}

func (r Relation) all() []Symbol {
	all := make([]Symbol, len(r))
	for s := range all {
		all[s] = Symbol(s)
	}
	return all
}

// Loops returns each largest group of symbols that all lead to each other.
func (r Relation) Loops() [][]Symbol {
	var loops [][]Symbol
	graph.Components(len(r), r.all(), graph.Lists(r), func(members []Symbol, cyclic bool) bool {
		if cyclic {
			loops = append(loops, slices.Sorted(slices.Values(members)))
		}
		return true
	})
	return loops
}

// Looping returns the symbols that lead to themselves.
func (r Relation) Looping() SymbolSet {
	looping := graph.NewSet[Symbol](len(r))
	for _, s := range slices.Concat(r.Loops()...) {
		looping.Add(s)
	}
	return looping
}

// Pruned returns the grammar without the rules that can be in no sentence.
func (g *Grammar) Pruned() *Grammar {
	productive := g.Productive()
	g = g.keeping(func(rule Rule) bool {
		return !slices.ContainsFunc(rule.RHS, func(s Symbol) bool { return !productive.Has(s) })
	})
	return g.keeping(func(rule Rule) bool { return g.Reachable(rule.LHS) })
}

func (g *Grammar) keeping(keep func(Rule) bool) *Grammar {
	spec := g.draft()
	for _, rule := range g.Rules {
		if keep(rule) {
			spec.Rules = append(spec.Rules, rule)
		} else if spec.Kind(rule.LHS).IsHelper() {
			spec.Symbols[rule.LHS].Kind = Group // its operator no longer describes its rules
		}
	}
	return New(spec)
}

// Within returns the grammar with each terminal confined to the characters that allowed gives it.
func (g *Grammar) Within(allowed func(Symbol) automaton.Set) *Grammar {
	spec := g.draft()
	spec.Rules = g.Rules
	for s, d := range spec.Symbols {
		if d.Terminal != nil {
			confined := *d.Terminal
			confined.Automaton = d.Automaton.Within(allowed(Symbol(s)))
			spec.Symbols[s].Terminal = &confined
		}
	}
	return New(spec)
}
