package memo

// Two sets have the same future if they have the same points, with origins that have the same future. A canonical set
// stands for all such sets. Three rewrites make sets equal that would otherwise differ:
//
//   - An entry needs only the part of its origin that waits for its own symbol, so it gets just that part as its
//     origin. This is what makes white space cheap when two rules can both take it.
//   - An entry whose end only leads to the end of the same item further out gets the origin of that outer one, and a
//     rule that ends in its own symbol is left out as a tail call is. So a right recursion takes no room.
//   - Classes that do the same to a set are replaced by the first of them.

import (
	"cmp"
	"slices"

	"earley/internal/grammar"
	"earley/internal/graph"
	"earley/internal/lexer"
	"earley/internal/parser/tuned"
)

// canonicalSets keeps one copy of each set on the engine's stack, and pins it there.
type canonicalSets struct {
	engine *tuned.Engine
	g      *grammar.Grammar
	points *tuned.Points
	stack  *tuned.Sets

	// byHash holds each set under the hash of its entries or, if that was taken, under the next number that was free.
	byHash map[uint64]tuned.SetID
	parts  map[partKey]tuned.SetID

	// usedOnlyWithin holds the answers of isUsedOnlyWithin, and firstAlike those of classOf.
	usedOnlyWithin *tuned.ShapeTable[nesting, bool]
	firstAlike     *tuned.ShapeTable[lexer.Class, lexer.Class]
	firstWith      *tuned.ShapeTable[string, lexer.Class]

	// entries and partEntries are scratch space.
	entries, partEntries []tuned.Entry
}

// partKey names the part of a set that waits for a symbol.
type partKey struct {
	set    tuned.SetID
	symbol grammar.Symbol
}

// nesting is a symbol, and an outer one that it can begin.
type nesting struct{ inner, outer grammar.Symbol }

func newCanonicalSets(e *tuned.Engine) *canonicalSets {
	e.Sets().Pin(1)
	return &canonicalSets{
		engine:         e,
		g:              e.Grammar(),
		points:         e.Points(),
		stack:          e.Sets(),
		byHash:         map[uint64]tuned.SetID{},
		parts:          map[partKey]tuned.SetID{},
		usedOnlyWithin: tuned.NewShapeTable[nesting, bool](e),
		firstAlike:     tuned.NewShapeTable[lexer.Class, lexer.Class](e),
		firstWith:      tuned.NewShapeTable[string, lexer.Class](e),
	}
}

// setOf returns the canonical set for some entries whose origins are canonical.
func (c *canonicalSets) setOf(entries []tuned.Entry) tuned.SetID {
	c.entries = c.entries[:0]
	for _, entry := range entries {
		if !c.points.HasOwner(entry.Point) {
			c.entries = append(c.entries, tuned.Entry{Point: entry.Point})
			continue
		}
		owner := c.points.Owner(entry.Point)
		entry.Origin = c.partFor(entry.Origin, owner)
		entry.Origin = c.withoutTailCall(entry.Origin, owner)
		c.entries = append(c.entries, c.outermost(entry))
	}
	return c.intern(c.entries)
}

// intern returns the one copy of the set with just these entries.
func (c *canonicalSets) intern(entries []tuned.Entry) tuned.SetID {
	slices.SortFunc(entries, func(a, b tuned.Entry) int {
		return cmp.Or(cmp.Compare(b.Origin, a.Origin), cmp.Compare(a.Point, b.Point))
	})
	entries = slices.Compact(entries)
	var hash uint64
	for _, entry := range entries {
		hash = (hash ^ entry.Hash()) * goldenRatio
	}
	added := c.stack.Push(entries) // the next push drops it again, unless it is pinned
	for ; ; hash++ {
		known, taken := c.byHash[hash]
		if !taken {
			c.byHash[hash] = added
			c.stack.Pin(added + 1)
			return added
		}
		if c.stack.Equal(known, added) {
			return known
		}
	}
}

