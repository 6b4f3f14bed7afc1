// This file lists the trees of a forest. A tree is the ways chosen at the nodes that have several, in the order in
// which a walk meets them. Those choices turn like the wheels of an odometer: the last one that can advance does, and
// the ones after it start afresh, since the walk may now meet other nodes.
//
// The guard lets a wheel stop only where a tree can be finished. So each tree costs one walk, and the memory is that
// of one tree however many there are.

package forest

import (
	"iter"

	"earley/internal/grammar"
	"earley/internal/limit"
	"earley/internal/memory"
)

// Trees yields the trees in the fixed order, each at the cost of one walk. In a
// cyclic forest these are the trees in which no node lies below itself more than unroll times.
func (f *Forest) Trees(unroll int, meter *limit.Meter) iter.Seq[Tree] {
	return Tree{f: f, root: f.Root, meter: meter}.variations(unroll)
}

// First returns the first tree. It tells whether there are more without counting them.
func (f *Forest) First(meter *limit.Meter) (first Tree) {
	if !f.HasChoices() {
		return Tree{f: f, root: f.Root, meter: meter}
	}
	for first = range f.Trees(0, meter) {
		break
	}
	return first
}

// TreeBy returns the tree that takes the way which pick names at each node that has several. Each walk of the tree
// asks anew, so pick must always name the same way for a node. The ways must not lead round a cycle.
func (f *Forest) TreeBy(pick func(Node) int32, meter *limit.Meter) Tree {
	t := Tree{f: f, root: f.Root, meter: meter}
	if f.HasChoices() && f.reachesChoice(meter) {
		t.pick = pick
	}
	return t
}

// reachesChoice reports whether the root leads to a node with several ways.
func (f *Forest) reachesChoice(meter *limit.Meter) bool {
	pending := []NodeID{f.Root.ID}
	for len(pending) > 0 {
		meter.Check()
		id := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		for id != Leaf {
			p := f.nodes.At(int32(id))
			if p.Item == several {
				return true
			}
			if p.Left != Leaf {
				pending = memory.Append(pending, p.Left)
			}
			id = p.Right
		}
	}
	return false
}

// Fork is a node with several ways, at which a walk has arrived.
type Fork struct {
	Node
	guard *guard
}

// Allows reports whether a way leads to a tree in which no node lies below itself. Some way does.
func (k Fork) Allows(way int32) bool { return k.guard.allows(k.Node, way) }

// Parent returns the symbol of the nearest branch above the node, or NoSymbol at the root.
func (k Fork) Parent() grammar.Symbol {
	if path := k.guard.path; len(path) > 0 {
		return path[len(path)-1].Symbol
	}
	return grammar.NoSymbol
}

// GuardedTreeBy is TreeBy for a forest that may have cycles. pick can ask which ways keep out of them.
func (f *Forest) GuardedTreeBy(pick func(Fork) int32, meter *limit.Meter) Tree {
	t := Tree{f: f, root: f.Root, meter: meter}
	g := newGuard(t, 0)
	return t.choose(g, func(n Node) int32 { return pick(Fork{n, g}) })
}

// noWay stands where a node has no further way to take.
const noWay = -1

// wheel is the choice at one node: the way taken, and the one to take after it.
type wheel struct{ way, next int32 }

// variations yields all the trees that have the root of t.
func (t Tree) variations(unroll int) iter.Seq[Tree] {
	return func(yield func(Tree) bool) {
		o := odometer{guard: newGuard(t, unroll)}
		for more := true; more; {
			tree := o.read(t)
			if !yield(tree) {
				return
			}
			more = o.advance()
		}
	}
}

type odometer struct {
	guard  *guard
	wheels []wheel
}

// read returns the tree that the wheels stand for. It adds a wheel for each choice that the walk meets beyond them.
func (o *odometer) read(t Tree) Tree {
	turned := len(o.wheels) - 1
	index := -1
	return t.choose(o.guard, func(n Node) int32 {
		index++
		if index > turned {
			o.wheels = memory.Append(o.wheels, wheel{way: o.guard.firstAllowed(n, 0)})
		}
		w := &o.wheels[index]
		if index >= turned {
			// The guard knows what lies above this node only now, while the walk is here.
			w.next = o.guard.firstAllowed(n, w.way+1)
		}
		return w.way
	})
}

// advance turns the last wheel that can turn and drops those after it. It returns false after the last tree.
func (o *odometer) advance() bool {
	for len(o.wheels) > 0 {
		last := &o.wheels[len(o.wheels)-1]
		if last.next != noWay {
			last.way = last.next
			return true
		}
		o.wheels = o.wheels[:len(o.wheels)-1]
	}
	return false
}
