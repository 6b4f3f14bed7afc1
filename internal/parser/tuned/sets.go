package tuned

// The sets are a stack. A set refers only to earlier ones, so once a set is pushed, nothing can return to those above
// its latest origin, and they are dropped. On nested input the stack is thus as deep as the nesting, however long the
// input. Only pinned sets are never dropped.

import (
	"iter"
	"slices"

	"earley/internal/lexer"
)

// SetID is a set's height in the stack. Origins are SetIDs, and those of one parse are ordered as their positions are.
type SetID int32

// Entry is a point with one of its origins, and the value of what it has read from there.
type Entry struct {
	Point  Point
	Origin SetID
	Value  Value
}

// waiter is an Entry whose point is known from its slot.
type waiter struct {
	origin SetID
	value  Value
}

func (e Entry) waiter() waiter { return waiter{e.Origin, e.Value} }

// set holds the entries that began earlier and can go on. What it predicts follows from its shape.
type set struct {
	// shape lists its points, each once; a slot for each holds the origins.
	shape               Shape
	position            lexer.Position
	firstSlot, firstRun int32
	// arrivals is where the agenda keeps the arrivals for this origin.
	arrivals bucketID
	// fingerprint is 0 until it is asked for.
	fingerprint Fingerprint
}

// slot holds the origins of one point: the latest in place, the others in Sets.others.
type slot struct {
	waiter
	// link is Leo's, for a slot with one origin. A slot with several is never linked, so to save room it keeps
	// here the index of the run of its other origins, complemented so that it is negative.
	link LinkID
}

func (s *slot) hasOthers() bool { return s.link < 0 }

func (s *slot) runIndex() int { return int(^s.link) }

func (s *slot) setRunIndex(index int) { s.link = ^LinkID(index) }

// run is a part of a slice.
type run struct{ from, to int32 }

// placeAt is the middle step of a sort by counting. Before it, r.to counts the elements of the run.
// It makes the run an empty one at start, and returns where it will end once it is filled.
func (r *run) placeAt(start int32) (end int32) {
	end = start + r.to
	*r = run{start, start}
	return end
}

// Sets holds the sets that can still be returned to.
type Sets struct {
	sets   []set
	slots  []slot
	runs   []run
	others []waiter
	// pinned is how many sets, from the bottom, must not be dropped.
	pinned SetID
	// deepest is the greatest height that the stack has had.
	deepest int
	pace    *pace
	shapes  *interner

	// shape holds the points of the set in hand, and rank each point's place there, from 1. Other points have rank 0.
	shape []Point
	rank  []int32
}

func (s *Sets) init(p *Points, shapes *interner, pace *pace) {
	s.shapes = shapes
	s.rank = make([]int32, p.count)
	s.pace = pace
}

// reset leaves only set 0, which holds the goal.
func (s *Sets) reset(goal Point) {
	s.sets = append(s.sets[:0], set{shape: singleton(goal)})
	s.slots = append(s.slots[:0], slot{})
	s.runs = s.runs[:0]
	s.deepest = 1
}

// othersOf returns the further origins of a slot that has some.
func (s *Sets) othersOf(slot *slot) []waiter {
	r := s.runs[slot.runIndex()]
	return s.others[r.from:r.to]
}

// Len returns the height of the stack.
func (s *Sets) Len() int { return len(s.sets) }

// Pinned returns how many sets, from the bottom, are never dropped.
func (s *Sets) Pinned() SetID { return s.pinned }

// Pin keeps the lowest sets, so many of them, from being dropped.
// It is for an engine that takes no snapshots, since those pin sets too.
func (s *Sets) Pin(count SetID) { s.pinned = count }

// Shape returns the shape of a set.
func (s *Sets) Shape(id SetID) Shape { return s.sets[id].shape }

// Entries yields the entries of a set, without their values.
func (s *Sets) Entries(id SetID) iter.Seq[Entry] {
	return func(yield func(Entry) bool) {
		set := &s.sets[id]
		for i, p := range s.shapes.list(set.shape) {
			slot := &s.slots[int(set.firstSlot)+i]
			if !yield(Entry{Point: p, Origin: slot.origin}) {
				return
			}
			if !slot.hasOthers() {
				continue
			}
			for _, other := range s.othersOf(slot) {
				if !yield(Entry{Point: p, Origin: other.origin}) {
					return
				}
			}
		}
	}
}

// OnlyEntry returns the entry of a set that has just one, without its value.
func (s *Sets) OnlyEntry(id SetID) (only Entry, isOnly bool) {
	set := &s.sets[id]
	points := s.shapes.list(set.shape)
	slot := &s.slots[set.firstSlot]
	return Entry{Point: points[0], Origin: slot.origin}, len(points) == 1 && !slot.hasOthers()
}

