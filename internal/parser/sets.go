package parser

import (
	"math"

	"earley/internal/forest"
	"earley/internal/input"
	"earley/internal/limit"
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
	shape                 listID
	position              input.Position
	firstSlot, firstOther int32
	// The agenda keeps its arrivals for this origin here.
	arrivals    arrivalID
	lastArrival point
}

// slot holds the origins of one point: the latest in place, the rest in setStack.others.
type slot struct {
	waiter
	othersFrom, othersTo int32
	link                 linkID
}

func (s *slot) hasOthers() bool { return s.othersFrom < s.othersTo }

// setStack holds the sets that can still be returned to. A set refers only to
// earlier ones, so all above the latest origin of the newest set are dropped.
// On nested input the stack is as deep as the nesting, however long the input.
type setStack struct {
	sets   []set
	slots  []slot
	others []waiter

	// For push: the points of the new set, and for each point its index there plus one.
	shape   []point
	indexOf []int32
}

func (s *setStack) init(p *points) { s.indexOf = make([]int32, p.count) }

func (s *setStack) reset() { s.sets, s.slots, s.others = s.sets[:0], s.slots[:0], s.others[:0] }

func (s *setStack) top() setID { return setID(len(s.sets) - 1) }

// push adds the set of the kept items, which come in falling order of origin.
func (s *setStack) push(kept []keptItem, position input.Position, shapes *interner) {
	if above := kept[0].origin + 1; int(above) < len(s.sets) {
		dropped := &s.sets[above]
		s.sets, s.slots, s.others = s.sets[:above], s.slots[:dropped.firstSlot], s.others[:dropped.firstOther]
	}
	added := set{position: position, firstSlot: int32(len(s.slots)), firstOther: int32(len(s.others)), lastArrival: noArrival}
	if len(kept) == 1 {
		added.shape = listID(kept[0].point)
		s.slots = append(roomFor(s.slots, 1), slot{waiter: kept[0].waiter})
	} else {
		s.fillSlots(kept)
		added.shape = shapes.intern(s.shape)
	}
	s.sets = append(roomFor(s.sets, 1), added)
}

// fillSlots sorts the items into a slot for each point, by counting.
func (s *setStack) fillSlots(kept []keptItem) {
	first := len(s.slots)
	s.shape, s.slots = s.shape[:0], roomFor(s.slots, len(kept))
	for _, k := range kept {
		if index := s.indexOf[k.point]; index > 0 {
			s.slots[first+int(index)-1].othersTo++
			continue
		}
		s.shape, s.slots = append(s.shape, k.point), append(s.slots, slot{waiter: k.waiter})
		s.indexOf[k.point] = int32(len(s.shape))
	}
	if extra := len(kept) - len(s.shape); extra > 0 {
		s.fillOthers(kept, s.slots[first:], extra)
	}
	for _, p := range s.shape {
		s.indexOf[p] = 0
	}
}

func (s *setStack) fillOthers(kept []keptItem, slots []slot, count int) {
	next := int32(len(s.others))
	s.others = roomFor(s.others, count)[:int(next)+count]
	for i := range slots {
		slots[i].othersFrom, slots[i].othersTo, next = next, next, next+slots[i].othersTo
	}
	for _, k := range kept {
		if slot := &slots[s.indexOf[k.point]-1]; slot.origin != k.origin {
			s.others[slot.othersTo] = k.waiter
			slot.othersTo++
		}
	}
}

// roomFor doubles a full slice. append grows a long one by a quarter, and so copies it five times over.
func roomFor[T set | slot | waiter | arrival | link | jump](s []T, more int) []T {
	if len(s)+more <= cap(s) {
		return s
	}
	return doubled(s, more)
}

func doubled[T set | slot | waiter | arrival | link | jump](s []T, more int) []T {
	if len(s)+more >= math.MaxInt32 {
		limit.Exceed("the limit of two billion chart items")
	}
	return append(make([]T, 0, min(2*len(s)+more, math.MaxInt32)), s...)
}
