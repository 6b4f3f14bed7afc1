// This file finds the most probable tree, as Viterbi's algorithm does: children first, each node picks the way whose
// rule and children have the greatest product of weights. That is linear in a forest without cycles.
//
// Nodes that derive each other pick again, in rounds, until no pick changes. No weight exceeds 1, so going round
// a cycle never gains, and a group of n nodes needs about n rounds at most.

package forest

import (
	"math"

	"earley/internal/grammar"
	"earley/internal/limit"
	"earley/internal/memory"
)

// Best returns the most probable tree and the natural logarithm of its
// probability. Of trees that tie in a finite forest, it is the first in the fixed order.
func (f *Forest) Best(meter *limit.Meter) (best Tree, logProbability float64) {
	picks := memory.Zeroed[pick](f.Size())
	for id := range picks {
		picks[id].way = unsettled
	}
	picks[Leaf] = pick{}
	var round []pick
	f.BottomUp(func(members []NodeID, cyclic bool) bool {
		for {
			meter.Check()
			// A round sees only the one before it. So the order of the members, which
			// differs by engine, does not decide between trees that tie.
			round = round[:0]
			for _, id := range members {
				round = memory.Append(round, f.bestPick(id, picks))
			}
			changed := false
			for i, id := range members {
				changed = changed || picks[id] != round[i]
				picks[id] = round[i]
			}
			if !cyclic || !changed {
				return true
			}
		}
	})
	best = f.TreeBy(func(n Node) int32 { return picks[n.ID].way }, meter)
	return best, picks[f.Root.ID].score
}

// pick is the best way known for a node, with the logarithm of its probability.
type pick struct {
	way   int32
	score float64
}

// unsettled is the way of a node for which no finite tree is known yet.
const unsettled = -1

// bestPick returns the best way of a node, given the picks of its children so far.
func (f *Forest) bestPick(id NodeID, picks []pick) pick {
	best := picks[id]
	for way := range f.Ways(id) {
		p := f.Way(id, way)
		left, right := picks[p.Left], picks[p.Right]
		if left.way == unsettled || right.way == unsettled {
			continue
		}
		score := left.score + right.score
		if f.Grammar.Next(p.Item) == grammar.NoSymbol {
			score += math.Log(f.Grammar.RuleOf(p.Item).Weight)
		}
		if best.way == unsettled || beats(score, best.score) {
			best = pick{way, score}
		}
	}
	return best
}

// beats reports whether a score is the higher one.
// It ignores a lead that may only come from adding the same logarithms in another order.
func beats(score, rival float64) bool {
	const rounding = 1e-13
	return score+rounding*score > rival
}
