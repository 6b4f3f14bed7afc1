package explain

// Edits and the tree of a mended text are shown with the positions of the original. For tokens those cannot just be
// counted, as an edit can change how the text around it is split, and under the off-side rule it can add or drop tokens
// far away. So a token is looked up among the original's by its bytes. Only past text that is no token, where the
// original has no more, are positions counted on.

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

// piece is a run of mended positions that follow each other in the original too, and have changed in the same way.
type piece struct {
	mended, original lexer.Position
	// width is how many positions of the original each stands for.
	width  lexer.Position
	change Change
}

// spanOf returns the place in the original of one of the piece's positions.
func (p piece) spanOf(at lexer.Position) Span {
	start := p.original + (at-p.mended)*p.width
	return Span{start, start + p.width}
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
		if last.change == p.change && last.width == p.width && last.spanOf(p.mended).Start == p.original {
			return
		}
	}
	a.pieces = append(a.pieces, p)
}

// originalTokens finds the tokens of a rejected input by their bytes.
type originalTokens struct {
	*lexer.Input
	// stuckAt is the offset of the text that is no token, or else lies past the end.
	stuckAt source.Offset
}

func (e *Explainer) tokensOf(original *lexer.Input) originalTokens {
	if !e.lexer.Mode().Tokenised() { // characters are counted throughout
		return originalTokens{original, source.Nowhere}
	}
	original.Rest()
	if last := original.Len() - 1; last >= 0 && original.Tokens()[last] == lexer.Unknown {
		return originalTokens{original, original.Offset(last)}
	}
	return originalTokens{original, source.Offset(len(original.File.Text)) + 1}
}

// knows reports whether the positions at an offset can be looked up.
func (t originalTokens) knows(offset source.Offset) bool { return offset <= t.stuckAt }

func endOf(in *lexer.Input, at lexer.Position) source.Offset {
	return in.Offset(at) + source.Offset(len(in.Text(at, at+1)))
}

// firstFrom returns the first token that begins at or after an offset.
func (t originalTokens) firstFrom(offset source.Offset) lexer.Position {
	isThere := func(i int) bool { return t.Offset(lexer.Position(i)) >= offset }
	return lexer.Position(sort.Search(int(t.Len()), isThere))
}

// firstAround returns the token that holds an offset, or else the first after it.
func (t originalTokens) firstAround(offset source.Offset) lexer.Position {
	at := t.firstFrom(offset)
	if at > 0 && endOf(t.Input, at-1) > offset {
		return at - 1
	}
	return at
}

// afterLayout passes over the tokens without text that the off-side rule makes.
func (t originalTokens) afterLayout(at lexer.Position) lexer.Position {
	for at < t.Len() && t.Text(at, at+1) == "" {
		at++
	}
	return at
}

// positionAt returns that of an offset. Where layout leaves a choice, it takes the nearest to a counted one.
func (t originalTokens) positionAt(offset source.Offset, counted lexer.Position) lexer.Position {
	if !t.knows(offset) {
		return counted
	}
	first := t.firstAround(offset)
	return min(max(counted, first), t.afterLayout(first))
}

// Locate corrects the positions of errors and their edits, which the search has counted, by the original's tokens.
func (e *Explainer) Locate(original *lexer.Input, errors []repair.Error) {
	tokens := e.tokensOf(original)
	// drift is what the count has been wrong by.
	var drift lexer.Position
	for i := range errors {
		found := &errors[i]
		found.Position = tokens.positionAt(found.Start, found.Position+drift)
		for j := range found.Edits {
			edit := &found.Edits[j]
			countedEnd := edit.Position + edit.Covers
			edit.Position = tokens.positionAt(edit.Start, edit.Position+drift)
			if tokens.knows(edit.End) && edit.End > edit.Start {
				edit.Covers = max(tokens.firstFrom(edit.End)-edit.Position, 0)
			}
			drift = edit.Position + edit.Covers - countedEnd
		}
	}
}

