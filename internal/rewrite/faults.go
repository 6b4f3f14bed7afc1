package rewrite

import (
	"slices"
	"strings"

	"earley/internal/source"
)

// fault is why a match is left alone.
type fault struct{ reason, hint string }

var (
	commentFault = &fault{"a comment in it would be lost", "move the comment out of the match, and rewrite again"}
	overlapFault = &fault{"it overlaps another, which is rewritten", "search again to see whether it still matches"}
)

// blame gives a fault to each edit that the tree of the draft speaks against, and reports whether there was one.
// If isPatient, it spares those around such an edit, which may be sound without it.
func (d *draft) blame(rewritten *parsed, isPatient bool) (found bool) {
	isAroundFault := map[*placement]bool{}
	for _, p := range slices.Backward(d.placements) {
		if isPatient && isAroundFault[p] {
			isAroundFault[p.outer] = true
		} else if f := p.faultIn(rewritten, d.original); f != nil {
			p.edit.fault = f
			isAroundFault[p.outer] = true
			found = true
		}
	}
	return found
}

func (p *placement) faultIn(rewritten, original *parsed) *fault {
	reading := func() string { return "it would read: " + rewritten.excerpt(p.span) }
	for _, hole := range p.holes {
		if hole.isTorn(rewritten) {
			return &fault{hole.part.text + " would not stay whole", reading()}
		}
	}
	if p.commentsOut(rewritten, original) {
		return &fault{"the text beside it would become part of a comment", reading()}
	}
	if p.isTorn(rewritten) {
		return &fault{"its replacement would not stay whole among the text around it", reading()}
	}
	return nil
}

func (h placedHole) isTorn(rewritten *parsed) bool {
	if !h.hasEdits && !h.part.hasComments {
		return rewritten.cohesionOf(h.span) < h.part.cohesion
	}
	code, hasLeaves := rewritten.code(h.span) // it may have comments at its ends, or nothing at all
	return hasLeaves && rewritten.cohesionOf(code) < h.part.cohesion
}

func (p *placement) isTorn(rewritten *parsed) bool {
	code, hasLeaves := rewritten.code(p.span)
	joinsTokens := code.isEmpty()
	return hasLeaves && (joinsTokens || rewritten.cohesionOf(code) < p.edit.cohesion)
}

// commentsOut reports whether a comment at either end of the replacement reaches over what was none.
func (p *placement) commentsOut(rewritten, original *parsed) bool {
	comments := rewritten.comments
	takesBefore := comments.cover(p.start-1) && comments.cover(p.start) && !original.comments.cover(p.edit.start-1)
	takesAfter := comments.cover(p.end-1) && rewritten.isCommentNext(p.end) && !original.isCommentNext(p.edit.end)
	return takesAfter || takesBefore && !strings.ContainsAny(rewritten.text[p.start-1:p.start], " \t\n")
}

// excerpt returns a span with some of the line on each side, shortened to one line.
func (p *parsed) excerpt(s span) string {
	const side, longest = 20, 100
	before := p.text[source.CharBoundary(p.text, max(s.start-side, 0)):s.start]
	before = before[strings.LastIndexByte(before, '\n')+1:]
	after, _, _ := strings.Cut(p.text[s.end:source.CharBoundary(p.text, min(s.end+side, len(p.text)))], "\n")
	words := strings.Fields(before + p.at(s) + after)
	return source.Printable(source.Shorten(strings.Join(words, " "), longest))
}

// noSentence returns the error for a draft that is rejected. It points at the last match that begins before the place
// of the rejection, or else at the first.
func (d *draft) noSentence(file *source.File, rejection *source.Diagnostic) *source.Diagnostic {
	at := int(rejection.At)
	culprit := d.placements[0]
	for _, p := range d.placements {
		isInCulprit := culprit.start <= at && at < culprit.end
		if p.start <= at && (at < p.end || !isInCulprit) {
			culprit = p
		}
	}
	rejected := &parsed{text: rejection.File.Text}
	return file.ErrorAt(source.Offset(culprit.edit.start), "nothing is rewritten, as the result would be no sentence",
		"this match would read: "+rejected.excerpt(culprit.span), "at "+rejection.Place()+": "+rejection.Message)
}
