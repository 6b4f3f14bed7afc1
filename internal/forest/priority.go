package forest

// Of the ways of a node, Lark takes one that is not an empty rule, then the one whose symbols have the greatest sum of
// priorities, then the earliest alternative. Children are settled first, so this takes linear time.

import (
	"earley/internal/grammar"
	"earley/internal/limit"
	"earley/internal/memory"
)

// larkTree returns the tree with the highest priority. In a forest with a cycle no sum is greatest: it gives the first.
func (f *Forest) larkTree(meter *limit.Meter) Tree {
	if !f.hasChoices() {
		return f.First(meter)
	}
	ways := memory.Zeroed[int32](f.Size())
	sums := memory.Zeroed[int](f.Size())
	hasCycle := false
	f.bottomUp(f.edge, func(members []NodeID, cyclic bool) bool {
		meter.Check()
		hasCycle = cyclic
		id := members[0]
		ways[id], sums[id] = f.highestWay(id, sums)
		return !cyclic
	})
	if hasCycle {
		return f.First(meter)
	}
	t := Tree{f: f, root: f.Root, meter: meter}
	return t.choose(newGuard(t, 0), func(n Node) int32 { return ways[n.ID] })
}

func (f *Forest) highestWay(id NodeID, sums []int) (best int32, sum int) {
	var chosen Packed
	for way := range f.Ways(id) {
		p := f.Way(id, way)
		own := sums[p.Left] + sums[p.Right]
		if f.Grammar.Next(p.Item) == grammar.NoSymbol {
			own += f.Grammar.Symbols[f.Grammar.LHS(p.Item)].Display.Priority
		}
		isEmpty := f.Grammar.Dot(p.Item) == 0
		if way == 0 || !isEmpty && (own > sum || f.Grammar.Dot(chosen.Item) == 0) {
			best = way
			sum = own
			chosen = p
		}
	}
	return best, sum
}
