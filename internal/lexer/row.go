package lexer

// This file tells which tokens the pieces of a text stand for, and reads the text again as one row of them.

import (
	"slices"

	"earley/internal/grammar"
	"earley/internal/source"
)

// decisions is what one Lead of a text has settled for the later ones.
type decisions struct {
	// joinedEnds is nil, or holds in order the offsets at which a sentence can end.
	joinedEnds []int
	// row is nil until the tokens have been chosen.
	row []RowToken
}

// MayOverlap reports whether the positions that a guide is fed can be pieces of tokens.
func (l *Lexer) MayOverlap() bool { return l.Spec.overlaps() }

// HasOverlaps reports whether the latest Lead found several ways to split the text, so that its positions are pieces.
func (in *Input) HasOverlaps() bool { return in.cursor.overlaps.hasOverlapped }

// Furthest returns the position at which the split that got furthest ends.
func (in *Input) Furthest() Position { return in.cursor.overlaps.furthest }

// JoinEnds is for a sentence that can end at other positions than the given one, since skipping leads from each to the
// end of the text. It makes each later Lead stretch the last token over what is skipped, so that all end at one
// position and share a forest. It reports whether there are such positions.
func (in *Input) JoinEnds(last Position) bool {
	o := &in.cursor.overlaps
	ends := slices.Compact(append(o.sentenceEnds, in.EndOfPiece(last)))
	if len(ends) > 1 {
		o.joinedEnds = ends
	}
	return len(ends) > 1
}

// isJoined reports whether a token that ends at an offset is also stretched to the end of the text.
func (o *overlaps) isJoined(end int) bool {
	_, isJoined := slices.BinarySearch(o.joinedEnds, end)
	return isJoined
}

// EndOfPiece returns the offset at which the piece before a position ends.
func (in *Input) EndOfPiece(p Position) int {
	if p == 0 {
		return 0
	}
	return int(in.ends[p-1])
}

// BeginPieceAt moves the start of the piece at a position to an offset.
func (in *Input) BeginPieceAt(p Position, offset int) { in.starts[p] = source.Offset(offset) }

// Match returns where the text of a terminal stands that reads the pieces between two positions. If it can stand in
// several places, it ends and begins as early as it can.
func (in *Input) Match(terminal grammar.Symbol, from, to Position) Span {
	c := in.cursor
	end := in.EndOfPiece(to)
	c.listStarts(in.EndOfPiece(from))
	c.findAtStarts(func(r *Rule) bool { return r.Action == Emit && r.Terminal == terminal })
	match := Span{end, end}
	for _, found := range slices.Backward(c.found) {
		fits := found.End == end || end == len(c.text) && c.overlaps.isJoined(found.End)
		if fits && found.End <= match.End {
			match = found.Span
		}
	}
	return match
}

// RowToken is one token of a row.
type RowToken struct {
	Terminal grammar.Symbol
	// End is an offset.
	End int
}

// TokenOf returns the match of a terminal that reads the pieces between two positions.
func (in *Input) TokenOf(terminal grammar.Symbol, from, to Position) RowToken {
	end := in.EndOfPiece(to)
	if end == len(in.File.Text) { // the token may have been stretched
		end = in.Match(terminal, from, to).End
	}
	return RowToken{terminal, end}
}

// Settle makes each later Lead feed a row of tokens, and none after it.
func (in *Input) Settle(row []RowToken) {
	in.cursor.overlaps.decisions = decisions{row: append([]RowToken{}, row...)}
}

// keepNextOfRow drops the matches that were found, except those with the span of the next token of the row.
func (c *Cursor) keepNextOfRow() {
	row := c.overlaps.row[c.taken:]
	isNext := func(found candidate) bool { return len(row) > 0 && row[0] == RowToken{found.rule.Terminal, found.End} }
	var next Span
	if first := slices.IndexFunc(c.found, isNext); first >= 0 { // of two starts, Lark takes the earlier
		next = c.found[first].Span
	}
	c.found = slices.DeleteFunc(c.found, func(found candidate) bool { return found.Span != next })
}
