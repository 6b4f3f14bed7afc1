package parser

import (
	"earley/internal/forest"
	"earley/internal/input"
)

// setID is a set's height in the stack. Origins are setIDs, and are ordered as their positions are.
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
	position            input.Position
	firstSlot, firstRun int32
	// The agenda keeps its arrivals for this origin here.
	arrivals    bucketID
	lastArrival point
}

// slot holds the origins of one point: the latest in place, the rest in setStack.others.
type slot struct {
	waiter
	// link is for a slot with one origin. In any other it is negative: the complement of an index into setStack.runs.
	link linkID
}

func (s *slot) hasOthers() bool { return s.link < 0 }

// run is a part of a slice.
type run struct{ from, to int32 }

// setStack holds the sets that can still be returned to. A set refers only to
// earlier ones, so all above the latest origin of the newest set are dropped.
// On nested input the stack is as deep as the nesting, however long the input.
type setStack struct {
	sets   []set
	slots  []slot
	runs   []run
	others []waiter
	pace   *pace

	// For push: the points of the new set, and for each point its index there plus one.
	shape   []point
	indexOf []int32
}

func (s *setStack) init(p *points, pace *pace) { s.indexOf, s.pace = make([]int32, p.count), pace }

func (s *setStack) reset() { s.sets, s.slots, s.runs = s.sets[:0], s.slots[:0], s.runs[:0] }

func (s *setStack) top() setID { return setID(len(s.sets) - 1) }

// othersOf returns the further origins of a slot that has some.
func (s *setStack) othersOf(slot *slot) []waiter {
	r := s.runs[^slot.link]
	return s.others[r.from:r.to]
}

// push adds the set of the kept items, which come in falling order of origin.
func (s *setStack) push(kept []keptItem, shapes *interner) {
	if above := kept[0].origin + 1; int(above) < len(s.sets) {
		dropped := &s.sets[above]
		s.sets, s.slots, s.runs = s.sets[:above], s.slots[:dropped.firstSlot], s.runs[:dropped.firstRun]
	}
	added := set{position: s.pace.position, firstSlot: int32(len(s.slots)), firstRun: int32(len(s.runs)), lastArrival: noArrival}
	if len(kept) == 1 {
		added.shape = listID(kept[0].point)
		s.slots = append(roomFor(s.slots, 1, s.pace), slot{waiter: kept[0].waiter})
	} else {
		s.fillSlots(kept)
		added.shape = shapes.intern(s.shape)
	}
	s.sets = append(roomFor(s.sets, 1, s.pace), added)
}

// fillSlots sorts the items into a slot for each point, by counting.
func (s *setStack) fillSlots(kept []keptItem) {
	first, firstRun := len(s.slots), len(s.runs)
	s.shape = s.shape[:0]
	for _, k := range kept {
		if index := s.indexOf[k.point]; index > 0 {
			slot := &s.slots[first+int(index)-1]
			if !slot.hasOthers() {
				slot.link, s.runs = ^linkID(len(s.runs)), append(roomFor(s.runs, 1, s.pace), run{})
			}
			s.runs[^slot.link].to++
			continue
		}
		s.shape, s.slots = append(s.shape, k.point), append(roomFor(s.slots, 1, s.pace), slot{waiter: k.waiter})
		s.indexOf[k.point] = int32(len(s.shape))
	}
	if len(kept) > len(s.shape) {
		s.fillOthers(kept, s.slots[first:], firstRun)
	}
	for _, p := range s.shape {
		s.indexOf[p] = 0
	}
}

// fillOthers places the new runs, which so far hold their lengths, and fills them.
func (s *setStack) fillOthers(kept []keptItem, slots []slot, firstRun int) {
	next := int32(0)
	if firstRun > 0 {
		next = s.runs[firstRun-1].to
	}
	count := len(kept) - len(slots)
	s.others = roomFor(s.others[:next], count, s.pace)[:int(next)+count]
	for i, r := range s.runs[firstRun:] {
		s.runs[firstRun+i], next = run{next, next}, next+r.to
	}
	for _, k := range kept {
		if slot := &slots[s.indexOf[k.point]-1]; slot.origin != k.origin {
			r := &s.runs[^slot.link]
			s.others[r.to] = k.waiter
			r.to++
		}
	}
}
