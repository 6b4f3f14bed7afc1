package automaton

import (
	"encoding/binary"
	"slices"
)

// subsets carries out the subset construction: a deterministic state is a set of nondeterministic ones.
type subsets struct {
	nfa *nfa
	// members holds the set of each deterministic state, and ids the state of each set.
	members [][]State
	ids     map[string]State
	// seenIn holds, for each nondeterministic state, the last round of stateFor that met it.
	seenIn []int
	round  int
	key    []byte

	// asking holds the states that ask. given holds the answers for the closure in hand, and lacking one that it needs.
	asking  map[State]asking
	given   []answer
	lacking answer
}

func newSubsets(n *nfa) *subsets {
	b := &subsets{nfa: n, ids: map[string]State{}, asking: map[State]asking{}, seenIn: make([]int, len(n.states))}
	b.stateFor([]State{Start})
	return b
}

func (n *nfa) determinise() (*DFA, error) {
	b := newSubsets(n)
	d := newDFA()
	var edges []Edge
	for s := Start; int(s) < len(b.members); s++ {
		var accepts bool
		edges, accepts = b.appendEdges(edges[:0], s)
		b.members[s] = nil
		if a, asks := b.asking[s]; asks {
			d.addState(false, b.edgesOfAnswers(a))
		} else {
			d.addState(accepts, b.merge(edges))
		}
		if len(b.members) > MaxStates || n.budget.isSpent() {
			return nil, ErrTooLarge
		}
	}
	return d.trimmed(), nil
}

// appendEdges adds the edges of the members of a state, and reports whether a match ends in it.
func (b *subsets) appendEdges(edges []Edge, s State) (_ []Edge, accepts bool) {
	highest := undecided
	for _, member := range b.members[s] {
		edges = append(edges, b.nfa.states[member].edges...)
		highest = max(highest, b.nfa.states[member].verdict)
	}
	return edges, highest == matches
}

// merge turns overlapping edges into disjoint ones that lead to sets of states. It gives up once the budget is spent.
func (b *subsets) merge(edges []Edge) []Edge {
	cuts := cutPoints(edges)
	targets := make([][]State, len(cuts))
	for _, e := range edges {
		first, _ := slices.BinarySearch(cuts, e.Lo)
		for i := first; cuts[i] <= e.Hi && !b.nfa.budget.isSpent(); i++ {
			targets[i] = append(targets[i], e.To)
			b.nfa.budget.spend(1)
		}
	}
	var merged []Edge
	var previous []State
	to := Dead
	for i, target := range targets {
		if len(target) == 0 || b.nfa.budget.isSpent() {
			continue
		}
		if !slices.Equal(target, previous) {
			to = b.stateFor(slices.Clone(target))
			previous = target
		}
		merged = appendEdge(merged, Edge{Range{cuts[i], cuts[i+1] - 1}, to})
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
	if b.nfa.asks {
		return b.stateGiven(pending, nil)
	}
	return b.stateOf(b.closure(pending))
}

func (b *subsets) stateOf(members []State) State {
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

// closure returns the states that the pending ones reach without reading and that read or decide something.
// Where order counts they come as a backtracker meets them, and none that yields comes after one that matches.
func (b *subsets) closure(pending []State) []State {
	b.round++
	slices.Reverse(pending)
	var members []State
	hasMatched := false
	for len(pending) > 0 {
		s := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		if b.seenIn[s] == b.round {
			continue
		}
		b.seenIn[s] = b.round
		b.nfa.budget.spend(1)
		state := &b.nfa.states[s]
		if !b.lets(state) {
			continue
		}
		yields := b.nfa.isOrdered && hasMatched && s >= b.nfa.firstYielding
		if !yields && (len(state.edges) > 0 || state.verdict != undecided) {
			members = append(members, s)
		}
		hasMatched = hasMatched || state.verdict == matches
		for _, next := range slices.Backward(state.free) {
			pending = append(pending, next)
		}
	}
	if !b.nfa.isOrdered {
		slices.Sort(members)
	}
	return members
}
