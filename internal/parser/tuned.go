package parser

// The tuned engine builds each Earley set one span at a time.
//
// All that happens to the items of one origin k in set j (completing, stepping
// over nullable symbols, climbing unit rules, advancing what set k predicted)
// depends on three things only: which items set k holds, which items arrived
// for origin k, and the next token. The outcome is worked out once, as a plan,
// and replayed wherever the three recur. A plan names the items that stay in set
// j, the forest nodes to make, and the items of set k to advance; those arrive
// at earlier origins, which have their turn later. So no table of nodes or items
// is ever searched, and predicted items are never stored.
//
//	points.go     numbers what a set can hold      plan.go       what a plan is
//	sets.go       the sets, as a stack             planner.go    works a plan out
//	agenda.go     arrivals, by origin              template.go   a plan's forest nodes
//	cache.go      remembers plans, within bounds   leo.go        skips right recursion
//	empty.go      nodes of the empty string        unfold.go     restores what was skipped

import (
	"earley/internal/automaton"
	"earley/internal/forest"
	"earley/internal/grammar"
	"earley/internal/graph"
	"earley/internal/input"
	"earley/internal/limit"
)

type tuned struct {
	g       *grammar.Grammar
	options Options
	points  *points
	cache   cache
	planner *planner
	sets    setStack
	agenda  agenda
	leo     leo

	// forest is nil when only recognising. blank is its state with just the empty nodes.
	forest  *forest.Forest
	blank   forest.Mark
	empties *empties
	ways    []forest.Packed

	// Of the set being built: its position, its items, and whether a sentence ends there.
	pace
	kept     []keptItem
	sentence bool
	root     forest.NodeID

	meter *limit.Meter
	work  Work
}

func newTuned(g *grammar.Grammar, alphabet *input.Alphabet, options Options) *tuned {
	t := &tuned{g: g, options: options, points: newPoints(g, alphabet)}
	if options.Forest {
		t.forest = forest.New(g)
		t.empties = newEmpties(t.forest)
		t.blank = t.forest.Mark()
	}
	t.cache.init(t.points)
	t.planner = newPlanner(t.points, &t.cache, t.empties)
	t.sets.init(t.points, &t.pace)
	t.agenda.init(t.points)
	return t
}

func (t *tuned) Parse(in *input.Input, meter *limit.Meter) Result {
	t.reset(in, meter)
	var result Result
	root, ends := forest.Leaf, t.options.ends(in)
	for upkeepAt := 0; ; t.position++ {
		const upkeepEvery = 256 // items, since one set can take longer than a thousand others
		if t.work.Items >= upkeepAt {
			upkeepAt = t.work.Items + upkeepEvery
			meter.Reach(int(t.position))
			t.trimCache()
		}
		next := endOfInput
		if t.position < ends.last {
			next = lookaheadOf(in.Classes[t.position], ends.allow(t.position))
		}
		t.buildSet(in, next)
		if t.sentence {
			result.Accepted, result.End, root = true, t.position, t.root
		}
		if len(t.kept) == 0 {
			break
		}
		t.sets.push(t.kept, &t.cache.shapes)
	}
	switch {
	case !result.Accepted:
		result.Rejection = t.reject(in)
	case t.forest != nil:
		t.forest.Root = forest.Node{ID: root, Symbol: t.g.Start, End: result.End}
		t.unfold()
		result.Forest, t.work.Nodes = t.forest, t.forest.Size()
	}
	t.work.Sets = int(t.position) + 1
	result.Work = t.work
	return result
}

func (t *tuned) reset(in *input.Input, meter *limit.Meter) {
	t.meter, t.work, t.pace = meter, Work{}, pace{length: in.Len()}
	t.sets.reset()
	t.leo.reset()
	if t.forest != nil {
		t.forest.Rewind(t.blank)
	}
}

