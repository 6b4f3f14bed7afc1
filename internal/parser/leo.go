package parser

// Leo's optimisation. On right recursion, finishing the innermost rule finishes
// each one around it, and would do so again at every position. Where each of
// these spans only passes the completion on, whatever comes next, the chain is
// recorded once and a later completion jumps to its top. A slot is linked at most
// once, so right recursion takes linear time. The forest gets a note of the jump,
// which unfold turns into nodes only if the root reaches it.

import (
	"earley/internal/forest"
	"earley/internal/grammar"
	"earley/internal/lexer"
)

// linkID names a link, or says why a slot has none.
type linkID int32

// A slot is linked only when it is completed for the second time; most never are.
const (
	noLink linkID = iota
	usedOnce
	firstLink
)

func (id linkID) isLink() bool { return id >= firstLink }

// link is one waiting item of a chain.
type link struct {
	// item is the item once advanced, left the node of what it had read before, and split where it waits.
	item  grammar.Item
	left  forest.NodeID
	split lexer.Position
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

// Until it is unfolded, a packed node that stands for a jump has as its right child an index into leo.jumps.
// The index is complemented, so that it is negative as no real node is.

func jumpNode(index int) forest.NodeID { return ^forest.NodeID(index) }

func isJump(p forest.Packed) bool { return p.Right < 0 }

func (l *leo) jumpOf(p forest.Packed) jump { return l.jumps[^p.Right] }

type leo struct {
	links []link
	jumps []jump
	// afterJump is the position after that of the latest jump.
	afterJump lexer.Position
}

func (l *leo) reset() { *l = leo{links: l.links[:0], jumps: l.jumps[:0]} }

func (l *leo) link(id linkID) *link { return &l.links[id-firstLink] }

// nextID returns the name that the next link will get.
func (l *leo) nextID() linkID { return firstLink + linkID(len(l.links)) }

// isWorthLinking reports whether a slot was completed before, or a right recursion is under way.
func (l *leo) isWorthLinking(s *slot, position lexer.Position) bool {
	return s.link != noLink || position == l.afterJump
}

// jump takes an arrival from a slot of a set to the top of its chain, and returns where and how it arrives there.
func (t *tuned) jump(from setID, slotIndex int32, arrival forest.Packed) (setID, forest.Packed) {
	slot := &t.sets.slots[slotIndex]
	if !slot.link.isLink() {
		t.linkChain(from, slotIndex, arrival.Item)
	}
	topID := t.leo.link(slot.link).top
	if topID == slot.link {
		return slot.origin, arrival // there is nothing to skip
	}
	t.work.Jumps++
	t.leo.afterJump = t.position + 1
	note := jumpNode(len(t.leo.jumps))
	if t.forest != nil {
		t.leo.jumps = roomFor(t.leo.jumps, 1, &t.pace)
		t.leo.jumps = append(t.leo.jumps, jump{slot.link, arrival.Right})
	}
	top := t.leo.link(topID)
	return top.origin, forest.Packed{Item: top.item, RightLen: t.position - top.split, Left: top.left, Right: note}
}

// linkPlan returns the plan of a link's span without lookahead, which is the one that holds wherever the chain ends.
func (t *tuned) linkPlan(l *link) *plan {
	return t.plan(planKey{l.shape, pointSeeds(point(l.item)), anything})
}

// linkChain gives a link to a slot and to each slot above it that has none.
func (t *tuned) linkChain(from setID, slotIndex int32, item grammar.Item) {
	l := &t.leo
	firstAdded := l.nextID()
	slot := &t.sets.slots[slotIndex]
	for !slot.link.isLink() {
		origin := &t.sets.sets[slot.origin]
		slot.link = l.nextID()
		l.links = roomFor(l.links, 1, &t.pace)
		l.links = append(l.links, link{
			item: item, left: slot.node, split: t.sets.sets[from].position, origin: slot.origin, shape: origin.shape,
		})
		t.work.Items++

		p := t.linkPlan(l.link(slot.link))
		if !p.passesOn {
			l.join(firstAdded, noLink)
			return
		}
		from = slot.origin
		item = grammar.Item(p.exports[0].point)
		slot = &t.sets.slots[origin.firstSlot+p.exports[0].slot]
		if slot.hasOthers() {
			l.join(firstAdded, noLink)
			return
		}
	}
	l.join(firstAdded, slot.link)
}

// join chains the newest links, from first on, and hangs them below an older link or, with noLink, below none.
func (l *leo) join(first, above linkID) {
	for id := l.nextID() - 1; id >= first; id-- {
		added := l.link(id)
		added.next = above
		added.top = id
		if above != noLink {
			added.top = l.link(above).top
		}
		above = id
	}
}
