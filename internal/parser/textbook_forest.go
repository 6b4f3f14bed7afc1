package parser

import (
	"slices"

	"earley/internal/forest"
	"earley/internal/grammar"
	"earley/internal/lexer"
)

// scottForest builds a forest as Scott does: a table makes each node unique by its label and span.
type scottForest struct {
	g    *grammar.Grammar
	f    *forest.Forest
	ids  map[scottLabel]forest.NodeID
	ways [][]forest.Packed
	// blank is the state of f without any node.
	blank forest.Mark
}

// scottLabel has a symbol for a symbol node, and an item for an intermediate one.
type scottLabel struct {
	symbol     grammar.Symbol
	item       grammar.Item
	start, end lexer.Position
}

func newScottForest(g *grammar.Grammar) *scottForest {
	f := forest.New(g)
	return &scottForest{g: g, f: f, blank: f.Mark()}
}

// clear drops the nodes of the last input.
func (s *scottForest) clear() {
	s.f.Rewind(s.blank)
	s.ids = map[scottLabel]forest.NodeID{}
	s.ways = [][]forest.Packed{forest.Leaf: nil}
}

// derive records that an item spans start to end, with its last symbol from split on.
func (s *scottForest) derive(item grammar.Item, start, split, end lexer.Position) {
	if s.g.Dot(item) == 1 && s.g.Next(item) != grammar.NoSymbol {
		return // the node of its one symbol stands for the item
	}
	p := forest.Packed{Item: item, RightLen: end - split}
	if s.g.Dot(item) > 0 {
		p.Right = s.symbolNode(s.g.Next(item-1), split, end)
	}
	if s.g.Dot(item) > 1 {
		p.Left = s.itemNode(item-1, start, split)
	}
	id := s.itemNode(item, start, end)
	s.ways[id] = append(s.ways[id], p)
}

// itemNode returns the node for what stands before an item's dot.
func (s *scottForest) itemNode(item grammar.Item, start, end lexer.Position) forest.NodeID {
	switch {
	case s.g.Next(item) == grammar.NoSymbol:
		return s.symbolNode(s.g.LHS(item), start, end)
	case s.g.Dot(item) == 1:
		return s.symbolNode(s.g.Next(item-1), start, end)
	}
	return s.node(scottLabel{grammar.NoSymbol, item, start, end})
}

func (s *scottForest) symbolNode(symbol grammar.Symbol, start, end lexer.Position) forest.NodeID {
	if s.g.Kind(symbol).IsTerminal() {
		return forest.Leaf
	}
	return s.node(scottLabel{symbol: symbol, start: start, end: end})
}

func (s *scottForest) node(label scottLabel) forest.NodeID {
	id, known := s.ids[label]
	if !known {
		id = s.f.Reserve(1)
		s.ids[label] = id
		s.ways = append(s.ways, nil)
	}
	return id
}

// finish stores the ways of every node in the fixed order, and sets the root.
func (s *scottForest) finish(end lexer.Position) *forest.Forest {
	for id := forest.Leaf + 1; int(id) < len(s.ways); id++ {
		slices.SortFunc(s.ways[id], forest.Packed.Compare)
		s.f.SetWays(id, s.ways[id])
	}
	s.f.Root = forest.Node{ID: s.symbolNode(s.g.Start, 0, end), Symbol: s.g.Start, End: end}
	return s.f
}
