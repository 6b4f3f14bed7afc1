package grammar

import (
	"container/heap"
	"math"
	"slices"

	"earley/internal/automaton"
	"earley/internal/graph"
)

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
func (g *Grammar) Shortest() *Shortest {
	s := &Shortest{Length: slices.Repeat([]int{Never}, len(g.Symbols)), Rule: make([]RuleID, len(g.Symbols))}
	var queue candidates
	for t := range Symbol(len(g.Symbols)) {
		switch d := &g.Symbols[t]; {
		case d.Terminal == nil || d.Automaton.Empty():
		case g.Nullable(t):
			queue = append(queue, candidate{symbol: t})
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

// Longest returns for each symbol a length that none of its texts exceeds, which is Never if it is recursive.
func (g *Grammar) Longest() []int {
	longest := make([]int, len(g.Symbols))
	uses := make(Relation, len(g.Symbols))
	for _, rule := range g.Rules {
		uses[rule.LHS] = append(uses[rule.LHS], rule.RHS...)
	}
	graph.Components(len(uses), uses.all(), graph.Lists(uses), func(members []Symbol, cyclic bool) bool {
		for _, s := range members {
			switch t := g.Symbols[s].Terminal; {
			case t != nil && g.Mode.Tokenised():
				longest[s] = 1
			case cyclic || t != nil && t.Automaton.Loops():
				longest[s] = Never
			case t != nil:
				longest[s] = t.Automaton.States() - 1
			}
			for _, id := range g.rulesOf[s] {
				sum := 0
				for _, used := range g.Rules[id].RHS {
					sum = min(sum+longest[used], Never)
				}
				longest[s] = max(longest[s], sum)
			}
		}
		return true
	})
	return longest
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
