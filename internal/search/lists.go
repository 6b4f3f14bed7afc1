package search

// This file says what a list is, and what $$$ can stand for.

import (
	"iter"
	"slices"
)

func (o *Outline) listKindOf(siblings []nodeID) listKind {
	switch {
	case o.areJoinedBy(",", siblings):
		return commaList
	case o.areJoinedBy(";", siblings), o.areOnlyTurns(siblings):
		return plainList
	}
	return noList
}

// areJoinedBy reports whether a separator parts each two of some siblings. It may be the last leaf of an item.
func (o *Outline) areJoinedBy(separator string, siblings []nodeID) bool {
	if o.isBare(&o.nodes[siblings[0]]) {
		return false
	}
	for _, id := range siblings[1:] {
		if n := &o.nodes[id]; o.textOf(n.first-1) != separator && o.signOf(n) != separator {
			return false
		}
	}
	isItem := func(id nodeID) bool { return o.signOf(&o.nodes[id]) != separator }
	return separator == "," || slices.ContainsFunc(siblings[1:], isItem) && o.hasTurn(siblings)
}

func (o *Outline) hasTurn(siblings []nodeID) bool {
	return slices.ContainsFunc(siblings, func(id nodeID) bool { return o.nodes[id].turn > 0 })
}

// areOnlyTurns reports whether some siblings are nothing but several turns of repeats, and more than single tokens.
func (o *Outline) areOnlyTurns(siblings []nodeID) bool {
	turns := 0
	for i := 0; i < len(siblings); turns++ {
		length := o.nodes[siblings[i]].turn
		if length == 0 {
			return false
		}
		i += int(length)
	}
	return turns > 1 && slices.ContainsFunc(siblings, func(id nodeID) bool { return o.nodes[id].childCount > 0 })
}

// isBare reports whether a node is a separator, or a keyword or an operator that is not all of a rule.
func (o *Outline) isBare(n *node) bool {
	return n.childCount == 0 && o.leaves[n.first].isFixed && (!n.isWrapped || isSeparator(o.signOf(n)))
}

// nextItem returns the sibling after a node where lists are flattened, or noNode.
func (o *Outline) nextItem(id nodeID) nodeID {
	for {
		n := &o.nodes[id]
		if n.parent == noNode {
			return noNode
		}
		parent := &o.nodes[n.parent]
		if n.index+1 < parent.childCount {
			return o.firstItem(o.childrenOf(parent)[n.index+1])
		}
		if parent.list == noList {
			return noNode
		}
		id = n.parent
	}
}

func (o *Outline) firstItem(id nodeID) nodeID {
	for o.nodes[id].list != noList {
		id = o.childrenOf(&o.nodes[id])[0]
	}
	return id
}

// canBoundRun reports whether a run may begin or end with a node. It may not with a keyword that its rule needs.
func (o *Outline) canBoundRun(n *node) bool {
	if !o.isBare(n) || n.turn == 1 || n.optional == 1 {
		return true
	}
	return n.parent != noNode && o.nodes[n.parent].list == commaList && o.signOf(n) != ","
}

// runEnds yields the ends of the runs that begin where a span does, and whose items all begin within it. None is empty.
// An end may come several times.
func (o *Outline) runEnds(room span) iter.Seq[leafIndex] {
	return func(yield func(leafIndex) bool) {
		for id := o.leaves[room.first].node; id != noNode; id = o.outerAt(id) {
			n := &o.nodes[id]
			if n.list == noList && o.canBoundRun(n) && !o.yieldRunsFrom(id, room.end, yield) {
				return
			}
		}
	}
}

// yieldRunsFrom keeps a run within the brackets and the indented block in which it begins.
func (o *Outline) yieldRunsFrom(id nodeID, limit leafIndex, yield func(leafIndex) bool) (goesOn bool) {
	block := o.leaves[o.nodes[id].first].blockDepth
	for depth := 0; id != noNode && depth >= 0; id = o.nextItem(id) {
		n := &o.nodes[id]
		if n.first >= limit || o.leaves[n.first].blockDepth < block {
			break
		}
		depth += bracketStep(o.signOf(n))
		if depth != 0 || !o.canBoundRun(n) {
			continue
		}
		leavesSeparator := n.childCount > 0 && isSeparator(o.textOf(n.end-1))
		if !yield(n.end) || leavesSeparator && !yield(n.end-1) {
			return false
		}
	}
	return true
}

func (o *Outline) isRun(s span) bool {
	for end := range o.runEnds(s) {
		if end == s.end || end == s.end-1 && o.textOf(end) == ";" {
			return true
		}
	}
	return false
}
