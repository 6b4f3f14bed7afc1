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
func (d *DFA) WithoutEmpty() *DFA { return d.withFirstEdges(slices.Clone) }

// StartingWith returns an automaton for those of the matches that begin with one of some characters.
func (d *DFA) StartingWith(chars Set) *DFA {
	return d.withFirstEdges(func(edges []Edge) []Edge { return edgesWithin(edges, chars) })
}

// withFirstEdges returns a copy that has further states for the time before it reads. They do not accept, and choose
// returns their edges as a new slice.
func (d *DFA) withFirstEdges(choose func([]Edge) []Edge) *DFA {
	first := d.beforeReading()
	shifted := func(edges []Edge) []Edge {
		for i := range edges {
			edges[i].To += State(len(first))
		}
		return edges
	}
	out := newDFA()
	for _, s := range first {
		if _, asks := d.question(s); !asks {
			out.addState(false, shifted(choose(d.Edges(s))))
			continue
		}
		answers := slices.Clone(d.Edges(s))
		for i := range answers {
			answers[i].To = State(slices.Index(first, answers[i].To))
		}
		out.addState(false, answers)
	}
	for s := range State(d.States()) {
		out.addState(d.Accepts(s), shifted(slices.Clone(d.Edges(s))))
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
