package forest

import (
	"earley/internal/grammar"
	"earley/internal/graph"
	"earley/internal/lexer"
	"earley/internal/limit"
	"earley/internal/memory"
)

// Summary counts the nodes that the root reaches. It has the same counts as a Listing, and is quicker to make.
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
	s := newSummariser(f)
	s.count(meter)
	return s.counts
}

func newSummariser(f *Forest) *summariser {
	return &summariser{
		f:           f,
		stored:      graph.NewSet[NodeID](f.Size()),
		empties:     make([]graph.Set[lexer.Position], f.Grammar.Items()),
		epsilons:    graph.NewSet[lexer.Position](int(f.Root.End) + 1),
		otherLeaves: map[Node]bool{},
	}
}

func (s *summariser) count(meter *limit.Meter) {
	if s.f.HasChoices() {
		s.firstLeaf = memory.Zeroed[grammar.Symbol](int(s.f.Root.End))
		s.countFrom(s.f.Root, meter)
	} else {
		s.countTree(meter)
	}
	s.counts.Epsilon = s.epsilons.Len()
}

// countFrom counts the nodes at and below one that were not met before.
func (s *summariser) countFrom(root Node, meter *limit.Meter) {
	f := s.f
	s.meet(root)
	for len(s.pending) > 0 {
		meter.Check()
		n := s.pending[len(s.pending)-1]
		s.pending = s.pending[:len(s.pending)-1]
		s.countInner(n)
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
}

// countTree counts a forest that is one tree. A node with text is then met just once, and needs no mark.
// The walk goes down the right children, and keeps the left ones that have text and children for later.
func (s *summariser) countTree(meter *limit.Meter) {
	g := s.f.Grammar
	stack := []Node{s.f.Root}
	for len(stack) > 0 {
		meter.Check()
		n := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		for n.isInnerWithText() {
			p := s.f.nodes.At(int32(n.ID))
			s.counts.Packed++
			s.countInner(n)
			split := n.End - p.RightLen
			if dot := g.Dot(p.Item); dot > 1 {
				left := Node{p.Left, grammar.NoSymbol, n.Start, split}
				if dot == 2 {
					left.Symbol = g.Next(p.Item - 2)
				}
				if left.isInnerWithText() {
					stack = memory.Append(stack, left)
				} else {
					s.countLeafOrEmpty(left, meter)
				}
			}
			n = Node{p.Right, g.Next(p.Item - 1), split, n.End}
		}
		s.countLeafOrEmpty(n, meter)
	}
}

func (n Node) isInnerWithText() bool { return n.ID != Leaf && n.Start < n.End }

func (s *summariser) countInner(n Node) {
	if n.Symbol == grammar.NoSymbol {
		s.counts.Intermediate++
	} else {
		s.counts.Symbol++
	}
}

func (s *summariser) countLeafOrEmpty(n Node, meter *limit.Meter) {
	if n.Start < n.End {
		s.counts.Terminal++
	} else {
		s.countFrom(n, meter)
	}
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
