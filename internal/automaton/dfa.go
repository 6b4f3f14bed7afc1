package automaton

import (
	"cmp"
	"slices"

	"earley/internal/graph"
)

// State is a state of an automaton.
type State int32

// Every automaton begins in Start, and is Dead once no match can follow.
const (
	Start State = 0
	Dead  State = -1
)

// Edge leads to a state on any character of a range.
type Edge struct {
	Range
	To State
}

// DFA is a deterministic automaton.
type DFA struct {
	firstEdge []int32
	edges     []Edge
	accepting []bool
}

// Literal returns the automaton that matches exactly these characters.
func Literal(chars []rune) *DFA {
	d := &DFA{firstEdge: make([]int32, 1, len(chars)+2), edges: make([]Edge, 0, len(chars)), accepting: make([]bool, 0, len(chars)+1)}
	for i, c := range chars {
		d.addState(false, []Edge{{Range{c, c}, State(i + 1)}})
	}
	d.addState(true, nil)
	return d
}

func (d *DFA) addState(accepting bool, edges []Edge) {
	d.edges = append(d.edges, edges...)
	d.firstEdge = append(d.firstEdge, int32(len(d.edges)))
	d.accepting = append(d.accepting, accepting)
}

// States returns the number of states.
func (d *DFA) States() int { return len(d.accepting) }

// Accepts reports whether a match ends in the state.
func (d *DFA) Accepts(s State) bool { return d.accepting[s] }

// Edges returns the edges that leave a state, in order of their characters.
func (d *DFA) Edges(s State) []Edge { return d.edges[d.firstEdge[s]:d.firstEdge[s+1]] }

// Step returns the state after reading a character.
func (d *DFA) Step(s State, c rune) State {
	edges := d.Edges(s)
	i, _ := slices.BinarySearchFunc(edges, c, func(e Edge, c rune) int { return cmp.Compare(e.Hi, c) })
	if i < len(edges) && edges[i].Lo <= c {
		return edges[i].To
	}
	return Dead
}

// Next returns the characters that can be read in a state.
func (d *DFA) Next(s State) Set {
	var ranges []Range
	for _, e := range d.Edges(s) {
		ranges = append(ranges, e.Range)
	}
	return NewSet(ranges...)
}

// Used returns every character that occurs in some match.
func (d *DFA) Used() Set {
	ranges := make([]Range, len(d.edges))
	for i, e := range d.edges {
		ranges[i] = e.Range
	}
	return NewSet(ranges...)
}

// Move is all the characters that lead from one state to another.
type Move struct {
	On Set
	To State
}

// Moves returns the edges that leave a state, gathered by their target.
func (d *DFA) Moves(s State) []Move {
	var moves []Move
	for _, e := range d.Edges(s) {
		i := slices.IndexFunc(moves, func(m Move) bool { return m.To == e.To })
		if i < 0 {
			i, moves = len(moves), append(moves, Move{To: e.To})
		}
		moves[i].On = append(moves[i].On, e.Range)
	}
	return moves
}

// OneChar reports whether every match is exactly one character long.
func (d *DFA) OneChar() bool {
	return !d.Accepts(Start) && len(d.edges) > 0 && len(d.edges) == len(d.Edges(Start)) &&
		!slices.ContainsFunc(d.edges, func(e Edge) bool { return e.To == Start })
}

// NoMatch is the distance of a state from which no match can be finished.
const NoMatch = -1

// Distances returns, for each state, the fewest characters that finish a match.
func (d *DFA) Distances() []int {
	before := make([][]State, d.States())
	distance := make([]int, d.States())
	var queue []State
	for s := range State(d.States()) {
		for _, e := range d.Edges(s) {
			before[e.To] = append(before[e.To], s)
		}
		if d.Accepts(s) {
			queue = append(queue, s)
		} else {
			distance[s] = NoMatch
		}
	}
	for ; len(queue) > 0; queue = queue[1:] {
		for _, s := range before[queue[0]] {
			if distance[s] == NoMatch {
				distance[s] = distance[queue[0]] + 1
				queue = append(queue, s)
			}
		}
	}
	return distance
}

// trimmed drops the states that lead to no match, so that a rejection points at the first hopeless character.
func (d *DFA) trimmed() *DFA {
	distance := d.Distances()
	renamed := make([]State, d.States())
	var kept []State
	for s := range State(d.States()) {
		if s == Start || distance[s] != NoMatch {
			renamed[s] = State(len(kept))
			kept = append(kept, s)
		}
	}
	out := &DFA{firstEdge: []int32{0}}
	for _, s := range kept {
		var edges []Edge
		for _, e := range d.Edges(s) {
			if distance[e.To] != NoMatch {
				edges = append(edges, Edge{e.Range, renamed[e.To]})
			}
		}
		out.addState(d.Accepts(s), edges)
	}
	return out
}

// Empty reports whether the automaton matches nothing at all.
func (d *DFA) Empty() bool { return len(d.edges) == 0 && !d.Accepts(Start) }

// WithoutEmpty returns an automaton that matches the same texts but the empty one.
func (d *DFA) WithoutEmpty() *DFA {
	out := &DFA{firstEdge: []int32{0}}
	copyState := func(s State, accepting bool) {
		edges := slices.Clone(d.Edges(s))
		for i := range edges {
			edges[i].To++
		}
		out.addState(accepting, edges)
	}
	copyState(Start, false)
	for s := range State(d.States()) {
		copyState(s, d.Accepts(s))
	}
	return out
}

// Within returns an automaton for those of the matches that consist of some characters.
func (d *DFA) Within(chars Set) *DFA {
	out := &DFA{firstEdge: []int32{0}}
	for s := range State(d.States()) {
		var edges []Edge
		for _, e := range d.Edges(s) {
			for _, r := range chars {
				if lo, hi := max(e.Lo, r.Lo), min(e.Hi, r.Hi); lo <= hi {
					edges = append(edges, Edge{Range{lo, hi}, e.To})
				}
			}
		}
		out.addState(d.Accepts(s), edges)
	}
	return out.trimmed()
}

// Loops reports whether the automaton has matches of any length.
func (d *DFA) Loops() bool {
	loops := false
	graph.Components(d.States(), []State{Start}, func(s State, index int32) (State, bool) {
		if edges := d.Edges(s); int(index) < len(edges) {
			return edges[index].To, true
		}
		return Dead, false
	}, func(_ []State, cyclic bool) bool {
		loops = cyclic
		return !cyclic
	})
	return loops
}

// Overlaps reports whether a text that one of the two matches, not the empty one, begins a match of the other.
func (d *DFA) Overlaps(other *DFA) bool {
	type pair struct{ mine, theirs State }
	seen := map[pair]bool{}
	for queue := []pair{{Start, Start}}; len(queue) > 0; queue = queue[1:] {
		mine, theirs := d.Edges(queue[0].mine), other.Edges(queue[0].theirs)
		for len(mine) > 0 && len(theirs) > 0 {
			a, b := mine[0], theirs[0]
			if next := (pair{a.To, b.To}); a.Lo <= b.Hi && b.Lo <= a.Hi && !seen[next] {
				if d.Accepts(a.To) || other.Accepts(b.To) {
					return true
				}
				seen[next] = true
				queue = append(queue, next)
			}
			if a.Hi < b.Hi {
				mine = mine[1:]
			} else {
				theirs = theirs[1:]
			}
		}
	}
	return false
}
