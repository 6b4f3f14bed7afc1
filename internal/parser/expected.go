package parser

// What could be read next is found by building the present set with anything as
// its lookahead, and dropping it again. The answer depends only on that set's
// shape, and is cached by it. So asking costs about as much as feeding one class.

import (
	"earley/internal/automaton"
	"earley/internal/grammar"
	"earley/internal/graph"
)

func (t *tuned) Expected() (expected []Expectation, canEnd bool) {
	t.upkeepIfDue()
	before := t.markForest()
	t.buildSet(anything)
	t.rewindForest(before)

	shape := t.sets.shapeOf(t.kept, &t.cache.shapes)
	expected, known := t.cache.expectations[shape]
	if !known {
		expected = t.expectationsOf(t.cache.shapes.list(shape))
		t.cache.addExpectations(shape, expected)
	}
	return expected, t.built.found
}

// expectationsOf returns the matches under way in a shape, and the terminals that can begin what it waits for.
func (t *tuned) expectationsOf(shape []point) []Expectation {
	var expected []Expectation
	var awaited []grammar.Symbol
	for _, p := range shape {
		if t.points.isState(p) {
			expected = append(expected, t.points.state(p))
		} else {
			awaited = append(awaited, t.points.awaited(p))
		}
	}
	t.work.Planning += len(shape)
	graph.Reach(len(t.g.Symbols), awaited, func(s grammar.Symbol, visit func(grammar.Symbol)) {
		if t.g.Kind(s).IsTerminal() && t.points.alphabet.Continues(s, automaton.Start) {
			expected = append(expected, Expectation{Terminal: s, State: automaton.Start})
		}
		for _, rule := range t.g.RulesOf(s) {
			for item := range t.g.Corners(rule) {
				t.work.Planning++
				visit(t.g.Next(item))
			}
		}
	})
	return sortExpectations(expected)
}
