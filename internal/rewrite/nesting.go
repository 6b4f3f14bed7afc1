package rewrite

import (
	"slices"
	"sort"
)

// nesting is the edits that are to be made, as a tree.
type nesting struct {
	// root changes nothing: its one hole is the whole text.
	root  *edit
	count int
	// overlapping holds those that cannot be made, since an earlier or longer edit takes a part of their text.
	overlapping []*edit
}

// nest arranges the edits that have no fault. One whose text another drops altogether goes with that text.
func nest(edits []*edit, text span) nesting {
	n := nesting{root: &edit{span: text, parts: []part{{kind: filled, span: text}}}}
	open := []*edit{n.root}
	for _, e := range edits {
		if e.fault != nil {
			continue
		}
		e.inner = nil
		for open[len(open)-1].end <= e.start {
			open = open[:len(open)-1]
		}
		switch outer := open[len(open)-1]; {
		case outer.hasHole(e.span, span.holds):
			outer.inner = append(outer.inner, e)
			open = append(open, e)
			n.count++
		case !outer.holds(e.span) || outer.hasHole(e.span, span.overlaps):
			n.overlapping = append(n.overlapping, e)
		}
	}
	return n
}

// hasHole reports whether the replacement has one whose text stands in some relation to a span.
func (e *edit) hasHole(s span, relation func(hole, s span) bool) bool {
	return slices.ContainsFunc(e.parts, func(p part) bool { return p.kind == filled && relation(p.span, s) })
}

// innerWithin returns the inner edits in one of the holes.
func (e *edit) innerWithin(hole span) []*edit {
	first := sort.Search(len(e.inner), func(i int) bool { return e.inner[i].start >= hole.start })
	end := sort.Search(len(e.inner), func(i int) bool { return e.inner[i].start >= hole.end })
	return e.inner[first:end]
}
