package automaton

import (
	"errors"
	"maps"
	"slices"

	"earley/internal/graph"
)

// The errors of expressions with rules.
var (
	ErrNested        = errors.New("a rule that holds itself cannot be part of an exception")
	ErrLeftRecursive = errors.New("a rule that holds itself must read something before it does")
)

// Nested is a nondeterministic automaton that is run as it is. It serves an expression with rules, and one whose
// deterministic automaton would be too large.
type Nested struct {
	states []nfaState
	// canBeEmpty holds the entries of the rules that match the empty text.
	canBeEmpty map[State]bool
	// firstYielding is set if the order of the states counts.
	firstYielding State
	hasRules      bool
}

// HasRules reports whether matches can nest. Otherwise the automaton is only large.
func (n *Nested) HasRules() bool { return n.hasRules }

// CompileNested builds the automaton of an expression that may have rules.
func CompileNested(e *Expr, universe Set) (*Nested, error) {
	n := &nfa{universe: universe, budget: &budget{maxWork}, entries: map[*Expr]State{}}
	var err error
	switch e = e.bare(); e.op {
	case opYielding:
		err = n.addOrdered(e)
	case opFirstMatch: // every way yields if it begins with a lazy repeat
		err = n.addOrdered(Yielding(Sequence(Lazy(Choice(), 0, 1), e.parts[0])))
	default:
		err = n.addWhole(e, n.newState(), matches)
	}
	if err != nil {
		return nil, err
	}
	nested := &Nested{states: n.states, canBeEmpty: map[State]bool{}, firstYielding: n.firstYielding}
	nested.hasRules = len(n.entries) > 0
	entries := slices.Collect(maps.Values(n.entries))
	if n.isOrdered {
		for _, entry := range n.entries {
			entries = append(entries, entry+n.firstYielding)
		}
	}
	nested.findEmptyRules(entries)
	if nested.callsItselfAtOnce(entries) {
		return nil, ErrLeftRecursive
	}
	return nested, nil
}

// CompileCheaply is Compile for an expression that a Nested can run instead, and so gives up much sooner.
func CompileCheaply(e *Expr, universe Set) (*DFA, error) {
	const someWork = maxWork / 16
	return compile(e, universe, &budget{someWork})
}

// addCall builds a call of a rule onto the state from, and the rule itself when it is first called.
func (n *nfa) addCall(rule *Expr, from State) (end State, err error) {
	if n.entries == nil {
		return Dead, ErrNested
	}
	entry, known := n.entries[rule]
	if !known {
		entry = n.newState()
		n.entries[rule] = entry
		err = n.addWhole(rule.parts[0], entry, matches)
	}
	end = n.newState()
	n.states[from].calls = append(n.states[from].calls, call{entry, end})
	return end, err
}

// call enters a rule, and resumes when that has matched.
type call struct{ entry, resume State }

func (n *Nested) findEmptyRules(entries []State) {
	for grew := true; grew; {
		grew = false
		for _, entry := range entries {
			if _, ends := n.beforeReading(entry); ends && !n.canBeEmpty[entry] {
				n.canBeEmpty[entry] = true
				grew = true
			}
		}
	}
}

// callsItselfAtOnce reports whether a rule can be entered again before anything has been read.
func (n *Nested) callsItselfAtOnce(entries []State) bool {
	callees := make([][]State, len(n.states))
	for _, entry := range entries {
		callees[entry], _ = n.beforeReading(entry)
	}
	loops := false
	graph.Components(len(n.states), entries, graph.Lists(callees), func(_ []State, cyclic bool) bool {
		loops = cyclic
		return !cyclic
	})
	return loops
}

// beforeReading returns the rules that one can call before it reads, and whether it can end then.
func (n *Nested) beforeReading(entry State) (callees []State, ends bool) {
	graph.Reach(len(n.states), []State{entry}, func(s State, visit func(State)) {
		ends = ends || n.states[s].verdict == matches
		for _, next := range n.states[s].free {
			visit(next)
		}
		for _, c := range n.states[s].calls {
			callees = append(callees, c.entry)
			if n.canBeEmpty[c.entry] {
				visit(c.resume)
			}
		}
	})
	return callees, ends
}

// First returns the characters with which a match may begin.
func (n *Nested) First() Set {
	var edges []Edge
	graph.Reach(len(n.states), []State{Start}, func(s State, visit func(State)) {
		edges = append(edges, n.states[s].edges...)
		for _, next := range n.states[s].free {
			visit(next)
		}
		for _, c := range n.states[s].calls {
			visit(c.entry)
			if n.canBeEmpty[c.entry] {
				visit(c.resume)
			}
		}
	})
	return charsOf(edges)
}
