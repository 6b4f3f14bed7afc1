package grammar

import "earley/internal/graph"

// Lookahead is FIRST and FOLLOW seen from the side of the input: given what
// comes next, which symbols can begin with it and which can end before it.
// One takes time linear in the grammar, so a parser computes only those it meets.
type Lookahead struct {
	g *Grammar
	// Begins holds the symbols whose text can begin with the lookahead.
	Begins SymbolSet
	// Precedes holds the symbols that the lookahead can follow.
	Precedes SymbolSet
}

// Lookahead describes the place before one of the terminals, or, with atEnd, also the end of a sentence.
func (g *Grammar) Lookahead(terminals []Symbol, atEnd bool) *Lookahead {
	var before []Symbol
	if atEnd {
		before = append(before, g.Start)
	}
	visited := graph.NewSet[Item](len(g.items))
	// listBefore lists the symbols that can come last before an item's dot. Each item is passed only once.
	listBefore := func(item Item, visit func(Symbol)) {
		for ; g.items[item].dot > 0 && !visited.Has(item); item-- {
			visited.Add(item)
			s := g.Next(item - 1)
			visit(s)
			if !g.Nullable(s) {
				return
			}
		}
	}
	listed := graph.NewSet[Symbol](len(g.Symbols))
	list := func(s Symbol) {
		isNew := listed.Add(s)
		if isNew {
			before = append(before, s)
		}
	}
	begins := graph.Reach(len(g.Symbols), terminals, func(s Symbol, visit func(Symbol)) {
		for _, use := range g.corners[s] {
			visit(g.LHS(use))
		}
		for _, use := range g.uses[s] {
			if g.Reachable(g.LHS(use)) {
				listBefore(use, list)
			}
		}
	})
	precedes := graph.Reach(len(g.Symbols), before, func(s Symbol, visit func(Symbol)) {
		for _, id := range g.rulesOf[s] {
			listBefore(g.LastItem(id), visit)
		}
	})
	return &Lookahead{g, begins, precedes}
}

// Allows reports whether an item can stand before the lookahead.
func (l *Lookahead) Allows(item Item) bool {
	for ; ; item++ {
		switch info := &l.g.items[item]; {
		case info.next == NoSymbol:
			return l.Precedes.Has(info.lhs)
		case l.Begins.Has(info.next):
			return true
		case !l.g.Nullable(info.next):
			return false
		}
	}
}
