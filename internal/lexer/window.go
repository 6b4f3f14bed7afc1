package lexer

// A window is the part of a text that a cursor holds. The scanner adds to it whenever a match reaches its end, so a
// token ends where the window does only if the whole text ends there. Between batches it slides: it drops all but the
// last position, and the text that neither that position's excerpt nor a test needs. It grows and drops by a share of
// its length, so the time stays linear. The memory is a few times the longest match that is tried, with what was
// skipped before it.
//
// A text that is held whole has a nil window, which never grows and never slides.

import (
	"math"
	"slices"
	"strings"

	"earley/internal/limit"
	"earley/internal/memory"
	"earley/internal/predicate"
	"earley/internal/source"
)

// longestWindow keeps offsets within 32 bits.
const longestWindow = limit.GiB

// Supply is a text that comes in pieces.
type Supply struct {
	// Name is what messages call the text.
	Name string
	// Next returns more whole characters, and none at the end. It does not part CR from LF.
	Next func() string
	// Stride is how many bytes a batch of tokens may pass before the window slides.
	Stride int
}

type window struct {
	in       *Input
	supply   Supply
	hasEnded bool
	meter    *limit.Meter

	// prefix is nil unless the longest sentence is followed, which keeper then knows.
	prefix *Prefix
	keeper PrefixKeeper
}

func (w *window) stride() int {
	if w == nil {
		return math.MaxInt32
	}
	return w.supply.Stride
}

// extend adds to a scanner's text, and reports whether there was more. It doubles what follows an offset.
func (w *window) extend(s *scanner, from int) bool {
	if w.hasEnded {
		return false
	}
	wanted := max(len(s.text)-from, len(s.text)/8)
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
	w.in.File = w.in.File.WithText(strings.Join(pieces, ""))
	s.setText(w.in.File.Text)
	return true
}

// slide drops what a cursor has passed.
func (w *window) slide(c *Cursor) {
	if w == nil {
		return
	}
	w.placePrefix()
	in := w.in
	if !in.Mode.Tokenised() {
		cut := w.cutBefore(c, c.at)
		in.PositionsBefore += int64(in.Mode.countPositions(c.text[:cut]))
		w.dropText(c, cut)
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
	c.handed = 1
	// The scanner forgets its dead ends, which it can afford once for each half of the text.
	if cut := w.cutBefore(c, int(in.starts[0])); cut > len(c.text)/2 {
		in.starts[0] -= source.Offset(cut)
		in.ends[0] -= source.Offset(cut)
		w.dropText(c, cut)
	}
}

// cutBefore returns how much text can go while an excerpt and the tests at an offset keep what they need.
func (w *window) cutBefore(c *Cursor, at int) int {
	if c.lexer.looksBack {
		at -= predicate.Reach
	}
	return source.CutBefore(c.text, at)
}

func (w *window) dropText(c *Cursor, cut int) {
	w.in.File = w.in.File.From(cut)
	w.in.BytesBefore += int64(cut)
	c.setText(w.in.File.Text)
	c.shift(-cut)
	c.overlaps.shift(-cut)
	c.past.gapStart -= cut
}

// snapshot returns a copy of the input that will not slide.
func (w *window) snapshot() *Input {
	in := *w.in
	in.cursor = nil
	in.lacksEnd = !w.hasEnded
	in.classes = slices.Clone(in.classes)
	in.starts = slices.Clone(in.starts)
	in.ends = slices.Clone(in.ends)
	in.countChars()
	return &in
}
