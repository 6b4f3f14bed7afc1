package memo

import (
	"slices"

	"earley/internal/graph"
	"earley/internal/limit"
	"earley/internal/memory"
	"earley/internal/parser/tuned"
)

// rebuild keeps the lowest sets, so many of them, as they are. Of the others it keeps only canonical copies of those
// that top leads to. It returns the new top, and how many entries it copied.
func (c *canonicalSets) rebuild(top, staying tuned.SetID, meter *limit.Meter) (newTop tuned.SetID, copied int) {
	live, entries := c.liveSets(top, staying)
	c.engine.KeepOnly(staying)
	if staying == 1 {
		clear(c.byHash)
		clear(c.parts)
	}
	// copies holds the copy of each live set, by its height above those that stay.
	copies := make([]tuned.SetID, max(top+1-staying, 0))
	newTop = top
	for _, old := range slices.Backward(live) {
		meter.Check()
		own := entries[old.from:old.to]
		for i, entry := range own {
			if entry.Origin >= staying {
				own[i].Origin = copies[entry.Origin-staying]
			}
		}
		newTop = c.setOf(own)
		copies[old.id-staying] = newTop
	}
	return newTop, len(entries)
}

// liveSet is a set that the parse can return to, with the bounds of its entries in a list.
type liveSet struct {
	id       tuned.SetID
	from, to int32
}

// liveSets returns the sets from top down to lowest that top leads to, with their entries end to end.
func (c *canonicalSets) liveSets(top, lowest tuned.SetID) (live []liveSet, entries []tuned.Entry) {
	isLive := graph.NewSet[tuned.SetID](int(top) + 1)
	isLive.Add(top)
	for id := top; id >= lowest; id-- {
		if !isLive.Has(id) {
			continue
		}
		from := int32(len(entries))
		for entry := range c.stack.Entries(id) {
			isLive.Add(entry.Origin)
			entries = memory.Append(entries, entry)
		}
		live = memory.Append(live, liveSet{id, from, int32(len(entries))})
	}
	return live, entries
}
