package explain

// A tree is built from the mended text, and shown with the positions of the original. One pass over the mended input
// finds where each position comes from, and keeps only the places where that changes; a span is then found by binary
// search. Counting edits is not enough under the off-side rule, where one edit can add or drop tokens far away. There
// a token is looked up among the original's by its byte offset.

import (
	"sort"

	"earley/internal/lexer"
	"earley/internal/repair"
	"earley/internal/source"
)

// Change says how a stretch of a mended input differs from the original.
type Change int

// The changes.
const (
	Kept Change = iota
	// Missing is what the original lacks altogether.
	Missing
	// Edited is what stands for other text in the original.
	Edited
)

// Span is the positions from Start up to End.
type Span struct{ Start, End lexer.Position }

// Alignment relates the positions of a mended input to those of the original.
type Alignment struct{ pieces []piece }

// piece is mended positions that follow each other in the original too, or are all missing at one place of it.
type piece struct {
	mended, original lexer.Position
	change           Change
}

// spanOf returns the place in the original of one of the piece's positions.
func (p piece) spanOf(at lexer.Position) Span {
	if p.change == Missing {
		return Span{p.original, p.original}
	}
	start := p.original + at - p.mended
	return Span{start, start + 1}
}

// Original returns the place in the original of a mended span, and how the two differ.
func (a *Alignment) Original(s Span) (Span, Change) {
	if s.Start == s.End {
		end := lexer.Position(0)
		if s.Start > 0 {
			end = a.pieces[a.pieceAt(s.Start-1)].spanOf(s.Start - 1).End
		}
		return Span{end, end}, Kept
	}
	first := a.pieces[a.pieceAt(s.Start)]
	last := a.pieces[a.pieceAt(s.End-1)]
	original := Span{first.spanOf(s.Start).Start, last.spanOf(s.End - 1).End}
	if first == last {
		return original, first.change
	}
	return original, Edited
}

func (a *Alignment) pieceAt(at lexer.Position) int {
	return sort.Search(len(a.pieces), func(i int) bool { return a.pieces[i].mended > at }) - 1
}

// add notes where the next position comes from.
func (a *Alignment) add(p piece) {
	if len(a.pieces) > 0 {
		last := a.pieces[len(a.pieces)-1]
		if last.change == p.change && last.spanOf(p.mended).Start == p.original {
			return
		}
	}
	a.pieces = append(a.pieces, p)
}

// Align relates a mended input to the original that the edits were made in.
func (e *Explainer) Align(original, mended *lexer.Input, edits []repair.Edit) *Alignment {
	w := aligner{mended: mended, edits: edits}
	if e.lexer.Spec.Offside != nil {
		original.Rest()
		w.original = original
	}
	a := &Alignment{}
	for at := range mended.Len() {
		p := w.place(at)
		a.add(p)
		w.reached = p.spanOf(at).End
		w.next = w.reached
	}
	return a
}

// aligner goes through a mended input and its edits side by side.
type aligner struct {
	mended *lexer.Input
	// original is set under the off-side rule.
	original *lexer.Input
	// edits holds those that have not been passed, and growth is how many bytes the others have added.
	edits  []repair.Edit
	growth source.Offset
	// reached is the end in the original of what has been placed. next also counts what was deleted since.
	reached, next lexer.Position
	// replaced counts the mended positions that stand for those which the first edit takes away.
	replaced lexer.Position
}

func (w *aligner) place(at lexer.Position) piece {
	start := w.mended.Offset(at)
	w.passEdits(start)
	p := piece{mended: at, original: w.next}
	offset := start - w.growth
	if len(w.edits) > 0 && w.edits[0].Start <= offset {
		edit := w.edits[0]
		offset = edit.Start
		p.change = Missing
		if edit.Op == repair.Replace && w.replaced < edit.Covers && w.mended.Text(at, at+1) != "" {
			p.change = Edited
			w.replaced++
		}
	}
	if w.original != nil {
		return w.lookUp(p, offset)
	}
	return p
}

// passEdits drops the edits whose text ends at or before an offset of the mended text.
func (w *aligner) passEdits(offset source.Offset) {
	for len(w.edits) > 0 {
		edit := w.edits[0]
		written := source.Offset(len(edit.Written))
		if edit.Start+w.growth+written > offset {
			return
		}
		w.next += edit.Covers - w.replaced
		w.replaced = 0
		w.growth += written - (edit.End - edit.Start)
		w.edits = w.edits[1:]
	}
}

// lookUp corrects a counted piece by the original's tokens at an offset, if the lexer got that far in the original.
func (w *aligner) lookUp(p piece, offset source.Offset) piece {
	tokens := w.original.Tokens()
	known := w.original.Len()
	isStuck := known > 0 && tokens[known-1] == lexer.Unknown
	if isStuck && offset >= w.original.Offset(known-1) {
		return p
	}
	p.original = w.reached
	for p.original < known && w.original.Offset(p.original) < offset {
		p.original++
	}
	if p.change == Missing {
		return p
	}
	isEmpty := w.mended.Text(p.mended, p.mended+1) == ""
	for at := p.original; at < known && w.original.Offset(at) == offset; at++ {
		isSame := w.original.Text(at, at+1) != ""
		if isEmpty {
			isSame = tokens[at] == w.mended.Tokens()[p.mended]
		}
		if isSame {
			p.original = at
			return p
		}
	}
	p.change = Missing
	return p
}
