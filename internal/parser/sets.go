package parser

// The sets are a stack. A set refers only to earlier ones, so nothing can return
// to those above the latest origin of the newest set, and they are dropped when it
// is pushed. On nested input the stack is thus as deep as the nesting, however long
// the input. Only the sets that snapshots pin are exempt.

import (
	"slices"

	"earley/internal/forest"
	"earley/internal/lexer"
)

// setID is a set's height in the stack. Origins are setIDs, and those of one parse are ordered as their positions are.
type setID int32

// waiter is one origin of an item, with the node for what the item has read from there.
type waiter struct {
	origin setID
	node   forest.NodeID
}

type keptItem struct {
	point point
	waiter
}

// set holds the items that began earlier and can go on. What it predicts follows from its shape.
type set struct {
	// shape lists its points, each once; a slot for each holds the origins.
	shape               listID
	position            lexer.Position
	firstSlot, firstRun int32
	// The agenda keeps its arrivals for this origin here.
	arrivals    bucketID
	lastArrival point
	// print is 0 until it is asked for.
	print Fingerprint
}

// slot holds the origins of one point: the latest in place, the others in setStack.others.
type slot struct {
	waiter
	// link is Leo's, for a slot with one origin. A slot with several is never linked, so to save room it keeps
	// here the index of the run of its other origins, complemented so that it is negative.
	link linkID
}

func (s *slot) hasOthers() bool { return s.link < 0 }

func (s *slot) runIndex() int { return int(^s.link) }

func (s *slot) setRunIndex(index int) { s.link = ^linkID(index) }

// run is a part of a slice.
type run struct{ from, to int32 }

// placeAt is the middle step of a sort by counting. It turns a run that has counted its elements in to
// into an empty one at start, and returns where it will end once it is filled.
func (r *run) placeAt(start int32) (end int32) {
	end = start + r.to
	*r = run{start, start}
	return end
}

// setStack holds the sets that can still be returned to.
type setStack struct {
	sets   []set
	slots  []slot
	runs   []run
	others []waiter
	// pinned is how many sets, from the bottom, must not be dropped.
	pinned setID
	// deepest is the greatest height that the stack has had.
	deepest int
	pace    *pace

	// shape holds the points of the set in hand, and rank each point's place there, from 1. Other points have rank 0.
	shape []point
	rank  []int32
}

func (s *setStack) init(p *points, pace *pace) {
	s.rank = make([]int32, p.count)
	s.pace = pace
}

// reset leaves only set 0, which holds the goal.
func (s *setStack) reset(goal point) {
	s.sets = append(s.sets[:0], set{shape: singleton(goal), lastArrival: noArrival})
	s.slots = append(s.slots[:0], slot{})
	s.runs = s.runs[:0]
	s.deepest = 1
}

// othersOf returns the further origins of a slot that has some.
func (s *setStack) othersOf(slot *slot) []waiter {
	r := s.runs[slot.runIndex()]
	return s.others[r.from:r.to]
}

// haveSameOrigins reports whether the slots with two indexes do.
func (s *setStack) haveSameOrigins(i, j int32) bool {
	a, b := &s.slots[i], &s.slots[j]
	if a.origin != b.origin || a.hasOthers() != b.hasOthers() {
		return false
	}
	isSame := func(x, y waiter) bool { return x.origin == y.origin }
	return !a.hasOthers() || slices.EqualFunc(s.othersOf(a), s.othersOf(b), isSame)
}

// unlink takes Leo's links away from the first so many sets.
func (s *setStack) unlink(sets setID) {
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

// push drops the dead sets and adds the set of the kept items, which come in falling order of origin.
func (s *setStack) push(kept []keptItem, shapes *interner) setID {
	live := max(kept[0].origin+1, s.pinned)
	if int(live) < len(s.sets) {
		firstDead := &s.sets[live]
		s.slots = s.slots[:firstDead.firstSlot]
		s.runs = s.runs[:firstDead.firstRun]
		s.sets = s.sets[:live]
	} else {
		s.sets = roomFor(s.sets, 1, s.pace)
		s.deepest = max(s.deepest, len(s.sets)+1)
	}
	// Entries are filled in place: copying one that was just built stalls the processor.
	s.sets = s.sets[:len(s.sets)+1]
	added := &s.sets[len(s.sets)-1]
	*added = set{lastArrival: noArrival}
	added.position = s.pace.position
	added.firstSlot = int32(len(s.slots))
	added.firstRun = int32(len(s.runs))
	if len(kept) == 1 {
		added.shape = singleton(kept[0].point)
		s.slots = roomFor(s.slots, 1, s.pace)
		s.slots = append(s.slots, slot{})
		s.slots[added.firstSlot].waiter = kept[0].waiter
	} else {
		s.fillSlots(kept)
		added.shape = shapes.intern(s.shape)
	}
	return setID(len(s.sets) - 1)
}

// shapeOf returns the shape that a set of the kept items would have.
func (s *setStack) shapeOf(kept []keptItem, shapes *interner) listID {
	s.shape = s.shape[:0]
	for _, k := range kept {
		if s.rank[k.point] == 0 {
			s.addToShape(k.point)
		}
	}
	s.clearRanks()
	return shapes.intern(s.shape)
}

func (s *setStack) addToShape(p point) {
	s.shape = append(s.shape, p)
	s.rank[p] = int32(len(s.shape))
}

func (s *setStack) clearRanks() {
	for _, p := range s.shape {
		s.rank[p] = 0
	}
}

// fillSlots sorts the items into a slot for each point, by counting, and leaves their shape in s.shape.
func (s *setStack) fillSlots(kept []keptItem) {
	firstSlot := len(s.slots)
	firstRun := len(s.runs)
	s.shape = s.shape[:0]
	for _, k := range kept {
		rank := s.rank[k.point]
		if rank == 0 {
			s.addToShape(k.point)
			s.slots = roomFor(s.slots, 1, s.pace)
			s.slots = append(s.slots, slot{waiter: k.waiter})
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
	if len(kept) > len(s.shape) {
		s.fillOthers(kept, s.slots[firstSlot:], firstRun)
	}
	s.clearRanks()
}

// fillOthers places the new runs, which so far hold their lengths, and fills them.
func (s *setStack) fillOthers(kept []keptItem, slots []slot, firstRun int) {
	next := int32(0)
	if firstRun > 0 {
		next = s.runs[firstRun-1].to
	}
	s.others = roomFor(s.others[:next], len(kept)-len(slots), s.pace)
	for i := firstRun; i < len(s.runs); i++ {
		next = s.runs[i].placeAt(next)
	}
	s.others = s.others[:next]
	for _, k := range kept {
		if slot := &slots[s.rank[k.point]-1]; slot.origin != k.origin {
			r := &s.runs[slot.runIndex()]
			s.others[r.to] = k.waiter
			r.to++
		}
	}
}
