package automaton

import (
	"cmp"
	"maps"
	"slices"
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
	// The edges of state s are edges[firstEdge[s]:firstEdge[s+1]].
	firstEdge []int32
	edges     []Edge
	accepting []bool
}

func newDFA() *DFA { return &DFA{firstEdge: []int32{0}} }

// Literal returns the automaton that matches exactly these characters.
func Literal(chars []rune) *DFA {
	d := &DFA{
		firstEdge: make([]int32, 1, len(chars)+2),
		edges:     make([]Edge, 0, len(chars)),
		accepting: make([]bool, 0, len(chars)+1),
	}
	for i, c := range chars {
		d.addState(false, []Edge{{Range{c, c}, State(i + 1)}})
	}
	d.addState(true, nil)
	return d
}

// OneOf returns the automaton that matches one character of a set.
func OneOf(chars Set) *DFA {
	d := newDFA()
	d.addState(false, edgesOn(chars, Start+1))
	d.addState(true, nil)
	return d
}

// RunOf returns the automaton that matches one or more characters of a set.
func RunOf(chars Set) *DFA {
	d := newDFA()
	d.addState(false, edgesOn(chars, Start+1))
	d.addState(true, edgesOn(chars, Start+1))
	return d
}

func edgesOn(chars Set, to State) []Edge {
	edges := make([]Edge, len(chars))
	for i, r := range chars {
		edges[i] = Edge{r, to}
	}
	return edges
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
	i := 0
	if len(edges) > 1 { // a state of a literal needs no search
		i, _ = slices.BinarySearchFunc(edges, c, func(e Edge, c rune) int { return cmp.Compare(e.Hi, c) })
	}
	if i < len(edges) && edges[i].Lo <= c && c <= edges[i].Hi {
		return edges[i].To
	}
	return Dead
}

// Next returns the characters that can be read in a state.
func (d *DFA) Next(s State) Set { return charsOf(d.Edges(s)) }

// UsedBy returns every character that occurs in a match of one of some automata.
func UsedBy(automata []*DFA) Set {
	distinct := map[Range]bool{}
	for _, d := range automata {
		for _, e := range d.edges {
			distinct[e.Range] = true
		}
	}
	return NewSet(slices.Collect(maps.Keys(distinct))...)
}

// Used returns every character that occurs in some match.
func (d *DFA) Used() Set { return charsOf(d.edges) }

func charsOf(edges []Edge) Set {
	ranges := make([]Range, len(edges))
	for i, e := range edges {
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
func (d *DFA) Moves(s State) []Move { return movesOf(d.Edges(s)) }

func movesOf(edges []Edge) []Move {
	var moves []Move
	for _, e := range edges {
		i := slices.IndexFunc(moves, func(m Move) bool { return m.To == e.To })
		if i < 0 {
			i = len(moves)
			moves = append(moves, Move{To: e.To})
		}
		moves[i].On = append(moves[i].On, e.Range)
	}
	return moves
}

// appendEdge adds an edge that follows all others of its state, and joins it to the last if they touch.
func appendEdge(edges []Edge, e Edge) []Edge {
	last := len(edges) - 1
	if last >= 0 && edges[last].To == e.To && edges[last].Hi+1 == e.Lo {
		edges[last].Hi = e.Hi
		return edges
	}
	return append(edges, e)
}
