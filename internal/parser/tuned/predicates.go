package tuned

// A predicate is nullable where it holds. The class that stands after a place says which predicates fail there, so a
// plan that ends at the place learns them from its lookahead.
//
// A plan that begins at the place must know them too, since they decide what its origin predicts. So a set holds a bar
// for each failing predicate that could begin a symbol for which the set waits. A bar is a point that never advances.
// It is part of the shape, and so of the key of every such plan.

import (
	"slices"

	"earley/internal/grammar"
)

// variant is the grammar at the places where some predicates fail.
type variant struct {
	g       *grammar.Grammar
	corners grammar.Relation
	// bars has one for each of those predicates.
	bars []bar
}

// bar is the point of a failing predicate, with the symbols that this predicate can begin.
type bar struct {
	point Point
	begun grammar.SymbolSet
}

// variants makes each variant once.
type variants struct {
	points *Points
	known  map[grammar.Failing]*variant
	// plain is the one in which all predicates hold.
	plain *variant
	begun map[grammar.Predicate]grammar.SymbolSet
}

func newVariants(p *Points) variants {
	v := variants{points: p, known: map[grammar.Failing]*variant{}, begun: map[grammar.Predicate]grammar.SymbolSet{}}
	v.plain = &variant{g: p.g, corners: p.g.LeftCorners()}
	v.known[grammar.NoneFailing] = v.plain
	return v
}

func (v *variants) given(failing grammar.Failing) *variant {
	if known := v.known[failing]; known != nil {
		return known
	}
	g := v.plain.g
	made := &variant{g: g.Given(failing)}
	made.corners = made.g.LeftCorners()
	for p := range failing.All() {
		if p > g.LastPredicate() { // the lexer may serve a larger grammar too
			break
		}
		if v.begun[p] == nil {
			v.begun[p] = g.BegunBy(p)
		}
		made.bars = append(made.bars, bar{v.points.barOf(p), v.begun[p]})
	}
	v.known[failing] = made
	return made
}

// before returns the variant at the place before a lookahead.
func (v *variants) before(next lookahead) *variant {
	if !next.hasClass() || !v.plain.g.HasPredicates() {
		return v.plain
	}
	return v.given(v.points.alphabet.Failing(next.class()))
}

// at returns the variant that the bars of a shape make.
func (v *variants) at(shape []Point) *variant {
	if !v.plain.g.HasPredicates() {
		return v.plain
	}
	var failing grammar.FailingBits
	for _, p := range shape {
		if v.points.IsBar(p) {
			failing = failing.With(v.points.predicateOf(p))
		}
	}
	return v.given(grammar.Failing(failing))
}

// draftBars keeps a bar for each predicate that fails at the end of the span, and that a kept item would ask there.
func (b *planner) draftBars() {
	keeps := b.draft.keeps
	for _, bar := range b.atEnd.bars {
		asks := func(k keep) bool { return b.points.awaits(k.point) && bar.begun.Has(b.points.awaited(k.point)) }
		if slices.ContainsFunc(keeps, asks) {
			b.draft.keeps = append(b.draft.keeps, keep{point: bar.point})
		}
	}
}

// HasBars reports whether some predicate that a shape would ask fails.
func (e *Engine) HasBars(shape Shape) bool {
	return slices.ContainsFunc(e.cache.shapes.list(shape), e.points.IsBar)
}
