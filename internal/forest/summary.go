package forest

import (
	"earley/internal/grammar"
	"earley/internal/graph"
	"earley/internal/lexer"
	"earley/internal/limit"
	"earley/internal/memory"
)

// Summary counts the nodes that the root reaches: those of the listing, without the cost of numbering them.
type Summary struct {
	Symbol, Intermediate, Terminal, Epsilon, Packed int
}

// Nodes returns the number of all nodes, packed ones included.
func (s Summary) Nodes() int { return s.Symbol + s.Intermediate + s.Terminal + s.Epsilon + s.Packed }

// summariser walks a forest depth first. A stored node that spans text has one place, so a bit
// says whether it was met. Leaves and empty nodes serve many places, and are counted once in each.
type summariser struct {
	f       *Forest
	counts  Summary
	pending []Node
	stored  graph.Set[NodeID]
	// empties holds where each empty node was met, by the item of its first way.
	empties  []graph.Set[lexer.Position]
	epsilons graph.Set[lexer.Position]
	// firstLeaf holds, for each position, the first terminal met that spans only it, plus one so that 0 means none.
	// That spares most leaves the map otherLeaves. It is nil if the forest is one tree.
	firstLeaf   []grammar.Symbol
	otherLeaves map[Node]bool
}

// Summarise walks the whole forest.
func (f *Forest) Summarise(meter *limit.Meter) Summary {
	s := &summariser{
		f:           f,
		stored:      graph.NewSet[NodeID](f.Size()),
		empties:     make([]graph.Set[lexer.Position], f.Grammar.Items()),
		epsilons:    graph.NewSet[lexer.Position](int(f.Root.End) + 1),
		otherLeaves: map[Node]bool{},
	}
	if f.hasChoices() {
		s.firstLeaf = memory.Zeroed[grammar.Symbol](int(f.Root.End))
	}
	s.meet(f.Root)
	for len(s.pending) > 0 {
		meter.Check()
		n := s.pending[len(s.pending)-1]
		s.pending = s.pending[:len(s.pending)-1]
		if n.Symbol == grammar.NoSymbol {
			s.counts.Intermediate++
		} else {
			s.counts.Symbol++
		}
		ways := f.Ways(n.ID)
		s.counts.Packed += int(ways)
		for way := range ways {
			p := f.Way(n.ID, way)
			if s.stored.Has(p.Left) && s.stored.Has(p.Right) {
				continue
			}
			left, right, count := f.Children(n, p)
			if count == 2 {
				s.meet(left)
			}
			if count > 0 {
				s.meet(right)
			} else {
				s.epsilons.Add(n.End)
			}
		}
	}
	s.counts.Epsilon = s.epsilons.Len()
	return s.counts
}

// meet counts a leaf, or queues an inner node, unless it was met before.
func (s *summariser) meet(n Node) {
	var isNew bool
	switch {
	case n.ID == Leaf:
		isNew = s.addLeaf(n)
		if isNew {
			s.counts.Terminal++
		}
		return
	case n.Start == n.End:
		places := &s.empties[s.f.Way(n.ID, 0).Item]
		if *places == nil {
			*places = graph.NewSet[lexer.Position](int(s.f.Root.End) + 1)
		}
		isNew = places.Add(n.End)
	default:
		isNew = s.stored.Add(n.ID)
	}
	if isNew {
		s.pending = memory.Append(s.pending, n)
	}
}

// addLeaf notes that a leaf was met.
func (s *summariser) addLeaf(n Node) (isNew bool) {
	if s.firstLeaf == nil && n.Start < n.End {
		return true // a single tree passes each position once
	}
	if n.End-n.Start == 1 {
		switch s.firstLeaf[n.Start] {
		case 0:
			s.firstLeaf[n.Start] = n.Symbol + 1
			return true
		case n.Symbol + 1:
			return false
		}
	}
	known := s.otherLeaves[n]
	s.otherLeaves[n] = true
	return !known
}
