package search

// This file says what $X can stand for, and which spans a whole pattern can match.

import (
	"iter"
	"sort"
)

// holeEnds yields each node that $X can stand for from a leaf on, with its end. A chain comes with the node whose first
// children it is.
func (o *Outline) holeEnds(first leafIndex, fits func(end leafIndex) bool) iter.Seq2[nodeID, leafIndex] {
	return func(yield func(nodeID, leafIndex) bool) {
		for id := o.leaves[first].node; id != noNode; id = o.outerAt(id) {
			n := &o.nodes[id]
			for i := int32(1); i < n.childCount && n.list == noList; i++ {
				end := o.nodes[o.children[n.firstChild+i]].first
				if fits(end) && o.isChain(n, i) && !yield(id, end) {
					return
				}
			}
			if fits(n.end) && o.fillsHole(n) && !yield(id, n.end) {
				return
			}
		}
	}
}

func (o *Outline) fillsHole(n *node) bool {
	if n.list != commaList {
		return n.list == noList && !o.isBare(n)
	}
	after := n.end
	if o.textOf(after) == "," {
		after++
	}
	isInBrackets := bracketStep(o.textOf(n.first-1)) > 0 && bracketStep(o.textOf(after)) < 0
	return !isInBrackets && o.isWholeList(n)
}

// isWholeList reports whether a list is not merely a part of a longer one.
func (o *Outline) isWholeList(n *node) bool {
	return n.parent == noNode || o.nodes[n.parent].list != commaList
}

// isChain reports whether so many first children of a node count as a node, as f(x) does in f(x).y.
func (o *Outline) isChain(n *node, count int32) bool {
	children := o.childrenOf(n)
	last, next := &o.nodes[children[count-1]], &o.nodes[children[count]]
	if n.list != noList || !last.endsTurn && next.turn == 0 {
		return false
	}
	if count == 1 {
		return o.isBare(last) && !isSeparator(o.signOf(last)) && o.areOptional(children[1:])
	}
	return o.areBalanced(children[:count]) && o.listKindOf(children[:count]) == noList
}

func (o *Outline) areBalanced(siblings []nodeID) bool {
	depth := 0
	for _, id := range siblings {
		depth += bracketStep(o.signOf(&o.nodes[id]))
	}
	return depth == 0
}

// areOptional reports whether a rule could end before the last of its children.
func (o *Outline) areOptional(rest []nodeID) bool {
	for len(rest) > 0 {
		count := o.nodes[rest[0]].optional
		if count == 0 {
			return false
		}
		rest = rest[count:]
	}
	return true
}

// mayStopAfter reports whether a pattern that spells so many children of a node need not spell the rest.
func (o *Outline) mayStopAfter(n *node, count int32) bool {
	const fewestBeforeKeyword = 2
	children := o.childrenOf(n)
	next := &o.nodes[children[count]]
	isBeforeKeyword := count >= fewestBeforeKeyword && o.isBare(next) && beginsWithWord(o.signOf(next))
	isAfterBlock := o.leaves[next.first].blockDepth < o.leaves[next.first-1].blockDepth
	mayStop := isBeforeKeyword || isAfterBlock || o.areOptional(children[count:])
	return n.list == noList && mayStop && o.areBalanced(children[:count])
}

// target is what a match is a match of. Of several matches of one target, the longest counts.
type target struct {
	node nodeID
	// chain is the number of children if only the first ones are meant.
	chain int32
}

// widened returns the target that a run at the end of a pattern could go on to fill: a chain's node, or a keyword's.
func (o *Outline) widened(t target) target {
	if t.node != noNode && o.isBare(&o.nodes[t.node]) && o.outerAt(t.node) != noNode {
		return target{node: o.outerAt(t.node)}
	}
	return target{node: t.node}
}

// targetOf returns the node that a span is, with or without a semicolon at its end.
func (o *Outline) targetOf(s span) (t target, found bool) {
	t, found = o.exactTargetOf(s)
	if !found && o.textOf(s.end) == ";" {
		return o.exactTargetOf(span{s.first, s.end + 1})
	}
	if !found && s.end-s.first > 1 && o.endsItem(s.end-1) {
		t.node = o.nodeWith(span{s.first, s.end - 1})
		return t, t.node != noNode
	}
	return t, found
}

func (o *Outline) exactTargetOf(s span) (t target, found bool) {
	id := o.holderOf(s)
	if id == noNode {
		return t, false
	}
	n := &o.nodes[id]
	if n.end == s.end {
		return target{node: id}, n.list != plainList
	}
	children := o.childrenOf(n)
	count := sort.Search(len(children), func(i int) bool { return o.nodes[children[i]].first >= s.end })
	switch {
	case count == len(children) || o.nodes[children[count]].first != s.end:
		return t, false
	case o.isChain(n, int32(count)):
		return target{id, int32(count)}, true
	}
	return target{node: id}, o.mayStopAfter(n, int32(count))
}

// holderOf returns the lowest node that begins with a span, or noNode.
func (o *Outline) holderOf(s span) nodeID {
	id := o.leaves[s.first].node
	for id != noNode && o.nodes[id].end < s.end {
		id = o.outerAt(id)
	}
	return id
}

// nodeWith returns the node that has just some leaves, or noNode.
func (o *Outline) nodeWith(s span) nodeID {
	if id := o.holderOf(s); id != noNode && o.nodes[id].end == s.end {
		return id
	}
	return noNode
}

// endsItem reports whether a leaf is the semicolon after an item of a list or a repeat.
func (o *Outline) endsItem(at leafIndex) bool {
	if o.textOf(at) != ";" {
		return false
	}
	n := &o.nodes[o.leaves[at].node]
	return n.index > 0 && (n.endsTurn || n.turn > 0 || o.nodes[n.parent].list != noList)
}

// mayBeUnspelt reports whether a pattern may leave out a leaf: a semicolon that ends something, or a last comma.
func (o *Outline) mayBeUnspelt(at leafIndex) bool {
	switch o.textOf(at) {
	case ",":
		return bracketStep(o.textOf(at+1)) < 0
	case ";":
		n := &o.nodes[o.leaves[at].node]
		return n.index > 0 && n.index == o.nodes[n.parent].childCount-1 || o.endsItem(at)
	}
	return false
}
