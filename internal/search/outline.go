package search

import (
	"iter"
	"sort"
	"strings"

	"earley/internal/source"
	"earley/internal/tree"
)

// Outline is a tree as a pattern sees it. It has no helpers and no leaves of white space. Nodes that cover the same
// leaves are one node, so each has several children or none.
type Outline struct {
	tree   *tree.Tree
	text   string
	leaves []leaf
	nodes  []node
	// children holds those of all nodes, end to end.
	children []nodeID
}

// leafIndex counts leaves. It also names the place before a leaf.
type leafIndex int32

// span is the leaves from first up to end.
type span struct{ first, end leafIndex }

type leaf struct {
	start, end source.Offset
	node       nodeID
	// blockDepth counts the open blocks of the off-side rule.
	blockDepth int16
	// isFixed marks a keyword, an operator or a separator.
	isFixed, ignoresCase bool
}

type nodeID int32

const noNode nodeID = -1

type node struct {
	span
	// innermost is the lowest node of the tree that it stands for.
	innermost tree.ID
	parent    nodeID
	// index is its place among its siblings.
	index                  int32
	firstChild, childCount int32
	list                   listKind
	// isWrapped is set for a leaf that is all of some rule.
	isWrapped bool
	grouping
}

// grouping says what is left of the helpers in the parent's rule.
type grouping struct {
	// optional counts the siblings, from this one on, that the rule could leave out together.
	optional int32
	// turn counts those of the turn of a repeat that begins here.
	turn     int32
	endsTurn bool
}

type listKind uint8

const (
	noList listKind = iota
	commaList
	// A plainList has nothing or semicolons between its items.
	plainList
)

func (o *Outline) childrenOf(n *node) []nodeID { return o.children[n.firstChild:][:n.childCount] }

// textOf returns that of a leaf. It is empty beyond both ends.
func (o *Outline) textOf(at leafIndex) string {
	if at < 0 || int(at) >= len(o.leaves) {
		return ""
	}
	return o.text[o.leaves[at].start:o.leaves[at].end]
}

// signOf returns the text of a node that is one leaf, and is empty for any other.
func (o *Outline) signOf(n *node) string {
	if n.childCount > 0 {
		return ""
	}
	return o.textOf(n.first)
}

// gapBefore returns the text between a leaf and the one before it.
func (o *Outline) gapBefore(at leafIndex) string {
	if at <= 0 || int(at) >= len(o.leaves) {
		return ""
	}
	return o.text[o.leaves[at-1].end:o.leaves[at].start]
}

func (o *Outline) isBetweenWords(at leafIndex) bool {
	return endsWithWord(o.textOf(at-1)) && beginsWithWord(o.textOf(at))
}

func (o *Outline) isWithinWord(at leafIndex) bool {
	return o.gapBefore(at) == "" && o.isBetweenWords(at)
}

// outerAt returns the parent of a node if both begin at the same leaf. So it leads from a leaf through all that do.
func (o *Outline) outerAt(id nodeID) nodeID {
	if n := &o.nodes[id]; n.index == 0 {
		return n.parent
	}
	return noNode
}

// areAlike reports whether two spans have the same leaves.
func (o *Outline) areAlike(a, b span) bool {
	if a.end-a.first != b.end-b.first {
		return false
	}
	for i := range a.end - a.first {
		if !o.spells(a.first+i, o.textOf(b.first+i)) {
			return false
		}
	}
	return true
}

// spells reports whether a text is a spelling of a leaf.
func (o *Outline) spells(at leafIndex, text string) bool {
	own := o.textOf(at)
	return own == text || o.leaves[at].ignoresCase && strings.EqualFold(own, text)
}

// offsetsOf returns where a span lies in the text. An empty one lies at the end of the leaf before it.
func (o *Outline) offsetsOf(s span) (start, end source.Offset) {
	if s.end > 0 {
		end = o.leaves[s.end-1].end
	}
	if s.first == s.end {
		return end, end
	}
	return o.leaves[s.first].start, end
}

// within returns the leaves that lie between two offsets.
func (o *Outline) within(start, end source.Offset) span {
	first := sort.Search(len(o.leaves), func(i int) bool { return o.leaves[i].start >= start })
	last := sort.Search(len(o.leaves), func(i int) bool { return o.leaves[i].end > end })
	return span{leafIndex(first), leafIndex(max(first, last))}
}

// Leaves yields where those lie that are between two offsets. Their Symbol is empty.
func (o *Outline) Leaves(start, end source.Offset) iter.Seq[Stretch] {
	return func(yield func(Stretch) bool) {
		s := o.within(start, end)
		for _, l := range o.leaves[s.first:s.end] {
			if !yield(Stretch{Start: l.start, End: l.end}) {
				return
			}
		}
	}
}

// exactly returns the leaves between two offsets, and whether there are some, and the first and the last end there.
func (o *Outline) exactly(start, end source.Offset) (s span, isExact bool) {
	s = o.within(start, end)
	ownStart, ownEnd := o.offsetsOf(s)
	return s, s.first < s.end && ownStart == start && ownEnd == end
}

// IsNode reports whether the text between two offsets is a list, or anything else that a pattern of one part can match.
func (o *Outline) IsNode(start, end source.Offset) bool {
	s, isExact := o.exactly(start, end)
	if !isExact {
		return false
	}
	_, isTarget := o.targetOf(s)
	return isTarget || o.nodeWith(s) != noNode
}
