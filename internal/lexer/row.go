package lexer

// This file reads a text again as one row of the tokens that overlap in it.

import (
	"slices"

	"earley/internal/grammar"
)

// MayOverlap reports whether the positions that a guide is fed can be pieces of tokens.
func (l *Lexer) MayOverlap() bool { return l.Spec.overlaps() }

// HasOverlaps reports whether the latest Lead found several ways to split the text, so that its positions are pieces.
func (in *Input) HasOverlaps() bool { return in.cursor.overlaps.hasOverlapped }

// Furthest returns the position at which the split that got furthest ends.
func (in *Input) Furthest() Position { return in.cursor.overlaps.furthest }

// RowToken is one token of a row.
type RowToken struct {
	terminal grammar.Symbol
	end      int
}

// TokenEndingAt returns the match of a terminal that ends at a position.
func (in *Input) TokenEndingAt(terminal grammar.Symbol, end Position) RowToken {
	return RowToken{terminal, int(in.ends[end-1])}
}

// Settle makes each later Lead feed a row of tokens, and none after it.
func (in *Input) Settle(row []RowToken) { in.cursor.overlaps.row = append([]RowToken{}, row...) }

// keepNextOfRow drops the matches that were found, except those with the span of the next token of the row.
func (c *Cursor) keepNextOfRow() {
	row := c.overlaps.row[c.taken:]
	isNext := func(found candidate) bool { return len(row) > 0 && row[0] == RowToken{found.rule.Terminal, found.End} }
	var next Span
	// Of two starts, the later leaves most to the rules that skip.
	for _, found := range c.found {
		if isNext(found) {
			next = found.Span
		}
	}
	c.found = slices.DeleteFunc(c.found, func(found candidate) bool { return found.Span != next })
}