// Align relates a mended input to the original that the edits were made in.
func (e *Explainer) Align(original, mended *lexer.Input, edits []repair.Edit) *Alignment {
	w := aligner{original: e.tokensOf(original), mended: mended, edits: edits}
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
	original originalTokens
	mended   *lexer.Input
	// edits holds those that have not been passed, and growth is how many bytes the others have added.
	edits  []repair.Edit
	growth source.Offset
	// reached is the end in the original of what has been placed. next also counts what was deleted since.
	reached, next lexer.Position
	// replaced counts those of the positions that the first edit takes away for which a mended one stands.
	replaced lexer.Position
}

// place returns the piece of one mended position.
func (w *aligner) place(at lexer.Position) piece {
	w.passEdits(w.mended.Offset(at))
	start := w.mended.Offset(at) - w.growth
	isWritten := len(w.edits) > 0 && w.edits[0].Start <= start
	if isWritten {
		start = w.edits[0].Start
	}
	p := piece{mended: at, original: w.next, width: 1}
	switch {
	case w.original.knows(start):
		p = w.lookUp(at, start, isWritten)
	case isWritten && w.edits[0].Op == repair.Replace && w.replaced < w.edits[0].Covers && w.hasText(at):
		p.change = Edited
	case isWritten:
		p.change, p.width = Missing, 0
	}
	if isWritten {
		w.replaced += p.width
	}
	return p
}

func (w *aligner) hasText(at lexer.Position) bool { return w.mended.Text(at, at+1) != "" }

// passEdits drops the edits whose text ends at or before an offset of the mended text.
func (w *aligner) passEdits(offset source.Offset) {
	for len(w.edits) > 0 {
		edit := w.edits[0]
		written := source.Offset(len(edit.Written))
		if edit.Start+w.growth+written > offset {
			return
		}
		w.next += max(edit.Covers-w.replaced, 0)
		w.replaced = 0
		w.growth += written - (edit.End - edit.Start)
		w.edits = w.edits[1:]
	}
}

// endInOriginal returns where a mended token ends in the original. One that ends within an edit takes all of it.
func (w *aligner) endInOriginal(at lexer.Position) source.Offset {
	end := endOf(w.mended, at) - w.growth
	for _, edit := range w.edits {
		writtenEnd := edit.Start + source.Offset(len(edit.Written))
		switch {
		case end <= edit.Start:
			return end
		case end <= writtenEnd:
			return edit.End
		}
		end += edit.End - writtenEnd
	}
	return end
}

// lookUp places a mended token, which begins at an offset of the original, on the tokens that have its bytes.
// If several come from one token, the first stands for it and the others get no room.
func (w *aligner) lookUp(at lexer.Position, start source.Offset, isWritten bool) piece {
	missing := piece{mended: at, original: max(w.original.firstFrom(start), w.reached), change: Missing}
	if !w.hasText(at) {
		return w.lookUpLayout(missing, start)
	}
	end := w.endInOriginal(at)
	first := w.original.afterLayout(w.original.firstAround(start))
	after := w.original.firstFrom(end)
	if start == end || first >= after || isWritten && after <= w.reached {
		return missing
	}
	p := piece{mended: at, original: max(first, w.reached)}
	p.width = max(after-p.original, 0)
	if w.original.Text(p.original, p.original+p.width) != w.mended.Text(at, at+1) || p.width > 1 {
		p.change = Edited
	}
	return p
}

// lookUpLayout places a token without text on one of its class at an offset, if the original has one there.
func (w *aligner) lookUpLayout(missing piece, offset source.Offset) piece {
	class := w.mended.Tokens()[missing.mended]
	for at := missing.original; at < w.original.Len() && w.original.Offset(at) == offset; at++ {
		if w.original.Tokens()[at] == class && w.original.Text(at, at+1) == "" {
			return piece{mended: missing.mended, original: at, width: 1}
		}
	}
	return missing
}
