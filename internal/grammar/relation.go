package grammar

import (
	"slices"

	"earley/internal/graph"
)

// Relation holds, for each symbol, the nonterminals that it leads to in one step.
type Relation [][]Symbol

// LeftCorners relates each nonterminal to those that can begin it.
func (g *Grammar) LeftCorners() Relation {
	return g.cornerRelation(func(Item) bool { return true })
}

// Units relates each nonterminal to those that can span all of its text.
func (g *Grammar) Units() Relation {
	restIsNullable := graph.NewSet[Item](len(g.items))
	for item := Item(len(g.items)) - 1; item >= 0; item-- {
		next := g.Next(item)
		if next == NoSymbol || g.Nullable(next) && restIsNullable.Has(item+1) {
			restIsNullable.Add(item)
		}
	}
	return g.cornerRelation(func(use Item) bool { return restIsNullable.Has(use + 1) })
}

func (g *Grammar) cornerRelation(counts func(use Item) bool) Relation {
	relation := make(Relation, len(g.Symbols))
	for s := range Symbol(len(g.Symbols)) {
		if g.Kind(s).IsTerminal() {
			continue
		}
		for _, use := range g.corners[s] {
			lhs := g.LHS(use)
			listed := len(relation[lhs]) > 0 && relation[lhs][len(relation[lhs])-1] == s
			if !listed && counts(use) {
				relation[lhs] = append(relation[lhs], s)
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
