// This file keeps different trees from printing alike. Output leaves out helpers, and mostly the number of the
// alternative, so ("a" | [ab])* gives "a" two trees that would print the same. The nodes where that can happen must
// show more.
//
// An expansion of a node is one of its ways, with a way for each node below it that the output leaves out. Two trees
// that print alike have a topmost node with two expansions that show the same children. The expansions of a node, read
// from right to left, are the paths of a finite automaton: a state is the stack of nodes still to be read, and a step
// reads one visible child. So the question is whether two paths spell the same, which the subset construction answers.
//
// That can take exponential time at worst, so it checks the meter. It runs at most twice for a node, and only for one
// that is printed and has several expansions; any other costs a walk through its own helpers.

package forest

import (
	"fmt"
	"slices"

	"earley/internal/grammar"
	"earley/internal/lexer"
	"earley/internal/limit"
	"earley/internal/memory"
)

// Shown is what an output format shows of a tree besides its symbols and its text.
type Shown struct {
	// ShowsAlt is set if the format always gives the alternative's number.
	ShowsAlt bool
	// MergesLeaves is set if the format joins adjacent terminals.
	MergesLeaves bool
}

// Detail is what a branch must show beyond what its format always does.
type Detail struct {
	// Parts asks for its helpers, and for each terminal by itself.
	Parts bool
	// Alt asks for the alternative's number.
	Alt bool
}

// Distinguisher finds the nodes at which two trees could differ and still print alike.
type Distinguisher struct {
	f       *Forest
	format  Shown
	meter   *limit.Meter
	details map[NodeID]Detail
	// pending is the stack of hasSeveralExpansions, kept for its memory.
	pending []NodeID
}

// Distinguisher returns a Distinguisher for the trees of this forest.
func (f *Forest) Distinguisher(format Shown, meter *limit.Meter) *Distinguisher {
	return &Distinguisher{f: f, format: format, meter: meter, details: map[NodeID]Detail{}}
}

// detail returns what a node must show. raw says that its helpers are shown in any case.
func (d *Distinguisher) detail(n Node, raw bool) Detail {
	detail, known := d.details[n.ID]
	if known || !d.f.HasChoices() || !d.hasSeveralExpansions(n.ID, raw) {
		return detail
	}
	detail.Parts = d.confusable(n, d.format, !raw)
	if detail.Parts && !d.format.ShowsAlt {
		// The number is needed only if showing every part is still not enough.
		detail.Alt = d.confusable(n, Shown{}, false)
	}
	d.details[n.ID] = detail
	return detail
}

// hasSeveralExpansions reports whether a node has more than one expansion, which few have.
func (d *Distinguisher) hasSeveralExpansions(root NodeID, raw bool) bool {
	d.pending = append(d.pending[:0], root)
	for len(d.pending) > 0 {
		d.meter.Check()
		id := d.pending[len(d.pending)-1]
		d.pending = d.pending[:len(d.pending)-1]
		if d.f.Ways(id) > 1 {
			return true
		}
		p := d.f.Way(id, 0)
		for _, child := range [...]NodeID{p.Left, p.Right} {
			if child == Leaf {
				continue
			}
			if d.f.isSpliced(d.f.symbolOf(child), !raw) {
				d.pending = memory.Append(d.pending, child)
			}
		}
	}
	return false
}

// isSpliced reports whether output shows the children of a stored node with this label, in place of the node.
func (f *Forest) isSpliced(s grammar.Symbol, splicesHelpers bool) bool {
	return s == grammar.NoSymbol || (splicesHelpers && !f.isNamed(s))
}

// unread is a state of the automaton: the nodes still to be read. Equal stacks have the same number.
type unread int32

const nothingUnread unread = 0

type unreadCell struct {
	top   Node
	below unread
}

// appearance is what a reader of the output can see of a child.
type appearance struct {
	name       string
	start, end lexer.Position
}

