package automaton

// stackSet is a set of stacks of states. Equal sets have the same number.
type stackSet int32

const (
	noStacks stackSet = iota
	onlyEmptyStack
)

// stackNode is the stacks that have one state on top of any of those below, and some others with greater tops.
type stackNode struct {
	top           State
	below, others stackSet
}

// depths are those of the shallowest and the deepest stack of a set.
type depths struct{ least, most int32 }

type stackSets struct {
	nodes  []stackNode
	depths []depths
	ids    map[stackNode]stackSet
	unions map[[2]stackSet]stackSet
}

func newStackSets() *stackSets {
	const withoutNodes = onlyEmptyStack + 1
	return &stackSets{
		nodes:  make([]stackNode, withoutNodes),
		depths: make([]depths, withoutNodes),
		ids:    map[stackNode]stackSet{},
		unions: map[[2]stackSet]stackSet{},
	}
}

func (s *stackSets) push(top State, below stackSet) stackSet {
	return s.setOf(stackNode{top, below, noStacks})
}

func (s *stackSets) setOf(node stackNode) stackSet {
	if set, known := s.ids[node]; known {
		return set
	}
	d := depths{s.depths[node.below].least + 1, s.depths[node.below].most + 1}
	if node.others != noStacks {
		d = depths{min(d.least, s.depths[node.others].least), max(d.most, s.depths[node.others].most)}
	}
	set := stackSet(len(s.nodes))
	s.ids[node] = set
	s.nodes = append(s.nodes, node)
	s.depths = append(s.depths, d)
	return set
}

func (s *stackSets) union(a, b stackSet) stackSet {
	a, b = min(a, b), max(a, b)
	if a == b || a == noStacks {
		return b
	}
	set, known := s.unions[[2]stackSet{a, b}]
	if !known {
		set = s.setOf(s.merge(a, b))
		s.unions[[2]stackSet{a, b}] = set
	}
	return set
}

// merge returns the first node of a union. b has a node, and a may be onlyEmptyStack.
func (s *stackSets) merge(a, b stackSet) stackNode {
	x, y := s.nodes[a], s.nodes[b]
	switch {
	case a == onlyEmptyStack || y.top < x.top:
		return stackNode{y.top, y.below, s.union(y.others, a)}
	case x.top < y.top:
		return stackNode{x.top, x.below, s.union(x.others, b)}
	}
	return stackNode{x.top, s.union(x.below, y.below), s.union(x.others, y.others)}
}
