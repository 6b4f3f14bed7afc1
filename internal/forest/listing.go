package forest

import (
	"iter"

	"earley/internal/grammar"
	"earley/internal/limit"
	"earley/internal/memory"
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
		l := lister{f: f, byID: memory.Zeroed[Number](f.Size()), byPlace: map[Node]Number{}}
		l.number(f.Root)
		var entry Entry
		for len(l.queue) > 0 {
			meter.Check()
			entry.Node = l.queue[0]
			l.queue = l.queue[1:]
			entry.Packed = l.listWays(entry.Node, entry.Packed[:0])
			if !yield(entry) {
				return
			}
			entry.Number++
		}
	}
}

// lister numbers nodes as they are met, and queues them in that order.
type lister struct {
	f *Forest
	// byID and byPlace hold a node's number plus one, so that 0 means not yet met.
	// Leaves and empty nodes are in byPlace, since one ID serves them at every position.
	byID    []Number
	byPlace map[Node]Number
	total   Number
	queue   []Node
	// children holds those of all the ways of the latest entry.
	children []Numbered
}

// number returns a node with its number, which it gets now if it has none.
func (l *lister) number(n Node) Numbered {
	sharesID := n.ID == Leaf || n.Start == n.End
	known := l.byID[n.ID]
	if sharesID {
		known = l.byPlace[n]
	}
	if known != 0 {
		return Numbered{n, known - 1}
	}
	l.total++
	if sharesID {
		l.byPlace[n] = l.total
	} else {
		l.byID[n.ID] = l.total
	}
	l.queue = memory.Append(l.queue, n)
	return Numbered{n, l.total - 1}
}

// listWays appends the ways of a node to a list, and numbers their children.
func (l *lister) listWays(n Node, ways []ListedWay) []ListedWay {
	if n.ID == Leaf {
		return ways
	}
	children := l.children[:0]
	for way := range l.f.Ways(n.ID) {
		p := l.f.Way(n.ID, way)
		first := len(children)
		left, right, count := l.f.Children(n, p)
		switch count {
		case 0:
			right = Node{Leaf, grammar.NoSymbol, n.End, n.End}
		case 2:
			children = memory.Append(children, l.number(left))
		}
		children = memory.Append(children, l.number(right))
		ways = memory.Append(ways, ListedWay{p.Item, children[first:]})
	}
	l.children = children
	return ways
}
