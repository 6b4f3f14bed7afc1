package grammar

// A predicate is a helper with one empty rule, which may be used only at those places of an input where its test holds.
// A Grammar takes every predicate to hold, and so does all that reasons about a grammar without an input. A parser
// learns at each place which predicates fail, and asks for the grammar that is Given those.

import (
	"iter"
	"slices"

	"earley/internal/graph"
)

// Predicate numbers the tests of a grammar from 1. Several symbols may have the same one.
type Predicate int32

// NoPredicate is that of any other symbol.
const NoPredicate Predicate = 0

// Failing is a set of predicates that do not hold. It has a bit for each, in a string so that it can be a map's key.
type Failing string

// NoneFailing is the empty set.
const NoneFailing Failing = ""

const bitsInByte = 8

// FailingBits is a Failing that is being put together.
type FailingBits []byte

// With returns the set with one more predicate. It may change the set that it is called on.
func (b FailingBits) With(p Predicate) FailingBits {
	for int(p/bitsInByte) >= len(b) {
		b = append(b, 0)
	}
	b[p/bitsInByte] |= 1 << (p % bitsInByte)
	return b
}

// Has reports whether a predicate is in the set.
func (f Failing) Has(p Predicate) bool {
	return int(p/bitsInByte) < len(f) && f[p/bitsInByte]&(1<<(p%bitsInByte)) != 0
}

// All yields the predicates in order.
func (f Failing) All() iter.Seq[Predicate] {
	return func(yield func(Predicate) bool) {
		for p := range Predicate(len(f) * bitsInByte) {
			if f.Has(p) && !yield(p) {
				return
			}
		}
	}
}

// LastPredicate returns the highest number that a symbol has, which is NoPredicate if there are none.
func (g *Grammar) LastPredicate() Predicate { return g.lastPredicate }

// HasPredicates reports whether any symbol is a predicate.
func (g *Grammar) HasPredicates() bool { return g.lastPredicate != NoPredicate }

// Fails reports whether a symbol is one of the predicates that the grammar was Given.
func (g *Grammar) Fails(s Symbol) bool { return g.failing.Has(g.Symbols[s].Predicate) }

// Given returns the grammar at a place where some predicates fail. It has the same symbols, rules and items, but
// fewer symbols are nullable, and fewer can begin others.
func (g *Grammar) Given(failing Failing) *Grammar {
	if failing == g.failing {
		return g
	}
	given := *g
	given.failing = failing
	given.nullable = given.Deriving((*Definition).MatchesEmpty)
	given.corners = slices.Clone(g.corners)
	isCopied := graph.NewSet[Symbol](len(g.Symbols))
	for id := range RuleID(len(g.Rules)) {
		isCutOff := false
		for item := range g.Corners(id) {
			next := g.Next(item)
			if isCutOff {
				if isCopied.Add(next) {
					given.corners[next] = slices.Clone(given.corners[next])
				}
				at, _ := slices.BinarySearch(given.corners[next], item)
				given.corners[next] = slices.Delete(given.corners[next], at, at+1)
			}
			isCutOff = isCutOff || !given.Nullable(next)
		}
	}
	return &given
}

// Conditional returns the symbols that can derive the empty string by way of a predicate.
func (g *Grammar) Conditional() SymbolSet {
	isPredicate := func(p Predicate) bool { return p != NoPredicate }
	return g.Above(g.symbolsWith(isPredicate), func(use Item) bool { return g.AllNullable(g.RuleOf(use).RHS) })
}

// BegunBy returns the symbols at whose very beginning a predicate may be asked.
func (g *Grammar) BegunBy(p Predicate) SymbolSet {
	own := g.symbolsWith(func(other Predicate) bool { return other == p })
	return g.Above(own, func(use Item) bool { return g.AllNullable(g.RuleOf(use).RHS[:g.Dot(use)]) })
}

func (g *Grammar) symbolsWith(isWanted func(Predicate) bool) []Symbol {
	var symbols []Symbol
	for s := range Symbol(len(g.Symbols)) {
		if isWanted(g.Symbols[s].Predicate) {
			symbols = append(symbols, s)
		}
	}
	return symbols
}
