package forest

import (
	"iter"

	"earley/internal/limit"
)

// Trees yields the trees in the fixed order, each at the cost of one walk. In a
// cyclic forest these are the trees in which no node lies below itself more than unroll times.
func (f *Forest) Trees(unroll int, meter *limit.Meter) iter.Seq[Tree] {
	return Tree{f: f, root: f.Root, meter: meter}.variations(unroll)
}

// First returns the first tree. It tells whether there are more without counting them.
func (f *Forest) First(meter *limit.Meter) (first Tree) {
	for first = range f.Trees(0, meter) {
		break
	}
	return first
}

// variations turns the choices like an odometer: the last one that can advance does, and those after it start afresh.
func (t Tree) variations(unroll int) iter.Seq[Tree] {
	const none = -1
	type wheel struct{ way, next int32 }
	return func(yield func(Tree) bool) {
		g := newGuard(t, unroll)
		firstAllowed := func(n Node, from int32) int32 {
			for way := from; way < t.f.Ways(n.ID); way++ {
				if g.allows(n, way) {
					return way
				}
			}
			return none
		}
		var wheels []wheel
		for {
			index, turned := -1, len(wheels)-1
			tree := t.choose(g, func(n Node) int32 {
				if index++; index > turned {
					wheels = append(wheels, wheel{way: firstAllowed(n, 0)})
				}
				if index >= turned {
					wheels[index].next = firstAllowed(n, wheels[index].way+1)
				}
				return wheels[index].way
			})
			if !yield(tree) {
				return
			}
			for len(wheels) > 0 && wheels[len(wheels)-1].next == none {
				wheels = wheels[:len(wheels)-1]
			}
			if len(wheels) == 0 {
				return
			}
			wheels[len(wheels)-1].way = wheels[len(wheels)-1].next
		}
	}
}
