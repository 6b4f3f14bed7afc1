package lexer

// A window is an Input that slides over a text of any length. The scanner adds text to it whenever a match reaches its
// end, so a token ends where the window does only if the whole text ends there. Between batches it drops all but the
// last position, and the text before that position's excerpt. It grows and drops by a share of its length, so the time
// stays linear. The memory is a few times the longest match that is tried, with what was skipped before it.

import (
	"slices"
	"strings"

	"earley/internal/limit"
	"earley/internal/memory"
	"earley/internal/source"
)

// longestWindow keeps offsets within 32 bits.
const longestWindow = limit.GiB

// Window divides a text into positions as it arrives.
type Window struct {
	in      Input
	scanner *scanner
	// steps finds the tokens, and is nil where positions are characters.
	steps stepper
	// hasAllTokens is set once no more will be found.
	hasAllTokens bool

	supply   Supply
	hasEnded bool
	meter    *limit.Meter

	// prefix is nil unless the longest sentence is followed.
	prefix *Prefix
}

// Supply is a text that comes in pieces.
type Supply struct {
	// Name is what messages call the text.
	Name string
	// Next returns more whole characters, and none at the end.
	Next func() string
	// Stride is how many bytes a batch of tokens may pass before the window slides.
	Stride int
}

// stepper takes one token, or skips one match. It reports false if no more can follow.
type stepper interface{ step() (more bool) }

// CanSlide reports whether a Window serves this lexer. A dynamic one may go back to any place in the text.
func (l *Lexer) CanSlide() bool { return !l.Spec.IsDynamic }

// NewWindow returns a window at the start of a text.
func (l *Lexer) NewWindow(supply Supply, meter *limit.Meter) *Window {
	w := &Window{supply: supply, meter: meter, scanner: &scanner{}}
	l.Open(&source.File{Name: supply.Name, Binary: l.Binary()}, &w.in)
	switch s := w.in.rest.(type) {
	case *longestStream:
		w.scanner = s.scanner
		w.steps = s
	case *wordStream:
		w.scanner = s.scanner
		w.steps = s
	case *stepStream:
		w.scanner = s.scanner
		w.steps = s
	}
	w.scanner.window = w
	w.extend()
	return w
}

// extend adds text, and reports whether there was any.
func (w *Window) extend() bool {
	s := w.scanner
	wanted := max(len(s.text)-s.at, len(s.text)/8)
	wanted = max(min(wanted, int(longestWindow)-len(s.text)), 1)
	pieces := []string{s.text}
	added := 0
	for added < wanted && !w.hasEnded {
		w.meter.Check()
		piece := w.supply.Next()
		w.hasEnded = piece == ""
		pieces = append(pieces, piece)
		added += len(piece)
	}
	if added == 0 {
		return false
	}
	if len(s.text) > int(longestWindow) {
		limit.Exceed("the limit of " + longestWindow.String() + " on one token and what is skipped before it")
	}
	memory.Require(len(s.text) + added)
	w.setFile(w.in.File.WithText(strings.Join(pieces, "")))
	return true
}

func (w *Window) setFile(file *source.File) {
	w.in.File = file
	w.scanner.text = file.Text
	w.scanner.deadEnds = nil
	w.scanner.nested = nil
}

// findBatch adds some tokens to the window.
func (w *Window) findBatch() {
	in, s := &w.in, w.scanner
	furthest := s.at + w.supply.Stride
	more := true
	for more && len(in.classes) < tokensInBatch && s.at < furthest {
		more = w.steps.step()
	}
	w.hasAllTokens = !more
}

// slide drops what has been passed.
func (w *Window) slide() {
	w.placePrefix()
	in := &w.in
	if w.steps == nil {
		cut := source.CutBefore(in.File.Text, w.scanner.at)
		in.PositionsBefore += int64(w.countChars(in.File.Text[:cut]))
		w.dropText(cut)
		return
	}
	last := len(in.classes) - 1
	if last < 0 {
		return
	}
	in.PositionsBefore += int64(last)
	in.classes = append(in.classes[:0], in.classes[last])
	in.starts = append(in.starts[:0], in.starts[last])
	in.ends = append(in.ends[:0], in.ends[last])
	// The scanner forgets its dead ends, which it can afford once for each half of the text.
	if cut := source.CutBefore(in.File.Text, int(in.starts[0])); cut > len(in.File.Text)/2 {
		in.starts[0] -= source.Offset(cut)
		in.ends[0] -= source.Offset(cut)
		w.dropText(cut)
	}
}

func (w *Window) dropText(cut int) {
	w.setFile(w.in.File.From(cut))
	w.in.BytesBefore += int64(cut)
	w.scanner.at -= cut
	w.scanner.emptyMatchAt -= cut
	if s, ok := w.steps.(*stepStream); ok {
		s.shift(cut)
	}
}

// shift moves back the offsets that a stream keeps.
func (s *stepStream) shift(cut int) {
	if s.guidance != nil {
		s.guidance.passed += cut
	}
	if s.offside == nil {
		return
	}
	s.offside.lineStart -= cut
	s.offside.lineEnd = s.offside.lineEnd.shifted(cut)
	for i, t := range s.queue {
		s.queue[i] = t.shifted(cut)
	}
}

func (t token) shifted(cut int) token { return token{t.class, t.start - cut, t.end - cut} }

func (w *Window) countChars(text string) int {
	if w.in.Mode == Bytes {
		return len(text)
	}
	return source.CountChars(text)
}

// Positions counts those that have been found.
func (w *Window) Positions() int64 {
	if w.steps == nil {
		return w.in.PositionsBefore + int64(w.countChars(w.in.File.Text))
	}
	return w.in.PositionsBefore + int64(w.in.Len())
}

// stretch returns a copy of the window that will not slide, with enough text for an excerpt at any position so far.
func (w *Window) stretch() *Input {
	for len(w.scanner.text)-w.scanner.at < source.Surroundings && w.extend() {
		continue
	}
	return w.copyInput()
}

func (w *Window) copyInput() *Input {
	in := w.in
	in.rest = nil
	in.classes = slices.Clone(in.classes)
	in.starts = slices.Clone(in.starts)
	in.ends = slices.Clone(in.ends)
	if w.steps == nil {
		in.chars = Position(w.countChars(in.File.Text))
	}
	return &in
}
