package nesting

import "strings"

// Openers and Closers are the brackets, in the same order.
const (
	Openers  = "([{"
	Closers  = ")]}"
	brackets = Openers + Closers
)

// Separators holds the usual ones.
const Separators = ",;:"

// deepest bounds the memory for a text whose openers are no brackets, and so are never closed.
const deepest = 1 << 16

// Bracket is one that has been opened.
type Bracket struct {
	// Outer is the bracket around it, or nil.
	Outer *Bracket
	// At is where a message places it, End the offset after it, and Line the one that it stands on.
	At, End int
	Line    Line
	// DoubtedAt is the end of the token before the first line that lies outside it. It is 0 if there is no such line.
	DoubtedAt int
	// LeftAt places the last token of its indented lines, if the text has since stayed outside them. Otherwise it is 0.
	LeftAt int
	// Suspect is an inner bracket that seems to have taken this one's closer, for lack of its own. It may be nil.
	Suspect *Bracket

	depth int32
	// kind is its index in Openers.
	kind uint8
	// EndsLine is set if it is the last token of its line, once the next line has begun.
	EndsLine bool
	// IsInserted is set if an edit has written it.
	IsInserted bool
	// IsCrossed is set if the parser has taken a closer of another kind within it, as in the interval [0, 1).
	IsCrossed bool
	// hasNextLine is set once a line has begun within it. That line may be indented further, or just as far.
	hasNextLine, isIndented, isFlat bool
}

// Opener returns the bracket's own text.
func (b *Bracket) Opener() string { return Openers[b.kind : b.kind+1] }

// Closer returns the text that closes the bracket.
func (b *Bracket) Closer() string { return Closers[b.kind : b.kind+1] }

// Doubt says that a bracket should have been closed after the latest token.
type Doubt struct {
	Bracket *Bracket
	// IsWeak is set if the next line is merely to the left of the bracket, as a continued line may be.
	IsWeak bool
}

func (t *Tracker) passBrackets(token Token) {
	for i := range len(token.Text) {
		if kind := strings.IndexByte(Openers, token.Text[i]); kind >= 0 {
			t.open(&Bracket{
				kind: uint8(kind), At: token.At + i, End: token.End, Line: t.Line, IsInserted: token.IsInserted,
			})
		} else if kind := strings.IndexByte(Closers, token.Text[i]); kind >= 0 && t.Open != nil {
			t.close(uint8(kind))
		}
	}
}

func (t *Tracker) open(b *Bracket) {
	if t.Open != nil && t.Open.depth < deepest {
		b.Outer = t.Open
		b.depth = t.Open.depth + 1
	}
	t.Open = b
}

func (t *Tracker) close(kind uint8) {
	b := t.Open
	if b.kind != kind {
		crossed := *b
		crossed.IsCrossed = true
		t.Open = &crossed
		return
	}
	t.Open = b.Outer
	suspect := b.Unclosed()
	if suspect == nil || b.Outer == nil || b.Outer.kind != kind {
		return
	}
	if t.Line.Indent < b.Line.Indent && t.Line.Indent <= b.Outer.Line.Indent {
		robbed := *b.Outer
		robbed.Suspect = suspect
		t.Open = &robbed
	}
}

// Unclosed returns the bracket that by the indentation lacks its closer: this one, one that was within it, or nil.
func (b *Bracket) Unclosed() *Bracket {
	switch {
	case b.Suspect != nil:
		return b.Suspect
	case b.LeftAt > 0:
		return b
	}
	return nil
}

// beginLine looks at a line with some indentation and a first token, before that token is read.
func (t *Tracker) beginLine(indent int, first string) *Doubt {
	if t.Open == nil || t.Open.IsInserted {
		return nil
	}
	b := *t.Open
	if !b.hasNextLine {
		b.hasNextLine = true
		b.EndsLine = b.End == t.LastEnd
		b.isIndented = indent > b.Line.Indent
		b.isFlat = b.EndsLine && indent == b.Line.Indent
	}
	// The lines within a bracket are indented further than its own. They may also line up to the right of it.
	isOwnCloser := strings.HasPrefix(first, b.Closer()) && indent >= b.Line.Indent
	isOutside := !isOwnCloser && (indent < b.Line.Indent || indent == b.Line.Indent && !b.isFlat)
	isLeftOfIt := !isOwnCloser && !b.EndsLine && indent < b.End-b.Line.Start
	raisesDoubt := b.DoubtedAt == 0 && (isOutside || isLeftOfIt)

	if isOutside && b.DoubtedAt == 0 {
		b.DoubtedAt = t.LastEnd
	}
	switch {
	case !isOutside:
		b.LeftAt, b.Suspect = 0, nil
	case b.isIndented && b.LeftAt == 0:
		b.LeftAt = t.lastAt
	}
	if b != *t.Open {
		changed := b
		t.Open = &changed
	}
	if !raisesDoubt {
		return nil
	}
	return &Doubt{Bracket: t.Open, IsWeak: !isOutside}
}
