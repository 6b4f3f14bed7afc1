package prefer

import (
	"earley/internal/forest"
	"earley/internal/grammar"
	"earley/internal/limit"
	"earley/internal/memory"
)

// lark chooses by priority. Among the ways of a node it prefers one that is not an empty rule, then the one whose
// symbols have the greatest sum of priorities, then the earliest alternative. Children are decided before their
// parents, so this takes linear time.
type lark struct{}

func (lark) Note() Note {
	return toolNote("this tree has the highest priority, and Lark may break a tie otherwise")
}

// Choose falls back on the first tree if the forest has a cycle, since no sum is then the greatest.
func (lark) Choose(f *forest.Forest, meter *limit.Meter) Choice {
	if !f.HasChoices() {
		return First{}.Choose(f, meter)
	}
	ways := memory.Zeroed[int32](f.Size())
	sums := memory.Zeroed[int](f.Size())
	hasCycle := false
	f.BottomUp(func(members []forest.NodeID, cyclic bool) bool {
		meter.Check()
		hasCycle = cyclic
		id := members[0]
		ways[id], sums[id] = highestWay(f, id, sums)
		return !cyclic
	})
	if hasCycle {
		return First{}.Choose(f, meter)
	}
	return choiceOf(f.TreeBy(func(n forest.Node) int32 { return ways[n.ID] }, meter))
}

// highestWay returns the way that Lark takes at a node, with its sum of priorities. sums holds those of the children.
func highestWay(f *forest.Forest, id forest.NodeID, sums []int) (best int32, bestSum int) {
	g := f.Grammar
	isBestEmpty := false
	for way := range f.Ways(id) {
		p := f.Way(id, way)
		sum := sums[p.Left] + sums[p.Right]
		if g.Next(p.Item) == grammar.NoSymbol {
			sum += g.Symbols[g.LHS(p.Item)].Display.Priority
		}
		isEmpty := g.Dot(p.Item) == 0
		if way == 0 || !isEmpty && (isBestEmpty || sum > bestSum) {
			best = way
			bestSum = sum
			isBestEmpty = isEmpty
		}
	}
	return best, bestSum
}
