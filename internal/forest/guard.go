// This file keeps a walk through a cyclic forest finite. With A ::= A | "a", the node of A lies below itself as often
// as one likes. A guard follows the walk, and counts how often each such node is on the path from the root. It allows
// a way only if a tree can be finished from it in which no node lies below itself more than unroll times. So the walk
// never has to back out of a dead end.
//
// A cycle consumes no text, so only children with the span of their parent can lead back to a node above. A question
// costs at worst the square of the ways of those nodes, and constant time while no cyclic symbol is on the path.

package forest

import (
	"slices"

	"earley/internal/grammar"
	"earley/internal/limit"
	"earley/internal/memory"
)

// guard is a Visitor that says which ways the walk may take.
type guard struct {
	f      *Forest
	cyclic grammar.SymbolSet
	// shallow is that of the tree that is walked.
	shallow bool
	meter   *limit.Meter
	unroll  int
	path    []Node
	// above counts how often each node of a cyclic symbol is on the path.
	above map[Node]int
}

func newGuard(t Tree, unroll int) *guard {
	return &guard{
		f: t.f, cyclic: t.f.cyclicSymbols(), shallow: t.shallow, meter: t.meter, unroll: unroll, above: map[Node]int{},
	}
}

func (g *guard) Enter(b Branch) {
	g.path = memory.Append(g.path, b.Node)
	if g.cyclic.Has(b.Symbol) {
		g.above[b.Node]++
	}
}

func (g *guard) Leaf(Node) {}

func (g *guard) Exit() {
	n := g.path[len(g.path)-1]
	g.path = g.path[:len(g.path)-1]
	if g.cyclic.Has(n.Symbol) {
		g.above[n]--
		if g.above[n] == 0 {
			delete(g.above, n)
		}
	}
}

// firstAllowed returns the first way of n, from the given one on, that leads to a tree, or noWay.
func (g *guard) firstAllowed(n Node, from int32) int32 {
	for way := from; way < g.f.Ways(n.ID); way++ {
		if g.allows(n, way) {
			return way
		}
	}
	return noWay
}

// allows reports whether a way of n, which the walk is about to take, leads to a tree.
func (g *guard) allows(n Node, way int32) bool {
	isSymbol := n.Symbol != grammar.NoSymbol
	isCyclic := isSymbol && g.cyclic.Has(n.Symbol)
	if !isCyclic && len(g.above) == 0 {
		return true
	}
	children := g.loopingChildren(n, way)
	if len(children) == 0 {
		return true
	}
	isUsedUp := func(below Node) bool {
		uses := g.above[below]
		if below == n && isSymbol {
			uses++ // the walk picks the way of a symbol before it enters it
		}
		return uses > g.unroll
	}
	return allIn(g.finishable(children, isUsedUp), children)
}

// loopingChildren returns the children through which a way might lead back to a node above.
func (g *guard) loopingChildren(n Node, way int32) []Node {
	left, right, count := g.f.Children(n, g.f.Way(n.ID, way))
	children := [...]Node{left, right}
	var looping []Node
	for _, child := range children[2-count:] {
		sameSpan := child.Start == n.Start && child.End == n.End
		if child.ID != Leaf && sameSpan && g.canLoop(child.Symbol) {
			looping = append(looping, child)
		}
	}
	return looping
}

// canLoop reports whether the walk might come round a cycle through a stored node with this label.
func (g *guard) canLoop(s grammar.Symbol) bool {
	if s == grammar.NoSymbol {
		return true
	}
	walkedAsLeaf := g.shallow && g.f.isNamed(s)
	return !walkedAsLeaf && g.cyclic.Has(s)
}

// condition says that a node can be finished if all that it needs can.
type condition struct {
	node  Node
	needs []Node
}

// finishable finds which nodes at or below the roots have a tree without a node that is used up.
func (g *guard) finishable(roots []Node, isUsedUp func(Node) bool) map[Node]bool {
	// First gather a condition from each way of each node.
	var conditions []condition
	canFinish := map[Node]bool{}
	queue := slices.Clone(roots)
	for len(queue) > 0 {
		n := queue[0]
		queue = queue[1:]
		if _, seen := canFinish[n]; seen || isUsedUp(n) {
			continue
		}
		g.meter.Check()
		canFinish[n] = false
		conditionsBefore, queuedBefore := len(conditions), len(queue)
		for way := range g.f.Ways(n.ID) {
			needs := g.loopingChildren(n, way)
			if len(needs) == 0 {
				// This way leaves every cycle, so what the node's other ways need does not matter.
				canFinish[n] = true
				conditions = conditions[:conditionsBefore]
				queue = queue[:queuedBefore]
				break
			}
			conditions = memory.Append(conditions, condition{n, needs})
			queue = append(queue, needs...)
		}
	}
	// Then apply them, the deepest first, until nothing more follows.
	for changed := true; changed; {
		g.meter.Check()
		changed = false
		for _, c := range slices.Backward(conditions) {
			if !canFinish[c.node] && allIn(canFinish, c.needs) {
				canFinish[c.node] = true
				changed = true
			}
		}
	}
	return canFinish
}

func allIn(set map[Node]bool, nodes []Node) bool {
	return !slices.ContainsFunc(nodes, func(n Node) bool { return !set[n] })
}
