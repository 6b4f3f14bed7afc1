package automaton

// A rule that holds itself, as a comment may hold comments, needs a stack. Its nondeterministic automaton has states
// that call a rule, and is run as it is: each live state holds the set of all stacks with which it can be reached
// (stacks.go). Those sets share their parts, so a character takes constant work at any depth.
//
// An opener that is never closed makes a match read to the end of the text, and each later opener would do so again.
// So a matcher remembers the calls that never returned, and does not make them a second time.

// NestedMatcher finds matches in one text. It is for one goroutine.
type NestedMatcher interface {
	// Longest returns the end of the longest match from start that ends by limit, which is start if there is none.
	Longest(start, limit int) (end int)
	// Steps returns how many characters have been read.
	Steps() int
}

type sharingMatcher struct {
	*Nested
	text     string
	oracle   Oracle
	stacks   *stackSets
	steps    int
	deadEnds deadEnds

	at int
	// live lists the states that have been reached at this offset, and held has the stacks of each state.
	live     []State
	held     []stackSet
	pending  []arrival
	hasEnded bool

	// open lists the calls of the match in hand that cannot have returned, from the outermost on.
	open   []openCall
	doomed map[placedCall]bool
}

// arrival is a state that has been reached with some stacks.
type arrival struct {
	state  State
	stacks stackSet
}

type placedCall struct {
	entry State
	at    int32
}

type openCall struct {
	placedCall
	depth int32
}

// NewMatcher returns a matcher for a text. The oracle may be nil if the expression asks nothing.
func (n *Nested) NewMatcher(text string, oracle Oracle) NestedMatcher {
	if n.firstYielding > 0 {
		return &orderedMatcher{Nested: n, text: text, oracle: oracle, stacks: newStackSets(), seen: map[arrival]bool{}}
	}
	return &sharingMatcher{
		Nested: n,
		text:   text,
		oracle: oracle,
		stacks: newStackSets(),
		held:   make([]stackSet, len(n.states)),
		doomed: map[placedCall]bool{},
	}
}

func (m *sharingMatcher) Steps() int { return m.steps }

func (m *sharingMatcher) Longest(start, limit int) (end int) {
	end = start
	m.at = start
	reader := charReader{text: m.text, at: start, limit: limit, start: start}
	m.pending = append(m.pending, arrival{Start, onlyEmptyStack})
	for len(m.pending) > 0 {
		m.arrive()
		if m.hasEnded {
			end = m.at
			m.deadEnds.noteMatch()
		}
		m.read(reader.next())
		m.at = reader.at
		if m.at < limit {
			m.pending = m.deadEnds.without(m.pending, m.at)
		}
	}
	m.deadEnds.endSearch()
	for _, c := range m.open {
		if int(c.at) > start { // no later match begins here
			m.doomed[c.placedCall] = true
		}
	}
	m.open = m.open[:0]
	return end
}

// read moves the live states over a character.
func (m *sharingMatcher) read(c rune) {
	for _, s := range m.live {
		for _, e := range m.states[s].edges {
			if e.Lo <= c && c <= e.Hi {
				m.pending = append(m.pending, arrival{e.To, m.held[s]})
			}
		}
		m.held[s] = noStacks
	}
	m.live = m.live[:0]
	m.steps++
}

// arrive makes the pending states live, and all that they reach without reading.
func (m *sharingMatcher) arrive() {
	m.hasEnded = false
	for len(m.pending) > 0 {
		a := m.pending[len(m.pending)-1]
		m.pending = m.pending[:len(m.pending)-1]
		if state := &m.states[a.state]; state.needs != 0 {
			// A later match may get another answer, so nothing so far is sure to fail again.
			m.deadEnds.noteMatch()
			m.open = m.open[:0]
			if !m.oracle.lets(state, m.at) {
				continue
			}
		}
		before := m.held[a.state]
		m.held[a.state] = m.stacks.union(before, a.stacks)
		if m.held[a.state] == before {
			continue
		}
		if before == noStacks {
			m.live = append(m.live, a.state)
		}
		state := &m.states[a.state]
		for _, next := range state.free {
			m.pending = append(m.pending, arrival{next, a.stacks})
		}
		for _, c := range state.calls {
			m.enter(c, a.stacks)
		}
		if state.verdict == matches {
			m.leave(a.stacks)
		}
	}
}

func (m *sharingMatcher) enter(c call, stacks stackSet) {
	placed := placedCall{c.entry, int32(m.at)}
	if m.doomed[placed] {
		return
	}
	stacks = m.stacks.push(c.resume, stacks)
	m.pending = append(m.pending, arrival{c.entry, stacks})
	if m.canBeEmpty[c.entry] {
		return // it may have returned with these stacks already
	}
	depth := m.stacks.depths[stacks].most
	if len(m.open) == 0 || m.open[len(m.open)-1].depth <= depth {
		m.open = append(m.open, openCall{placed, depth})
	}
}

// leave returns from a rule with each of some stacks. With the empty one, the whole expression has matched.
func (m *sharingMatcher) leave(stacks stackSet) {
	shallowest := m.stacks.depths[stacks].least
	for len(m.open) > 0 && m.open[len(m.open)-1].depth >= shallowest {
		m.open = m.open[:len(m.open)-1]
	}
	for ; stacks > onlyEmptyStack; stacks = m.stacks.nodes[stacks].others {
		node := m.stacks.nodes[stacks]
		m.pending = append(m.pending, arrival{node.top, node.below})
	}
	m.hasEnded = m.hasEnded || stacks == onlyEmptyStack
}
