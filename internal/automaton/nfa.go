package automaton

// An expression becomes a nondeterministic automaton by Thompson's construction, and that a deterministic one by the
// subset construction. The second can take exponentially many states, so both draw on a budget, and a refusal comes
// in well under a second.

import "errors"

// ErrTooLarge is returned for an expression whose automaton would explode.
var ErrTooLarge = errors.New("its automaton would be too large")

// Real token rules need a few hundred states.
const (
	// MaxStates is the most states that one automaton may have.
	MaxStates = 1 << 16
	maxWork   = 1 << 23
)

// budget is the work that may still be done for one expression, with the exceptions within it.
type budget struct{ left int }

func (b *budget) spend(work int) { b.left -= work }

func (b *budget) isSpent() bool { return b.left < 0 }

// nfa is a nondeterministic automaton under construction.
type nfa struct {
	states   []nfaState
	universe Set
	budget   *budget
	// isOrdered is set if the order of the free links counts.
	isOrdered bool
	// firstYielding is the first of the states that are dropped once an earlier one has matched.
	firstYielding State
	// entries holds the first state of each rule. It is nil where there may be no rules.
	entries map[*Expr]State
	// asks is set if a state needs an answer.
	asks bool
}

type nfaState struct {
	edges []Edge
	// free holds the states that are reached without reading.
	free    []State
	calls   []call
	verdict verdict
	// isLazy marks the choice of a lazy repeat.
	isLazy bool
	// needs is the answer without which no way passes the state.
	needs answer
}

// verdict is what reaching a state says of the text that was read. The highest of several counts.
type verdict uint8

const (
	undecided verdict = iota
	matches
	excepted
)

// Compile builds the automaton of e. Characters outside the universe never match.
func Compile(e *Expr, universe Set) (*DFA, error) {
	return compile(e, universe, &budget{maxWork})
}

func compile(e *Expr, universe Set, work *budget) (*DFA, error) {
	n, err := newNFA(e, universe, work)
	if err != nil {
		return nil, err
	}
	return n.determinise()
}

func newNFA(e *Expr, universe Set, work *budget) (*nfa, error) {
	n := &nfa{universe: universe, budget: work}
	if e.op == opFirstMatch || e.op == opYielding {
		return n, n.addOrdered(e)
	}
	n.newState()
	if e.op == opMinus {
		if err := n.addWhole(e.parts[1], Start, excepted); err != nil {
			return nil, err
		}
		e = e.parts[0]
	}
	return n, n.addWhole(e, Start, matches)
}

// addWhole builds e onto a state, and gives its end a verdict.
func (n *nfa) addWhole(e *Expr, from State, v verdict) error {
	if n.isOrdered {
		return n.addWholeInOrder(e, from)
	}
	end, err := n.add(e, from)
	if err != nil {
		return err
	}
	final := n.newState()
	n.link(end, final)
	n.states[final].verdict = v
	return nil
}

func (n *nfa) newState() State {
	n.states = append(n.states, nfaState{})
	return State(len(n.states) - 1)
}

func (n *nfa) link(from, to State) {
	n.states[from].free = append(n.states[from].free, to)
}

func (n *nfa) payFor(e *Expr) error {
	const costOfPart = 16
	n.budget.spend(costOfPart + len(e.chars))
	if n.budget.isSpent() {
		return ErrTooLarge
	}
	return nil
}

// add builds e onto the state from and returns the state where it ends. No edge leads back into from.
func (n *nfa) add(e *Expr, from State) (State, error) {
	if err := n.payFor(e); err != nil {
		return Dead, err
	}
	switch e.op {
	case opChars:
		end := n.newState()
		n.states[from].edges = append(n.states[from].edges, edgesOn(e.chars.Intersect(n.universe), end)...)
		return end, nil
	case opSequence:
		return n.addSequence(e.parts, from)
	case opChoice:
		return n.addChoice(e.parts, from)
	case opRepeat:
		return n.addRepeat(e, from)
	case opRule:
		return n.addCall(e, from)
	case opAsk:
		return n.addAnswer(from, answerTo(e.question, true)), nil
	default:
		whole, err := compile(e, n.universe, n.budget)
		if err != nil {
			return Dead, err
		}
		return n.embed(whole, from), nil
	}
}

func (n *nfa) addSequence(parts []*Expr, from State) (end State, err error) {
	end = from
	for _, part := range parts {
		end, err = n.add(part, end)
		if err != nil {
			return Dead, err
		}
	}
	return end, nil
}

func (n *nfa) addChoice(parts []*Expr, from State) (State, error) {
	end := n.newState()
	for _, part := range parts {
		last, err := n.add(part, from)
		if err != nil {
			return Dead, err
		}
		n.link(last, end)
	}
	return end, nil
}

func (n *nfa) addRepeat(e *Expr, from State) (end State, err error) {
	end = n.newState()
	for copies := range max(e.min, e.max) {
		if copies >= e.min {
			n.link(from, end)
		}
		from, err = n.add(e.parts[0], from)
		if err != nil {
			return Dead, err
		}
	}
	if e.max == Unbounded {
		loop := n.newState()
		n.link(from, loop)
		last, err := n.add(e.parts[0], loop)
		if err != nil {
			return Dead, err
		}
		n.link(last, loop)
		from = loop
	}
	n.link(from, end)
	return end, nil
}

// embed copies a finished automaton onto the state from and returns the state where it ends.
func (n *nfa) embed(d *DFA, from State) State {
	end := n.newState()
	base := end + 1
	n.link(from, base)
	n.states = append(n.states, make([]nfaState, d.States())...)
	for s := range State(d.States()) {
		copied := base + s
		_, asks := d.question(s)
		for _, edge := range d.Edges(s) {
			if asks {
				n.link(n.addAnswer(copied, answer(edge.Lo)), base+edge.To)
				continue
			}
			n.states[copied].edges = append(n.states[copied].edges, Edge{edge.Range, base + edge.To})
		}
		if d.Accepts(s) {
			n.link(copied, end)
		}
	}
	return end
}
