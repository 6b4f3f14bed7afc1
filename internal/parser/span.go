package parser

// A set is built by replaying one plan for each of its spans. The first span is
// the class just read. Its plan exports items of the origin's set: they advance,
// and arrive at their own origins, whose spans are longer and have their turn
// later. A span has one turn, so a set takes time in proportion to its arrivals.

import (
	"earley/internal/forest"
	"earley/internal/grammar"
)

// buildSet leaves in t.kept the items that can stand at t.position before a lookahead, the latest origin first,
// and in t.built the sentence that ends there, if the lookahead allows one.
func (t *tuned) buildSet(next lookahead) {
	t.kept = t.kept[:0]
	t.built.found = false
	if t.position == 0 {
		t.buildFirstSet(next)
		return
	}
	origin := t.top
	seeds := classSeeds(t.previous)
	// alone is set while the span has at most one arrival, which is then lone and not in the agenda.
	alone := true
	var lone forest.Packed
	for {
		set := &t.sets.sets[origin]
		key := planKey{set.shape, seeds, next}
		p := t.cache.entry(key).plan // as t.plan, which is too large to be inlined
		if p == nil {
			p = t.newPlan(key)
		}
		t.work.Spans++
		t.work.Items += len(p.keeps) + len(p.exports)

		length := t.position - set.position
		var base forest.NodeID
		if len(p.nodeEnds) > 0 {
			base = t.makeNodes(p, length, lone, alone)
		} else if len(p.recipes) > 0 {
			base = valuesInPlace
			t.evaluate(p, set.position, lone, alone)
		}
		for _, k := range p.keeps {
			t.kept = append(t.kept, keptItem{k.point, waiter{origin, t.resolve(k.node, base)}})
		}
		if p.accepts {
			t.built = sentence{found: true, end: t.position, root: t.resolve(p.root, base)}
		}

		alone = false
		for _, e := range p.exports {
			slot := &t.sets.slots[set.firstSlot+e.slot]
			to := slot.origin
			arrival := forest.Packed{
				Item: grammar.Item(e.point), RightLen: length, Left: slot.node, Right: t.resolve(e.node, base),
			}
			if slot.hasOthers() {
				t.advanceOthers(slot, arrival)
			} else if e.finishes {
				switch {
				case !t.leo.isWorthLinking(slot, t.position):
					slot.link = usedOnce
				case t.values != nil:
					t.values.repeats++
				default:
					to, arrival = t.jump(origin, set.firstSlot+e.slot, arrival)
				}
			}
			alone = len(p.exports) == 1 && t.agenda.isEmpty()
			if alone { // nothing else is to be done, so this arrival's span is next
				origin = to
				seeds = pointSeeds(point(arrival.Item))
				lone = arrival
			} else {
				t.agenda.add(&t.sets.sets[to], to, arrival)
			}
		}
		if alone {
			continue
		}
		if t.agenda.isEmpty() {
			return
		}
		origin, seeds, lone, alone = t.nextSpan()
	}
}

// valuesInPlace is the base of a plan that has values and no nodes.
const valuesInPlace forest.NodeID = -1

// resolve returns the node or the value that a plan refers to.
func (t *tuned) resolve(r nodeRef, base forest.NodeID) forest.NodeID {
	if base == valuesInPlace && r.isOwn() {
		return t.values.own[^r]
	}
	return r.resolve(base)
}

// buildFirstSet builds set 0, which has no spans. It holds the goal, which predicts all the rest.
func (t *tuned) buildFirstSet(next lookahead) {
	if t.cache.lookahead(next).Begins.Has(t.g.Start) {
		t.kept = append(t.kept, keptItem{point: t.points.goal})
	}
	if next.mayEnd() && t.g.Nullable(t.g.Start) {
		t.built = sentence{found: true}
		if t.forest != nil {
			t.built.root = t.empties.symbols[t.g.Start]
		}
	}
}

// advanceOthers advances a waiting item for each of its further origins.
func (t *tuned) advanceOthers(s *slot, arrival forest.Packed) {
	t.meter.Check()
	others := t.sets.othersOf(s)
	t.work.Items += len(others)
	sets := t.sets.sets
	recognising := t.forest == nil
	for _, w := range others {
		to := &sets[w.origin]
		if recognising && to.lastArrival == point(arrival.Item) {
			continue // only a forest needs each way in which an item arrives
		}
		arrival.Left = w.node
		t.agenda.add(to, w.origin, arrival)
	}
}

// nextSpan takes the latest origin off the agenda. If just one item arrived for it, that is lone.
// Otherwise the arrivals are to be had from agenda.arrivalsOf.
func (t *tuned) nextSpan() (origin setID, seeds seedSet, lone forest.Packed, alone bool) {
	origin = t.agenda.popOrigin()
	arrivals := t.agenda.take(&t.sets.sets[origin])
	t.work.Queued += len(arrivals)
	if len(arrivals) == 1 {
		return origin, pointSeeds(point(arrivals[0].Item)), arrivals[0], true
	}
	t.agenda.group(arrivals)
	return origin, t.cache.seedSet(t.agenda.seeds), forest.Packed{}, false
}
