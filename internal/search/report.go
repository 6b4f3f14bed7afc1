package search

// This file goes from an outline back to its tree, to say what a match is.

import (
	"strings"

	"earley/internal/grammar"
	"earley/internal/source"
	"earley/internal/tree"
)

// matchOf returns the match of the way that the matcher has just followed.
func (m *matcher) matchOf(s span, n nodeID) Match {
	match := Match{Stretch: m.o.stretchOf(binding{s, n}), Pattern: m.pattern}
	for i, piece := range m.pieces {
		if !piece.IsHole {
			continue
		}
		filled := m.o.stretchOf(m.bound[i])
		match.Filled = append(match.Filled, filled)
		if piece.Name != "" && m.firstUse[i] == i {
			match.Holes = append(match.Holes, Hole{piece.Name, piece.IsRun, filled})
		}
	}
	return match
}

func (o *Outline) stretchOf(b binding) Stretch {
	var s Stretch
	s.Start, s.End = o.offsetsOf(b.span)
	if b.node != noNode {
		s.Symbol = o.nameOf(o.nodes[b.node].innermost)
	}
	return s
}

// nameOf returns that of a node's rule. A leaf has the name of the rule that it is all of, if there is one.
func (o *Outline) nameOf(id tree.ID) string {
	if id == tree.None {
		return ""
	}
	t := o.tree
	start, end := t.Span(id)
	for at := id; at != tree.None; at = t.Parent(at) {
		if ownStart, ownEnd := t.Span(at); ownStart != start || ownEnd != end {
			break
		}
		if symbol := t.Symbol(at); t.Grammar.Kind(symbol) == grammar.Named {
			return t.Grammar.Name(symbol)
		}
	}
	return t.Grammar.Name(t.Symbol(id))
}

// above returns the lowest node of the tree that a match lies below. A node does not lie below itself.
func (o *Outline) above(s span, t target) tree.ID {
	if t.node != noNode {
		return o.tree.Parent(o.nodes[t.node].innermost)
	}
	id := o.leaves[s.first].node
	for o.nodes[id].end < s.end {
		id = o.nodes[id].parent
	}
	return o.nodes[id].innermost
}

// outlineOfToken returns one that has a single leaf.
func outlineOfToken(t *tree.Tree, token Stretch) *Outline {
	text := t.Input.File.Text
	end := token.Start + source.Offset(len(strings.TrimRight(text[token.Start:token.End], " \t\r\n")))
	only := node{span: span{0, 1}, innermost: tree.None, parent: noNode}
	return &Outline{tree: t, text: text, leaves: []leaf{{start: token.Start, end: end}}, nodes: []node{only}}
}
