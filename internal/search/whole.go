package search

// This file says whether a text holds together in its tree, as what a rewrite has moved must.

import "earley/internal/source"

// IsWhole reports whether the text between two offsets is a node, a chain or a run. Unlike IsNode it is false where a
// pattern would only stop early. It is also false for the later operands of a chain, as a + b is in c - a + b.
func (o *Outline) IsWhole(start, end source.Offset) bool {
	s, isExact := o.exactly(start, end)
	if !isExact {
		return false
	}
	return o.nodeWith(s) != noNode || o.isWholeTarget(s) || o.isRun(s) && !o.areLaterOperands(s)
}

func (o *Outline) isWholeTarget(s span) bool {
	t, isTarget := o.targetOf(s)
	if !isTarget {
		return false
	}
	if o.textOf(s.end) == ";" {
		s.end++
	}
	return t.chain > 0 || o.nodes[t.node].end <= s.end
}

// areLaterOperands reports whether a run begins at the end of one turn of a repeat that is no list, and goes on.
func (o *Outline) areLaterOperands(s span) bool {
	id := o.leaves[s.first].node
	for o.outerAt(id) != noNode && o.nodes[o.outerAt(id)].end <= s.end {
		id = o.outerAt(id)
	}
	n := &o.nodes[id]
	endsLongerTurn := n.endsTurn && n.turn == 0
	return endsLongerTurn && n.end < s.end && o.nodes[n.parent].list == noList && !isSeparator(o.textOf(n.first-1))
}
