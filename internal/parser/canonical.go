package parser

// Two sets have the same future if they have the same items with origins that do. Three things make that come about
// often, where the sets themselves would differ.
//
//   - An item needs only that part of its origin which waits for its own symbol, so it is given just that part. Origins
//     that differ in other items become one. That is what makes white space cheap when two rules can both take it.
//   - An item whose end only leads to the end of the same item further out is given that one's origin, and a rule
//     that ends in its own symbol is left out as a tail call is. So a right recursion takes no room.
//   - Classes that do the same to a set go by the first of them.

import (
	"cmp"
	"slices"

	"earley/internal/grammar"
	"earley/internal/graph"
	"earley/internal/memory"
)

// canonicalSets keeps one copy of each set on the engine's stack, all of which is pinned.
type canonicalSets struct {
	t *tuned
	// byHash holds each set under the hash of its items or, if that was taken, under the next number that was free.
	byHash map[uint64]setID
	parts  map[partKey]setID
	// items and partItems are scratch space.
	items, partItems []keptItem
}

// partKey names the part of a set that waits for a symbol.
type partKey struct {
	set    setID
	symbol grammar.Symbol
}

func (c *canonicalSets) init(t *tuned) {
	*c = canonicalSets{t: t, byHash: map[uint64]setID{}, parts: map[partKey]setID{}}
	t.sets.pinned = 1
}

// setOf returns the canonical set for some items whose origins are canonical.
func (c *canonicalSets) setOf(kept []keptItem) setID {
	c.items = c.items[:0]
	for _, k := range kept {
		owner := c.t.points.owner(k.point)
		k.origin = c.outermost(k.point, c.withoutTailCall(c.partFor(k.origin, owner), owner))
		c.items = append(c.items, k)
	}
	return c.intern(c.items)
}

func (c *canonicalSets) intern(items []keptItem) setID {
	slices.SortFunc(items, func(a, b keptItem) int {
		return cmp.Or(cmp.Compare(b.origin, a.origin), cmp.Compare(a.point, b.point))
	})
	items = slices.Compact(items)
	var hash uint64
	for _, k := range items {
		hash = (hash ^ mix(uint64(k.point), uint64(k.origin))) * goldenRatio
	}
	sets := &c.t.sets
	added := sets.push(items, &c.t.cache.shapes) // the next push drops it again, unless it is pinned
	for ; ; hash++ {
		known, taken := c.byHash[hash]
		if !taken {
			c.byHash[hash] = added
			sets.pinned = added + 1
			return added
		}
		if c.areEqual(&sets.sets[known], &sets.sets[added]) {
			return known
		}
	}
}

func (c *canonicalSets) areEqual(a, b *set) bool {
	if a.shape != b.shape {
		return false
	}
	for i := range int32(len(c.t.cache.shapes.list(a.shape))) {
		if !c.t.sets.haveSameOrigins(a.firstSlot+i, b.firstSlot+i) {
			return false
		}
	}
	return true
}

// partFor returns the set of those items of another that can be advanced once a symbol has been read from there.
func (c *canonicalSets) partFor(whole setID, symbol grammar.Symbol) setID {
	t := c.t
	needed := t.neededFor(t.sets.sets[whole].shape, symbol)
	if needed == nil {
		return whole
	}
	key := partKey{whole, symbol}
	if part, known := c.parts[key]; known {
		return part
	}
	c.partItems = c.partItems[:0]
	t.eachItem(&t.sets.sets[whole], func(p point, origin setID) {
		if _, isNeeded := slices.BinarySearch(needed, p); isNeeded {
			c.partItems = append(c.partItems, keptItem{p, waiter{origin: origin}})
		}
	})
	c.parts[key] = c.intern(c.partItems)
	return c.parts[key]
}

// withoutTailCall returns a set that is as good as a part for a symbol. If all that the part holds is a rule of X that
// waits for its last symbol, which is X again, then the place where that rule began serves as well.
func (c *canonicalSets) withoutTailCall(part setID, symbol grammar.Symbol) setID {
	t := c.t
	set := &t.sets.sets[part]
	if point(set.shape) >= t.points.goal { // it is no single item
		return part
	}
	item := grammar.Item(set.shape)
	slot := &t.sets.slots[set.firstSlot]
	x := t.g.LHS(item)
	isTailCall := t.g.Next(item) == x && t.g.Next(item+1) == grammar.NoSymbol
	if isTailCall && !slot.hasOthers() && t.leadsOnlyTo(t.sets.sets[slot.origin].shape, symbol, x) {
		return slot.origin
	}
	return part
}

// outermost returns the origin of the same item further out, if all that the end of this one does is to end that.
func (c *canonicalSets) outermost(p point, origin setID) setID {
	const longestChain = 32
	t := c.t
	if p >= t.points.goal || !t.planner.hasNothingToRead(grammar.Item(p)+1) {
		return origin
	}
	arrival, at := p+1, origin
	for range longestChain {
		set := &t.sets.sets[at]
		plan := t.plan(planKey{set.shape, pointSeeds(arrival), anything})
		if !plan.passesOn || !plan.exports[0].finishes {
			break
		}
		slot := &t.sets.slots[set.firstSlot+plan.exports[0].slot]
		if slot.hasOthers() {
			break
		}
		arrival, at = plan.exports[0].point, slot.origin
		if arrival == p+1 {
			return at
		}
	}
	return origin
}

// rebuild drops all sets but the first few, and makes canonical copies of those that a top set leads to.
// It returns the new top, and how many items it copied.
func (c *canonicalSets) rebuild(top, staying setID) (newTop setID, copied int) {
	t := c.t
	live := c.liveSets(top, staying)
	t.sets.pinned = staying
	t.sets.unlink(staying)
	t.leo.reset()
	if staying == 1 {
		clear(c.byHash)
		clear(c.parts)
	}
	// renamed holds the copy of each live set, by its height above those that stay.
	renamed := make([]setID, max(top+1-staying, 0))
	newTop = top
	for _, old := range slices.Backward(live.sets) {
		t.meter.Check()
		items := live.items[old.items.from:old.items.to]
		for i, k := range items {
			if k.origin >= staying {
				items[i].origin = renamed[k.origin-staying]
			}
		}
		newTop = c.setOf(items)
		renamed[old.id-staying] = newTop
	}
	return newTop, len(live.items)
}

// copiedSets holds some sets, the latest first, with their items end to end.
type copiedSets struct {
	sets  []copiedSet
	items []keptItem
}

type copiedSet struct {
	id    setID
	items run
}

func (c *canonicalSets) liveSets(top, lowest setID) copiedSets {
	var live copiedSets
	isLive := graph.NewSet[setID](int(top) + 1)
	isLive.Add(top)
	for id := top; id >= lowest; id-- {
		if !isLive.Has(id) {
			continue
		}
		from := int32(len(live.items))
		c.t.eachItem(&c.t.sets.sets[id], func(p point, origin setID) {
			isLive.Add(origin)
			live.items = memory.Append(live.items, keptItem{p, waiter{origin: origin}})
		})
		live.sets = memory.Append(live.sets, copiedSet{id, run{from, int32(len(live.items))}})
	}
	return live
}
