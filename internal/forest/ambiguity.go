package forest

import (
	"cmp"
	"math"
	"slices"

	"earley/internal/grammar"
	"earley/internal/graph"
	"earley/internal/limit"
)

// ManyReadings is where the count of a place's readings stops.
const ManyReadings = math.MaxInt32

// Place is a node of a named symbol that has more than one reading. A reading
// is a rule with the spans of its children; what lies within a named child is that child's affair.
type Place struct {
	Node
	// Readings is how many there are, up to ManyReadings.
	Readings int
	// Cause numbers the places that the same rules make ambiguous, from 0 in order of appearance.
	Cause int
	// onCycle is a node of the readings that derives itself, or Leaf.
	onCycle NodeID
}

// Ambiguities holds the ambiguous places of a forest.
type Ambiguities struct {
	// Places are in input order, each before those within it.
	Places []Place
	// Causes holds how many places each cause has.
	Causes []int

	f      *Forest
	cyclic graph.Set[NodeID]
	meter  *limit.Meter
}

// Ambiguities finds the ambiguous places in time linear in the forest.
func (f *Forest) Ambiguities(meter *limit.Meter) *Ambiguities {
	a := &Ambiguities{f: f, cyclic: graph.NewSet[NodeID](f.Size()), meter: meter}
	if !f.branches() {
		return a
	}
	var named []NodeID
	f.bottomUp(f.edge, func(members []NodeID, cyclic bool) bool {
		meter.Check()
		for _, id := range members {
			if cyclic {
				a.cyclic.Add(id)
			}
			if f.isNamed(f.symbolOf(id)) {
				named = append(named, id)
			}
		}
		return true
	})
	readings, onCycle := a.countReadings(named)
	for entry := range f.Listing(meter) {
		if f.isNamed(entry.Symbol) && readings[entry.ID] > 1 {
			a.Places = append(a.Places, Place{Node: entry.Node, Readings: int(readings[entry.ID]), onCycle: onCycle[entry.ID]})
		}
	}
	slices.SortStableFunc(a.Places, func(p, q Place) int { return cmp.Or(cmp.Compare(p.Start, q.Start), cmp.Compare(q.End, p.End)) })
	a.groupByCause()
	return a
}

// countReadings counts trees as if every named child had one.
func (a *Ambiguities) countReadings(named []NodeID) (readings []int64, onCycle []NodeID) {
	f := a.f
	inner := func(id NodeID) NodeID {
		if id == Leaf || f.isNamed(f.symbolOf(id)) {
			return Leaf
		}
		return id
	}
	edges := func(id NodeID, index int32) (NodeID, bool) {
		child, ok := f.edge(id, index)
		return inner(child), ok
	}
	readings, onCycle = make([]int64, f.Size()), make([]NodeID, f.Size())
	readings[Leaf] = 1
	graph.Components(f.Size(), named, edges, func(members []NodeID, cyclic bool) bool {
		a.meter.Check()
		for _, id := range members {
			for way := int32(0); id != Leaf && way < f.Ways(id); way++ {
				p := f.Way(id, way)
				left, right := inner(p.Left), inner(p.Right)
				readings[id] = min(readings[id]+readings[left]*readings[right], ManyReadings)
				onCycle[id] = cmp.Or(onCycle[id], onCycle[left], onCycle[right])
			}
			if cyclic {
				readings[id] = ManyReadings
			}
			if a.cyclic.Has(id) {
				onCycle[id] = id
			}
		}
		return true
	})
	return readings, onCycle
}

// groupByCause gives a place the cause of an earlier one with which it shares a rule.
func (a *Ambiguities) groupByCause() {
	type culprit struct {
		name   string
		alt    int
		cyclic bool
	}
	causes, g := map[culprit]int{}, a.f.Grammar
	for i := range a.Places {
		a.meter.Check()
		place := &a.Places[i]
		var culprits []culprit
		for way := range a.f.Ways(place.ID) {
			if alt := g.RuleOf(a.f.Way(place.ID, way).Item).Alt; way == 0 || alt != culprits[len(culprits)-1].alt {
				culprits = append(culprits, culprit{g.Name(place.Symbol), alt, place.onCycle != Leaf})
			}
		}
		place.Cause = len(a.Causes)
		for _, c := range culprits {
			if cause, known := causes[c]; known {
				place.Cause = min(place.Cause, cause)
			}
		}
		if place.Cause == len(a.Causes) {
			a.Causes = append(a.Causes, 0)
		}
		a.Causes[place.Cause]++
		for _, c := range culprits {
			causes[c] = place.Cause
		}
	}
}

// Cycle returns symbols that each derive the next over the same text, and the last the first, or nil.
func (a *Ambiguities) Cycle(p Place) []grammar.Symbol {
	if p.onCycle == Leaf {
		return nil
	}
	var symbols []grammar.Symbol
	for _, id := range graph.Cycle(p.onCycle, func(id NodeID, index int32) (NodeID, bool) {
		child, ok := a.f.edge(id, index)
		if !a.cyclic.Has(child) {
			child = Leaf
		}
		return child, ok
	}) {
		if s := a.f.symbolOf(id); s != grammar.NoSymbol {
			symbols = append(symbols, s)
		}
	}
	return symbols
}

// Readings returns the first readings of a place, as trees whose leaves are its named children and terminals.
func (a *Ambiguities) Readings(p Place, most int) []Tree {
	var trees []Tree
	// A repeat of something empty has its second reading only once it is unrolled.
	for t := range (Tree{f: a.f, root: p.Node, shallow: true, meter: a.meter}).variations(1) {
		if trees = append(trees, t); len(trees) == most {
			break
		}
	}
	return trees
}
