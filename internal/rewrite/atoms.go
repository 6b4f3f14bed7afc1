package rewrite

import (
	"regexp"
	"strings"

	"earley/internal/search"
)

// atom is a word, a quoted string, a sign or a hole of a pattern or a template.
// Each list of atoms begins and ends with an empty one, which stands for that end of the match.
type atom struct {
	// gap is the white space before it.
	gap string
	// text is empty for a hole.
	text string
	// hole counts the holes of the pattern from 0, or is noHole.
	hole int
	// isAttached marks a pair of brackets that belongs to what precedes it, as in a call. The comma in f(a,) must not
	// be carried over to (a), which it could make a tuple.
	isAttached bool
}

const noHole = -1

var atomText = regexp.MustCompile(`"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|[\pL\pN_]+|[^\s\v\x{85}\pZ]`)

// atomsOf divides a pattern or a template. Its holes get their numbers in order.
func atomsOf(p *search.Pattern) []atom {
	atoms := []atom{{hole: noHole}}
	gap, holes := "", 0
	for _, piece := range p.Pieces {
		if piece.IsHole {
			atoms = append(atoms, atom{gap: gap, hole: holes})
			gap = ""
			holes++
			continue
		}
		text := strings.ReplaceAll(piece.Text, "\r\n", "\n")
		done := 0
		for _, found := range atomText.FindAllStringIndex(text, -1) {
			atoms = append(atoms, atom{gap: text[done:found[0]], text: text[found[0]:found[1]], hole: noHole})
			done = found[1]
		}
		gap = text[done:]
	}
	markAttached(atoms)
	return append(atoms, atom{gap: gap, hole: noHole})
}

var operandEnd = regexp.MustCompile(`[\pL\pN_)\]>]$`)

func markAttached(atoms []atom) {
	var open []atom
	for i := range atoms {
		switch a := &atoms[i]; a.text {
		case "(", "[":
			before := atoms[i-1]
			a.isAttached = a.gap == "" && (before.isHole() || operandEnd.MatchString(before.text))
			open = append(open, *a)
		case ")", "]":
			if last := len(open) - 1; last >= 0 {
				a.isAttached = open[last].isAttached
				open = open[:last]
			}
		}
	}
}

func (a atom) isHole() bool { return a.hole != noHole }

func (a atom) isSeparator() bool { return a.text == "," || a.text == ";" }

// isLike reports whether two atoms differ in no more than their gaps.
func (a atom) isLike(other atom) bool {
	a.gap = other.gap
	return a == other
}
