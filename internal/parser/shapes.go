package parser

import (
	"encoding/binary"
	"slices"

	"earley/internal/grammar"
	"earley/internal/graph"
	"earley/internal/lexer"
)

// This file answers what canonical sets ask about shapes. The answers are cached beside the plans.

// shapeAnd is a shape with a symbol or a class.
type shapeAnd[T grammar.Symbol | lexer.Class] struct {
	shape listID
	what  T
}

// neededFor returns, in order, the points of a shape that wait for a symbol or for one that it can begin.
// It returns nil if they all do.
func (t *tuned) neededFor(shape listID, symbol grammar.Symbol) []point {
	points := t.cache.shapes.list(shape)
	if len(points) == 1 {
		return nil
	}
	key := shapeAnd[grammar.Symbol]{shape, symbol}
	if needed, known := t.cache.needed[key]; known {
		return needed
	}
	from := []grammar.Symbol{symbol}
	begun := graph.Reach(len(t.g.Symbols), from, func(s grammar.Symbol, visit func(grammar.Symbol)) {
		for _, use := range t.g.CornerUses(s) {
			visit(t.g.LHS(use))
		}
	})
	var needed []point
	for _, p := range points {
		if !t.points.isState(p) && begun.Has(t.points.awaited(p)) {
			needed = append(needed, p)
		}
	}
	if len(needed) == len(points) {
		needed = nil
	}
	slices.Sort(needed)
	t.cache.needed[key] = needed
	t.cache.bytes += mapEntryBytes + 4*cap(needed)
	return needed
}

// firstAlike returns the first class that was seen to do to a shape what this one does.
func (t *tuned) firstAlike(shape listID, class lexer.Class) lexer.Class {
	key := shapeAnd[lexer.Class]{shape, class}
	if first, known := t.cache.alike[key]; known {
		return first
	}
	p := t.plan(planKey{shape, classSeeds(class), anything})
	effect := binary.AppendVarint(nil, int64(shape))
	if p.accepts {
		effect = binary.AppendVarint(effect, -1)
	}
	for _, k := range p.keeps {
		effect = binary.AppendVarint(effect, int64(k.point))
	}
	for _, e := range p.exports {
		effect = binary.AppendVarint(effect, -2-int64(e.slot))
		effect = binary.AppendVarint(effect, int64(e.point))
	}
	first, known := t.cache.classWithEffect[string(effect)]
	if !known {
		first = class
		t.cache.classWithEffect[string(effect)] = class
	}
	t.cache.alike[key] = first
	t.cache.bytes += 2*mapEntryBytes + len(effect)
	return first
}

// climb is a shape with a symbol and one that it can begin.
type climb struct {
	shape       listID
	from, above grammar.Symbol
}

// leadsOnlyTo reports whether a shape has no other use for a symbol than within one above it.
func (t *tuned) leadsOnlyTo(shape listID, from, above grammar.Symbol) bool {
	if from == above {
		return true
	}
	key := climb{shape, from, above}
	if answer, known := t.cache.climbs[key]; known {
		return answer
	}
	within := t.predictedBy([]grammar.Symbol{above})
	var awaited []grammar.Symbol
	for _, p := range t.cache.shapes.list(shape) {
		awaited = append(awaited, t.points.awaited(p))
	}
	predicted := t.predictedBy(awaited)
	answer := true
	graph.Reach(len(t.g.Symbols), []grammar.Symbol{from}, func(s grammar.Symbol, visit func(grammar.Symbol)) {
		if s == above {
			return
		}
		answer = answer && !slices.Contains(awaited, s)
		for _, use := range t.g.CornerUses(s) {
			user := t.g.LHS(use)
			answer = answer && (within.Has(user) || !predicted.Has(user))
			if within.Has(user) {
				visit(user)
			}
		}
	})
	t.cache.climbs[key] = answer
	t.cache.bytes += mapEntryBytes
	return answer
}

// predictedBy returns some symbols and all that they can begin with.
func (t *tuned) predictedBy(symbols []grammar.Symbol) grammar.SymbolSet {
	return graph.Reach(len(t.g.Symbols), symbols, func(s grammar.Symbol, visit func(grammar.Symbol)) {
		for _, rule := range t.g.RulesOf(s) {
			for item := range t.g.Corners(rule) {
				visit(t.g.Next(item))
			}
		}
	})
}