// partFor returns the set of those entries of another that can advance once a symbol has been read from there.
func (c *canonicalSets) partFor(whole tuned.SetID, symbol grammar.Symbol) tuned.SetID {
	needed, isAll := c.engine.Needed(whole, symbol)
	if isAll {
		return whole
	}
	key := partKey{whole, symbol}
	if part, known := c.parts[key]; known {
		return part
	}
	c.partEntries = c.partEntries[:0]
	for entry := range c.stack.Entries(whole) {
		if _, isNeeded := slices.BinarySearch(needed, entry.Point); isNeeded {
			c.partEntries = append(c.partEntries, entry)
		}
	}
	part := c.intern(c.partEntries)
	c.parts[key] = part
	return part
}

// withoutTailCall returns an origin for a symbol that is as good as the given one. If all that the given set holds is
// a rule of X that waits for its last symbol, which is X again, then the set where that rule began serves as well.
func (c *canonicalSets) withoutTailCall(origin tuned.SetID, symbol grammar.Symbol) tuned.SetID {
	caller, isOnly := c.stack.OnlyEntry(origin)
	item, isItem := c.points.Item(caller.Point)
	if !isOnly || !isItem {
		return origin
	}
	x := c.g.LHS(item)
	isTailCall := c.g.Next(item) == x && c.g.Next(item+1) == grammar.NoSymbol
	shape := c.stack.Shape(caller.Origin)
	if isTailCall && !c.engine.HasBars(shape) && c.isUsedOnlyWithin(shape, nesting{symbol, x}) {
		return caller.Origin
	}
	return origin
}

// isUsedOnlyWithin reports whether a set of some shape waits for the inner symbol only as a beginning of the outer one.
func (c *canonicalSets) isUsedOnlyWithin(shape tuned.Shape, n nesting) bool {
	if n.inner == n.outer {
		return true
	}
	if answer, known := c.usedOnlyWithin.Get(shape, n); known {
		return answer
	}
	awaited := c.engine.Awaited(shape)
	predicted := c.g.Predicted(awaited...)
	within := c.g.Predicted(n.outer)
	hasOtherUse := false
	// The walk goes up from the inner symbol, through all that it can begin, and stops at the outer one.
	graph.Reach(len(c.g.Symbols), []grammar.Symbol{n.inner}, func(s grammar.Symbol, visit func(grammar.Symbol)) {
		if s == n.outer {
			return
		}
		if slices.Contains(awaited, s) {
			hasOtherUse = true
		}
		for _, use := range c.g.CornerUses(s) {
			if user := c.g.LHS(use); within.Has(user) {
				visit(user)
			} else if predicted.Has(user) {
				hasOtherUse = true
			}
		}
	})
	c.usedOnlyWithin.Put(shape, n, !hasOtherUse, 0)
	return !hasOtherUse
}

// outermost returns the entry of the same item further out, if the end of the given entry only leads to the end of that
// one. Otherwise it returns the given entry. The outer one is canonical, so there is no need to go on beyond it.
func (c *canonicalSets) outermost(entry tuned.Entry) tuned.Entry {
	const longestChain = 32
	outer := entry
	for range longestChain {
		var exists bool
		outer, exists = c.engine.Encloser(outer)
		if !exists {
			break
		}
		if outer.Point == entry.Point {
			return outer
		}
	}
	return entry
}

// classOf returns the first class that was seen to do to a set what this one does.
func (c *canonicalSets) classOf(set tuned.SetID, class lexer.Class) lexer.Class {
	shape := c.stack.Shape(set)
	if first, known := c.firstAlike.Get(shape, class); known {
		return first
	}
	effect := c.engine.Effect(shape, class)
	first, known := c.firstWith.Get(shape, effect)
	if !known {
		first = class
		c.firstWith.Put(shape, effect, class, len(effect))
	}
	c.firstAlike.Put(shape, class, first, 0)
	return first
}
