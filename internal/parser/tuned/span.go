package tuned

// A set is built by replaying one plan for each of its spans. The first span is the class just read. Its plan exports
// entries of the origin's set: they advance, and arrive at their own origins, whose spans are longer and have their
// turn later. Each span has one turn, so a set takes time in proportion to its arrivals.

// buildSet leaves in e.entries those that can stand at e.position before a lookahead, with the latest origin first.
// It leaves in e.built the sentence that ends there, if the lookahead allows one. Their values mean nothing unless
// withValues is set.
func (e *Engine) buildSet(next lookahead, withValues bool) {
	e.entries = e.entries[:0]
	e.built.Found = false
	if e.position == 0 {
		e.buildFirstSet(next, withValues)
		return
	}
	span := &e.span
	span.End = e.position
	span.isSimple = true
	origin := e.top
	seeds := classSeeds(e.previous)
	for {
		set := &e.sets.sets[origin]
		key := planKey{set.shape, seeds, next}
		p := *e.cache.entry(key) // the same as e.plan, which is too large to be inlined
		if p == nil {
			p = e.newPlan(key)
		}
		e.work.Spans++
		e.work.Items += len(p.keeps) + len(p.exports)

		if p.hasAction && withValues {
			span.Start = set.position
			p.action.Run(span)
		}
		for _, k := range p.keeps {
			e.entries = append(e.entries, Entry{k.point, origin, span.Values[k.node]})
		}
		if p.accepts {
			e.built = Sentence{Found: true, End: e.position, Value: span.Values[p.root]}
		}

		for i := range p.exports {
			x := &p.exports[i]
			slot := &e.sets.slots[set.firstSlot+x.slot]
			to := slot.origin
			arrival := Arrival{x.point, e.position - set.position, slot.value, span.Values[x.node]}
			switch {
			case slot.hasOthers():
				e.advanceOthers(slot, arrival)
			case x.finishes && e.shouldJump(slot):
				to, arrival = e.jump(origin, set.firstSlot+x.slot, arrival, withValues)
			}
			if len(p.exports) == 1 && e.agenda.isEmpty() {
				// Nothing else is waiting, so the span of this arrival is next, and the agenda is not needed.
				span.isSimple = true
				span.only[0] = arrival
				origin = to
				seeds = pointSeeds(arrival.Point)
			} else {
				e.agenda.add(&e.sets.sets[to], to, arrival)
			}
		}
		if !e.agenda.isEmpty() {
			origin, seeds = e.nextSpan()
		} else if len(p.exports) == 0 {
			return
		}
	}
}

// buildFirstSet builds set 0, which has no spans. It holds the goal, which predicts all the rest.
func (e *Engine) buildFirstSet(next lookahead, withValues bool) {
	here := e.cache.variants.before(next)
	if e.cache.lookahead(next).Begins.Has(e.g.Start) {
		e.entries = append(e.entries, Entry{Point: e.points.goal})
		for _, bar := range here.bars {
			if bar.begun.Has(e.g.Start) {
				e.entries = append(e.entries, Entry{Point: bar.point})
			}
		}
	}
	if next.mayEnd() && here.g.Nullable(e.g.Start) {
		e.built = Sentence{Found: true}
		if withValues {
			e.atEmptySentence = here.g
		}
	}
}

// advanceOthers queues an arrival for each further origin of a slot.
func (e *Engine) advanceOthers(s *slot, arrival Arrival) {
	e.meter.Check()
	others := e.sets.othersOf(s)
	e.work.Items += len(others)
	sets := e.sets.sets
	for _, w := range others {
		arrival.Left = w.value
		e.agenda.add(&sets[w.origin], w.origin, arrival)
	}
}

// nextSpan takes the latest origin off the agenda, and gives its arrivals to e.span.
func (e *Engine) nextSpan() (origin SetID, seeds seedSet) {
	origin = e.agenda.popOrigin()
	arrivals := e.agenda.take(&e.sets.sets[origin])
	e.work.Queued += len(arrivals)
	e.span.isSimple = len(arrivals) == 1
	if e.span.isSimple {
		e.span.only[0] = arrivals[0]
		return origin, pointSeeds(arrivals[0].Point)
	}
	e.agenda.group(arrivals)
	return origin, e.cache.seedSet(e.agenda.seeds)
}
