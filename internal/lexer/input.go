package lexer

import (
	"iter"
	"slices"
	"unicode/utf8"

	"earley/internal/memory"
	"earley/internal/source"
)

// Position counts characters, bytes or tokens from the start of an input.
type Position int32

// Input is a text divided into positions. Used again, it keeps its buffers and what it has learnt of the rules.
type Input struct {
	File *source.File
	Mode Mode
	// These count what precedes File, where that is a stretch of a text that a Window passed over.
	PositionsBefore, BytesBefore int64
	// ListsDropped makes the input record what Dropped returns.
	ListsDropped bool

	lexer *Lexer
	// cursor finds the positions that are not known yet.
	cursor *Cursor
	// chars is the number of positions where they are no tokens.
	chars Position
	// classes, starts and ends describe each token. For characters, starts is filled only if it is needed.
	classes      []Class
	starts, ends []source.Offset

	// fault says why the last token is Unknown, if the off-side rule refused it.
	fault string
	// failed is set if the last token is Unknown only because it does not hold.
	failed *Predicate
	// decisive is what DecisiveFailures returns.
	decisive []Asked
	// lacksEnd is set if more text may follow File.
	lacksEnd bool

	skipped Skipped
	dropped []Dropped
}

// Open makes in the input of a decoded text. Its tokens are found by Lead or Rest.
func (l *Lexer) Open(file *source.File, in *Input) {
	if in.lexer != l {
		in.cursor = &Cursor{lexer: l}
		if l.Mode().Tokenised() {
			in.cursor.matcher = newMatcher(l.TokenAlphabet(), l.TokenAlphabet().tested)
		}
	}
	in.File = file
	in.Mode = l.Mode()
	in.lexer = l
	in.countChars()
	c := in.cursor
	c.in = in
	c.scanner = scanner{matcher: c.matcher, text: file.Text, sinceMatch: c.sinceMatch[:0]}
	c.overlaps.decisions = decisions{}
	in.rewind()
}

// rewind forgets the tokens, and puts the cursor at the start.
func (in *Input) rewind() {
	in.dropTokens()
	c := in.cursor
	c.feeding = feeding{}
	c.wasted = 0
	c.overlaps = overlaps{decisions: c.overlaps.decisions}
	c.Restore(in.lexer.first, 0)
}

func (in *Input) dropTokens() {
	in.classes = in.classes[:0]
	in.starts = in.starts[:0]
	in.ends = in.ends[:0]
	in.fault = ""
	in.failed = nil
	in.skipped = Skipped{}
	in.dropped = in.dropped[:0]
}

func (in *Input) countChars() {
	if !in.Mode.Tokenised() {
		in.chars = Position(in.Mode.countPositions(in.File.Text))
	}
}

// Split opens a text and finds all its tokens at once, unless they need a guide.
func (l *Lexer) Split(file *source.File, in *Input) {
	l.Open(file, in)
	if !in.NeedsGuide() {
		in.Rest()
	}
}

// Rest finds the tokens that are not known yet. No guide has a say in them, so any terminal may stand anywhere.
func (in *Input) Rest() {
	for in.Mode.Tokenised() && !in.cursor.isDone {
		in.cursor.readBatch()
	}
}

// Lead feeds a guide the positions from the first on, up to the end or to one that it refuses. Unless exact is set, a
// sentence may also end before a final line end. Tokens that do not depend on a guide are found only once.
func (in *Input) Lead(guide Guide, exact bool) {
	if in.NeedsGuide() || !in.Mode.Tokenised() {
		in.rewind()
	}
	in.cursor.lead(guide, exact)
}

// Alphabet returns that of the classes.
func (in *Input) Alphabet() Alphabet { return in.lexer }

// NeedsGuide reports whether the tokens depend on what a parser expects.
func (in *Input) NeedsGuide() bool { return in.lexer.isGuided }

// Fault says what is wrong with the indentation at a position, or is empty.
func (in *Input) Fault(p Position) string {
	if int(p) != len(in.classes)-1 {
		return ""
	}
	return in.fault
}

// HoldsEnd reports whether File reaches the end of the text, as all but a stretch of a stream do.
func (in *Input) HoldsEnd() bool { return !in.lacksEnd }

// FailedAt returns the predicate that kept the text at a position from being a token, or nil.
func (in *Input) FailedAt(p Position) *Predicate {
	if int(p) != len(in.classes)-1 {
		return nil
	}
	return in.failed
}

