package automaton

// A Union runs many automata side by side. Its state is the list of those that are still alive, each with its own
// state. Such a list is numbered when it is first met, so a union costs nothing to set up, and a text of n characters
// makes at most n states, even where the whole automaton would have exponentially many.

import (
	"encoding/binary"
	"slices"
)

// Part is an index into the automata of a Union.
type Part int32

// Union is several automata as one. It grows as it is used, so it is for one goroutine.
type Union struct {
	parts []*DFA
	// threads holds the parts that are alive in each state, in order.
	threads [][]thread
	states  map[string]State

	scratch []thread
	key     []byte
}

// thread is one part of a union on its way through a text.
type thread struct {
	part  Part
	state State
}

// NewUnion returns the union of some automata.
func NewUnion(parts []*DFA) *Union { return &Union{parts: parts, states: map[string]State{}} }

// States returns how many states have been met so far.
func (u *Union) States() int { return len(u.threads) }

// StartOf returns the state in which just these parts, which must be in order, have read nothing.
func (u *Union) StartOf(parts []Part) State {
	u.scratch = u.scratch[:0]
	for _, part := range parts {
		u.scratch = append(u.scratch, thread{part, Start})
	}
	return u.stateOf(u.scratch)
}

// Step returns the state after reading a character.
func (u *Union) Step(s State, c rune) State {
	u.scratch = u.scratch[:0]
	for _, t := range u.threads[s] {
		if next := u.parts[t.part].Step(t.state, c); next != Dead {
			u.scratch = append(u.scratch, thread{t.part, next})
		}
	}
	if len(u.scratch) == 0 {
		return Dead
	}
	return u.stateOf(u.scratch)
}

func (u *Union) stateOf(threads []thread) State {
	u.key = u.key[:0]
	for _, t := range threads {
		u.key = binary.AppendUvarint(u.key, uint64(t.part))
		u.key = binary.AppendUvarint(u.key, uint64(t.state))
	}
	s, known := u.states[string(u.key)]
	if !known {
		s = State(len(u.threads))
		u.states[string(u.key)] = s
		u.threads = append(u.threads, slices.Clone(threads))
	}
	return s
}

// Alive returns the parts that have not died in a state, in order.
func (u *Union) Alive(s State) []Part {
	parts := make([]Part, len(u.threads[s]))
	for i, t := range u.threads[s] {
		parts[i] = t.part
	}
	return parts
}

// Matched returns the parts whose match ends in a state, in order.
func (u *Union) Matched(s State) []Part {
	var matched []Part
	for _, t := range u.threads[s] {
		if u.parts[t.part].Accepts(t.state) {
			matched = append(matched, t.part)
		}
	}
	return matched
}

// Moves returns all that can be read in a state, gathered by where it leads.
func (u *Union) Moves(s State) []Move {
	var ofParts []Edge
	for _, t := range u.threads[s] {
		ofParts = append(ofParts, u.parts[t.part].Edges(t.state)...)
	}
	cuts := cutPoints(ofParts)
	var edges []Edge
	for i := 0; i+1 < len(cuts); i++ {
		if to := u.Step(s, cuts[i]); to != Dead {
			edges = appendEdge(edges, Edge{Range{cuts[i], cuts[i+1] - 1}, to})
		}
	}
	return movesOf(edges)
}
