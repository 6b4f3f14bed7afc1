package parser

// The tuned engine builds each Earley set one span at a time. A span is the
// items of the set being built that have one origin.
//
// All that happens to the span of origin k (completing, stepping over nullable
// symbols, climbing unit rules, advancing what set k predicted) depends on three
// things only: which items set k holds (its shape), which items arrived for
// origin k (the seeds), and the next class. The outcome is worked out once, as a
// plan, and replayed wherever the three recur. So no table of nodes or items is
// ever searched, and predicted items are never stored. The time is linear on
// LR(k) grammars and at most cubic. docs/architecture.md follows an example.
//
// Since set j is built with class j as its lookahead, the engine is one set
// behind its input: feeding class j builds set j, and the class is refused if
// that set is empty. Building only reads the earlier sets, so a set that is not
// pushed can be built again with another lookahead.
//
//	span.go       builds a set by replaying plans  plan.go       what a plan is
//	points.go     numbers what a set can hold      planner.go    works a plan out
//	sets.go       the sets, as a stack             predict.go    what a shape predicts
//	agenda.go     arrivals, by origin              template.go   a plan's forest nodes
//	cache.go      remembers plans, within bounds   leo.go        skips right recursion
//	empty.go      nodes of the empty string        unfold.go     restores what was skipped
//	expected.go   what could be read next          snapshot.go   returns to an earlier position
//	memo.go       a recogniser on top of it        selector.go   keeps values in place of nodes

import (
	"math"
	"slices"

	"earley/internal/forest"
	"earley/internal/grammar"
	"earley/internal/lexer"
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
	// values is nil unless they are kept in place of nodes. The forest then holds only the empty ones.
	values *valuation
	// ways is scratch space for makeNodes.
	ways []forest.Packed

	cursor
	// snapshots are in the order in which they were taken. The last is never a released one.
	snapshots []*Snapshot
	// unprinted is scratch space for Fingerprint.
	unprinted []setID

	// buildSet leaves here the items of the set, and the sentence that ends there if one does.
	kept  []keptItem
	built sentence

	meter *limit.Meter
	work  Work
	// upkeepAt is the count of items at which the meter and the cache are next seen to.
	upkeepAt int
}

// cursor is where a parse stands. With the sets that top leads to, it is the whole state of a recogniser.
type cursor struct {
	pace
	// previous is the last class taken, and top the set that was built with it as the lookahead.
	previous lexer.Class
	top      setID
	// endAllowed is set if a sentence may end at this position.
	endAllowed bool
	// longest is the longest sentence so far that ended where that was allowed.
	longest sentence
}

// sentence is a prefix of the input that the start symbol derives.
type sentence struct {
	found bool
	end   lexer.Position
	root  forest.NodeID
}

func (s sentence) endsAt(p lexer.Position) bool { return s.found && s.end == p }

func newTuned(g *grammar.Grammar, alphabet lexer.Alphabet, options Options) *tuned {
	t := &tuned{g: g, options: options, points: newPoints(g, alphabet)}
	if options.Forest {
		t.forest = forest.New(g)
		t.empties = newEmpties(t.forest)
		t.blank = t.forest.Mark()
	}
	t.cache.init(t.points, &t.work)
	t.planner = newPlanner(t.points, &t.cache, t.empties, &t.work)
	t.sets.init(t.points, &t.pace)
	t.agenda.init(t.points)
	return t
}

func (t *tuned) Parse(in *lexer.Input, meter *limit.Meter) Result {
	return parseWhole(t, t.g, in, t.options, meter)
}

func (t *tuned) Start(meter *limit.Meter, sizeHint int) {
	t.meter = meter
	t.work = Work{}
	t.upkeepAt = 0
	t.cursor = cursor{pace: pace{sizeHint: sizeHint}, endAllowed: t.options.Prefix}
	t.releaseAll()
	t.sets.reset(t.points.goal)
	t.leo.reset()
	if t.forest != nil {
		t.forest.Rewind(t.blank)
	}
}

func (t *tuned) Feed(classes []lexer.Class) int {
	if len(classes) >= math.MaxInt32-int(t.position) {
		limit.Exceed("the limit of two billion positions")
	}
	for taken, class := range classes {
		t.upkeepIfDue()
		before := t.markForest()
		t.buildSet(lookaheadOf(class, t.endAllowed))
		if len(t.kept) == 0 {
			t.refuse(before)
			return taken
		}
		if t.built.found {
			t.longest = t.built
		}
		if t.values != nil && len(t.kept) > 1 {
			t.dropOutdone()
		}
		if t.position > 0 { // Start has pushed set 0, which is always the same
			t.top = t.sets.push(t.kept, &t.cache.shapes)
		}
		t.position++
		t.previous = class
		t.endAllowed = t.options.Prefix
	}
	return len(classes)
}

// refuse drops the nodes of a set that led nowhere, unless they are the first to derive a sentence that ends here.
// That sentence stands whatever is fed next, and Finish would only have to build it again.
func (t *tuned) refuse(before forestMark) {
	if t.built.found && !t.longest.endsAt(t.position) {
		t.longest = t.built
		return
	}
	t.rewindForest(before)
}

func (t *tuned) AllowEnd() { t.endAllowed = true }

func (t *tuned) Finish() Result {
	if t.endAllowed && !t.longest.endsAt(t.position) {
		t.upkeepIfDue()
		t.buildSet(endOfInput)
		if t.built.found {
			t.longest = t.built
		}
	}
	result := Result{Accepted: t.longest.found, End: t.longest.end}
	switch {
	case !result.Accepted:
		expected, canEnd := t.Expected()
		result.Rejection = Rejection{At: t.position, Expected: slices.Clone(expected), CanEnd: canEnd}
	case t.values != nil:
		result.Selection = t.selection()
	case t.forest != nil:
		t.forest.Root = forest.Node{ID: t.longest.root, Symbol: t.g.Start, End: result.End}
		t.unfold()
		result.Forest = t.forest
		t.work.Nodes = t.forest.Size()
	}
	t.work.Sets = int(t.position) + 1
	t.work.Links = len(t.leo.links)
	t.work.Deepest = t.sets.deepest
	result.Work = t.work
	return result
}

func (t *tuned) upkeepIfDue() {
	if t.work.Items >= t.upkeepAt {
		t.upkeep()
	}
}

// upkeep reports progress and keeps the cache within its budget. It must not run while a set is being built.
func (t *tuned) upkeep() {
	const interval = 256 // in items, since one set can take longer than a thousand others
	t.upkeepAt = t.work.Items + interval
	t.meter.Reach(int(t.position))
	if t.cache.isFull() {
		t.emptyCache()
	}
}

// forestMark is a state of the forest, and of the notes of the jumps that its nodes refer to.
type forestMark struct {
	nodes forest.Mark
	jumps int
}

func (t *tuned) markForest() forestMark {
	if t.forest == nil {
		return forestMark{}
	}
	return forestMark{t.forest.Mark(), len(t.leo.jumps)}
}

func (t *tuned) rewindForest(m forestMark) {
	if t.forest != nil {
		t.forest.Rewind(m.nodes)
		t.leo.jumps = t.leo.jumps[:m.jumps]
	}
}
