package forest

import (
	"slices"

	"earley/internal/grammar"
)

// guard keeps a walk through a cyclic forest finite. It follows the walk, and
// allows a way only if a tree can be finished from it in which no node lies below
// itself too often. So the walk never has to back out of a dead end.
type guard struct {
	Tree
	unroll int
	path   []Node
	// above counts how often each node of a cyclic symbol is on the path.
	above map[Node]int
}

func newGuard(t Tree, unroll int) *guard {
	if t.f.cyclic == nil {
		t.f.cyclic = t.f.Grammar.Units().Looping()
	}
	return &guard{Tree: t, unroll: unroll, above: map[Node]int{}}
}

func (g *guard) Enter(b Branch) {
	g.path = append(g.path, b.Node)
	if g.f.cyclic.Has(b.Symbol) {
		g.above[b.Node]++
	}
}

func (g *guard) Leaf(Node) {}

func (g *guard) Exit() {
	n := g.path[len(g.path)-1]
	g.path = g.path[:len(g.path)-1]
	if g.f.cyclic.Has(n.Symbol) {
		if g.above[n]--; g.above[n] == 0 {
			delete(g.above, n)
		}
	}
}

// allows reports whether a way of n, which the walk is about to take, leads to a tree.
func (g *guard) allows(n Node, way int32) bool {
	if len(g.above) == 0 && (n.Symbol == grammar.NoSymbol || !g.f.cyclic.Has(n.Symbol)) {
		return true
	}
	risky := g.riskyChildren(n, way)
	if len(risky) == 0 {
		return true
	}
	finishable := g.finishable(risky, func(below Node) bool {
		uses := g.above[below]
		if below == n && n.Symbol != grammar.NoSymbol {
			uses++
		}
		return uses > g.unroll
	})
	return allIn(finishable, risky)
}

// riskyChildren returns the children through which a way might lead back to a node above.
func (g *guard) riskyChildren(n Node, way int32) []Node {
	left, right, count := g.f.Children(n, g.f.Way(n.ID, way))
	children := [...]Node{left, right}
	var risky []Node
	for _, child := range children[2-count:] {
		if child.ID != Leaf && child.Start == n.Start && child.End == n.End &&
			(child.Symbol == grammar.NoSymbol || g.f.cyclic.Has(child.Symbol) && (!g.shallow || !g.f.isNamed(child.Symbol))) {
			risky = append(risky, child)
		}
	}
	return risky
}

// finishable finds which nodes at or below the roots have a tree without a spent node.
func (g *guard) finishable(roots []Node, spent func(Node) bool) map[Node]bool {
	type option struct {
		node  Node
		needs []Node
	}
	var options []option
	done := map[Node]bool{}
	for pending := slices.Clone(roots); len(pending) > 0; pending = pending[1:] {
		n := pending[0]
		if _, seen := done[n]; seen || spent(n) {
			continue
		}
		g.meter.Check()
		done[n] = false
		before, waiting := len(options), len(pending)
		for way := int32(0); way < g.f.Ways(n.ID) && !done[n]; way++ {
			needs := g.riskyChildren(n, way)
			options, pending = append(options, option{n, needs}), append(pending, needs...)
			if len(needs) == 0 { // a way out, so the others need no look
				done[n], options, pending = true, options[:before], pending[:waiting]
			}
		}
	}
	for changed := true; changed; {
		g.meter.Check()
		changed = false
		for _, o := range slices.Backward(options) {
			if !done[o.node] && allIn(done, o.needs) {
				done[o.node], changed = true, true
			}
		}
	}
	return done
}

func allIn(set map[Node]bool, nodes []Node) bool {
	return !slices.ContainsFunc(nodes, func(n Node) bool { return !set[n] })
}
