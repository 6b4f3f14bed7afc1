package automaton

import (
	"slices"
	"unicode/utf8"
)

// orderedMatcher runs a nested automaton whose order counts. It keeps a list of threads, each with one stack, so a
// character can take time for each level of nesting at which the match may be.
type orderedMatcher struct {
	*Nested
	text     string
	oracle   Oracle
	stacks   *stackSets
	steps    int
	deadEnds deadEnds

	threads, pending []arrival
	seen             map[arrival]bool
}

func (m *orderedMatcher) Steps() int { return m.steps }

func (m *orderedMatcher) Longest(start, limit int) (end int) {
	end = start
	reader := charReader{text: m.text, at: start, limit: limit, start: start}
	m.pending = append(m.pending, arrival{Start, onlyEmptyStack})
	for len(m.pending) > 0 {
		if m.arrive(reader.at) {
			end = reader.at
			m.deadEnds.noteMatch()
		}
		c := reader.next()
		for _, thread := range slices.Backward(m.threads) {
			for _, e := range m.states[thread.state].edges {
				if e.Lo <= c && c <= e.Hi {
					m.pending = append(m.pending, arrival{e.To, thread.stacks})
				}
			}
		}
		m.steps++
		if reader.at < limit {
			m.pending = m.deadEnds.without(m.pending, reader.at)
		}
	}
	m.deadEnds.endSearch()
	return end
}

// arrive makes threads of all that the pending ones reach without reading, and reports whether one has matched.
func (m *orderedMatcher) arrive(at int) (hasEnded bool) {
	m.threads = m.threads[:0]
	clear(m.seen)
	for len(m.pending) > 0 {
		a := m.pending[len(m.pending)-1]
		m.pending = m.pending[:len(m.pending)-1]
		if m.seen[a] {
			continue
		}
		m.seen[a] = true
		state := &m.states[a.state]
		if state.needs != 0 {
			m.deadEnds.noteMatch() // a later match may get another answer
			if !m.oracle.lets(state, at) {
				continue
			}
		}
		yields := a.state >= m.firstYielding
		hasYielded := hasEnded && yields
		if len(state.edges) > 0 && !hasYielded {
			m.threads = append(m.threads, a)
		}
		for _, next := range slices.Backward(state.free) {
			m.pending = append(m.pending, arrival{next, a.stacks})
		}
		for _, c := range state.calls {
			m.pending = append(m.pending, arrival{c.entry, m.stacks.push(c.resume%m.firstYielding, a.stacks)})
		}
		switch node := m.stacks.nodes[a.stacks]; {
		case state.verdict != matches:
		case a.stacks == onlyEmptyStack:
			hasEnded = true
		case yields:
			m.pending = append(m.pending, arrival{node.top + m.firstYielding, node.below})
		default:
			m.pending = append(m.pending, arrival{node.top, node.below})
		}
	}
	return hasEnded
}

// charReader gives the characters of a text, then EndOfText as often as a match could need it, and then none.
type charReader struct {
	text             string
	start, at, limit int
	endsGiven        int
}

func (r *charReader) next() rune {
	const noChar = -1
	if r.at < r.limit {
		c, size := utf8.DecodeRuneInString(r.text[r.at:])
		r.at += size
		return c
	}
	r.endsGiven++
	if r.limit < len(r.text) || r.endsGiven > r.at-r.start+1 {
		return noChar
	}
	return EndOfText
}
