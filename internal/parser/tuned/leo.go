package tuned

// Leo's optimisation. On right recursion, finishing the innermost rule finishes each one around it, and would do so
// again at every position. Where each of these spans only passes the completion on, whatever comes next, they are
// recorded once as a chain of links, and a later completion jumps to the top of the chain. A slot is linked at most
// once, so right recursion takes linear time.
//
// The values of the skipped spans are not computed. A Builder that needs one asks for it later, with Skipped and Climb.

import "earley/internal/lexer"

// LinkID names a link. In a slot it may instead say why there is none.
type LinkID int32

// A slot is linked only when it is completed for the second time; most never are.
const (
	noLink LinkID = iota
	usedOnce
	firstLink
)

func (id LinkID) isLink() bool { return id >= firstLink }

// link is one waiting item of a chain.
type link struct {
	// point is the item once advanced, left the value of what it had read before, and split where it waits.
	point Point
	left  Value
	split lexer.Position
	// origin is where the item began, and shape the shape of that set, which may be gone when the link is climbed.
	origin SetID
	shape  Shape
	// next is the link above, and top the last one.
	next, top LinkID
}

// jump notes that a chain was skipped from a link up, and the value that completed that link.
type jump struct {
	from   LinkID
	bottom Value
}

// positionsInBlock keeps leo.latestJump small.
const positionsInBlock = 8

type leo struct {
	links []link
	// jumps is kept only for a Builder. An arrival refers to one by its index, complemented so that it is no value.
	jumps []jump
	// latestJump holds, for each block of positions up to the last of those jumps, where the latest so far was made.
	latestJump []lexer.Position
	// afterJump is the position after that of the latest jump.
	afterJump lexer.Position
}

func (l *leo) reset() {
	*l = leo{links: l.links[:0], jumps: l.jumps[:0], latestJump: append(l.latestJump[:0], 0)}
}

func (l *leo) link(id LinkID) *link { return &l.links[id-firstLink] }

// nextID returns the name that the next link will get.
func (l *leo) nextID() LinkID { return firstLink + LinkID(len(l.links)) }

// shouldJump notes that a slot is completed, and reports whether to jump from it. That pays if the slot was completed
// before, or if a right recursion is under way.
func (e *Engine) shouldJump(s *slot) bool {
	if s.link == noLink && e.position != e.leo.afterJump {
		s.link = usedOnce
		return false
	}
	if !e.allowsJumps {
		e.work.MissedJumps++
	}
	return e.allowsJumps
}

// jump takes an arrival from a slot of a set to the top of its chain, and returns where and how it arrives there.
func (e *Engine) jump(from SetID, slotIndex int32, arrival Arrival, withValues bool) (SetID, Arrival) {
	slot := &e.sets.slots[slotIndex]
	if !slot.link.isLink() {
		e.linkChain(from, slotIndex, arrival.Point)
	}
	topID := e.leo.link(slot.link).top
	if topID == slot.link {
		return slot.origin, arrival // there is nothing to skip
	}
	e.work.Jumps++
	e.leo.afterJump = e.position + 1
	note := ^Value(len(e.leo.jumps))
	if withValues {
		e.leo.record(jump{slot.link, arrival.Right}, &e.pace)
	}
	top := e.leo.link(topID)
	return top.origin, Arrival{Point: top.point, RightLen: e.position - top.split, Left: top.left, Right: note}
}

// record keeps a jump that was made at the present position.
func (l *leo) record(j jump, pace *pace) {
	l.jumps = roomFor(l.jumps, 1, pace)
	l.jumps = append(l.jumps, j)
	previous := l.latestJump[len(l.latestJump)-1]
	block := int(pace.position) / positionsInBlock
	for len(l.latestJump) <= block {
		l.latestJump = roomFor(l.latestJump, 1, pace)
		l.latestJump = append(l.latestJump, previous)
	}
	l.latestJump[block] = pace.position
}

// linkPlan returns the plan of a link's span without lookahead, which is the one that holds wherever the chain ends.
func (e *Engine) linkPlan(l *link) *plan {
	return e.plan(planKey{l.shape, pointSeeds(l.point), anything})
}

// linkChain gives a link to a slot and to each slot above it that has none. advanced is what the slot's point becomes.
func (e *Engine) linkChain(from SetID, slotIndex int32, advanced Point) {
	l := &e.leo
	firstAdded := l.nextID()
	slot := &e.sets.slots[slotIndex]
	for !slot.link.isLink() {
		origin := &e.sets.sets[slot.origin]
		slot.link = l.nextID()
		l.links = roomFor(l.links, 1, &e.pace)
		split := e.sets.sets[from].position
		l.links = append(l.links, link{
			point: advanced, left: slot.value, split: split, origin: slot.origin, shape: origin.shape,
		})
		e.work.Items++

		p := e.linkPlan(l.link(slot.link))
		if !p.passesOn {
			l.join(firstAdded, noLink)
			return
		}
		from = slot.origin
		advanced = p.exports[0].point
		slot = &e.sets.slots[origin.firstSlot+p.exports[0].slot]
		if slot.hasOthers() {
			l.join(firstAdded, noLink)
			return
		}
	}
	l.join(firstAdded, slot.link)
}

// join chains the newest links, from first on, and hangs them below an older link or, with noLink, below none.
func (l *leo) join(first, above LinkID) {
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

// IsJump reports whether the Right of an Arrival stands for a jump, and so is no value yet.
func (v Value) IsJump() bool { return v < 0 }

// MayHoldJump is false for a span in whose derivation no jump lies. It may be true if one follows closely.
func (e *Engine) MayHoldJump(start, end lexer.Position) bool {
	latest := e.leo.latestJump
	return latest[min(int(end)/positionsInBlock, len(latest)-1)] > start
}

// Rung is a place on the way up a chain that was skipped: a link, and the value that completes it.
type Rung struct {
	Link  LinkID
	Value Value
	// top is the last link of the chain, and end is where all the chain's spans end.
	top LinkID
	end lexer.Position
}

// IsTop reports whether the chain ends here. Value is then the one that the jump stands for.
func (r Rung) IsTop() bool { return r.Link == r.top }

// Skipped returns the lowest rung of a jump, given the Right and the RightLen of its Arrival.
func (e *Engine) Skipped(right Value, rightLen lexer.Position) Rung {
	j := e.leo.jumps[^right]
	top := e.leo.link(j.from).top
	return Rung{Link: j.from, Value: j.bottom, top: top, end: e.leo.link(top).split + rightLen}
}

// Climb runs the action of the span that was skipped at a rung, and returns the rung above.
func (e *Engine) Climb(r Rung) Rung {
	e.work.Items++
	l := e.leo.link(r.Link)
	p := e.linkPlan(l)
	if p.hasAction {
		e.span.Start = e.leo.link(l.next).split
		e.span.End = r.end
		e.span.isSimple = true
		e.span.only[0] = Arrival{Point: l.point, RightLen: r.end - l.split, Left: l.left, Right: r.Value}
		p.action.Run(&e.span)
	}
	r.Link = l.next
	r.Value = e.span.Values[p.exports[0].node]
	return r
}
