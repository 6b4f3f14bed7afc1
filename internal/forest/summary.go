package forest

import (
	"earley/internal/grammar"
	"earley/internal/graph"
	"earley/internal/input"
	"earley/internal/limit"
)

// Summary counts the nodes that the root reaches: those of the listing, without the cost of numbering them.
type Summary struct {
	Symbol, Intermediate, Terminal, Epsilon, Packed int
}

// Nodes returns the number of all nodes, packed ones included.
func (s Summary) Nodes() int { return s.Symbol + s.Intermediate + s.Terminal + s.Epsilon + s.Packed }

type summariser struct {
	Summary
	f       *Forest
	pending []Node
	stored  graph.Set[NodeID]
	// empties holds where each empty node was met, by the item of its first way.
	empties  []graph.Set[input.Position]
	epsilons graph.Set[input.Position]
	// firstLeaf holds, for each position, the first terminal met that spans only it; otherLeaves holds the rest.
	firstLeaf   []grammar.Symbol
	otherLeaves map[Node]bool
}

// Summarise walks the whole forest.
func (f *Forest) Summarise(meter *limit.Meter) Summary {
	s := &summariser{
		f: f, stored: graph.NewSet[NodeID](f.Size()), empties: make([]graph.Set[input.Position], f.Grammar.Items()),
		epsilons: graph.NewSet[input.Position](int(f.Root.End) + 1), otherLeaves: map[Node]bool{},
	}
	if f.branches() {
		s.firstLeaf = make([]grammar.Symbol, f.Root.End)
	}
	for s.meet(f.Root); len(s.pending) > 0; {
		meter.Check()
		n := s.pending[len(s.pending)-1]
		s.pending = s.pending[:len(s.pending)-1]
		if n.Symbol == grammar.NoSymbol {
			s.Intermediate++
		} else {
			s.Symbol++
		}
		ways := f.Ways(n.ID)
		s.Packed += int(ways)
		for i := range ways {
			p := f.Way(n.ID, i)
			if s.stored.Has(p.Left) && s.stored.Has(p.Right) {
				continue
			}
			left, right, count := f.Children(n, p)
			if count == 2 {
				s.meet(left)
			}
			if count > 0 {
				s.meet(right)
			} else if s.epsilons.Add(n.End) {
				s.Epsilon++
			}
		}
	}
	return s.Summary
}

func (s *summariser) meet(n Node) {
	switch {
	case n.ID == Leaf:
		if s.isNewLeaf(n) {
			s.Terminal++
		}
	case n.Start == n.End:
		places := &s.empties[s.f.Way(n.ID, 0).Item]
		if *places == nil {
			*places = graph.NewSet[input.Position](int(s.f.Root.End) + 1)
		}
		if places.Add(n.End) {
			s.pending = append(s.pending, n)
		}
	case s.stored.Add(n.ID):
		s.pending = append(s.pending, n)
	}
}

func (s *summariser) isNewLeaf(n Node) bool {
	if s.firstLeaf == nil && n.Start < n.End {
		return true // a single tree passes each position once
	}
	if n.End-n.Start == 1 {
		switch first := &s.firstLeaf[n.Start]; *first {
		case 0:
			*first = n.Symbol + 1
			return true
		case n.Symbol + 1:
			return false
		}
	}
	known := s.otherLeaves[n]
	s.otherLeaves[n] = true
	return !known
}
