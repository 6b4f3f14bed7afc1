package tuned

// The shortest way to finish a sentence is a shortest path, found by Dijkstra's algorithm. A node of the graph is a
// symbol that has been finished from some set. An edge advances an item that waits for it there, stored or predicted,
// and costs the shortest text of the rest of that item. The path ends at the goal.

import (
	"container/heap"
	"slices"

	"earley/internal/automaton"
	"earley/internal/grammar"
	"earley/internal/lexer"
)

// Completion is a shortest way to make a sentence of what has been read.
type Completion struct {
	// Underway is the terminal whose match must be finished first. Its Terminal is NoSymbol if there is none.
	Underway lexer.Expectation
	// Symbols must follow, each with its shortest text. Length counts the positions of both.
	Symbols []grammar.Symbol
	Length  int
}

// finished is a symbol that has been read from a set on.
type finished struct {
	origin SetID
	symbol grammar.Symbol
}

// route is a way to finish a symbol: the route before it, and the rest of an item.
type route struct {
	finished
	length   int
	before   *route
	rest     []grammar.Symbol
	underway lexer.Expectation
}

type completer struct {
	e        *Engine
	shortest *grammar.Shortest
	queue    routes
	settled  map[finished]bool
}

// Complete returns a shortest way to end the sentence. remaining counts the positions that a match still needs.
func (e *Engine) Complete(
	shortest *grammar.Shortest, remaining func(lexer.Expectation) int,
) (c Completion, exists bool) {
	search := &completer{e: e, shortest: shortest, settled: map[finished]bool{}}
	none := lexer.Expectation{Terminal: grammar.NoSymbol, State: automaton.Dead}
	if _, canEnd := e.Expected(); canEnd {
		return Completion{Underway: none}, true
	}
	for _, k := range e.entries { // those of the present set, which Expected has just built
		first := &route{finished: finished{k.Origin, e.g.Start}, underway: none}
		switch {
		case e.points.IsBar(k.Point):
		case k.Point == e.points.goal:
			search.push(first, []grammar.Symbol{e.g.Start})
		case e.points.isMatch(k.Point):
			first.underway = e.points.match(k.Point)
			first.symbol = first.underway.Terminal
			first.length = remaining(first.underway)
			search.push(first, nil)
		default:
			item := grammar.Item(k.Point)
			first.symbol = e.g.LHS(item)
			search.push(first, e.g.RuleOf(item).RHS[e.g.Dot(item):])
		}
	}
	last := search.run()
	if last == nil {
		return c, false
	}
	c.Length = last.length
	var rests [][]grammar.Symbol
	for r := last; r != nil; r = r.before {
		rests = append(rests, r.rest)
		c.Underway = r.underway
	}
	slices.Reverse(rests)
	c.Symbols = slices.Concat(rests...)
	return c, true
}

func (c *completer) push(r *route, rest []grammar.Symbol) {
	r.rest = rest
	r.length += c.shortest.Of(rest)
	if r.length < grammar.Never && !c.settled[r.finished] {
		heap.Push(&c.queue, r)
	}
}

func (c *completer) run() *route {
	e := c.e
	for len(c.queue) > 0 {
		r := c.queue[0]
		heap.Pop(&c.queue)
		if r.symbol == e.g.Start && e.sets.sets[r.origin].position == 0 {
			return r
		}
		if c.settled[r.finished] {
			continue
		}
		c.settled[r.finished] = true
		e.meter.Check()
		e.work.Items++
		// An item that the set did not predict leads to no stored one, and so does no harm.
		for _, use := range e.g.CornerUses(r.symbol) {
			c.advance(r, use, r.origin)
		}
		for entry := range e.sets.Entries(r.origin) {
			if item, isItem := e.points.Item(entry.Point); isItem && e.g.Next(item) == r.symbol {
				c.advance(r, item, entry.Origin)
			}
		}
	}
	return nil
}

func (c *completer) advance(r *route, item grammar.Item, origin SetID) {
	g := c.e.g
	next := &route{finished: finished{origin, g.LHS(item)}, length: r.length, before: r}
	c.push(next, g.RuleOf(item).RHS[g.Dot(item)+1:])
}

// routes is a heap with the shortest on top.
type routes []*route

func (q routes) Len() int           { return len(q) }
func (q routes) Less(i, j int) bool { return q[i].length < q[j].length }
func (q routes) Swap(i, j int)      { q[i], q[j] = q[j], q[i] }
func (q *routes) Push(x any)        { *q = append(*q, x.(*route)) }

// Pop returns nothing, as the caller has read the top already.
func (q *routes) Pop() any {
	*q = (*q)[:len(*q)-1]
	return nil
}
