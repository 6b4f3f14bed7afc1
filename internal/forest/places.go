package forest

import (
	"iter"

	"earley/internal/limit"
	"earley/internal/memory"
)

// Placed holds, by its NodeID, each stored node that the root reaches. A node of the empty string may stand at many
// positions, and has one of them. The entries of all other NodeIDs are zero.
type Placed []Node

// Place finds the symbol and the span of each node.
func (f *Forest) Place(meter *limit.Meter) Placed {
	placed := Placed(memory.Zeroed[Node](f.Size()))
	placed[f.Root.ID] = f.Root
	for stack := []NodeID{f.Root.ID}; len(stack) > 0; {
		meter.Check()
		n := placed[stack[len(stack)-1]]
		stack = stack[:len(stack)-1]
		for child := range f.AllChildren(n) {
			if child.ID != Leaf && placed[child.ID].ID == Leaf {
				placed[child.ID] = child
				stack = memory.Append(stack, child.ID)
			}
		}
	}
	return placed
}

// All yields the nodes.
func (p Placed) All() iter.Seq[Node] {
	return func(yield func(Node) bool) {
		for _, n := range p {
			if n.ID != Leaf && !yield(n) {
				return
			}
		}
	}
}

// ChildrenOf yields the children of a way of a node, leaves included.
func (f *Forest) ChildrenOf(n Node, p Packed) iter.Seq[Node] {
	return func(yield func(Node) bool) {
		left, right, count := f.Children(n, p)
		if count == 1 || count == 2 && yield(left) {
			yield(right)
		}
	}
}

// AllChildren yields those of each way in turn.
func (f *Forest) AllChildren(n Node) iter.Seq[Node] {
	return func(yield func(Node) bool) {
		for way := range f.Ways(n.ID) {
			for child := range f.ChildrenOf(n, f.Way(n.ID, way)) {
				if !yield(child) {
					return
				}
			}
		}
	}
}
