package tuned

// This file answers questions about what can still come of a set or an entry. They let a caller treat as one the sets,
// origins or classes that no further input could tell apart.

import (
	"encoding/binary"
	"slices"
	"strconv"

	"earley/internal/grammar"
	"earley/internal/graph"
	"earley/internal/lexer"
)

// Needed returns the points of a set that can advance once a symbol has been read from there: those that wait for the
// symbol, or for one that it can begin, and the bars. isAll is set if that is every point of the set. Otherwise they
// are sorted.
func (e *Engine) Needed(set SetID, symbol grammar.Symbol) (needed []Point, isAll bool) {
	shape := e.sets.Shape(set)
	points := e.cache.shapes.list(shape)
	if len(points) == 1 {
		return points, true
	}
	needed, known := e.cache.needed.Get(shape, symbol)
	if !known {
		needed = e.findNeeded(points, symbol)
		e.cache.needed.Put(shape, symbol, needed, 4*cap(needed))
	}
	return needed, len(needed) == len(points)
}

func (e *Engine) findNeeded(points []Point, symbol grammar.Symbol) []Point {
	from := []grammar.Symbol{symbol}
	begun := graph.Reach(len(e.g.Symbols), from, func(s grammar.Symbol, visit func(grammar.Symbol)) {
		for _, use := range e.g.CornerUses(s) {
			visit(e.g.LHS(use))
		}
	})
	var needed []Point
	for _, p := range points {
		if e.points.IsBar(p) || e.points.awaits(p) && begun.Has(e.points.awaited(p)) {
			needed = append(needed, p)
		}
	}
	slices.Sort(needed)
	return needed
}

// AwaitAlike reports whether two sets have the same entries for the points that are Needed for a symbol.
func (e *Engine) AwaitAlike(first, second SetID, symbol grammar.Symbol) bool {
	a, b := &e.sets.sets[first], &e.sets.sets[second]
	needed, _ := e.Needed(first, symbol)
	if a.shape != b.shape {
		if other, _ := e.Needed(second, symbol); len(other) != len(needed) {
			return false
		}
	}
	pointsOfA, pointsOfB := e.cache.shapes.list(a.shape), e.cache.shapes.list(b.shape)
	for _, p := range needed {
		i, j := slices.Index(pointsOfA, p), slices.Index(pointsOfB, p)
		if j < 0 || !e.sets.haveSameOrigins(a.firstSlot+int32(i), b.firstSlot+int32(j)) {
			return false
		}
	}
	return true
}

// Awaited returns the symbols that the items of a shape wait for.
func (e *Engine) Awaited(shape Shape) []grammar.Symbol {
	var awaited []grammar.Symbol
	for _, p := range e.cache.shapes.list(shape) {
		if e.points.awaits(p) {
			awaited = append(awaited, e.points.awaited(p))
		}
	}
	return awaited
}

// Encloser returns the outer entry that finishes when the inner one does, if that is all that the inner one's end
// brings about. Each of the two is an item that has nothing to read after the symbol that it waits for.
func (e *Engine) Encloser(inner Entry) (outer Entry, exists bool) {
	item, isItem := e.points.Item(inner.Point)
	if !isItem || !e.planner.hasNothingToRead(item+1) {
		return outer, false
	}
	set := &e.sets.sets[inner.Origin]
	p := e.plan(planKey{set.shape, pointSeeds(inner.Point + 1), anything})
	if !p.passesOn || !p.exports[0].finishes {
		return outer, false
	}
	slot := &e.sets.slots[set.firstSlot+p.exports[0].slot]
	return Entry{Point: p.exports[0].point - 1, Origin: slot.origin}, !slot.hasOthers()
}

// Effect returns a key for what reading a class does to a set of some shape. Classes with the same key do the same.
func (e *Engine) Effect(shape Shape, class lexer.Class) string {
	p := e.plan(planKey{shape, classSeeds(class), anything})
	if p.isConditional { // it may act otherwise where a predicate fails, so it is like no other
		return "class " + strconv.Itoa(int(class))
	}
	// The signs keep the three parts of the key apart.
	var key []byte
	if p.accepts {
		key = binary.AppendVarint(key, -1)
	}
	for _, k := range p.keeps {
		key = binary.AppendVarint(key, int64(k.point))
	}
	for _, x := range p.exports {
		key = binary.AppendVarint(key, -2-int64(x.slot))
		key = binary.AppendVarint(key, int64(x.point))
	}
	return string(key)
}
