package parser

import (
	"slices"

	"earley/internal/forest"
)

// arrivalID is an index into agenda.arrivals plus one; 0 ends a list.
type arrivalID int32

// noArrival is the set.lastArrival of an origin without arrivals.
const noArrival point = -1

// arrival is an item that has been advanced into the set being built, with the packed node that says how.
type arrival struct {
	forest.Packed
	next arrivalID
}

// agenda holds the arrivals that still await their span's turn. The latest
// origin goes first, so that when a span has its turn nothing more can arrive for it.
type agenda struct {
	arrivals []arrival
	// origins is a heap with the latest on top.
	origins []setID
	// Of the span that has its turn: its points, and for each point its arrivals in the order in which they came.
	seeds   []point
	ofPoint []arrivalID
}

func (a *agenda) init(p *points) { a.ofPoint = make([]arrivalID, p.count) }

func (a *agenda) reset() { a.arrivals, a.origins = a.arrivals[:0], a.origins[:0] }

func (a *agenda) empty() bool { return len(a.origins) == 0 }

func (a *agenda) add(sets []set, origin setID, p forest.Packed) {
	s := &sets[origin]
	if s.arrivals == 0 {
		if a.empty() {
			a.arrivals = a.arrivals[:0]
		}
		a.pushOrigin(origin)
	}
	a.arrivals = append(roomFor(a.arrivals, 1), arrival{p, s.arrivals})
	s.arrivals, s.lastArrival = arrivalID(len(a.arrivals)), point(p.Item)
}

// takeArrivals gives the next span its turn. If it has only one arrival, that is lone.
func (t *tuned) takeArrivals() (origin setID, seeds seedSet, lone forest.Packed, alone bool) {
	a := &t.agenda
	origin = a.popOrigin()
	s := &t.sets.sets[origin]
	id := s.arrivals
	s.arrivals, s.lastArrival = 0, noArrival
	if first := &a.arrivals[id-1]; first.next == 0 {
		return origin, seedSet(first.Item), first.Packed, true
	}
	for _, p := range a.seeds {
		a.ofPoint[p] = 0
	}
	a.seeds = a.seeds[:0]
	for id != 0 {
		taken := &a.arrivals[id-1]
		list := &a.ofPoint[taken.Item]
		if *list == 0 {
			a.seeds = append(a.seeds, point(taken.Item))
		}
		id, taken.next, *list = taken.next, *list, id
	}
	slices.Sort(a.seeds)
	return origin, t.cache.seedSet(a.seeds), lone, false
}

// appendArrivals appends the packed nodes with which a point arrived at the span that has its turn.
func (a *agenda) appendArrivals(ways []forest.Packed, p point) []forest.Packed {
	for id := a.ofPoint[p]; id != 0; id = a.arrivals[id-1].next {
		ways = append(ways, a.arrivals[id-1].Packed)
	}
	return ways
}

func (a *agenda) pushOrigin(origin setID) {
	a.origins = append(a.origins, origin)
	h := a.origins
	for i := len(h) - 1; i > 0 && h[(i-1)/2] < origin; i = (i - 1) / 2 {
		h[i], h[(i-1)/2] = h[(i-1)/2], origin
	}
}

func (a *agenda) popOrigin() setID {
	h := a.origins
	latest, moved := h[0], h[len(h)-1]
	a.origins = h[:len(h)-1]
	i := 0
	for child := 1; child < len(a.origins); child = 2*i + 1 {
		if child+1 < len(a.origins) && h[child+1] > h[child] {
			child++
		}
		if h[child] < moved {
			break
		}
		h[i], i = h[child], child
	}
	h[i] = moved
	return latest
}
