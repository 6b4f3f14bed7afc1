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

// Nested is the automaton of an expression with rules.
type Nested struct {
	states []nfaState
	// canBeEmpty holds the entries of the rules that match the empty text.
	canBeEmpty map[State]bool
	// firstYielding is set if the order of the states counts.
	firstYielding State
}

// CompileNested builds the automaton of an expression that may have rules.
func CompileNested(e *Expr, universe Set) (*Nested, error) {
	n := &nfa{universe: universe, budget: &budget{maxWork}, entries: map[*Expr]State{}}
	var err error
	if e.op == opYielding {
		err = n.addOrdered(e)
	} else {
		err = n.addWhole(e, n.newState(), matches)
	}
	if err != nil {
		return nil, err
	}
	nested := &Nested{states: n.states, canBeEmpty: map[State]bool{}, firstYielding: n.firstYielding}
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

// CompileShallow builds a finite automaton for the matches of e that nest only a little: three deep if that is cheap.
func CompileShallow(e *Expr, universe Set) (*DFA, error) {
	const deepest, littleWork = 3, maxWork / 128
	for depth := deepest; depth > 1; depth-- {
		if d, err := compile(e.unrolled(depth, map[exprAtDepth]*Expr{}), universe, &budget{littleWork}); err == nil {
			return d, nil
		}
	}
	flat := e.unrolled(1, map[exprAtDepth]*Expr{})
	if e.op != opYielding {
		return Compile(flat, universe)
	}
	// Ordered states can be far more, as the same members come in many orders.
	if d, err := compile(flat, universe, &budget{littleWork}); err == nil {
		return d, nil
	}
	return Compile(flat.withLeastLazyRepeats(map[*Expr]*Expr{}), universe)
}

// withLeastLazyRepeats returns an expression, which has no rules, with each lazy repeat cut to its least count.
func (e *Expr) withLeastLazyRepeats(known map[*Expr]*Expr) *Expr {
	if known[e] != nil {
		return known[e]
	}
	copied := *e
	if e.isLazy {
		copied.max = e.min
	}
	copied.parts = make([]*Expr, len(e.parts))
	for i, part := range e.parts {
		copied.parts[i] = part.withLeastLazyRepeats(known)
	}
	known[e] = &copied
	return &copied
}

type exprAtDepth struct {
	e     *Expr
	depth int
}

// unrolled returns an expression without rules for the matches in which rules lie at most so deep within each other.
func (e *Expr) unrolled(depth int, known map[exprAtDepth]*Expr) *Expr {
	switch {
	case e.op == opRule && depth == 0:
		return Choice()
	case e.op == opRule:
		return e.parts[0].unrolled(depth-1, known)
	case known[exprAtDepth{e, depth}] != nil:
		return known[exprAtDepth{e, depth}]
	}
	copied := *e
	copied.parts = make([]*Expr, len(e.parts))
	for i, part := range e.parts {
		copied.parts[i] = part.unrolled(depth, known)
	}
	known[exprAtDepth{e, depth}] = &copied
	return &copied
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
