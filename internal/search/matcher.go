package search

// The matcher lays a pattern over the leaves from one place on. Text leaves it no choice, and a hole offers one for
// each node or run that begins there. It follows every choice, but enters a hole at a place only once for the same
// values of the names that are still to come again. So the time is polynomial in the number of holes. It recurses to
// the length of the pattern, and not to the depth of the tree.

import (
	"encoding/binary"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"earley/internal/limit"
)

type matcher struct {
	pattern *Pattern
	pieces  []Piece
	// firstUse holds, for each piece, the first hole of the same name. lastUse holds the last.
	firstUse, lastUse []int
	// firstBytes holds that of each piece, and then anyByte for the end.
	firstBytes []byte
	// conditions holds, for each hole, what must occur in its text.
	conditions [][]*regexp.Regexp

	o     *Outline
	meter *limit.Meter
	// bound holds what each hole stands for, on the way that is being followed.
	bound   []binding
	entered map[entry]bool
	first   leafIndex
	// arrive is called at the end of each way, while bound is valid.
	arrive func(end leafIndex)
}

type binding struct {
	span
	// node is noNode for a run.
	node nodeID
}

// entry is the state in which a hole is entered.
type entry struct {
	piece     int
	first, at leafIndex
	// values holds the spans of the names that come again.
	values string
}

func newMatcher(p *Pattern, where []Where) *matcher {
	m := &matcher{pattern: p, pieces: p.Pieces, bound: make([]binding, len(p.Pieces)), entered: map[entry]bool{}}
	m.conditions = make([][]*regexp.Regexp, len(p.Pieces))
	for i, piece := range m.pieces {
		for _, w := range where {
			if piece.Name != "" && w.Name == piece.Name {
				m.conditions[i] = append(m.conditions[i], w.Regexp)
			}
		}
		first, last := i, i
		for j, other := range m.pieces {
			if piece.Name != "" && other.Name == piece.Name {
				first, last = min(first, j), max(last, j)
			}
		}
		m.firstUse = append(m.firstUse, first)
		m.lastUse = append(m.lastUse, last)
		m.firstBytes = append(m.firstBytes, firstByteOf(piece))
	}
	m.firstBytes = append(m.firstBytes, anyByte)
	return m
}

// begin readies the matcher for an outline.
func (m *matcher) begin(o *Outline, meter *limit.Meter, arrive func(end leafIndex)) {
	m.o, m.meter, m.arrive = o, meter, arrive
	m.forget()
}

func (m *matcher) forget() {
	if len(m.entered) > 0 {
		m.entered = map[entry]bool{}
	}
}

// matchFrom follows every way to match the pattern from a leaf.
func (m *matcher) matchFrom(first leafIndex) {
	const mostKept = 1 << 8
	if len(m.entered) > mostKept {
		m.forget()
	}
	m.first = first
	if m.mayGoOn(0, first) {
		m.matchPiece(0, first)
	}
}

// freePieces counts the first pieces, at which few ways can meet, so that remembering them would only cost.
const freePieces = 3

func (m *matcher) matchPiece(index int, at leafIndex) {
	switch {
	case index == len(m.pieces):
		if at > m.first {
			m.arrive(at)
		}
	case !m.pieces[index].IsHole:
		m.matchText(index, m.pieces[index].Text, at)
	case index < freePieces || m.enter(index, at):
		m.matchHole(index, at)
	}
}

// enter reports whether a hole has not been entered in the present state.
func (m *matcher) enter(index int, at leafIndex) bool {
	m.meter.Check()
	var values []byte
	for earlier := range index {
		if m.firstUse[earlier] == earlier && m.lastUse[earlier] >= index {
			values = binary.AppendUvarint(values, uint64(m.bound[earlier].first))
			values = binary.AppendUvarint(values, uint64(m.bound[earlier].end))
		}
	}
	e := entry{index, m.first, at, string(values)}
	isNew := !m.entered[e]
	m.entered[e] = true
	return isNew
}

