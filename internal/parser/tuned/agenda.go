package tuned

// The agenda keeps arrivals until the span of their origin has its turn. The latest origin goes first: a span only
// sends arrivals to earlier origins, so when it has its turn nothing more can arrive for it. An arrival takes constant
// time, and an origin takes one push and one pop of a heap.

import "slices"

// bucketID is an index into agenda.buckets.
type bucketID int32

// noBucket is in the set of an origin without arrivals. The first bucket is never used.
const noBucket bucketID = 0

type agenda struct {
	// buckets holds the arrivals of each origin side by side, since a dense chart reads millions of them back.
	buckets [][]Arrival
	free    []bucketID
	// origins is a heap with the latest on top.
	origins []SetID

	// The other fields describe the span that has its turn. seeds lists its points in order,
	// and runs says for each point where its arrivals stand in grouped.
	seeds   []Point
	runs    []run
	grouped []Arrival
	scratch []Arrival
}

func (a *agenda) init(p *Points) {
	a.runs = make([]run, p.count)
	a.buckets = [][]Arrival{noBucket: nil}
}

func (a *agenda) isEmpty() bool { return len(a.origins) == 0 }

// add queues an arrival for an origin, whose set is s.
func (a *agenda) add(s *set, origin SetID, arrival Arrival) {
	if s.arrivals == noBucket {
		a.open(s, origin)
	}
	bucket := &a.buckets[s.arrivals]
	*bucket = append(*bucket, arrival)
}

// open queues an origin and gives its set an empty bucket.
func (a *agenda) open(s *set, origin SetID) {
	a.pushOrigin(origin)
	if len(a.free) == 0 {
		s.arrivals = bucketID(len(a.buckets))
		a.buckets = append(a.buckets, nil)
		return
	}
	s.arrivals = a.free[len(a.free)-1]
	a.free = a.free[:len(a.free)-1]
	a.buckets[s.arrivals] = a.buckets[s.arrivals][:0]
}

// take removes the arrivals for a set and returns them. They are valid until the next add.
func (a *agenda) take(s *set) []Arrival {
	arrivals := a.buckets[s.arrivals]
	a.free = append(a.free, s.arrivals)
	s.arrivals = noBucket
	return arrivals
}

// group sorts arrivals by their point, by counting, and keeps the order in which those of each point came.
func (a *agenda) group(arrivals []Arrival) {
	for _, p := range a.seeds {
		a.runs[p] = run{}
	}
	a.seeds = a.seeds[:0]

	first := arrivals[0].Point
	mixed := slices.ContainsFunc(arrivals, func(p Arrival) bool { return p.Point != first })
	if !mixed {
		a.seeds = append(a.seeds, first)
		a.runs[first] = run{0, int32(len(arrivals))}
		a.grouped = arrivals
		return
	}

	for _, p := range arrivals {
		r := &a.runs[p.Point]
		if r.to == 0 {
			a.seeds = append(a.seeds, p.Point)
		}
		r.to++
	}
	slices.Sort(a.seeds)
	next := int32(0)
	for _, p := range a.seeds {
		next = a.runs[p].placeAt(next)
	}
	a.scratch = slices.Grow(a.scratch[:0], len(arrivals))
	a.grouped = a.scratch[:len(arrivals)]
	for _, p := range arrivals {
		r := &a.runs[p.Point]
		a.grouped[r.to] = p
		r.to++
	}
}

// arrivalsOf returns the arrivals of a point at the span that has its turn.
func (a *agenda) arrivalsOf(p Point) []Arrival { return a.grouped[a.runs[p].from:a.runs[p].to] }

// pushOrigin and popOrigin are written out because container/heap would box each origin.
func (a *agenda) pushOrigin(origin SetID) {
	a.origins = append(a.origins, origin)
	heap := a.origins
	hole := len(heap) - 1
	for hole > 0 {
		parent := (hole - 1) / 2
		if heap[parent] > origin {
			break
		}
		heap[hole] = heap[parent]
		hole = parent
	}
	heap[hole] = origin
}

func (a *agenda) popOrigin() SetID {
	heap := a.origins
	size := len(heap) - 1
	latest := heap[0]
	moved := heap[size]
	hole := 0
	for child := 1; child < size; child = 2*hole + 1 {
		if child+1 < size && heap[child+1] > heap[child] {
			child++
		}
		if heap[child] < moved {
			break
		}
		heap[hole] = heap[child]
		hole = child
	}
	heap[hole] = moved
	a.origins = heap[:size]
	return latest
}
