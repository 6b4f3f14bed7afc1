package automaton

// Where a pattern has a lazy repeat, its match depends on the order in which a backtracking matcher would try things.
// So its states are linked in that order, and the subset construction keeps its members in order too. Once a member
// has matched, those after it are dropped, as the backtracker would never come to them (Pike's machine, as in RE2).
// The last state that accepts on the way through a text is then where the backtracker's match ends.

import "slices"

// compileFirstMatch builds the automaton of an expression whose choices are tried in order.
func compileFirstMatch(e *Expr, universe Set, work *budget) (*DFA, error) {
	n := &nfa{universe: universe, budget: work, isOrdered: true}
	n.newState()
	final := n.newState()
	n.states[final].verdict = matches
	b := orderedBuilder{nfa: n}
	n.link(Start, b.build(e, final))
	if b.err != nil {
		return nil, b.err
	}
	return n.finish()
}

// orderedBuilder builds from the end backwards: each part is given the state that follows it, and returns its first.
type orderedBuilder struct {
	nfa *nfa
	err error
}

func (b *orderedBuilder) build(e *Expr, next State) State {
	if b.err == nil {
		b.err = b.nfa.payFor(e)
	}
	if b.err != nil {
		return next
	}
	switch e.op {
	case opSequence:
		for _, part := range slices.Backward(e.parts) {
			next = b.build(part, next)
		}
		return next
	case opChoice:
		fork := b.nfa.newState()
		for _, part := range e.parts {
			b.nfa.link(fork, b.build(part, next))
		}
		return fork
	case opRepeat:
		return b.repeat(e, next)
	}
	first := b.nfa.newState()
	end, err := b.nfa.add(e, first)
	if err != nil {
		b.err = err
		return next
	}
	b.nfa.link(end, next)
	return first
}

// repeat has the shape that Go's regexp gives a repeat, which decides the match where the part can be empty.
func (b *orderedBuilder) repeat(e *Expr, after State) State {
	part := e.parts[0]
	next := after
	required := e.min
	if e.max == Unbounded {
		loop := b.nfa.newState()
		next = b.build(part, loop)
		b.fork(loop, e, next, after)
		switch {
		case required > 0:
			required--
		case part.canBeEmpty():
			next = b.fork(b.nfa.newState(), e, next, after)
		default:
			next = loop
		}
	}
	for range e.max - e.min {
		next = b.fork(b.nfa.newState(), e, b.build(part, next), after)
	}
	for range required {
		next = b.build(part, next)
	}
	return next
}

// fork lets a state choose between one more copy in a repeat and leaving it.
func (b *orderedBuilder) fork(s State, repeat *Expr, again, leave State) State {
	choices := []State{again, leave}
	if repeat.isLazy {
		slices.Reverse(choices)
	}
	b.nfa.states[s].free = choices
	return s
}

// orderedClosure is closure in the order of a backtracker, up to the first member that matches.
func (b *subsets) orderedClosure(pending []State) []State {
	b.round++
	slices.Reverse(pending)
	var members []State
	for len(pending) > 0 {
		s := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		if b.seenIn[s] == b.round {
			continue
		}
		b.seenIn[s] = b.round
		b.nfa.budget.spend(1)
		state := &b.nfa.states[s]
		if state.verdict == matches {
			return append(members, s)
		}
		if len(state.edges) > 0 {
			members = append(members, s)
		}
		for _, next := range slices.Backward(state.free) {
			pending = append(pending, next)
		}
	}
	return members
}
