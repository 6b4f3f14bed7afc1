package automaton

// An expression may ask a question at some place, and goes on only if the answer is yes. Whoever runs it has the
// answers. A deterministic automaton has a state for each time that it must ask, with one edge for each answer. Those
// edges read no text: their characters lie beyond EndOfText. So the state that the answers lead to is just the one that
// the expression would have without the ways that failed, and lazy repeats end where they should.

import "slices"

// Question is a number that the maker of an expression gives a meaning. It is not negative.
type Question int32

// Oracle answers a question at an offset of the text.
type Oracle func(q Question, at int) bool

// Ask matches the empty text where the answer to a question is yes.
func Ask(q Question) *Expr { return &Expr{op: opAsk, question: q} }

// answer is a question with a yes or a no, as the character of an edge. Its zero value is none.
type answer rune

const firstAnswer answer = EndOfText + 1

func answerTo(q Question, isYes bool) answer {
	if isYes {
		return firstAnswer + 2*answer(q) + 1
	}
	return firstAnswer + 2*answer(q)
}

func (a answer) question() Question { return Question(a-firstAnswer) / 2 }

func (a answer) isYes() bool { return (a-firstAnswer)%2 == 1 }

func (a answer) opposite() answer { return answerTo(a.question(), !a.isYes()) }

// addAnswer adds a state that only an answer lets pass from another, and returns the state after it.
func (n *nfa) addAnswer(from State, needed answer) (end State) {
	gate, end := n.newState(), n.newState()
	n.states[gate].needs = needed
	n.link(from, gate)
	n.link(gate, end)
	n.asks = true
	return end
}

// asking is a deterministic state that asks. Its members are not known yet.
type asking struct {
	// arrived holds the states that the last character has led to, and given the answers since then.
	arrived []State
	given   []answer
	open    Question
}

// stateGiven is stateFor where some answers have been given.
func (b *subsets) stateGiven(arrived []State, given []answer) State {
	b.given, b.lacking = given, 0
	members := b.closure(slices.Clone(arrived))
	if b.lacking == 0 {
		return b.stateOf(members)
	}
	key := append(slices.Clone(arrived), Dead) // which no list of members has
	for _, a := range given {
		key = append(key, State(a))
	}
	s := b.stateOf(key)
	b.members[s] = nil
	b.asking[s] = asking{arrived, given, b.lacking.question()}
	return s
}

// lets reports whether the answers so far let a way pass a state. It notes the first answer that is lacking.
func (b *subsets) lets(state *nfaState) bool {
	if state.needs == 0 || slices.Contains(b.given, state.needs) {
		return true
	}
	if b.lacking == 0 && !slices.Contains(b.given, state.needs.opposite()) {
		b.lacking = state.needs
	}
	return false
}

// edgesOfAnswers returns those of a state that asks.
func (b *subsets) edgesOfAnswers(a asking) []Edge {
	var edges []Edge
	for _, isYes := range []bool{false, true} {
		given := answerTo(a.open, isYes)
		to := b.stateGiven(a.arrived, append(slices.Clip(a.given), given))
		edges = append(edges, Edge{Range{rune(given), rune(given)}, to})
	}
	return edges
}

// question returns what a state asks, if it does.
func (d *DFA) question(s State) (q Question, asks bool) {
	edges := d.Edges(s)
	if len(edges) == 0 || answer(edges[0].Lo) < firstAnswer {
		return 0, false
	}
	return answer(edges[0].Lo).question(), true
}

// beforeReading returns Start and the states that answers lead to from there.
func (d *DFA) beforeReading() []State {
	states := []State{Start}
	for i := 0; i < len(states); i++ {
		if _, asks := d.question(states[i]); !asks {
			continue
		}
		for _, e := range d.Edges(states[i]) {
			if !slices.Contains(states, e.To) {
				states = append(states, e.To)
			}
		}
	}
	return states
}

// First returns the characters with which a match may begin, whatever the answers are.
func (d *DFA) First() Set {
	var edges []Edge
	for _, s := range d.beforeReading() {
		if _, asks := d.question(s); !asks {
			edges = append(edges, d.Edges(s)...)
		}
	}
	return charsOf(edges)
}

// Question returns the first part that asks in a state, and its question. Step must wait until none does.
func (u *Union) Question(s State) (p Part, q Question, asks bool) {
	for _, t := range u.threads[s] {
		if q, asks = u.parts[t.part].question(t.state); asks {
			return t.part, q, true
		}
	}
	return 0, 0, false
}

// Answer returns the state after the answer to Question.
func (u *Union) Answer(s State, isYes bool) State {
	part, q, _ := u.Question(s)
	u.scratch = u.scratch[:0]
	for _, t := range u.threads[s] {
		if t.part == part {
			t.state = u.parts[part].Step(t.state, rune(answerTo(q, isYes)))
		}
		if t.state != Dead {
			u.scratch = append(u.scratch, t)
		}
	}
	if len(u.scratch) == 0 {
		return Dead
	}
	return u.stateOf(u.scratch)
}

// lets reports whether a way may pass a state at an offset.
func (o Oracle) lets(state *nfaState, at int) bool {
	return state.needs == 0 || o(state.needs.question(), at) == state.needs.isYes()
}
