package forest

import (
	"iter"
	"math"
	"math/rand/v2"

	"earley/internal/limit"
	"earley/internal/memory"
)

// Samples yields random trees without end. In a finite forest every tree is
// equally likely; in a cyclic one they are drawn from those that Trees yields.
func (f *Forest) Samples(random *rand.Rand, unroll int, meter *limit.Meter) iter.Seq[Tree] {
	return func(yield func(Tree) bool) {
		t := Tree{f: f, root: f.Root, meter: meter}
		g := newGuard(t, unroll)
		logCounts := f.logCounts(meter)
		// A way must be as likely as its share of the node's trees. One pass does
		// that: each way replaces the one picked so far, by its share of those seen.
		pickWay := func(n Node) (picked int32) {
			total := math.Inf(-1)
			for way := range f.Ways(n.ID) {
				if !g.allows(n, way) {
					continue
				}
				p := f.Way(n.ID, way)
				weight := logCounts[p.Left] + logCounts[p.Right]
				total = addLogs(total, weight)
				if random.Float64() < math.Exp(weight-total) {
					picked = way
				}
			}
			return picked
		}
		for {
			tree := t.choose(g, pickWay)
			if !yield(tree) {
				return
			}
		}
	}
}

// logCounts returns the logarithm of each node's number of trees. A way back into a cycle counts as one tree.
func (f *Forest) logCounts(meter *limit.Meter) []float64 {
	if !f.HasChoices() {
		return nil
	}
	logs := memory.Zeroed[float64](f.Size())
	f.BottomUp(func(members []NodeID, _ bool) bool {
		meter.Check()
		// All members are summed before any is stored, so that their order, which differs by engine, does not matter.
		sums := make([]float64, 0, 1)
		for _, id := range members {
			sum := math.Inf(-1)
			for way := range f.Ways(id) {
				p := f.Way(id, way)
				sum = addLogs(sum, logs[p.Left]+logs[p.Right])
			}
			sums = append(sums, sum)
		}
		for i, id := range members {
			logs[id] = sums[i]
		}
		return true
	})
	return logs
}

// addLogs returns log(exp(a) + exp(b)).
func addLogs(a, b float64) float64 {
	if math.IsInf(a, -1) {
		return b
	}
	return max(a, b) + math.Log1p(math.Exp(-math.Abs(a-b)))
}
