package grammar

import (
	"container/heap"
	"iter"
	"math"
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
	return g.cornerRelation(func(i Item) bool { return g.AllNullable(g.RuleOf(i).RHS[g.Dot(i)+1:]) })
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

// Loops returns each largest group of symbols that all lead to each other.
func (r Relation) Loops() [][]Symbol {
	all := make([]Symbol, len(r))
	for s := range all {
		all[s] = Symbol(s)
	}
	var loops [][]Symbol
	graph.Components(len(r), all, graph.Lists(r), func(members []Symbol, cyclic bool) bool {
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

// Never is the length of the shortest text of a symbol that has none.
const Never = math.MaxInt32

// Shortest describes the shortest text of each symbol.
type Shortest struct {
	// Length counts positions; it is Never for an unproductive symbol and stops just below that.
	Length []int
	// Rule begins a derivation of that length. Following these rules always ends.
	Rule []RuleID
}

// Of returns the length of the shortest text of a string of symbols.
func (s *Shortest) Of(symbols []Symbol) int {
	sum := 0
	for _, symbol := range symbols {
		if s.Length[symbol] == Never {
			return Never
		}
		sum = min(sum+s.Length[symbol], Never-1)
	}
	return sum
}

// Shortest finds the shortest texts, after Knuth's generalisation of Dijkstra's algorithm.
// Terminals for which usable is false match no text.
func (g *Grammar) Shortest(usable func(Symbol) bool) *Shortest {
	s := &Shortest{Length: slices.Repeat([]int{Never}, len(g.Symbols)), Rule: make([]RuleID, len(g.Symbols))}
	var queue candidates
	for t := range Symbol(len(g.Symbols)) {
		switch d := &g.Symbols[t]; {
		case d.Terminal == nil || d.Automaton.Empty():
		case g.Nullable(t):
			queue = append(queue, candidate{symbol: t})
		case !usable(t):
		case g.Mode.Tokenised():
			queue = append(queue, candidate{symbol: t, length: 1})
		default:
			queue = append(queue, candidate{symbol: t, length: d.Automaton.Distances()[automaton.Start]})
		}
	}
	missing := make([]int, len(g.Rules))
	for id, rule := range g.Rules {
		if missing[id] = len(rule.RHS); missing[id] == 0 {
			queue = append(queue, candidate{symbol: rule.LHS, rule: RuleID(id)})
		}
	}
	for heap.Init(&queue); len(queue) > 0; {
		best := queue[0]
		heap.Pop(&queue)
		if s.Length[best.symbol] != Never {
			continue
		}
		s.Length[best.symbol], s.Rule[best.symbol] = best.length, best.rule
		for _, use := range g.uses[best.symbol] {
			item := g.items[use]
			if missing[item.rule]--; missing[item.rule] == 0 {
				heap.Push(&queue, candidate{item.lhs, item.rule, s.Of(g.Rules[item.rule].RHS)})
			}
		}
	}
	return s
}

type candidate struct {
	symbol Symbol
	rule   RuleID
	length int
}

// candidates is a heap with the shortest on top.
type candidates []candidate

func (c candidates) Len() int           { return len(c) }
func (c candidates) Less(i, j int) bool { return c[i].length < c[j].length }
func (c candidates) Swap(i, j int)      { c[i], c[j] = c[j], c[i] }
func (c *candidates) Push(x any)        { *c = append(*c, x.(candidate)) }
func (c *candidates) Pop() any          { *c = (*c)[:len(*c)-1]; return nil }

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
