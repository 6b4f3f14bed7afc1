package parser

// Leo's optimisation. On right recursion, finishing the innermost rule finishes
// each one around it, and would do so again at every position. Where each of
// these spans only passes the completion on, whatever comes next, the chain is
// recorded once and a later completion jumps to its top. The forest gets a note
// of the jump, which unfold turns into nodes only if the root reaches it.

import (
	"earley/internal/forest"
	"earley/internal/grammar"
	"earley/internal/input"
)

// linkID is an index into leo.links plus firstLink.
type linkID int32

// A slot is linked only when it is completed for the second time; most never are.
const (
	unused linkID = iota
	usedOnce
	firstLink
)

// link is one waiting item of a chain.
type link struct {
	// item is the item once advanced, left the node of what it had read before, and split where it waits.
	item  grammar.Item
	left  forest.NodeID
	split input.Position
	// origin is where the item began, and shape the shape of that set, which may be gone when the link is unfolded.
	origin setID
	shape  listID
	// next is the link above, and top the last one.
	next, top linkID
}

// jump notes that a chain was skipped from a link up, and the node that completed that link.
type jump struct {
	from   linkID
	bottom forest.NodeID
}

// jumpNode is the right child of a packed node that stands for a jump.
func jumpNode(index int) forest.NodeID { return ^forest.NodeID(index) }

type leo struct {
	links []link
	jumps []jump
	// afterJump is the position after that of the latest jump.
	afterJump input.Position
}

func (l *leo) reset() { *l = leo{links: l.links[:0], jumps: l.jumps[:0]} }

func (l *leo) link(id linkID) *link { return &l.links[id-firstLink] }

// isWorthLinking notes a completion of a slot, and reports whether it had one before or a right recursion is under way.
func (l *leo) isWorthLinking(s *slot, position input.Position) bool {
	if s.link == unused && position != l.afterJump {
		s.link = usedOnce
		return false
	}
	return true
}

// jump takes an arrival from a slot of a set to the top of its chain, and returns where and how it arrives there.
func (t *tuned) jump(from setID, slotIndex int32, arrival forest.Packed) (setID, forest.Packed) {
	slot := &t.sets.slots[slotIndex]
	if slot.link < firstLink {
		t.linkChain(from, slotIndex, arrival.Item)
	}
	first := t.leo.link(slot.link)
	if first.top == slot.link {
		return slot.origin, arrival
	}
	t.work.Jumps++
	t.leo.afterJump = t.position + 1
	top := t.leo.link(first.top)
	if t.forest != nil {
		t.leo.jumps = append(roomFor(t.leo.jumps, 1, &t.pace), jump{slot.link, arrival.Right})
	}
	return top.origin, forest.Packed{Item: top.item, RightLen: t.position - top.split, Left: top.left, Right: jumpNode(len(t.leo.jumps) - 1)}
}

// passOnPlan returns the plan of a link's span without lookahead, which is the one that holds wherever the chain ends.
func (t *tuned) passOnPlan(l *link) *plan {
	return t.plan(planKey{l.shape, seedSet(l.item), anything})
}

// linkChain gives a link to a slot and to each slot above it that has none.
func (t *tuned) linkChain(from setID, slotIndex int32, item grammar.Item) {
	l := &t.leo
	above, firstAdded := unused, linkID(len(l.links))+firstLink
	for {
		slot := &t.sets.slots[slotIndex]
		if slot.link >= firstLink {
			above = slot.link
			break
		}
		origin := &t.sets.sets[slot.origin]
		slot.link = linkID(len(l.links)) + firstLink
		l.links = append(roomFor(l.links, 1, &t.pace), link{item: item, left: slot.node, split: t.sets.sets[from].position, origin: slot.origin, shape: origin.shape})
		t.work.Items++
		p := t.passOnPlan(l.link(slot.link))
		if !p.passesOn || t.sets.slots[origin.firstSlot+p.exports[0].slot].hasOthers() {
			break
		}
		from, slotIndex, item = slot.origin, origin.firstSlot+p.exports[0].slot, grammar.Item(p.exports[0].point)
	}
	for id := linkID(len(l.links)) + firstLink - 1; id >= firstAdded; id-- {
		added := l.link(id)
		added.top = id
		if above != unused {
			added.next, added.top = above, l.link(above).top
		}
		above = id
	}
}
