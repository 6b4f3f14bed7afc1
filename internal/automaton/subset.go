package automaton

import (
	"encoding/binary"
	"slices"
)

// subsets carries out the subset construction: a deterministic state is a set of nondeterministic ones.
type subsets struct {
	*nfa
	members [][]State
	ids     map[string]State
	seen    []int
	round   int
	key     []byte
}

// determinise returns the automaton and, for each state, the expressions that end there.
func (n *nfa) determinise(stateLimit int) (*DFA, [][]int32, error) {
	b := &subsets{nfa: n, ids: map[string]State{}, seen: make([]int, len(n.states))}
	b.stateFor([]State{Start})
	d := &DFA{firstEdge: []int32{0}}
	var matches [][]int32
	var edges []Edge
	for s := 0; s < len(b.members); s++ {
		edges = edges[:0]
		var matched []int32
		for _, member := range b.members[s] {
			edges = append(edges, n.states[member].edges...)
			if accepts := n.states[member].accepts; accepts > 0 {
				matched = append(matched, accepts-1)
			}
		}
		b.members[s] = nil
		d.addState(len(matched) > 0, b.merge(edges))
		matches = append(matches, matched)
		if len(b.members) > stateLimit || *n.work < 0 {
			return nil, nil, ErrTooLarge
		}
	}
	return d, matches, nil
}

// merge turns overlapping edges into disjoint ones that lead to sets of states.
func (b *subsets) merge(edges []Edge) []Edge {
	cuts := cutPoints(edges)
	targets := make([][]State, len(cuts))
	for _, e := range edges {
		for i, _ := slices.BinarySearch(cuts, e.Lo); cuts[i] <= e.Hi && *b.work >= 0; i++ {
			targets[i] = append(targets[i], e.To)
			*b.work--
		}
	}
	var merged []Edge
	var previous []State
	to := Dead
	for i, target := range targets {
		if len(target) == 0 || *b.work < 0 {
			continue
		}
		if !slices.Equal(target, previous) {
			to, previous = b.stateFor(slices.Clone(target)), target
		}
		if last := len(merged) - 1; last >= 0 && merged[last].To == to && merged[last].Hi+1 == cuts[i] {
			merged[last].Hi = cuts[i+1] - 1
		} else {
			merged = append(merged, Edge{Range{cuts[i], cuts[i+1] - 1}, to})
		}
	}
	return merged
}

// cutPoints returns, in order, each character at which an edge begins or just after which one ends.
func cutPoints(edges []Edge) []rune {
	cuts := make([]rune, 0, 2*len(edges))
	for _, e := range edges {
		cuts = append(cuts, e.Lo, e.Hi+1)
	}
	slices.Sort(cuts)
	return slices.Compact(cuts)
}

// stateFor returns the deterministic state of all that the pending states reach without reading.
func (b *subsets) stateFor(pending []State) State {
	b.round++
	var members []State
	for len(pending) > 0 {
		s := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		if b.seen[s] == b.round {
			continue
		}
		b.seen[s] = b.round
		*b.work--
		state := &b.states[s]
		pending = append(pending, state.free...)
		if len(state.edges) > 0 || state.accepts > 0 {
			members = append(members, s)
		}
	}
	slices.Sort(members)
	b.key = b.key[:0]
	for _, s := range members {
		b.key = binary.AppendUvarint(b.key, uint64(s))
	}
	id, known := b.ids[string(b.key)]
	if !known {
		id = State(len(b.members))
		b.ids[string(b.key)] = id
		b.members = append(b.members, members)
	}
	return id
}
