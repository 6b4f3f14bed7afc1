package prefer

import "earley/internal/forest"

// ANTLRSteps returns how many steps the comparisons take that find ANTLR's tree.
func ANTLRSteps(f *forest.Forest) int {
	b := newBacktracker(f, make([]mark, f.Size()), nil)
	b.settle(f.Root)
	return b.steps
}

// ANTLRWays returns the ways that ANTLR's tree takes, as they are found with some patience.
func ANTLRWays(f *forest.Forest, patience int) map[forest.NodeID]int32 {
	b := newBacktracker(f, make([]mark, f.Size()), nil)
	b.patience = patience
	b.settle(f.Root)
	return b.ways
}
