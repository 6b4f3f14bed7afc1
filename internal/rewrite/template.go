package rewrite

// Where a template only repeats its pattern, the match keeps its own text, with its spacing, its comments and the case
// of its keywords. So f($A, $B) becomes g($A, $B) by a change of one word.

import (
	"fmt"
	"slices"
	"strings"

	"earley/internal/search"
)

// Template is what takes the place of the matches of some patterns. It is safe for concurrent use.
type Template struct {
	// forms has one for each pattern, or else one for nil.
	forms map[*search.Pattern]*form
}

// form is a template as it relates to one pattern.
type form struct {
	pattern  []atom
	template []templateAtom
	// holes are those of the pattern.
	holes []search.Piece
}

type templateAtom struct {
	atom
	// passage counts, from 1, the runs of several atoms that the pattern has too. It is 0 outside them.
	passage int
	// twin is the atom of the pattern that it repeats, if it is in a passage.
	twin int
}

// NewTemplate reads a template for the patterns of a query, which may have none. Each must have the template's holes.
func NewTemplate(text string, patterns []*search.Pattern) (*Template, error) {
	template, err := search.Parse(text)
	if err != nil {
		return nil, err
	}
	if len(patterns) == 0 {
		patterns = []*search.Pattern{nil}
	}
	t := &Template{forms: map[*search.Pattern]*form{}}
	for _, pattern := range patterns {
		t.forms[pattern], err = newForm(template, pattern)
		if err != nil {
			return nil, err
		}
	}
	return t, nil
}

func newForm(template, pattern *search.Pattern) (*form, error) {
	f := &form{}
	if pattern != nil {
		f.pattern, f.holes = atomsOf(pattern), holesOf(pattern)
	}
	own := holesOf(template)
	for _, a := range atomsOf(template) {
		if a.isHole() {
			hole := own[a.hole]
			a.hole = f.holeFor(hole, own[:a.hole])
			if !a.isHole() {
				return nil, lackedHole(hole, pattern)
			}
		}
		f.template = append(f.template, templateAtom{atom: a})
	}
	f.findPassages(func(string) bool { return true })
	if f.hasOwnLines() {
		// The template's indentation need not agree with the file's, so all line breaks come from one of them.
		f.findPassages(func(gap string) bool { return !strings.Contains(gap, "\n") })
	}
	return f, nil
}

func holesOf(p *search.Pattern) []search.Piece {
	return slices.DeleteFunc(slices.Clone(p.Pieces), func(piece search.Piece) bool { return !piece.IsHole })
}

// holeFor returns the hole of the pattern that one of the template stands for, or noHole.
// Several with the same name, or with none, are paired in order. A name may come more often than in the pattern.
func (f *form) holeFor(hole search.Piece, earlier []search.Piece) int {
	isNamesake := func(other search.Piece) bool {
		return other.Name == hole.Name && (hole.Name != "" || other.IsRun == hole.IsRun)
	}
	var unpaired []int
	for i, other := range f.holes {
		if isNamesake(other) {
			unpaired = append(unpaired, i)
		}
	}
	for _, other := range earlier {
		isLastOfName := hole.Name != "" && len(unpaired) == 1
		if isNamesake(other) && len(unpaired) > 0 && !isLastOfName {
			unpaired = unpaired[1:]
		}
	}
	if len(unpaired) == 0 {
		return noHole
	}
	return unpaired[0]
}

func lackedHole(hole search.Piece, pattern *search.Pattern) error {
	lack := "there is no pattern"
	switch {
	case pattern != nil && hole.Name == "":
		lack = fmt.Sprintf("the pattern '%s' has too few of them", pattern.Source)
	case pattern != nil:
		lack = fmt.Sprintf("the pattern '%s' lacks it", pattern.Source)
	}
	return fmt.Errorf(`the template has the hole %s, and %s; \$ is a dollar sign`, nameOf(hole), lack)
}

func nameOf(hole search.Piece) string {
	switch {
	case hole.IsRun:
		return "$$$" + hole.Name
	case hole.Name == "":
		return "$_"
	}
	return "$" + hole.Name
}

// findPassages goes through the template, and takes the longest passage that the rest of the pattern has at each place.
func (f *form) findPassages(mayShare func(gap string) bool) {
	passages, unused := 0, 0
	for i := 0; i < len(f.template); {
		twin, length := f.longestPassage(i, unused, mayShare)
		if length < 2 {
			f.template[i].passage = 0
			i++
			continue
		}
		passages++
		for n := range length {
			f.template[i+n].passage, f.template[i+n].twin = passages, twin+n
		}
		i += length
		unused = twin + length
	}
}

func (f *form) longestPassage(first, unused int, mayShare func(gap string) bool) (twin, length int) {
	own := f.template[first:]
	for candidate := unused; candidate < len(f.pattern); candidate++ {
		other := f.pattern[candidate:]
		if !own[0].isLike(other[0]) {
			continue
		}
		n := 1
		for n < min(len(own), len(other)) && own[n].atom == other[n] && mayShare(own[n].gap) {
			n++
		}
		if n > length {
			twin, length = candidate, n
		}
	}
	return twin, length
}

// hasOwnLines reports whether the template has a line break that is not within a passage.
func (f *form) hasOwnLines() bool {
	for i, a := range f.template[1:] {
		isShared := a.passage != 0 && a.passage == f.template[i].passage
		if !isShared && strings.Contains(a.gap, "\n") {
			return true
		}
	}
	return false
}
