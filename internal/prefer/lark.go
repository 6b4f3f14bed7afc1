package prefer

import (
	"slices"
	"sync"

	"earley/internal/forest"
	"earley/internal/grammar"
	"earley/internal/graph"
	"earley/internal/limit"
	"earley/internal/memory"
)

// lark gives the tree of Lark's default parser, which takes the best way at each node. lark_order.go says which that
// is. Children are decided before their parents, so this takes linear time.
type lark struct {
	// rules is made for the first input that needs it, and serves all later ones.
	rules *larkRules
	// textEnd is nil unless the chooser comes from AmongSplits.
	textEnd func(leaf forest.Node) int
}

// AmongSplits returns Lark's chooser for a forest in which the last token of a tree may be stretched over text that is
// ignored. textEnd returns the offset at which the token itself ends.
func AmongSplits(textEnd func(leaf forest.Node) int) Chooser { return &lark{textEnd: textEnd} }

func (*lark) Note() Note {
	note := toolNote("this is the tree that Lark's default parser prefers")
	note.Hint = "for a grammar of parser='lalr', use --syntax lark-lalr; " + note.Hint
	return note
}

func (l *lark) Choose(f *forest.Forest, meter *limit.Meter) Choice {
	if !f.HasChoices() {
		return First{}.Choose(f, meter)
	}
	r := &larkRun{
		f:         f,
		g:         f.Grammar,
		meter:     meter,
		textEnd:   l.textEnd,
		textEnds:  map[forest.NodeID]int{},
		nodes:     f.Place(meter),
		ways:      memory.Zeroed[int32](f.Size()),
		sums:      memory.Zeroed[int](f.Size()),
		decided:   graph.NewSet[forest.NodeID](f.Size()),
		goesRound: graph.NewSet[forest.NodeID](f.Size()),
	}
	r.timeline = sync.OnceValue(func() *timeline {
		if l.rules == nil {
			l.rules = newLarkRules(f.Grammar, meter)
		}
		return newTimeline(l.rules, f, r.nodes, meter)
	})
	r.decided.Add(forest.Leaf)
	f.BottomUp(func(members []forest.NodeID, cyclic bool) bool {
		if cyclic {
			r.decideCycle(members)
		} else {
			r.decide(members[0])
		}
		return true
	})
	return choiceOf(f.GuardedTreeBy(r.pick, meter))
}

// larkRun is the choice of a tree in one forest.
type larkRun struct {
	f       *forest.Forest
	g       *grammar.Grammar
	meter   *limit.Meter
	nodes   forest.Placed
	textEnd func(leaf forest.Node) int
	// timeline is made only if some tie needs it.
	timeline func() *timeline

	// For each node that is decided, ways holds the best way, and sums the greatest sum of priorities.
	decided graph.Set[forest.NodeID]
	ways    []int32
	sums    []int
	// textEnds holds, for each of them that ends with the sentence, where the text of its best way ends.
	textEnds map[forest.NodeID]int
	// goesRound holds each x* over the empty string that may take one empty x.
	goesRound graph.Set[forest.NodeID]
	// best and rival are scratch space.
	best, rival expansion
}

// decide takes the best of the ways whose children are decided, and reports whether there is one.
func (r *larkRun) decide(id forest.NodeID) bool {
	way, sum, isFound := r.bestWay(id, func(way int32) bool {
		p := r.f.Way(id, way)
		return r.decided.Has(p.Left) && r.decided.Has(p.Right)
	})
	if isFound {
		r.ways[id], r.sums[id] = way, sum
		r.decided.Add(id)
		if end := r.textEndOf(r.nodes[id], r.f.Way(id, way)); end > 0 {
			r.textEnds[id] = end
		}
	}
	return isFound
}

// decideCycle decides nodes that derive each other. Their sums count no way round the cycle. Their ways may lead
// round it, since only the walk from the root can tell where to leave it.
func (r *larkRun) decideCycle(members []forest.NodeID) {
	for waiting := slices.Clone(members); len(waiting) > 0; {
		waiting = slices.DeleteFunc(waiting, r.decide)
	}
	for _, id := range members {
		r.ways[id], _, _ = r.bestWay(id, func(int32) bool { return true })
	}
	isSymbol := func(id forest.NodeID) bool { return r.nodes[id].Symbol != grammar.NoSymbol }
	first := slices.IndexFunc(members, isSymbol)
	if id := members[first]; r.isEmptyStar(r.nodes[id]) && !slices.ContainsFunc(members[first+1:], isSymbol) {
		r.goesRound.Add(id)
		_, r.sums[id], _ = r.bestWay(id, func(int32) bool { return true })
	}
}

func (r *larkRun) isEmptyStar(n forest.Node) bool {
	return n.Start == n.End && n.Symbol != grammar.NoSymbol && r.g.Kind(n.Symbol) == grammar.Star
}

// pick returns the best way that leads round no cycle.
func (r *larkRun) pick(at forest.Fork) int32 {
	const noRound = 0 // the first rule of x* is the empty one
	way := r.ways[at.ID]
	switch {
	case r.isEmptyStar(at.Node) && at.Parent() == at.Symbol:
		return noRound
	case r.goesRound.Has(at.ID), at.Allows(way):
		return way
	}
	way, _, _ = r.bestWay(at.ID, at.Allows)
	return way
}

// bestWay returns the best of some ways of a node, and the greatest of their sums.
func (r *larkRun) bestWay(id forest.NodeID, isWanted func(way int32) bool) (best int32, bestSum int, isFound bool) {
	n := r.nodes[id]
	ways := r.f.Ways(id)
	for way := range ways {
		r.meter.Check()
		if !isWanted(way) {
			continue
		}
		p := r.f.Way(id, way)
		sum := r.sumOf(n, p)
		if ways > 1 {
			r.expand(&r.rival, n, p, sum)
		}
		if !isFound || r.compare(&r.rival, &r.best) < 0 {
			best = way
			r.best, r.rival = r.rival, r.best
		}
		if !isFound || sum > bestSum {
			bestSum = sum
		}
		isFound = true
	}
	return best, bestSum, isFound
}

// sumOf returns the sum of the priorities of all rules and terminals in a way.
func (r *larkRun) sumOf(n forest.Node, p forest.Packed) (sum int) {
	if n.Symbol != grammar.NoSymbol {
		sum = r.g.Symbols[n.Symbol].Display.Priority
	}
	for child := range r.f.ChildrenOf(n, p) {
		switch {
		case child.ID == forest.Leaf:
			sum += r.g.Symbols[child.Symbol].Display.Priority
		case !r.isEmptyStar(child) || child.Symbol != r.g.LHS(p.Item):
			sum += r.sums[child.ID]
		}
	}
	return sum
}

// textEndOf returns where the text of a way ends, if it has the last token of a sentence that may be stretched.
// Otherwise it returns 0.
func (r *larkRun) textEndOf(n forest.Node, p forest.Packed) (end int) {
	if r.textEnd == nil || n.End < r.f.Root.End {
		return 0
	}
	for child := range r.f.ChildrenOf(n, p) {
		if child.ID == forest.Leaf && child.End == n.End {
			return r.textEnd(child)
		}
		end = max(end, r.textEnds[child.ID])
	}
	return end
}
