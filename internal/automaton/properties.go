package automaton

import (
	"slices"
	"strings"

	"earley/internal/graph"
)

// Empty reports whether the automaton matches nothing at all.
func (d *DFA) Empty() bool { return len(d.edges) == 0 && !d.Accepts(Start) }

// OneChar reports whether every match is exactly one character long.
func (d *DFA) OneChar() bool {
	if d.Accepts(Start) || len(d.edges) == 0 {
		return false
	}
	onlyStartReads := len(d.edges) == len(d.Edges(Start))
	returnsToStart := slices.ContainsFunc(d.edges, func(e Edge) bool { return e.To == Start })
	return onlyStartReads && !returnsToStart
}

// NoMatch is the distance of a state from which no match can be finished.
const NoMatch = -1

// Distances returns, for each state, the fewest characters that finish a match.
func (d *DFA) Distances() []int {
	if d.leadsOnlyForward() {
		return d.forwardDistances()
	}
	before := make([][]State, d.States())
	distance := make([]int, d.States())
	var queue []State
	for s := range State(d.States()) {
		for _, e := range d.Edges(s) {
			if known := before[e.To]; len(known) == 0 || known[len(known)-1] != s {
				before[e.To] = append(known, s)
			}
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

// leadsOnlyForward reports whether each edge leads to a later state, as in a literal. That needs no search of a graph.
func (d *DFA) leadsOnlyForward() bool {
	for s := range State(d.States()) {
		if slices.ContainsFunc(d.Edges(s), func(e Edge) bool { return e.To <= s }) {
			return false
		}
	}
	return true
}

func (d *DFA) forwardDistances() []int {
	distance := make([]int, d.States())
	for s := State(d.States() - 1); s >= Start; s-- {
		if d.Accepts(s) {
			continue
		}
		distance[s] = NoMatch
		for _, e := range d.Edges(s) {
			isNearer := distance[s] == NoMatch || distance[e.To] < distance[s]
			if distance[e.To] != NoMatch && isNearer {
				distance[s] = distance[e.To] + 1
			}
		}
	}
	return distance
}

// Loops reports whether the automaton has matches of any length.
func (d *DFA) Loops() bool {
	if d.leadsOnlyForward() {
		return false
	}
	successor := func(s State, index int32) (State, bool) {
		if edges := d.Edges(s); int(index) < len(edges) {
			return edges[index].To, true
		}
		return Dead, false
	}
	loops := false
	graph.Components(d.States(), []State{Start}, successor, func(_ []State, cyclic bool) bool {
		loops = cyclic
		return !cyclic
	})
	return loops
}

// Matches reports whether the automaton matches a text.
func (d *DFA) Matches(text string) bool {
	state := Start
	for _, c := range text {
		state = d.Step(state, c)
		if state == Dead {
			return false
		}
	}
	return d.Accepts(state)
}

// ListsTexts reports whether the automaton is a choice among strings, in any letter case, with no class or loop.
func (d *DFA) ListsTexts() bool {
	const mostCases = 3 // as for K, which is also the Kelvin sign
	for s := range State(d.States()) {
		for _, move := range d.Moves(s) {
			first, last := move.On[0].Lo, move.On[len(move.On)-1].Hi
			if move.On.Size() > mostCases || !strings.EqualFold(string(first), string(last)) {
				return false
			}
		}
	}
	return !d.Loops()
}

// Overlaps reports whether a text that one of the two matches, not the empty one, begins a match of the other.
func (d *DFA) Overlaps(other *DFA) bool { return d.overlapsFrom([]State{Start}, other) }

// RunsInto is Overlaps for what can follow one match of d and make it a longer one.
func (d *DFA) RunsInto(other *DFA) bool {
	var ends []State
	for s := range State(d.States()) {
		if d.Accepts(s) {
			ends = append(ends, s)
		}
	}
	return d.overlapsFrom(ends, other)
}

// CanRunOn reports whether one match can be the beginning of another.
func (d *DFA) CanRunOn() bool {
	for s := range State(d.States()) {
		if d.Accepts(s) && len(d.Edges(s)) > 0 {
			return true
		}
	}
	return false
}

// NeedsLead reports whether some match begins with a run of these characters, goes on with others, and is no match
// without that run.
func (d *DFA) NeedsLead(lead Set) bool {
	// whole has read the run and more, and rest only what came after the run.
	type pair struct{ whole, rest State }
	seen := map[pair]bool{}
	var queue []pair
	advance := func(p pair, chars Set) (needed bool) {
		for _, move := range d.Moves(p.whole) {
			on := move.On.Intersect(chars)
			needed = needed || len(on.Without(d.Next(p.rest))) > 0
			for _, other := range d.Moves(p.rest) {
				if next := (pair{move.To, other.To}); on.Meets(other.On) && !seen[next] {
					seen[next] = true
					queue = append(queue, next)
				}
			}
		}
		return needed
	}
	for _, s := range d.statesAfter(lead) {
		if advance(pair{s, Start}, lead.Complement()) {
			return true
		}
	}
	for ; len(queue) > 0; queue = queue[1:] {
		p := queue[0]
		if d.Accepts(p.whole) && !d.Accepts(p.rest) || advance(p, Set{}.Complement()) {
			return true
		}
	}
	return false
}

// statesAfter returns the states to which one or more of some characters lead from the start.
func (d *DFA) statesAfter(chars Set) []State {
	var states []State
	seen := map[State]bool{}
	for queue := []State{Start}; len(queue) > 0; queue = queue[1:] {
		for _, e := range edgesWithin(d.Edges(queue[0]), chars) {
			if !seen[e.To] {
				seen[e.To] = true
				states = append(states, e.To)
				queue = append(queue, e.To)
			}
		}
	}
	return states
}

func (d *DFA) overlapsFrom(states []State, other *DFA) bool {
	type pair struct{ mine, theirs State }
	seen := map[pair]bool{}
	var queue []pair
	for _, s := range states {
		queue = append(queue, pair{s, Start})
	}
	for ; len(queue) > 0; queue = queue[1:] {
		mine := d.Edges(queue[0].mine)
		theirs := other.Edges(queue[0].theirs)
		for len(mine) > 0 && len(theirs) > 0 {
			a, b := mine[0], theirs[0]
			next := pair{a.To, b.To}
			if a.Lo <= b.Hi && b.Lo <= a.Hi && !seen[next] {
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
