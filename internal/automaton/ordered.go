package automaton

// Where a pattern has a lazy repeat, its match depends on the order in which a backtracking matcher would try things.
// So its states are linked in that order, and the subset construction keeps its members in order too. Once a member
// has matched, those after it are dropped, as the backtracker would never come to them (Pike's machine, as in RE2).
// The last state that accepts on the way through a text is then where the backtracker's match ends.

import "slices"

// addOrdered makes an empty automaton that of FirstMatch or Yielding.
func (n *nfa) addOrdered(e *Expr) error {
	n.isOrdered = true
	n.newState()
	if err := n.addWholeInOrder(e.parts[0], Start); err != nil {
		return err
	}
	if e.op == opYielding {
		n.addYieldingCopy()
	}
	return nil
}

func (n *nfa) addWholeInOrder(e *Expr, from State) error {
	final := n.newState()
	n.states[final].verdict = matches
	b := orderedBuilder{nfa: n}
	n.link(from, b.build(e, final))
	return b.err
}

// addYieldingCopy doubles the states. A way passes into the copy at its first lazy repeat, and stays there.
func (n *nfa) addYieldingCopy() {
	n.firstYielding = State(len(n.states))
	for s := range n.firstYielding {
		original := n.states[s]
		copied := nfaState{verdict: original.verdict, needs: original.needs}
		for _, e := range original.edges {
			copied.edges = append(copied.edges, Edge{e.Range, e.To + n.firstYielding})
		}
		for _, next := range original.free {
			copied.free = append(copied.free, next+n.firstYielding)
		}
		for _, c := range original.calls {
			copied.calls = append(copied.calls, call{c.entry + n.firstYielding, c.resume + n.firstYielding})
		}
		n.states = append(n.states, copied)
		if original.isLazy {
			n.states[s].free = []State{s + n.firstYielding}
		}
	}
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
	b.nfa.states[s].isLazy = repeat.isLazy
	return s
}
