package tuned

import (
	"cmp"
	"slices"

	"earley/internal/automaton"
	"earley/internal/grammar"
	"earley/internal/lexer"
)

// Expected returns what could be read now, in order and once each, and whether what has been read is a sentence.
// The slice is shared and must not be changed.
//
// It builds the present set with anything as its lookahead, and does not push it. The answer depends only on the shape
// of that set, and is cached by it. So asking costs about as much as feeding one class.
func (e *Engine) Expected() (expected []lexer.Expectation, canEnd bool) {
	e.upkeepIfDue()
	e.buildSet(e.foreseen|anything, false)
	shape := e.sets.shapeOf(e.entries)
	expected, known := e.cache.expectations.Get(shape, noKey{})
	if !known {
		expected = e.expectationsOf(shape)
		e.cache.expectations.Put(shape, noKey{}, expected, 8*cap(expected))
	}
	return expected, e.built.Found
}

// AwaitedHere returns, in order and once each, the symbols that the items of the present set wait for.
func (e *Engine) AwaitedHere() []grammar.Symbol {
	e.buildSet(e.foreseen|anything, false)
	awaited := e.Awaited(e.sets.shapeOf(e.entries))
	slices.Sort(awaited)
	return slices.Compact(awaited)
}

// expectationsOf returns the matches under way in a shape, and the terminals that can begin what it waits for.
func (e *Engine) expectationsOf(shape Shape) []lexer.Expectation {
	var expected []lexer.Expectation
	for _, p := range e.cache.shapes.list(shape) {
		e.work.Planning++
		if e.points.isMatch(p) {
			expected = append(expected, e.points.match(p))
		}
	}
	here := e.cache.variants.at(e.cache.shapes.list(shape))
	for s := range here.g.Predicted(e.Awaited(shape)...).All() {
		e.work.Planning += 1 + len(e.g.RulesOf(s))
		if e.g.Kind(s).IsTerminal() && e.points.alphabet.Continues(s, automaton.Start) {
			expected = append(expected, lexer.Expectation{Terminal: s, State: automaton.Start})
		}
	}
	return InOrder(expected)
}

// InOrder sorts expectations by terminal and state, and drops repeats.
func InOrder(expected []lexer.Expectation) []lexer.Expectation {
	slices.SortFunc(expected, func(a, b lexer.Expectation) int {
		return cmp.Or(cmp.Compare(a.Terminal, b.Terminal), cmp.Compare(a.State, b.State))
	})
	return slices.Compact(expected)
}
