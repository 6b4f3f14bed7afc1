// Package regex reads regular expressions in the syntax of Python's re module, and restates them for the automata
// and for a backtracking matcher.
package regex

import (
	"math"

	"earley/internal/automaton"
)

type kind uint8

const (
	chars kind = iota
	sequence
	choice
	repeat
	capture
	atomic
	// A lookaround has a part, and an anchor has none. Neither takes a character.
	lookaround
	anchor
	backreference
)

type node struct {
	kind  kind
	set   automaton.Set
	parts []*node
	// These describe a repeat.
	least, most int
	isLazy      bool
	// text is the opening of a lookaround, or all of an anchor or a backreference, as the backtracker reads it.
	text string
	// group is what a backreference repeats.
	group *node
	width Width
}

// Pattern is a regular expression that has been read.
type Pattern struct {
	root    *node
	hasLazy bool
	// Irregular names the first construct that no automaton can take, or is empty.
	Irregular string
}

// Width bounds the number of characters in a match.
type Width struct{ Least, Most int64 }

// endless is the width of a repeat that has no upper count.
const endless = math.MaxInt32

// Width returns the bounds that Python finds for the pattern.
func (p *Pattern) Width() Width { return p.root.width }

func newChars(set automaton.Set) *node { return &node{kind: chars, set: set, width: Width{1, 1}} }

func newSequence(parts []*node) *node {
	if len(parts) == 1 {
		return parts[0]
	}
	n := &node{kind: sequence, parts: parts}
	for _, part := range parts {
		n.width.Least = min(n.width.Least+part.width.Least, endless)
		n.width.Most = min(n.width.Most+part.width.Most, endless)
	}
	return n
}

func newChoice(parts []*node) *node {
	if len(parts) == 1 {
		return parts[0]
	}
	n := &node{kind: choice, parts: parts, width: parts[0].width}
	for _, part := range parts {
		n.width.Least = min(n.width.Least, part.width.Least)
		n.width.Most = max(n.width.Most, part.width.Most)
	}
	return n
}

func newRepeat(part *node, least, most int) *node {
	copies := int64(most)
	if most == automaton.Unbounded {
		copies = endless
	}
	width := Width{min(part.width.Least*int64(least), endless), min(part.width.Most*copies, endless)}
	return &node{kind: repeat, parts: []*node{part}, least: least, most: most, width: width}
}

func newGroup(k kind, part *node) *node {
	return &node{kind: k, parts: []*node{part}, width: part.width}
}

// Expr returns the pattern for an automaton. For an irregular pattern it matches more: it heeds no lookaround or
// anchor, and a backreference matches whatever its group could.
func (p *Pattern) Expr() *automaton.Expr {
	t := translator{known: map[*node]*automaton.Expr{}}
	e := t.translate(p.root)
	if p.hasLazy && p.Irregular == "" {
		return automaton.FirstMatch(e)
	}
	return e
}

// NonEmptyExpr is Expr without the empty match.
func (p *Pattern) NonEmptyExpr() *automaton.Expr {
	e := p.Expr()
	if p.Irregular == "" {
		e = automaton.FirstMatch(e)
	}
	return automaton.Minus(e, automaton.Sequence())
}

// translator keeps the expression of each group, which its backreferences share.
type translator struct{ known map[*node]*automaton.Expr }

func (t translator) translate(n *node) *automaton.Expr {
	parts := make([]*automaton.Expr, len(n.parts))
	for i, part := range n.parts {
		parts[i] = t.translate(part)
	}
	switch n.kind {
	case chars:
		return automaton.Chars(n.set)
	case choice:
		return automaton.Choice(parts...)
	case repeat:
		if n.isLazy {
			return automaton.Lazy(parts[0], n.least, n.most)
		}
		return automaton.Repeat(parts[0], n.least, n.most)
	case capture:
		t.known[n] = parts[0]
		return parts[0]
	case backreference:
		return t.known[n.group]
	case lookaround:
		return automaton.Sequence()
	default:
		return automaton.Sequence(parts...)
	}
}
