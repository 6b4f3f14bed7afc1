package automaton

import "slices"

// trimmed drops the states that lead to no match, so that a rejection points at the first character that is wrong.
func (d *DFA) trimmed() *DFA {
	distance := d.Distances()
	if !slices.Contains(distance, NoMatch) {
		return d
	}
	renamed := make([]State, d.States())
	var kept []State
	for s := range State(d.States()) {
		if s == Start || distance[s] != NoMatch {
			renamed[s] = State(len(kept))
			kept = append(kept, s)
		}
	}
	out := newDFA()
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

// WithoutEmpty returns an automaton that matches the same texts but the empty one.
func (d *DFA) WithoutEmpty() *DFA { return d.withNewStart(d.Edges(Start)) }

// StartingWith returns an automaton for those of the matches that begin with one of some characters.
func (d *DFA) StartingWith(chars Set) *DFA { return d.withNewStart(edgesWithin(d.Edges(Start), chars)) }

// withNewStart returns a copy that begins in a further state, which has the given edges and does not accept.
func (d *DFA) withNewStart(startEdges []Edge) *DFA {
	shifted := func(edges []Edge) []Edge {
		edges = slices.Clone(edges)
		for i := range edges {
			edges[i].To++
		}
		return edges
	}
	out := newDFA()
	out.addState(false, shifted(startEdges))
	for s := range State(d.States()) {
		out.addState(d.Accepts(s), shifted(d.Edges(s)))
	}
	return out
}

// Within returns an automaton for those of the matches that consist of some characters.
func (d *DFA) Within(chars Set) *DFA {
	out := newDFA()
	for s := range State(d.States()) {
		out.addState(d.Accepts(s), edgesWithin(d.Edges(s), chars))
	}
	return out.trimmed()
}

func edgesWithin(edges []Edge, chars Set) []Edge {
	var narrowed []Edge
	for _, e := range edges {
		for _, r := range chars {
			common := Range{max(e.Lo, r.Lo), min(e.Hi, r.Hi)}
			if common.Lo <= common.Hi {
				narrowed = append(narrowed, Edge{common, e.To})
			}
		}
	}
	return narrowed
}
