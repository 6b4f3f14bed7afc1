package rewrite

import (
	"slices"
	"strings"

	"earley/internal/search"
)

// edit is the replacement of one match.
type edit struct {
	span
	parts []part
	// cohesion is that of the match, which its replacement must reach.
	cohesion cohesion
	// fault is set once the match is left alone.
	fault *fault
	// inner holds, in order, the edits that are made within its holes.
	inner []*edit
}

// part is a piece of a replacement.
type part struct {
	kind partKind
	// text is what is written, or the name of a hole.
	text string
	// span is what is copied from the original.
	span
	// cohesion is that of a hole, which it must reach in its new place.
	cohesion cohesion
	// isRun is set for a $$$ hole, and hasComments for a hole that has taken some along.
	isRun, hasComments bool
}

type partKind int

const (
	// A written part is text of the template.
	written partKind = iota
	// A margin is the indentation of the match, before a new line of the template.
	margin
	// A kept part is text of the match, outside its holes.
	kept
	// A filled part is the text of a hole.
	filled
)

// item is an atom of the template, for one match.
type item struct {
	templateAtom
	// place is where the match has it, if isFound. Only holes and the atoms of passages are looked for.
	place   span
	isFound bool
}

func newEdit(f *form, m search.Match, original *parsed) *edit {
	e := &edit{span: spanOf(m.Stretch)}
	code, hasLeaves := original.code(e.span)
	if hasLeaves {
		e.span = code
	} else if comment := original.trim(e.span); !comment.isEmpty() {
		e.span = comment
	}
	e.cohesion = original.cohesionOf(e.span)

	items := f.itemsFor(e.span, m.Filled, original)
	items = withoutAbsent(items)
	items = withoutEmptyHoles(items)
	items = withoutDoubleSeparators(items, original)
	e.addItems(items, f, original)
	e.takeCommentsAlong(original)
	if hasLeaves && e.losesComment(original) {
		e.fault = commentFault
	}
	return e
}

func (f *form) itemsFor(match span, filled []search.Stretch, original *parsed) []item {
	holes := make([]span, len(filled))
	for i, s := range filled {
		holes[i] = spanOf(s)
	}
	places := f.locate(match, holes, original)
	items := make([]item, len(f.template))
	for i, a := range f.template {
		it := item{templateAtom: a}
		switch {
		case a.isHole():
			it.place = holes[a.hole]
			it.isFound = !it.place.isEmpty()
		case a.passage != 0:
			it.place = places[a.twin]
			it.isFound = !it.place.isEmpty() || a.text == ""
		}
		items[i] = it
	}
	return items
}

// continues reports whether the match's own text can stand between an earlier item and this one.
func (it item) continues(earlier item) bool {
	return it.passage != 0 && it.passage == earlier.passage && it.isFound && earlier.isFound
}

// withoutAbsent leaves out the empty holes and absent separators in the middle of a passage.
func withoutAbsent(items []item) []item {
	var left []item
	lastFound := -1
	for _, it := range items {
		if lastFound >= 0 && it.continues(left[lastFound]) {
			left = left[:lastFound+1]
		}
		if it.isFound {
			lastFound = len(left)
		}
		left = append(left, it)
	}
	return left
}

// withoutEmptyHoles leaves out each with the separator that would be one too many.
func withoutEmptyHoles(items []item) []item {
	for i := 1; i < len(items)-1; {
		if !items[i].isHole() || items[i].isFound {
			i++
			continue
		}
		before, after := items[i-1], items[i+1]
		// Elsewhere a semicolon ends a statement, as in "return $$$;" and "f(); $$$".
		beginsStatement := i == 1 || before.text == "{" || before.text == ";"
		switch {
		case after.text == "," || after.text == ";" && beginsStatement:
			items[i+2].gap = items[i].gap
			items = slices.Delete(items, i, i+2)
		case before.text == ",":
			items = slices.Delete(items, i-1, i+1)
			i--
		case i == 1, before.text == "(":
			items[i+1].gap = items[i].gap
			fallthrough
		default:
			items = slices.Delete(items, i, i+1)
		}
	}
	return items
}

// withoutDoubleSeparators leaves out those of the template that the hole before them already ends with.
func withoutDoubleSeparators(items []item, original *parsed) []item {
	left := []item{items[0]}
	for i, it := range items[1:] {
		before := items[i]
		isDouble := it.isSeparator() && before.isHole() && strings.HasSuffix(original.at(before.place), it.text)
		if !isDouble || it.continues(before) {
			left = append(left, it)
		}
	}
	return left
}

func (e *edit) addItems(items []item, f *form, original *parsed) {
	for i, it := range items[1:] {
		if before := items[i]; it.continues(before) {
			e.keep(span{before.place.end, it.place.start})
		} else {
			e.writeGap(it.gap, original.lineEnd())
		}
		switch {
		case it.isHole():
			e.fill(f.holes[it.hole], it.place, original)
		case it.isFound:
			e.keep(it.place)
		default:
			e.write(it.text)
		}
	}
}

func (e *edit) fill(hole search.Piece, s span, original *parsed) {
	p := part{kind: filled, text: nameOf(hole), span: s, cohesion: original.cohesionOf(s), isRun: hole.IsRun}
	e.parts = append(e.parts, p)
}

func (e *edit) keep(s span) {
	last := len(e.parts) - 1
	if last >= 0 && e.parts[last].kind == kept && e.parts[last].end == s.start {
		e.parts[last].end = s.end
	} else if !s.isEmpty() {
		e.parts = append(e.parts, part{kind: kept, span: s})
	}
}

func (e *edit) write(text string) {
	if text != "" {
		e.parts = append(e.parts, part{kind: written, text: text})
	}
}

// writeGap gives a margin only to the last line, as the others are blank.
func (e *edit) writeGap(gap, lineEnd string) {
	lastLine := strings.LastIndexByte(gap, '\n') + 1
	if lastLine > 0 {
		e.write(strings.ReplaceAll(gap[:lastLine], "\n", lineEnd))
		e.parts = append(e.parts, part{kind: margin})
	}
	e.write(gap[lastLine:])
}

// changesNothing reports whether the replacement is the text of the match, with each hole in its own place.
func (e *edit) changesNothing(text string) bool {
	at := e.start
	for _, p := range e.parts {
		switch {
		case p.kind == written && strings.HasPrefix(text[at:e.end], p.text):
			at += len(p.text)
		case (p.kind == kept || p.kind == filled) && p.start == at:
			at = p.end
		default:
			return false
		}
	}
	return at == e.end
}
