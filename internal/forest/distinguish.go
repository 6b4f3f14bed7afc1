package forest

import (
	"fmt"
	"slices"

	"earley/internal/grammar"
	"earley/internal/input"
	"earley/internal/limit"
)

// Look is what an output format shows of a tree besides its symbols and its text.
type Look struct {
	// ShowsAlt is set if the format always gives the alternative's number.
	ShowsAlt bool
	// MergesLeaves is set if the format joins adjacent terminals.
	MergesLeaves bool
}

// Detail is what a branch must show beyond the Look.
type Detail struct {
	// Parts asks for its helpers, and for each terminal by itself.
	Parts bool
	// Alt asks for the alternative's number.
	Alt bool
}

// Distinguisher finds the nodes at which two trees could differ and still look alike.
//
// Two such trees have a topmost node with two expansions that show the same
// children. The expansions of a node, read from right to left, are the paths of
// a finite automaton, so this is the question whether that automaton is ambiguous.
type Distinguisher struct {
	f       *Forest
	look    Look
	meter   *limit.Meter
	details map[NodeID]Detail
	pending []NodeID
}

// Distinguisher returns a Distinguisher for the trees of this forest.
func (f *Forest) Distinguisher(look Look, meter *limit.Meter) *Distinguisher {
	return &Distinguisher{f: f, look: look, meter: meter, details: map[NodeID]Detail{}}
}

func (d *Distinguisher) detail(n Node, raw bool) Detail {
	detail, known := d.details[n.ID]
	if !known && d.f.branches() && d.hasChoice(n.ID, raw) {
		detail.Parts = d.confusable(n, d.look, !raw)
		detail.Alt = detail.Parts && !d.look.ShowsAlt && d.confusable(n, Look{}, false)
		d.details[n.ID] = detail
	}
	return detail
}

// hasChoice reports whether a node has more than one expansion, which few have.
func (d *Distinguisher) hasChoice(id NodeID, raw bool) bool {
	for d.pending = append(d.pending[:0], id); len(d.pending) > 0; {
		d.meter.Check()
		id, d.pending = d.pending[len(d.pending)-1], d.pending[:len(d.pending)-1]
		if d.f.Ways(id) > 1 {
			return true
		}
		p := d.f.Way(id, 0)
		for _, child := range [...]NodeID{p.Left, p.Right} {
			if child == Leaf {
				continue
			}
			if s := d.f.symbolOf(child); s == grammar.NoSymbol || !raw && !d.f.isNamed(s) {
				d.pending = append(d.pending, child)
			}
		}
	}
	return false
}

// unread is a state of the automaton: the nodes still to be read, as an interned stack.
type unread int32

const nothingUnread unread = 0

type unreadCell struct {
	top   Node
	below unread
}

// appearance is what a reader of the output can see of a child.
type appearance struct {
	name       string
	start, end input.Position
}

type expansions struct {
	f              *Forest
	splice, merges bool
	cells          []unreadCell
	ids            map[unreadCell]unread
}

// confusable runs the subset construction. Every state leads to the end, so two paths that meet are two expansions.
func (d *Distinguisher) confusable(n Node, look Look, splice bool) bool {
	e := &expansions{f: d.f, splice: splice, merges: look.MergesLeaves, cells: []unreadCell{{}}, ids: map[unreadCell]unread{}}
	var groups [][]unread
	for way := range d.f.Ways(n.ID) {
		if way == 0 || look.ShowsAlt && d.f.Way(n.ID, way).Item != d.f.Way(n.ID, way-1).Item {
			groups = append(groups, nil)
		}
		groups[len(groups)-1] = append(groups[len(groups)-1], e.pushWay(n, way, nothingUnread))
	}
	explored := map[string]bool{}
	for len(groups) > 0 {
		d.meter.Check()
		group := groups[len(groups)-1]
		groups = groups[:len(groups)-1]
		slices.Sort(group)
		if key := fmt.Sprint(group); !explored[key] {
			explored[key] = true
			next, met := e.readChild(group)
			if met {
				return true
			}
			for _, states := range next {
				groups = append(groups, states)
			}
		}
	}
	return false
}

// readChild returns the states after one more visible child, by its appearance, unless two paths meet on the way.
func (e *expansions) readChild(states []unread) (next map[appearance][]unread, met bool) {
	next = map[appearance][]unread{}
	seen := map[unread]bool{}
	for ; len(states) > 0; states = states[1:] {
		if seen[states[0]] {
			return nil, true
		}
		if seen[states[0]] = true; states[0] == nothingUnread {
			continue
		}
		n, below := e.cells[states[0]].top, e.cells[states[0]].below
		look := appearance{start: n.Start, end: n.End}
		switch {
		case n.ID == Leaf && e.merges && n.Start == n.End:
			states = append(states, below)
			continue
		case n.ID == Leaf && e.merges:
			n.End--
			look.start, below = n.End, e.push(n, below)
		case n.ID == Leaf:
		case n.Symbol == grammar.NoSymbol || e.splice && !e.f.isNamed(n.Symbol):
			for way := range e.f.Ways(n.ID) {
				states = append(states, e.pushWay(n, way, below))
			}
			continue
		default:
			look.name = e.f.Grammar.Name(n.Symbol)
		}
		next[look] = append(next[look], below)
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
		e.ids[cell], e.cells = id, append(e.cells, cell)
	}
	return id
}
