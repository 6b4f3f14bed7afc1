package forest

import (
	"iter"

	"earley/internal/grammar"
	"earley/internal/limit"
)

// Kind tells the nodes of a listing apart.
type Kind string

// The kinds of node.
const (
	SymbolNode       Kind = "symbol"
	IntermediateNode Kind = "intermediate"
	TerminalNode     Kind = "terminal"
	EpsilonNode      Kind = "epsilon"
)

// Kind returns what a node is. The child of an empty rule is a leaf without a symbol.
func (n Node) Kind() Kind {
	switch {
	case n.ID != Leaf && n.Symbol != grammar.NoSymbol:
		return SymbolNode
	case n.ID != Leaf:
		return IntermediateNode
	case n.Symbol != grammar.NoSymbol:
		return TerminalNode
	}
	return EpsilonNode
}

// Number is a node's place in the listing. The root is 0.
type Number int32

// Numbered is a node with its number.
type Numbered struct {
	Node
	Number Number
}

// Entry is a node of the listing.
type Entry struct {
	Numbered
	Packed []ListedWay
}

// ListedWay is a packed node with its children.
type ListedWay struct {
	Item     grammar.Item
	Children []Numbered
}

// Listing yields the nodes that the root reaches, breadth first, so that their
// numbers depend on the forest alone. An entry is valid until the next.
func (f *Forest) Listing(meter *limit.Meter) iter.Seq[Entry] {
	return func(yield func(Entry) bool) {
		// Both tables hold a number plus one. Leaves and empty nodes differ by their place.
		stored, placed := make([]Number, f.Size()), map[Node]Number{}
		var queue []Node
		var total Number
		number := func(n Node) Numbered {
			known := stored[n.ID]
			if n.ID == Leaf || n.Start == n.End {
				known = placed[n]
			}
			if known != 0 {
				return Numbered{n, known - 1}
			}
			if total++; n.ID == Leaf || n.Start == n.End {
				placed[n] = total
			} else {
				stored[n.ID] = total
			}
			queue = append(queue, n)
			return Numbered{n, total - 1}
		}
		number(f.Root)
		var entry Entry
		var children []Numbered
		for ; len(queue) > 0; queue = queue[1:] {
			meter.Check()
			entry.Node, entry.Packed, children = queue[0], entry.Packed[:0], children[:0]
			for i := int32(0); entry.ID != Leaf && i < f.Ways(entry.ID); i++ {
				p := f.Way(entry.ID, i)
				first := len(children)
				left, right, count := f.Children(entry.Node, p)
				switch count {
				case 0:
					right = Node{Leaf, grammar.NoSymbol, entry.End, entry.End}
				case 2:
					children = append(children, number(left))
				}
				children = append(children, number(right))
				entry.Packed = append(entry.Packed, ListedWay{p.Item, children[first:]})
			}
			if !yield(entry) {
				return
			}
			entry.Number++
		}
	}
}