// buildSet fills t.kept with the items that can stand at t.position before the lookahead.
func (t *tuned) buildSet(in *input.Input, next lookahead) {
	t.kept, t.sentence = t.kept[:0], false
	if t.position > 0 {
		t.read(in.Classes[t.position-1], next)
		return
	}
	if t.cache.lookahead(next).Begins.Has(t.g.Start) {
		t.kept = append(t.kept, keptItem{point: t.points.goal})
	}
	if t.sentence = next.mayEnd() && t.g.Nullable(t.g.Start); t.sentence && t.forest != nil {
		t.root = t.empties.symbols[t.g.Start]
	}
}

// read runs the plans of all spans that end after one more token, the shortest first.
func (t *tuned) read(token input.Class, next lookahead) {
	origin, seeds := t.sets.top(), t.points.tokenSeeds(token)
	// While only one thing is to be done, it is held here and the agenda is left alone.
	var lone forest.Packed
	alone := true
	for {
		set := &t.sets.sets[origin]
		p := t.plan(planKey{set.shape, seeds, next})
		t.work.Spans++
		var base forest.NodeID
		length := t.position - set.position
		if len(p.nodes) > 0 {
			base = t.makeNodes(p, length, lone, alone)
		}
		for _, k := range p.keeps {
			t.kept = append(t.kept, keptItem{k.point, waiter{origin, k.node.resolve(base)}})
		}
		if p.accepts {
			t.sentence, t.root = true, p.root.resolve(base)
		}
		t.work.Items += len(p.keeps) + len(p.exports)
		alone = false
		for _, e := range p.exports {
			slot := &t.sets.slots[set.firstSlot+e.slot]
			to, arrival := slot.origin, forest.Packed{Item: grammar.Item(e.point), RightLen: length, Left: slot.node, Right: e.node.resolve(base)}
			if slot.hasOthers() {
				t.advanceOthers(slot, arrival)
			} else if e.finishes && t.leo.isWorthLinking(slot, t.position) {
				to, arrival = t.jump(origin, set.firstSlot+e.slot, arrival)
			}
			if alone = len(p.exports) == 1 && t.agenda.empty(); alone {
				origin, seeds, lone = to, seedSet(arrival.Item), arrival
			} else {
				t.agenda.add(&t.sets.sets[to], to, arrival)
			}
		}
		if alone {
			continue
		}
		if t.agenda.empty() {
			return
		}
		origin, seeds, lone, alone = t.takeArrivals()
	}
}

// advanceOthers advances a waiting item for each of its further origins.
func (t *tuned) advanceOthers(s *slot, arrival forest.Packed) {
	t.meter.Check()
	others := t.sets.othersOf(s)
	t.work.Items += len(others)
	sets := t.sets.sets
	for _, w := range others {
		// To a recogniser, an item that has arrived once is nothing new.
		if to := &sets[w.origin]; t.forest != nil || to.lastArrival != point(arrival.Item) {
			t.agenda.add(to, w.origin, forest.Packed{Item: arrival.Item, RightLen: arrival.RightLen, Left: w.node, Right: arrival.Right})
		}
	}
}

// reject builds the failing set again without lookahead, to learn what could have come.
func (t *tuned) reject(in *input.Input) Rejection {
	t.buildSet(in, anything)
	r := Rejection{At: t.position, CanEnd: t.sentence}
	var awaited []grammar.Symbol
	for _, k := range t.kept {
		if t.points.isState(k.point) {
			r.Expected = append(r.Expected, t.points.state(k.point))
		} else {
			awaited = append(awaited, t.points.awaited(k.point))
		}
	}
	graph.Reach(len(t.g.Symbols), awaited, func(s grammar.Symbol, visit func(grammar.Symbol)) {
		if t.g.Kind(s).IsTerminal() && t.points.alphabet.Continues(s, automaton.Start) {
			r.Expected = append(r.Expected, Expectation{s, automaton.Start})
		}
		for _, id := range t.g.RulesOf(s) {
			for item := range t.g.Corners(id) {
				visit(t.g.Next(item))
			}
		}
	})
	r.Expected = sortExpectations(r.Expected)
	return r
}
