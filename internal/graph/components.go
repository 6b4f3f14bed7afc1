// This file is Tarjan's algorithm for strongly connected components: the groups of nodes that all lead to each other.
//
// A depth-first walk puts each node that it enters on a stack of open nodes, and notes the lowest open node that
// can be reached from it. A node that reaches nothing below itself is the first of a component, whose members are
// then exactly the nodes from there to the top. Each edge is asked for once, so the time is linear. The path of the
// walk is a slice, so a deep graph needs no deep call stack.

package graph

import (
	"math"

	"earley/internal/memory"
)

// The rank of an open node is its height on the stack, from 1. The other nodes have these.
const (
	unseen = 0
	// finished is above every height, so an edge into a finished component lowers nothing.
	finished = math.MaxInt32
)

// frame is a node on the path of the walk.
type frame[N ~int32] struct {
	node     N
	nextEdge int32
	// lowest is the least rank that the node is known to reach.
	lowest      int32
	hasSelfEdge bool
}

// Components calls visit on each strongly connected component that the roots reach, successors
// first, until it returns false. A component is cyclic if a path leads from a member to itself.
// members is valid only during the call.
func Components[N ~int32](size int, roots []N, edges Edges[N], visit func(members []N, cyclic bool) bool) {
	rank := memory.Zeroed[int32](size)
	var open []N
	var path []frame[N]
	enter := func(n N) {
		open = memory.Append(open, n)
		rank[n] = int32(len(open))
		path = memory.Append(path, frame[N]{node: n, lowest: rank[n]})
	}
	for _, root := range roots {
		if rank[root] == unseen {
			enter(root)
		}
		for len(path) > 0 {
			top := &path[len(path)-1]
			if to, ok := edges(top.node, top.nextEdge); ok {
				top.nextEdge++
				if rank[to] == unseen {
					enter(to)
				} else {
					top.lowest = min(top.lowest, rank[to])
					top.hasSelfEdge = top.hasSelfEdge || to == top.node
				}
				continue
			}
			path = path[:len(path)-1]
			if top.lowest < rank[top.node] {
				// The node belongs to the component of an earlier one, so it stays open.
				parent := &path[len(path)-1]
				parent.lowest = min(parent.lowest, top.lowest)
				continue
			}
			members := open[top.lowest-1:]
			open = open[:top.lowest-1]
			for _, n := range members {
				rank[n] = finished
			}
			cyclic := len(members) > 1 || top.hasSelfEdge
			if !visit(members, cyclic) {
				return
			}
		}
	}
}
