package sentence

// A diagram is a set of strings of one length, each with whether it has one tree or several. It is a minimal
// automaton without cycles: a node has an edge for each class that its strings begin with, to the diagram of what
// follows. Equal sets are the same node, and sums and products are remembered, so each costs at most the product of
// the sizes of its operands, however many strings they hold.

import (
	"encoding/binary"

	"earley/internal/lexer"
	"earley/internal/limit"
)

type diagram int32

// The diagrams without edges: no string at all, and the empty string with one tree and with several.
const (
	none diagram = iota
	once
	twice
)

type edge struct {
	class lexer.Class
	to    diagram
}

type operands struct{ a, b diagram }

// diagrams holds all diagrams that have been made.
type diagrams struct {
	// edges holds each diagram's edges in the order of their classes, and ambiguous whether it leads to twice.
	edges          [][]edge
	ambiguous      []bool
	byEdges        map[string]diagram
	sums, products map[operands]diagram
	key            []byte
	meter          *limit.Meter
}

func newDiagrams(meter *limit.Meter) *diagrams {
	return &diagrams{
		edges:     make([][]edge, twice+1),
		ambiguous: []bool{twice: true},
		byEdges:   map[string]diagram{"": none},
		sums:      map[operands]diagram{},
		products:  map[operands]diagram{},
		meter:     meter,
	}
}

// with returns the diagram that has these edges, none of which leads to none.
func (d *diagrams) with(edges []edge) diagram {
	d.meter.Check()
	d.key = d.key[:0]
	ambiguous := false
	for _, e := range edges {
		d.key = binary.AppendUvarint(d.key, uint64(e.class))
		d.key = binary.AppendUvarint(d.key, uint64(e.to))
		ambiguous = ambiguous || d.ambiguous[e.to]
	}
	id, known := d.byEdges[string(d.key)]
	if !known {
		id = diagram(len(d.edges))
		d.byEdges[string(d.key)] = id
		d.edges = append(d.edges, edges)
		d.ambiguous = append(d.ambiguous, ambiguous)
	}
	return id
}

// sum returns the strings of both. One that is in both has several trees.
func (d *diagrams) sum(a, b diagram) diagram {
	a, b = min(a, b), max(a, b)
	switch {
	case a == none:
		return b
	case b <= twice:
		return twice
	}
	if known := d.sums[operands{a, b}]; known != none {
		return known
	}
	sum := d.with(d.merge(d.edges[a], d.edges[b]))
	d.sums[operands{a, b}] = sum
	return sum
}

func (d *diagrams) merge(left, right []edge) []edge {
	merged := make([]edge, 0, max(len(left), len(right)))
	for len(left) > 0 && len(right) > 0 {
		switch l, r := left[0], right[0]; {
		case l.class < r.class:
			merged = append(merged, l)
			left = left[1:]
		case l.class > r.class:
			merged = append(merged, r)
			right = right[1:]
		default:
			merged = append(merged, edge{l.class, d.sum(l.to, r.to)})
			left, right = left[1:], right[1:]
		}
	}
	merged = append(merged, left...)
	return append(merged, right...)
}

// product returns each string of a followed by each of b.
func (d *diagrams) product(a, b diagram) diagram {
	switch {
	case a == none || b == none:
		return none
	case a == once:
		return b
	case b == once:
		return a
	case a == twice:
		return d.sum(b, b)
	}
	if known := d.products[operands{a, b}]; known != none {
		return known
	}
	edges := make([]edge, len(d.edges[a]))
	for i, e := range d.edges[a] {
		edges[i] = edge{e.class, d.product(e.to, b)}
	}
	product := d.with(edges)
	d.products[operands{a, b}] = product
	return product
}
