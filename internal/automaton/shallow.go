package automaton

// A Nested finds matches, but the tools that write or compare tokens need a finite automaton. They get a stand-in,
// which has only the shallow matches: those that nest little, and that do not stray far into a large automaton.

import "slices"

// littleWork is what a stand-in may spend on having all the edges of its states.
const littleWork = maxWork / 128

// CompileShallow builds the stand-in for e. Its rules nest three deep if that is cheap.
func CompileShallow(e *Expr, universe Set) (*DFA, error) {
	const deepest = 3
	for depth := deepest; depth > 1; depth-- {
		if d, err := compile(e.unrolled(depth, map[exprAtDepth]*Expr{}), universe, &budget{littleWork}); err == nil {
			return d, nil
		}
	}
	flat := e.unrolled(1, map[exprAtDepth]*Expr{}).bare()
	if flat.op == opMinus { // a part of its automaton could lack what is excepted
		return Compile(flat, universe)
	}
	n, err := newNFA(flat, universe, &budget{maxWork})
	if err != nil {
		return nil, err
	}
	return n.determiniseInPart()
}

type exprAtDepth struct {
	e     *Expr
	depth int
}

// unrolled returns an expression without rules for the matches in which rules lie at most so deep within each other.
func (e *Expr) unrolled(depth int, known map[exprAtDepth]*Expr) *Expr {
	switch {
	case e.op == opRule && depth == 0:
		return Choice()
	case e.op == opRule:
		return e.parts[0].unrolled(depth-1, known)
	case known[exprAtDepth{e, depth}] != nil:
		return known[exprAtDepth{e, depth}]
	}
	copied := *e
	copied.parts = make([]*Expr, len(e.parts))
	for i, part := range e.parts {
		copied.parts[i] = part.unrolled(depth, known)
	}
	known[exprAtDepth{e, depth}] = &copied
	return &copied
}

// determiniseInPart gives the states nearest to the start all their edges. From each later one, only a shortest way
// leads on to a match. No other way can match sooner and make that one yield, so its texts are true matches.
func (n *nfa) determiniseInPart() (*DFA, error) {
	b := newSubsets(n)
	distances := n.distances()
	wholeUntil := n.budget.left - littleWork
	d := newDFA()
	for s := Start; int(s) < len(b.members); s++ {
		edges, accepts := b.appendEdges(nil, s)
		if s != Start && n.budget.left < wholeUntil {
			edges = n.edgesTowardsMatch(b.members[s], distances)
		}
		d.addState(accepts, b.merge(edges))
		if n.budget.isSpent() {
			return nil, ErrTooLarge
		}
	}
	return d.trimmed(), nil
}

// edgesTowardsMatch returns the edges by which the member that is nearest to a match gets nearer.
func (n *nfa) edgesTowardsMatch(members []State, distances []int) []Edge {
	nearest := Dead
	for _, s := range members {
		if distances[s] != NoMatch && (nearest == Dead || distances[s] < distances[nearest]) {
			nearest = s
		}
	}
	if nearest == Dead {
		return nil
	}
	isNoNearer := func(e Edge) bool { return distances[e.To] == NoMatch || distances[e.To] >= distances[nearest] }
	return slices.DeleteFunc(slices.Clone(n.states[nearest].edges), isNoNearer)
}

// distances returns, for each state, the fewest characters that finish a match, or NoMatch.
func (n *nfa) distances() []int {
	freeTo, edgesTo := make([][]State, len(n.states)), make([][]State, len(n.states))
	var level []State
	for s := range State(len(n.states)) {
		for _, next := range n.states[s].free {
			freeTo[next] = append(freeTo[next], s)
		}
		for _, e := range n.states[s].edges {
			edgesTo[e.To] = append(edgesTo[e.To], s)
		}
		if n.states[s].verdict == matches {
			level = append(level, s)
		}
	}
	distances := slices.Repeat([]int{NoMatch}, len(n.states))
	for distance := 0; len(level) > 0; distance++ {
		var further []State
		for ; len(level) > 0; level = level[1:] {
			if s := level[0]; distances[s] == NoMatch {
				distances[s] = distance
				level = append(level, freeTo[s]...)
				further = append(further, edgesTo[s]...)
			}
		}
		level = further
	}
	return distances
}
