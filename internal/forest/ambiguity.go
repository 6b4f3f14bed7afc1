// This file finds where an input is ambiguous. It counts the trees of each named node as if every named child had
// just one, so that an ambiguity is blamed on the node whose own rules allow it, and not on all the nodes above.
// Each pass meets a node and its ways once, so the time is linear in the forest, apart from sorting the places.

package forest

import (
	"cmp"
	"math"
	"slices"

	"earley/internal/grammar"
	"earley/internal/graph"
	"earley/internal/limit"
	"earley/internal/memory"
)

// ManyReadings is where the count of a place's readings stops.
const ManyReadings = math.MaxInt32

// Place is a node of a named symbol that has more than one reading. A reading
// is a rule with the spans of its children. It does not include what lies within a named child.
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
	// readings is nil if the forest is one tree.
	readings []int64
	meter    *limit.Meter
}

// Ambiguities finds the ambiguous places.
func (f *Forest) Ambiguities(meter *limit.Meter) *Ambiguities {
	a := &Ambiguities{f: f, cyclic: graph.NewSet[NodeID](f.Size()), meter: meter}
	if !f.HasChoices() {
		return a
	}
	var named []NodeID
	f.BottomUp(func(members []NodeID, cyclic bool) bool {
		meter.Check()
		for _, id := range members {
			if cyclic {
				a.cyclic.Add(id)
			}
			if f.isNamed(f.symbolOf(id)) {
				named = memory.Append(named, id)
			}
		}
		return true
	})
	readings, onCycle := a.countReadings(named)
	a.readings = readings
	for entry := range f.Listing(meter) {
		if f.isNamed(entry.Symbol) && readings[entry.ID] > 1 {
			place := Place{Node: entry.Node, Readings: int(readings[entry.ID]), onCycle: onCycle[entry.ID]}
			a.Places = memory.Append(a.Places, place)
		}
	}
	slices.SortStableFunc(a.Places, outermostFirst)
	a.groupByCause()
	return a
}

// ReadingsOf returns how many readings any node that the root reaches has, up to ManyReadings.
func (a *Ambiguities) ReadingsOf(id NodeID) int {
	if a.readings == nil {
		return 1
	}
	return int(a.readings[id])
}

// DerivesItself reports whether a node lies on a cycle.
func (a *Ambiguities) DerivesItself(id NodeID) bool { return a.cyclic.Has(id) }

func outermostFirst(p, q Place) int {
	return cmp.Or(cmp.Compare(p.Start, q.Start), cmp.Compare(q.End, p.End))
}

// countReadings returns, for each node, its number of readings and a node within them that derives itself, if any.
func (a *Ambiguities) countReadings(named []NodeID) (readings []int64, onCycle []NodeID) {
	f := a.f
	// A reading stops at a named child, so that counts as a leaf.
	inReading := func(child NodeID) NodeID {
		if child == Leaf || f.isNamed(f.symbolOf(child)) {
			return Leaf
		}
		return child
	}
	edges := func(id NodeID, index int32) (NodeID, bool) {
		child, ok := f.edge(id, index)
		return inReading(child), ok
	}
	readings = memory.Zeroed[int64](f.Size())
	readings[Leaf] = 1
	onCycle = memory.Zeroed[NodeID](f.Size())
	graph.Components(f.Size(), named, edges, func(members []NodeID, cyclic bool) bool {
		a.meter.Check()
		for _, id := range members {
			if id == Leaf {
				continue
			}
			for way := range f.Ways(id) {
				p := f.Way(id, way)
				left, right := inReading(p.Left), inReading(p.Right)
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

// causeKey identifies a rule that takes part in an ambiguity. It holds the symbol's name
// and not its number, since precedence makes copies of a symbol that the user sees as one.
type causeKey struct {
	name   string
	alt    int
	cyclic bool
}

// causeKeys returns a key for each alternative that the ways of a place use.
func (a *Ambiguities) causeKeys(place *Place) []causeKey {
	g := a.f.Grammar
	var keys []causeKey
	for way := range a.f.Ways(place.ID) {
		alt := g.RuleOf(a.f.Way(place.ID, way).Item).Alt
		if len(keys) == 0 || alt != keys[len(keys)-1].alt {
			keys = append(keys, causeKey{name: g.Name(place.Symbol), alt: alt, cyclic: place.onCycle != Leaf})
		}
	}
	return keys
}

// groupByCause gives a place the cause of an earlier one with which it shares a rule.
func (a *Ambiguities) groupByCause() {
	causes := map[causeKey]int{}
	for i := range a.Places {
		a.meter.Check()
		place := &a.Places[i]
		keys := a.causeKeys(place)
		place.Cause = len(a.Causes)
		for _, key := range keys {
			if cause, known := causes[key]; known {
				place.Cause = min(place.Cause, cause)
			}
		}
		if place.Cause == len(a.Causes) {
			a.Causes = append(a.Causes, 0)
		}
		a.Causes[place.Cause]++
		for _, key := range keys {
			causes[key] = place.Cause
		}
	}
}

// Cycle returns symbols that each derive the next over the same text, and the last the first, or nil.
func (a *Ambiguities) Cycle(p Place) []grammar.Symbol {
	if p.onCycle == Leaf {
		return nil
	}
	var symbols []grammar.Symbol
	for _, id := range graph.Cycle(p.onCycle, a.cyclicEdge) {
		if s := a.f.symbolOf(id); s != grammar.NoSymbol {
			symbols = append(symbols, s)
		}
	}
	return symbols
}

// cyclicEdge is Forest.edge with a leaf for each child that lies on no cycle, which keeps a search out of the rest.
func (a *Ambiguities) cyclicEdge(id NodeID, index int32) (NodeID, bool) {
	child, ok := a.f.edge(id, index)
	if !a.cyclic.Has(child) {
		return Leaf, ok
	}
	return child, ok
}

// Readings returns the first readings of a place, as trees whose leaves are its named children and terminals.
func (a *Ambiguities) Readings(p Place, most int) []Tree {
	var trees []Tree
	shallow := Tree{f: a.f, root: p.Node, shallow: true, meter: a.meter}
	// A repeat of something empty has its second reading only once it is unrolled.
	for t := range shallow.variations(1) {
		trees = append(trees, t)
		if len(trees) == most {
			break
		}
	}
	return trees
}
