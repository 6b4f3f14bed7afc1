package automaton

import "errors"

// ErrTooLarge is returned for an expression whose automaton would explode.
var ErrTooLarge = errors.New("its automaton would be too large")

// These limits keep a refusal well under a second. Real token rules need a few hundred states.
const (
	maxStates = 1 << 16
	maxWork   = 1 << 23
)

// nfa is a nondeterministic automaton under construction, after Thompson.
type nfa struct {
	states   []nfaState
	universe Set
	// work is what may still be spent; the automata of exceptions draw on it too.
	work *int
}

type nfaState struct {
	edges []Edge
	free  []State // reached without reading
	// accepts is one more than the index of the expression that ends here.
	accepts int32
}

// Compile builds the automaton of e. Characters outside the universe never match.
func Compile(e *Expr, universe Set) (*DFA, error) {
	work := maxWork
	return compile(e, universe, &work)
}

func compile(e *Expr, universe Set, work *int) (*DFA, error) {
	n := &nfa{universe: universe, work: work}
	start := n.newState()
	operands := []*Expr{e}
	if e.op == opMinus {
		operands = e.parts
	}
	for i, operand := range operands {
		end, err := n.add(operand, start)
		if err != nil {
			return nil, err
		}
		n.acceptAt(end, i)
	}
	d, matches, err := n.determinise(maxStates)
	if err != nil {
		return nil, err
	}
	for s, matched := range matches {
		d.accepting[s] = len(matched) == 1 && matched[0] == 0
	}
	return d.trimmed(), nil
}

// Union builds one automaton that runs all of the given ones. For each of its
// states it returns the indexes of those that accept there.
func Union(automata []*DFA) (*DFA, [][]int32, error) {
	size, states := 0, 1
	for _, d := range automata {
		size, states = size+d.States()+len(d.edges), states+d.States()+2
	}
	work := maxWork + 64*size
	n := &nfa{work: &work, states: make([]nfaState, 0, states)}
	start := n.newState()
	for i, d := range automata {
		n.acceptAt(n.embed(d, start), i)
	}
	return n.determinise(maxStates + 4*size)
}

func (n *nfa) newState() State {
	n.states = append(n.states, nfaState{})
	return State(len(n.states) - 1)
}

func (n *nfa) link(from, to State) {
	n.states[from].free = append(n.states[from].free, to)
}

func (n *nfa) acceptAt(end State, index int) {
	final := n.newState()
	n.link(end, final)
	n.states[final].accepts = int32(index) + 1
}

// add builds e onto the state from and returns the state where it ends. No edge leads back into from.
func (n *nfa) add(e *Expr, from State) (end State, err error) {
	const costOfPart = 16
	if *n.work -= costOfPart + len(e.chars); *n.work < 0 {
		return Dead, ErrTooLarge
	}
	switch e.op {
	case opChars:
		end = n.newState()
		for _, r := range e.chars.Intersect(n.universe) {
			n.states[from].edges = append(n.states[from].edges, Edge{r, end})
		}
	case opSequence:
		end = from
		for i := 0; i < len(e.parts) && err == nil; i++ {
			end, err = n.add(e.parts[i], end)
		}
	case opChoice:
		end = n.newState()
		for _, part := range e.parts {
			last, err := n.add(part, from)
			if err != nil {
				return Dead, err
			}
			n.link(last, end)
		}
	case opRepeat:
		return n.addRepeat(e, from)
	case opMinus:
		d, err := compile(e, n.universe, n.work)
		if err != nil {
			return Dead, err
		}
		end = n.embed(d, from)
	}
	return end, err
}

func (n *nfa) addRepeat(e *Expr, from State) (end State, err error) {
	end = n.newState()
	for i := range max(e.min, e.max) {
		if i >= e.min {
			n.link(from, end)
		}
		if from, err = n.add(e.parts[0], from); err != nil {
			return Dead, err
		}
	}
	if e.max == Unbounded {
		loop := n.newState()
		n.link(from, loop)
		if from, err = n.add(e.parts[0], loop); err != nil {
			return Dead, err
		}
		n.link(from, loop)
		from = loop
	}
	n.link(from, end)
	return end, nil
}

func (n *nfa) embed(d *DFA, from State) (end State) {
	end = n.newState()
	base := end + 1
	n.link(from, base)
	for s := range State(d.States()) {
		copied := n.newState()
		for _, edge := range d.Edges(s) {
			n.states[copied].edges = append(n.states[copied].edges, Edge{edge.Range, base + edge.To})
		}
		if d.Accepts(s) {
			n.link(copied, end)
		}
	}
	return end
}