// Equal reports whether two sets have the same points with the same origins, in the same order.
func (s *Sets) Equal(first, second SetID) bool {
	a, b := &s.sets[first], &s.sets[second]
	if a.shape != b.shape {
		return false
	}
	for i := range int32(len(s.shapes.list(a.shape))) {
		if !s.haveSameOrigins(a.firstSlot+i, b.firstSlot+i) {
			return false
		}
	}
	return true
}

// haveSameOrigins compares two slots, which are given by their indexes.
func (s *Sets) haveSameOrigins(i, j int32) bool {
	a, b := &s.slots[i], &s.slots[j]
	if a.origin != b.origin || a.hasOthers() != b.hasOthers() {
		return false
	}
	isSame := func(x, y waiter) bool { return x.origin == y.origin }
	return !a.hasOthers() || slices.EqualFunc(s.othersOf(a), s.othersOf(b), isSame)
}

// unlink takes Leo's links away from the first so many sets.
func (s *Sets) unlink(sets SetID) {
	slots := s.slots
	if int(sets) < len(s.sets) {
		slots = slots[:s.sets[sets].firstSlot]
	}
	for i := range slots {
		if !slots[i].hasOthers() {
			slots[i].link = noLink
		}
	}
}

// Push adds the set of some entries, which come with the latest origin first. It first drops the sets that are above
// that origin and not pinned.
func (s *Sets) Push(entries []Entry) SetID {
	live := max(entries[0].Origin+1, s.pinned)
	if int(live) < len(s.sets) {
		firstDead := &s.sets[live]
		s.slots = s.slots[:firstDead.firstSlot]
		s.runs = s.runs[:firstDead.firstRun]
		s.sets = s.sets[:live]
	} else {
		s.sets = roomFor(s.sets, 1, s.pace)
		s.deepest = max(s.deepest, len(s.sets)+1)
	}
	// The set is filled in place: copying one that was just built stalls the processor.
	s.sets = s.sets[:len(s.sets)+1]
	added := &s.sets[len(s.sets)-1]
	*added = set{}
	added.position = s.pace.position
	added.firstSlot = int32(len(s.slots))
	added.firstRun = int32(len(s.runs))
	if len(entries) == 1 {
		added.shape = singleton(entries[0].Point)
		s.slots = roomFor(s.slots, 1, s.pace)
		s.slots = append(s.slots, slot{})
		s.slots[added.firstSlot].waiter = entries[0].waiter()
	} else {
		s.fillSlots(entries)
		added.shape = s.shapes.intern(s.shape)
	}
	return SetID(len(s.sets) - 1)
}

// shapeOf returns the shape that a set of some entries would have.
func (s *Sets) shapeOf(entries []Entry) Shape {
	s.shape = s.shape[:0]
	for _, k := range entries {
		if s.rank[k.Point] == 0 {
			s.addToShape(k.Point)
		}
	}
	s.clearRanks()
	return s.shapes.intern(s.shape)
}

func (s *Sets) addToShape(p Point) {
	s.shape = append(s.shape, p)
	s.rank[p] = int32(len(s.shape))
}

func (s *Sets) clearRanks() {
	for _, p := range s.shape {
		s.rank[p] = 0
	}
}

// fillSlots sorts entries into a slot for each point, by counting, and leaves their shape in s.shape.
func (s *Sets) fillSlots(entries []Entry) {
	firstSlot := len(s.slots)
	firstRun := len(s.runs)
	s.shape = s.shape[:0]
	for _, k := range entries {
		rank := s.rank[k.Point]
		if rank == 0 {
			s.addToShape(k.Point)
			s.slots = roomFor(s.slots, 1, s.pace)
			s.slots = append(s.slots, slot{waiter: k.waiter()})
			continue
		}
		slot := &s.slots[firstSlot+int(rank)-1]
		if !slot.hasOthers() {
			slot.setRunIndex(len(s.runs))
			s.runs = roomFor(s.runs, 1, s.pace)
			s.runs = append(s.runs, run{})
		}
		s.runs[slot.runIndex()].to++
	}
	if len(entries) > len(s.shape) {
		s.fillOthers(entries, s.slots[firstSlot:], firstRun)
	}
	s.clearRanks()
}

// fillOthers places the new runs, which so far hold their lengths, and fills them.
func (s *Sets) fillOthers(entries []Entry, slots []slot, firstRun int) {
	next := int32(0)
	if firstRun > 0 {
		next = s.runs[firstRun-1].to
	}
	s.others = roomFor(s.others[:next], len(entries)-len(slots), s.pace)
	for i := firstRun; i < len(s.runs); i++ {
		next = s.runs[i].placeAt(next)
	}
	s.others = s.others[:next]
	for _, k := range entries {
		if slot := &slots[s.rank[k.Point]-1]; slot.origin != k.Origin {
			r := &s.runs[slot.runIndex()]
			s.others[r.to] = k.waiter()
			r.to++
		}
	}
}