// matchText matches what is left of a piece of text, and goes on.
func (m *matcher) matchText(index int, text string, at leafIndex) {
	o := m.o
	isAfterLeaf := false
	for {
		own := o.textOf(at)
		if isBlank := own != "" && strings.TrimSpace(own) == ""; isBlank && strings.HasPrefix(text, own) {
			text, at, isAfterLeaf = text[len(own):], at+1, true
			continue
		}
		rest := strings.TrimLeftFunc(text, unicode.IsSpace)
		if rest == "" {
			m.matchPiece(index+1, at)
			return
		}
		if isSeparator(strings.TrimRightFunc(rest, unicode.IsSpace)) && m.isRun(index+1) {
			m.bind(index+1, binding{span{at, at}, noNode}) // an empty run takes the separator before it along
		}
		length, isSpelt := m.spelt(at, rest)
		if isAfterLeaf && o.isBetweenWords(at) && o.isWithinWord(at) != (len(rest) == len(text)) {
			isSpelt = false
		}
		switch {
		case isSpelt:
			text, at, isAfterLeaf = rest[length:], at+1, true
		case at > m.first && o.mayBeUnspelt(at):
			at, isAfterLeaf = at+1, false
		case at > m.first && rest[0] == ';' && m.isInner(index, rest[1:]) && strings.Contains(o.gapBefore(at), "\n"):
			text, isAfterLeaf = rest[1:], false
		default:
			return
		}
	}
}

// spelt reports whether a text begins with a leaf, and how long that is.
func (m *matcher) spelt(at leafIndex, text string) (length int, isSpelt bool) {
	length = len(m.o.textOf(at))
	return length, length > 0 && length <= len(text) && m.o.spells(at, text[:length])
}

func (m *matcher) isRun(index int) bool { return index < len(m.pieces) && m.pieces[index].IsRun }

// isInner reports whether the pattern goes on, given what is left of a piece.
func (m *matcher) isInner(index int, rest string) bool {
	return index+1 < len(m.pieces) || strings.TrimSpace(rest) != ""
}

func (m *matcher) matchHole(index int, at leafIndex) {
	if m.pieces[index].IsRun {
		m.matchEmptyRun(index, at)
	}
	m.fillHole(index, at)
	if at > m.first && m.o.mayBeUnspelt(at) {
		m.fillHole(index, at+1)
	}
}

// matchEmptyRun goes on with and without the separator that follows a run in the pattern.
func (m *matcher) matchEmptyRun(index int, at leafIndex) {
	isBound := m.bind(index, binding{span{at, at}, noNode})
	if !isBound || index+1 == len(m.pieces) {
		return
	}
	if next := strings.TrimLeftFunc(m.pieces[index+1].Text, unicode.IsSpace); next != "" && isSeparator(next[:1]) {
		m.matchText(index+1, next[1:], at)
	}
}

// fillHole goes on after each node or run that begins at a leaf.
func (m *matcher) fillHole(index int, at leafIndex) {
	if int(at) == len(m.o.leaves) {
		return
	}
	if m.pieces[index].IsRun {
		for end := range m.o.runEnds(span{at, leafIndex(len(m.o.leaves))}) {
			m.meter.Check()
			m.bind(index, binding{span{at, end}, noNode})
		}
		return
	}
	// The outermost node goes first, so that a statement keeps its semicolon.
	var room [8]binding
	found := room[:0]
	for id, end := range m.o.holeEnds(at, func(end leafIndex) bool { return m.mayGoOn(index+1, end) }) {
		found = append(found, binding{span{at, end}, id})
	}
	for _, b := range slices.Backward(found) {
		m.bind(index, b)
	}
}

// mayGoOn is a quick test of the first byte of a piece.
func (m *matcher) mayGoOn(index int, at leafIndex) bool {
	wanted := m.firstBytes[index]
	if wanted == anyByte || int(at) == len(m.o.leaves) {
		return wanted == anyByte
	}
	l := &m.o.leaves[at]
	own := m.o.text[l.start]
	return own == wanted || own <= ' ' || own == ',' || own == ';' || l.ignoresCase
}

// anyByte stands for a piece that can begin in several ways.
const anyByte = 0

func firstByteOf(piece Piece) byte {
	text := strings.TrimLeftFunc(piece.Text, unicode.IsSpace)
	if text == "" || isSeparator(text[:1]) {
		return anyByte
	}
	return text[0]
}

// bind gives a hole a value and goes on, unless its name already has another. It reports whether it did.
func (m *matcher) bind(index int, b binding) bool {
	if first := m.firstUse[index]; first < index && !m.o.areAlike(m.bound[first].span, b.span) {
		return false
	}
	m.bound[index] = b
	if where := m.conditions[index]; where != nil && !m.satisfies(b, where) {
		return false
	}
	m.matchPiece(index+1, b.end)
	return true
}

func (m *matcher) satisfies(b binding, conditions []*regexp.Regexp) bool {
	start, end := m.o.offsetsOf(b.span)
	text := m.o.text[start:end]
	return !slices.ContainsFunc(conditions, func(re *regexp.Regexp) bool { return !re.MatchString(text) })
}
