package grammar

import (
	"container/heap"
	"slices"

	"earley/internal/graph"
)

// Shortest describes the shortest text of each symbol.
type Shortest struct {
	// Length counts positions. It is Never for an unproductive symbol, and less than that for any other.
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

// Shortest finds the shortest texts by Knuth's generalisation of Dijkstra's algorithm: symbols are settled in the
// order of their lengths, and a rule becomes a candidate for its left side once all of its right side is settled.
func (g *Grammar) Shortest() *Shortest {
	s := &Shortest{Length: slices.Repeat([]int{Never}, len(g.Symbols)), Rule: make([]RuleID, len(g.Symbols))}
	var queue candidates
	for t := range Symbol(len(g.Symbols)) {
		if d := &g.Symbols[t]; d.MatchesSomething() {
			queue = append(queue, candidate{symbol: t, length: d.Lengths.Least})
		}
	}
	unsettled := make([]int, len(g.Rules))
	for id, rule := range g.Rules {
		unsettled[id] = len(rule.RHS)
		if len(rule.RHS) == 0 {
			queue = append(queue, candidate{symbol: rule.LHS, rule: RuleID(id)})
		}
	}
	heap.Init(&queue)
	for len(queue) > 0 {
		best := queue[0]
		heap.Pop(&queue)
		if s.Length[best.symbol] != Never {
			continue
		}
		s.Length[best.symbol] = best.length
		s.Rule[best.symbol] = best.rule
		for _, use := range g.uses[best.symbol] {
			item := g.items[use]
			unsettled[item.rule]--
			if unsettled[item.rule] == 0 {
				heap.Push(&queue, candidate{item.lhs, item.rule, s.Of(g.Rules[item.rule].RHS)})
			}
		}
	}
	return s
}

// Longest returns for each symbol a length that none of its texts exceeds, which is Never if recursion makes them grow.
func (g *Grammar) Longest() []int {
	longest := make([]int, len(g.Symbols))
	uses := make(Relation, len(g.Symbols))
	for _, rule := range g.Rules {
		uses[rule.LHS] = append(uses[rule.LHS], rule.RHS...)
	}
	graph.Components(len(uses), uses.all(), graph.Lists(uses), func(members []Symbol, cyclic bool) bool {
		// The members all derive each other, so they have one bound. It is first taken without their own share.
		most := g.longestOf(members, longest)
		for _, s := range members {
			longest[s] = most
		}
		if cyclic && most > 0 && g.longestOf(members, longest) > most {
			for _, s := range members {
				longest[s] = Never
			}
		}
		return true
	})
	return longest
}

// longestOf returns the longest text of some symbols, given a length for each symbol in their rules.
func (g *Grammar) longestOf(symbols []Symbol, lengths []int) int {
	most := 0
	for _, s := range symbols {
		most = max(most, g.Symbols[s].Lengths.Most)
		for _, id := range g.rulesOf[s] {
			sum := 0
			for _, used := range g.Rules[id].RHS {
				sum = min(sum+lengths[used], Never)
			}
			most = max(most, sum)
		}
	}
	return most
}

// WithLengths returns the grammar for a lexer whose terminals match other texts.
func (g *Grammar) WithLengths(lengthsOf func(terminal Symbol) Lengths) *Grammar {
	spec := g.Draft()
	spec.Rules = g.Rules
	for s := range Symbol(len(spec.Symbols)) {
		if spec.Kind(s).IsTerminal() {
			spec.Symbols[s].Lengths = lengthsOf(s)
		}
	}
	return New(spec)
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

// Pop returns nothing, as the caller has read the top already.
func (c *candidates) Pop() any {
	*c = (*c)[:len(*c)-1]
	return nil
}
