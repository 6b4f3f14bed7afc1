package parser

import (
	"slices"

	"earley/internal/forest"
)

// bucketID is an index into agenda.buckets. The first is never used, and stands for none.
type bucketID int32

// noArrival is the set.lastArrival of an origin without arrivals.
const noArrival point = -1

// agenda holds the arrivals that still await their span's turn: items that have been advanced
// into the set being built, each as the packed node that says how. The latest origin goes
// first, so that when a span has its turn nothing more can arrive for it.
type agenda struct {
	// buckets holds the arrivals of each origin side by side, since a dense chart reads millions of them back.
	buckets [][]forest.Packed
	free    []bucketID
	// origins is a heap with the latest on top.
	origins []setID

	// Of the span that has its turn: its points, and where the arrivals of each stand in grouped.
	seeds            []point
	runs             []run
	grouped, scratch []forest.Packed
}

func (a *agenda) init(p *points) {
	a.runs, a.buckets = make([]run, p.count), make([][]forest.Packed, 1)
}

func (a *agenda) empty() bool { return len(a.origins) == 0 }

func (a *agenda) add(s *set, origin setID, p forest.Packed) {
	if s.arrivals == 0 {
		s.arrivals = a.open(origin)
	}
	bucket := &a.buckets[s.arrivals]
	*bucket, s.lastArrival = append(*bucket, p), point(p.Item)
}

func (a *agenda) open(origin setID) bucketID {
	a.pushOrigin(origin)
	if len(a.free) == 0 {
		a.buckets = append(a.buckets, nil)
		return bucketID(len(a.buckets) - 1)
	}
	id := a.free[len(a.free)-1]
	a.free, a.buckets[id] = a.free[:len(a.free)-1], a.buckets[id][:0]
	return id
}

// takeArrivals gives the next span its turn. If it has only one arrival, that is lone. They are valid until the next add.
func (t *tuned) takeArrivals() (origin setID, seeds seedSet, lone forest.Packed, alone bool) {
	a := &t.agenda
	origin = a.popOrigin()
	s := &t.sets.sets[origin]
	arrivals := a.buckets[s.arrivals]
	a.free, s.arrivals, s.lastArrival = append(a.free, s.arrivals), 0, noArrival
	if len(arrivals) == 1 {
		return origin, seedSet(arrivals[0].Item), arrivals[0], true
	}
	a.group(arrivals)
	return origin, t.cache.seedSet(a.seeds), lone, false
}

// group sorts arrivals by their point, by counting, and keeps the order in which those of each came.
func (a *agenda) group(arrivals []forest.Packed) {
	for _, p := range a.seeds {
		a.runs[p] = run{}
	}
	a.seeds = a.seeds[:0]
	if item := arrivals[0].Item; !slices.ContainsFunc(arrivals, func(p forest.Packed) bool { return p.Item != item }) {
		a.seeds, a.grouped, a.runs[item].to = append(a.seeds, point(item)), arrivals, int32(len(arrivals))
		return
	}
	for _, p := range arrivals {
		if a.runs[p.Item].to++; a.runs[p.Item].to == 1 {
			a.seeds = append(a.seeds, point(p.Item))
		}
	}
	slices.Sort(a.seeds)
	next := int32(0)
	for _, p := range a.seeds {
		a.runs[p], next = run{next, next}, next+a.runs[p].to
	}
	a.scratch = slices.Grow(a.scratch[:0], len(arrivals))[:len(arrivals)]
	for _, p := range arrivals {
		a.scratch[a.runs[p.Item].to] = p
		a.runs[p.Item].to++
	}
	a.grouped = a.scratch
}

// arrivalsOf returns the packed nodes with which a point arrived at the span that has its turn.
func (a *agenda) arrivalsOf(p point) []forest.Packed { return a.grouped[a.runs[p].from:a.runs[p].to] }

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
