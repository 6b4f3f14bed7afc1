package rewrite

// A match says where its holes are. This file finds the other atoms of its pattern, between the holes.

import (
	"strings"
	"unicode"
)

// locate returns where each atom of the pattern stands in a match. The span is empty for a separator that is absent.
func (f *form) locate(match span, holes []span, original *parsed) []span {
	if f.pattern == nil {
		return nil
	}
	// limitAt returns where the text before a hole must end.
	limitAt := func(hole int) int {
		if hole == len(holes) {
			return match.end
		}
		return holes[hole].start
	}
	places := make([]span, len(f.pattern))
	rest := original.charsIn(span{match.start, limitAt(0)})
	for i, a := range f.pattern {
		if a.isHole() {
			places[i] = holes[a.hole]
			rest = original.charsIn(span{holes[a.hole].end, limitAt(a.hole + 1)})
		} else {
			places[i], rest = rest.cut(a)
		}
	}
	places[0], places[len(places)-1] = span{match.start, match.start}, span{match.end, match.end}
	return places
}

// char is a character of a leaf, with its place.
type char struct {
	span
	value rune
}

type chars []char

// charsIn returns those in a span, without white space.
func (p *parsed) charsIn(s span) chars {
	var found chars
	for _, leaf := range p.leaves.touching(s) {
		for at, c := range p.at(leaf) {
			start := leaf.start + at
			if !unicode.IsSpace(c) {
				found = append(found, char{span{start, min(start+len(string(c)), leaf.end)}, c})
			}
		}
	}
	return found
}

// cut finds an atom at the beginning of some characters, perhaps after separators that a pattern need not spell.
func (all chars) cut(a atom) (place span, rest chars) {
	for from := all; len(from) > 0; from = from[1:] {
		if n := from.spell(a.text); n > 0 {
			return span{from[0].start, from[n-1].end}, from[n:]
		}
		if a.isSeparator() || from[0].value != ',' && from[0].value != ';' {
			break
		}
	}
	return span{}, all
}

// spell returns how many first characters spell a text in any letter case, or 0.
func (all chars) spell(text string) int {
	n := 0
	for _, c := range text {
		if unicode.IsSpace(c) {
			continue
		}
		if n == len(all) || !strings.EqualFold(string(c), string(all[n].value)) {
			return 0
		}
		n++
	}
	return n
}
