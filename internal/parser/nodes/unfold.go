package nodes

// Unfolding walks the forest from its root, and makes the nodes that Leo's jumps skipped. It enters only the nodes
// within whose span a jump was made. So a few jumps cost little, and the chain of one that led nowhere is never made.
//
// On ambiguous input a skipped node may also have been made by another route. Two nodes for the same thing are twins,
// and must be merged. Twins have the same parent, since their chain has no branches. They are therefore found on the
// way down, as the children of two ways that have the same item and the same split.

import (
	"slices"

	"earley/internal/forest"
	"earley/internal/graph"
	"earley/internal/lexer"
	"earley/internal/limit"
	"earley/internal/parser/tuned"
)

type unfolder struct {
	engine *tuned.Engine
	forest *forest.Forest

	seen    graph.Set[forest.NodeID]
	pending []placed
	// twins holds the nodes whose ways are still to be merged into each node.
	twins map[forest.NodeID][]forest.NodeID
	// entered holds the node that each link was completed with. It is nil unless the node in hand has several jumps.
	entered map[tuned.LinkID]forest.NodeID
	// ways are those of the node in hand.
	ways []forest.Packed
}

// placed is a node with its span.
type placed struct {
	id         forest.NodeID
	start, end lexer.Position
}

func unfold(f *forest.Forest, engine *tuned.Engine, meter *limit.Meter) {
	u := &unfolder{
		engine: engine,
		forest: f,
		seen:   graph.NewSet[forest.NodeID](f.Size()),
		twins:  map[forest.NodeID][]forest.NodeID{},
	}
	u.seen.Add(forest.Leaf)
	u.enqueue(placed{f.Root.ID, f.Root.Start, f.Root.End})
	for len(u.pending) > 0 {
		meter.Check()
		n := u.pending[len(u.pending)-1]
		u.pending = u.pending[:len(u.pending)-1]
		u.unfoldNode(n.id)
		for _, p := range u.ways {
			split := n.end - p.RightLen
			u.enqueue(placed{p.Left, n.start, split})
			u.enqueue(placed{p.Right, split, n.end})
		}
	}
}

func (u *unfolder) enqueue(n placed) {
	if !u.seen.Has(n.id) && u.engine.MayHoldJump(n.start, n.end) {
		u.seen.Add(n.id)
		u.pending = append(u.pending, n)
	}
}

// unfoldNode gives a node its final ways, and leaves them in u.ways.
func (u *unfolder) unfoldNode(id forest.NodeID) {
	jumps, hasTwins := u.gatherWays(id)
	if jumps == 0 && !hasTwins {
		return
	}
	u.entered = nil
	if jumps > 1 {
		u.entered = map[tuned.LinkID]forest.NodeID{}
	}
	kept := u.ways[:0]
	for _, p := range u.ways {
		if isJump(p) {
			child, reachesTop := u.climb(p)
			if !reachesTop {
				continue
			}
			p.Right = child
		}
		kept = append(kept, p)
	}
	u.ways = u.withoutRepeats(kept)
	u.forest.SetWays(id, u.ways)

	const nodesPerWord = 64
	for len(u.seen)*nodesPerWord < u.forest.Size() { // climbing has added nodes
		u.seen = append(u.seen, 0)
	}
}

// gatherWays puts the ways of a node and of its twins into u.ways, and counts the jumps among them.
func (u *unfolder) gatherWays(id forest.NodeID) (jumps int, hasTwins bool) {
	u.ways = u.ways[:0]
	nodes := []forest.NodeID{id}
	for i := 0; i < len(nodes); i++ {
		node := nodes[i]
		for way := range u.forest.Ways(node) {
			p := u.forest.Way(node, way)
			u.ways = append(u.ways, p)
			if isJump(p) {
				jumps++
			}
		}
		if len(u.twins) > 0 {
			nodes = append(nodes, u.twins[node]...)
			delete(u.twins, node)
		}
	}
	return jumps, len(nodes) > 1
}

func isJump(p forest.Packed) bool { return tuned.Value(p.Right).IsJump() }

// climb makes the nodes that a jump skipped, and returns the last. It stops short where it joins a chain that
// was climbed for another way of the same node.
func (u *unfolder) climb(jump forest.Packed) (node forest.NodeID, reachesTop bool) {
	rung := u.engine.Skipped(tuned.Value(jump.Right), jump.RightLen)
	for ; !rung.IsTop(); rung = u.engine.Climb(rung) {
		if u.entered == nil {
			continue
		}
		node = forest.NodeID(rung.Value)
		if first, joins := u.entered[rung.Link]; joins {
			u.noteTwin(first, node)
			return node, false
		}
		u.entered[rung.Link] = node
	}
	return forest.NodeID(rung.Value), true
}

// withoutRepeats sorts ways and keeps one of each that are equal, whose children it notes as twins.
func (u *unfolder) withoutRepeats(ways []forest.Packed) []forest.Packed {
	slices.SortFunc(ways, forest.Packed.Compare)
	kept := ways[:1]
	for _, p := range ways[1:] {
		if last := kept[len(kept)-1]; last.Compare(p) == 0 {
			u.noteTwin(last.Left, p.Left)
			u.noteTwin(last.Right, p.Right)
		} else {
			kept = append(kept, p)
		}
	}
	return kept
}

func (u *unfolder) noteTwin(node, twin forest.NodeID) {
	if node != twin {
		u.twins[node] = append(u.twins[node], twin)
	}
}
