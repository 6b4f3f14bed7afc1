package parser

import (
	"slices"

	"earley/internal/forest"
	"earley/internal/graph"
	"earley/internal/input"
)

// unfolder makes the nodes that jumps skipped, where the root reaches them.
//
// On ambiguous input a skipped node may also have been made by another route. Such
// twins have one and the same parent, since their chain has no branches. They are
// therefore found on the way down, as the children of two packed nodes that are equal.
type unfolder struct {
	*tuned
	seen    graph.Set[forest.NodeID]
	pending []forest.NodeID
	twins   map[forest.NodeID][]forest.NodeID
	// entered holds the node that each link was completed with, while several jumps to one top are unfolded.
	entered map[linkID]forest.NodeID
	list    []forest.Packed
}

func (t *tuned) unfold() {
	if len(t.leo.jumps) == 0 {
		return
	}
	u := &unfolder{tuned: t, seen: graph.NewSet[forest.NodeID](t.forest.Size()), twins: map[forest.NodeID][]forest.NodeID{}}
	u.seen.Add(forest.Leaf)
	for u.meet(t.forest.Root.ID); len(u.pending) > 0; {
		t.meter.Check()
		id := u.pending[len(u.pending)-1]
		u.pending = u.pending[:len(u.pending)-1]
		u.settle(id)
		for _, p := range u.list {
			u.meet(p.Left)
			u.meet(p.Right)
		}
	}
}

func (u *unfolder) meet(id forest.NodeID) {
	if u.seen.Add(id) {
		u.pending = append(u.pending, id)
	}
}

// settle gives a node its final ways, and leaves them in u.list.
func (u *unfolder) settle(id forest.NodeID) {
	u.list = u.list[:0]
	jumps := 0
	versions := append(make([]forest.NodeID, 0, 1), id)
	for i := 0; i < len(versions); i++ {
		for way := range u.forest.Ways(versions[i]) {
			p := u.forest.Way(versions[i], way)
			if u.list = append(u.list, p); p.Right < 0 {
				jumps++
			}
		}
		if len(u.twins) > 0 {
			versions = append(versions, u.twins[versions[i]]...)
			delete(u.twins, versions[i])
		}
	}
	if jumps == 0 && len(versions) == 1 {
		return
	}
	if u.entered = nil; jumps > 1 {
		u.entered = map[linkID]forest.NodeID{}
	}
	kept := u.list[:0]
	for _, p := range u.list {
		reachesTop := true
		if p.Right < 0 {
			p.Right, reachesTop = u.climb(u.leo.jumps[^p.Right], p.RightLen)
		}
		if reachesTop {
			kept = append(kept, p)
		}
	}
	u.list = u.withoutRepeats(kept)
	u.forest.SetWays(id, u.list)
	u.seen = append(u.seen, make(graph.Set[forest.NodeID], max(0, (u.forest.Size()+63)/64-len(u.seen)))...)
}

// climb makes the nodes of a jump and returns the last. It stops short where it joins a chain that was just climbed.
func (u *unfolder) climb(j jump, length input.Position) (node forest.NodeID, reachesTop bool) {
	node = j.bottom
	end := u.leo.link(u.leo.link(j.from).top).split + length
	for id := j.from; ; id = u.leo.link(id).next {
		l := u.leo.link(id)
		if id == l.top {
			return node, true
		}
		if u.entered != nil {
			if first, joins := u.entered[id]; joins {
				u.pair(first, node)
				return node, false
			}
			u.entered[id] = node
		}
		u.work.Items++
		p := u.passOnPlan(l)
		arrival := forest.Packed{Item: l.item, RightLen: end - l.split, Left: l.left, Right: node}
		node = p.exports[0].node.resolve(u.makeNodes(p, end-u.leo.link(l.next).split, arrival, true))
	}
}

// withoutRepeats sorts ways and keeps one of each that are equal, whose children it pairs.
func (u *unfolder) withoutRepeats(ways []forest.Packed) []forest.Packed {
	slices.SortFunc(ways, forest.Packed.Compare)
	kept := ways[:1]
	for _, p := range ways[1:] {
		if last := kept[len(kept)-1]; last.Compare(p) == 0 {
			u.pair(last.Left, p.Left)
			u.pair(last.Right, p.Right)
		} else {
			kept = append(kept, p)
		}
	}
	return kept
}

func (u *unfolder) pair(node, twin forest.NodeID) {
	if node != twin {
		u.twins[node] = append(u.twins[node], twin)
	}
}