// expansions is the automaton of one node. Its states are made as they are reached.
type expansions struct {
	f              *Forest
	meter          *limit.Meter
	splicesHelpers bool
	mergesLeaves   bool
	// cells holds the top of each state, and ids is its inverse.
	cells []unreadCell
	ids   map[unreadCell]unread
}

// confusable reports whether two expansions of a node show the same children.
// Every state leads to the end, so it is enough that two paths which spell the same meet in one state.
func (d *Distinguisher) confusable(n Node, format Shown, splicesHelpers bool) bool {
	e := &expansions{
		f:              d.f,
		meter:          d.meter,
		splicesHelpers: splicesHelpers,
		mergesLeaves:   format.MergesLeaves,
		cells:          []unreadCell{nothingUnread: {}},
		ids:            map[unreadCell]unread{},
	}
	groups := e.startGroups(n, format.ShowsAlt)
	explored := map[string]bool{}
	for len(groups) > 0 {
		d.meter.Check()
		group := groups[len(groups)-1]
		groups = groups[:len(groups)-1]
		slices.Sort(group)
		key := fmt.Sprint(group)
		if explored[key] {
			continue
		}
		explored[key] = true
		next, met := e.readChild(group)
		if met {
			return true
		}
		for _, states := range next {
			groups = append(groups, states)
		}
	}
	return false
}

// startGroups returns a state for each way of a node, grouped by what a reader cannot tell apart before any child.
func (e *expansions) startGroups(n Node, showsAlt bool) [][]unread {
	var groups [][]unread
	for way := range e.f.Ways(n.ID) {
		startsRule := way > 0 && e.f.Way(n.ID, way).Item != e.f.Way(n.ID, way-1).Item
		if way == 0 || (showsAlt && startsRule) {
			groups = append(groups, nil)
		}
		last := len(groups) - 1
		state := e.pushWay(n, way, nothingUnread)
		groups[last] = append(groups[last], state)
	}
	return groups
}

// readChild returns the states after one more visible child, by its appearance, unless two paths meet on the way.
func (e *expansions) readChild(queue []unread) (next map[appearance][]unread, met bool) {
	next = map[appearance][]unread{}
	seen := map[unread]bool{}
	for len(queue) > 0 {
		e.meter.Check()
		state := queue[0]
		queue = queue[1:]
		if seen[state] {
			return nil, true
		}
		seen[state] = true
		if state == nothingUnread {
			continue
		}
		n, below := e.cells[state].top, e.cells[state].below
		shown := appearance{start: n.Start, end: n.End}
		switch {
		case n.ID == Leaf && e.mergesLeaves && n.Start == n.End:
			queue = memory.Append(queue, below)
			continue
		case n.ID == Leaf && e.mergesLeaves:
			// Joined terminals do not show where one ends, so they are read a position at a time.
			n.End--
			shown.start = n.End
			below = e.push(n, below)
		case n.ID == Leaf: // a terminal shows only its text
		case e.f.isSpliced(n.Symbol, e.splicesHelpers):
			for way := range e.f.Ways(n.ID) {
				expanded := e.pushWay(n, way, below)
				queue = memory.Append(queue, expanded)
			}
			continue
		default:
			shown.name = e.f.Grammar.Name(n.Symbol)
		}
		next[shown] = append(next[shown], below)
	}
	return next, false
}

func (e *expansions) pushWay(n Node, way int32, stack unread) unread {
	left, right, count := e.f.Children(n, e.f.Way(n.ID, way))
	if count == 2 {
		stack = e.push(left, stack)
	}
	if count > 0 {
		stack = e.push(right, stack)
	}
	return stack
}

func (e *expansions) push(n Node, below unread) unread {
	cell := unreadCell{n, below}
	id, known := e.ids[cell]
	if !known {
		id = unread(len(e.cells))
		e.ids[cell] = id
		e.cells = memory.Append(e.cells, cell)
	}
	return id
}
