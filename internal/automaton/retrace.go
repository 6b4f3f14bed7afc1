package automaton

import (
	"slices"
	"unicode/utf8"
)

// way is a thread with the questions that it has passed.
type way struct {
	arrival
	passed *trail
}

// trail is a list of questions, from the last one back.
type trail struct {
	question Question
	before   *trail
}

// Retrace returns the questions on the way by which text[start:end] matches. Of several ways it takes the one that a
// backtracker tries first. The automaton must be that of Yielding.
func (n *Nested) Retrace(text string, start, end int, oracle Oracle) []Question {
	const mostEnds = 8
	r := retracer{Nested: n, oracle: oracle, stacks: newStackSets(), seen: map[arrival]bool{}}
	r.arrive([]way{{arrival: arrival{Start, onlyEmptyStack}}}, start)
	for at := start; at < end; {
		c, size := utf8.DecodeRuneInString(text[at:])
		at += size
		r.matched = nil
		r.arrive(r.after(c), at)
	}
	for i := 0; i < mostEnds && end == len(text); i++ {
		r.arrive(r.after(EndOfText), end)
	}
	var questions []Question
	for t := r.matched; t != nil; t = t.before {
		questions = append(questions, t.question)
	}
	slices.Reverse(questions)
	return questions
}

type retracer struct {
	*Nested
	oracle Oracle
	stacks *stackSets
	seen   map[arrival]bool
	// ways holds those that can read on, in order, and matched the trail of the first that has matched.
	ways    []way
	matched *trail
}

// after returns the ways that read a character, the first one last.
func (r *retracer) after(c rune) (pending []way) {
	for _, w := range slices.Backward(r.ways) {
		for _, e := range r.states[w.state].edges {
			if e.Lo <= c && c <= e.Hi {
				pending = append(pending, way{arrival{e.To, w.stacks}, w.passed})
			}
		}
	}
	return pending
}

// arrive follows the pending ways at an offset as far as they go without reading.
func (r *retracer) arrive(pending []way, at int) {
	r.ways = r.ways[:0]
	clear(r.seen)
	hasMatched := false
	for len(pending) > 0 {
		w := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		state := &r.states[w.state]
		if r.seen[w.arrival] || !r.oracle.lets(state, at) {
			continue
		}
		r.seen[w.arrival] = true
		if state.needs != 0 {
			w.passed = &trail{state.needs.question(), w.passed}
		}
		r.ways = append(r.ways, w)
		for _, next := range slices.Backward(state.free) {
			pending = append(pending, way{arrival{next, w.stacks}, w.passed})
		}
		for _, c := range state.calls {
			pending = append(pending, way{arrival{c.entry, r.stacks.push(c.resume, w.stacks)}, w.passed})
		}
		switch node := r.stacks.nodes[w.stacks]; {
		case state.verdict != matches:
		case w.stacks != onlyEmptyStack:
			pending = append(pending, way{arrival{node.top, node.below}, w.passed})
		case !hasMatched:
			r.matched, hasMatched = w.passed, true
		}
	}
}
