package lexer

import (
	"iter"
	"strings"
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

	lexer *Lexer
	// chars is the number of positions where they are no tokens.
	chars Position
	// rest makes the tokens that are not known yet.
	rest Stream
	// classes, starts and ends describe each token. For characters, starts is filled only if it is needed.
	classes      []Class
	starts, ends []source.Offset

	// fault says why the last token is Unknown, if the off-side rule refused it.
	fault string

	batch   []Class
	matcher *matcher
}

// Open makes in the input of a decoded text. Its tokens are found as they are pulled.
func (l *Lexer) Open(file *source.File, in *Input) {
	in.File = file
	in.Mode = l.Mode()
	in.lexer = l
	in.classes = in.classes[:0]
	in.starts = in.starts[:0]
	in.ends = in.ends[:0]
	in.fault = ""
	switch in.Mode {
	case Chars:
		in.chars = Position(utf8.RuneCountInString(file.Text))
	case Bytes:
		in.chars = Position(len(file.Text))
	default:
		in.rest = l.open(in)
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
	if in.Mode.Tokenised() {
		for range Batches(in.rest) {
			continue // the stream notes each token in the input
		}
	}
}

// NeedsGuide reports whether a parser must take the input through Lead, and not as a Stream.
func (in *Input) NeedsGuide() bool { return in.lexer.isGuided }

// Fault says what is wrong with the indentation at a position, or is empty.
func (in *Input) Fault(p Position) string {
	if p != in.Len()-1 {
		return ""
	}
	return in.fault
}

// Stream returns the positions from the first on. Only the latest stream of an input may be used.
func (in *Input) Stream() Stream {
	if !in.Mode.Tokenised() {
		return in.lexer.open(in)
	}
	return &replay{known: in.classes, rest: in.rest}
}

// replay gives the tokens that are known before it asks for more.
type replay struct {
	known []Class
	rest  Stream
}

func (r *replay) Next() []Class {
	known := r.known
	if len(known) == 0 {
		return r.rest.Next()
	}
	r.known = nil
	return known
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

// BeforeLineEnd returns the position before the one final line end, or Len if there is none. Bytes are never dropped.
func (in *Input) BeforeLineEnd() Position {
	last := len(in.ends) - 1
	switch {
	case last >= 0 && in.isFinalLineEnd(int(in.starts[last]), int(in.ends[last])):
		return Position(last)
	case in.Mode != Chars:
	case strings.HasSuffix(in.File.Text, "\r\n"):
		return in.Len() - 2
	case strings.HasSuffix(in.File.Text, "\n"):
		return in.Len() - 1
	}
	return in.Len()
}

// isFinalLineEnd reports whether a token is one that the text would lack without its last line end.
func (in *Input) isFinalLineEnd(start, end int) bool {
	text := in.File.Text
	isLineEnd := end == len(text) && (text[start:] == "\n" || text[start:] == "\r\n")
	return isLineEnd && !in.lexer.KeepsFinalLineEnd()
}