// Skips reports whether what stands at an offset has been read, and is neither white space nor in a token.
func (in *Input) Skips(at source.Offset) bool {
	if !in.Mode.Tokenised() || int(at) >= in.cursor.at || isSpace(in.File.Text, int(at)) {
		return false
	}
	next, _ := slices.BinarySearch(in.ends, at+1)
	return next == len(in.ends) || in.starts[next] > at
}

// Classes returns that of each character, or of each token once all have been found.
func (in *Input) Classes() []Class {
	if in.Mode.Tokenised() {
		in.Rest()
		return in.classes
	}
	classes := memory.Zeroed[Class](int(in.chars))
	in.lexer.CharAlphabet().classify(in.File.Text, classes)
	return classes
}

// LikelyLen guesses the number of positions, for a parser to size its arrays.
func (in *Input) LikelyLen() int {
	const usualTokenSize = 4
	if in.NeedsGuide() {
		return len(in.File.Text) / usualTokenSize
	}
	return int(in.Len())
}

// Len returns the number of positions. Of tokens it counts those that have been found.
func (in *Input) Len() Position {
	if in.Mode.Tokenised() {
		return Position(len(in.classes))
	}
	return in.chars
}

// Tokens returns the class of each token that has been found.
func (in *Input) Tokens() []Class { return in.classes }

func (in *Input) add(t token) {
	if len(in.classes) == cap(in.classes) || len(in.starts) == cap(in.starts) {
		in.grow(t.start)
	}
	in.classes = append(in.classes, t.class)
	in.starts = append(in.starts, source.Offset(t.start))
	in.ends = append(in.ends, source.Offset(t.end))
}

// grow makes room for the rest of the text at the density so far: append would copy a long input many times over.
func (in *Input) grow(read int) {
	const leastSample, step = 1024, 8
	count := len(in.classes)
	more := leastSample
	if count >= leastSample {
		goal := count + (len(in.File.Text)-read)*count/max(read, 1)*9/8
		// The rest may be one huge token, so a far goal is approached in steps that end on it.
		for goal > 2*step*count {
			goal /= step
		}
		more = max(goal-count, count/4)
	}
	const arrays = 3
	if !memory.MakeRoom[Class](arrays * (count + more)) { // a guess must not be what reaches the limit
		more = max(count/8, leastSample)
	}
	in.classes = memory.Grow(in.classes, more)
	in.starts = memory.Grow(in.starts, more)
	in.ends = memory.Grow(in.ends, more)
}

// Offset returns where a position begins in the text. The end of a tokenised input is the end of its last token.
func (in *Input) Offset(p Position) source.Offset {
	switch {
	case !in.Mode.Tokenised():
		return in.charOffset(p)
	case p < in.Len():
		return in.starts[p]
	case p == 0:
		return 0
	}
	return in.ends[p-1]
}

func (in *Input) charOffset(p Position) source.Offset {
	if int(in.chars) == len(in.File.Text) {
		return source.Offset(p)
	}
	if len(in.starts) == 0 {
		in.indexChars()
	}
	return in.starts[p]
}

func (in *Input) indexChars() {
	in.starts = memory.Grow(in.starts, int(in.chars)+1)
	for at := range in.File.Text {
		in.starts = append(in.starts, source.Offset(at))
	}
	in.starts = append(in.starts, source.Offset(len(in.File.Text)))
}

// Text returns the text from start to end, with what was skipped between its tokens.
func (in *Input) Text(start, end Position) string {
	switch {
	case start == end:
		return ""
	case len(in.ends) > 0:
		return in.File.Text[in.starts[start]:in.ends[end-1]]
	}
	return in.File.Text[in.charOffset(start):in.charOffset(end)]
}

// Texts yields the Text of each of some spans, which must be in order. Unlike Text, it needs no index of characters.
func (in *Input) Texts(spans iter.Seq2[Position, Position]) iter.Seq[string] {
	return func(yield func(string) bool) {
		text := in.File.Text
		var at int
		var position Position
		moveTo := func(goal Position) int {
			for ; position < goal; position++ {
				at++
				for at < len(text) && !utf8.RuneStart(text[at]) {
					at++
				}
			}
			return at
		}
		needsIndex := in.Mode == Chars && int(in.chars) != len(text)
		for start, end := range spans {
			var next string
			if needsIndex {
				from := moveTo(start)
				next = text[from:moveTo(end)]
			} else {
				next = in.Text(start, end)
			}
			if !yield(next) {
				return
			}
		}
	}
}
