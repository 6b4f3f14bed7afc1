package parser

// Where two rules can both take a run of white space, an item has an origin at each place in the run. Yet the same
// items wait for it at all of them, and where their trees meet, the one with the latest origin comes first. So when
// only the first tree is wanted, the others are dropped, and the one that stays is marked as ambiguous.

import (
	"slices"

	"earley/internal/grammar"
)

// dropOutdone drops from the kept items those that a later origin with the same future outdoes.
func (t *tuned) dropOutdone() {
	latest := t.values.latest
	staying := t.kept[:0]
	for _, k := range t.kept {
		// A match that is under way ends in a leaf, which could not carry the mark.
		if place := latest[k.point]; place > 0 && !t.points.isState(k.point) {
			rival := &staying[place-1]
			if t.awaitAlike(rival.origin, k.origin, t.points.owner(k.point)) {
				rival.node |= isAmbiguous
				continue
			}
		}
		staying = append(staying, k)
		latest[k.point] = int32(len(staying))
	}
	for _, k := range staying {
		latest[k.point] = 0
	}
	t.kept = staying
}

// awaitAlike reports whether the items that wait for a symbol in two sets are the same, with the same origins.
func (t *tuned) awaitAlike(first, second setID, symbol grammar.Symbol) bool {
	a, b := &t.sets.sets[first], &t.sets.sets[second]
	pointsOfA, pointsOfB := t.cache.shapes.list(a.shape), t.cache.shapes.list(b.shape)
	needed := t.neededOrAll(a.shape, symbol)
	if a.shape != b.shape && len(t.neededOrAll(b.shape, symbol)) != len(needed) {
		return false
	}
	for _, p := range needed {
		i, j := slices.Index(pointsOfA, p), slices.Index(pointsOfB, p)
		if j < 0 || !t.sets.haveSameOrigins(a.firstSlot+int32(i), b.firstSlot+int32(j)) {
			return false
		}
	}
	return true
}

func (t *tuned) neededOrAll(shape listID, symbol grammar.Symbol) []point {
	if needed := t.neededFor(shape, symbol); needed != nil {
		return needed
	}
	return t.cache.shapes.list(shape)
}
