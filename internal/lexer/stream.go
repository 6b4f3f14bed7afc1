package lexer

import (
	"slices"

	"earley/internal/limit"
	"earley/internal/source"
)

// Stream is an input that is read as it arrives, and never held whole.
type Stream struct{ in Input }

// CanStream reports whether a Stream serves this lexer. A backtracker may look at any place in the text.
func (l *Lexer) CanStream() bool {
	return !slices.ContainsFunc(l.Spec.Rules, func(r Rule) bool { return r.Matching.Backtracker != nil })
}

// NewStream returns the stream of a text.
func (l *Lexer) NewStream(supply Supply, meter *limit.Meter) *Stream {
	s := &Stream{}
	l.Open(&source.File{Name: supply.Name, Binary: l.Binary()}, &s.in)
	s.in.cursor.window = &window{in: &s.in, supply: supply, meter: meter}
	return s
}

// Stop is where a guide went no further: at a position that it refused, or at the end.
type Stop struct {
	// Input is the stretch of the text around At.
	Input *Input
	At    Position
}

// Lead is that of an Input. It can be called only once.
func (s *Stream) Lead(guide Guide, exact bool) Stop {
	c := s.in.cursor
	c.lead(guide, exact)
	c.window.placePrefix()
	return Stop{Input: s.stretch(), At: Position(c.taken - s.in.PositionsBefore)}
}

// stretch returns the window as it is, with enough text for an excerpt at any position so far.
func (s *Stream) stretch() *Input {
	c := s.in.cursor
	c.readSurroundings()
	return c.window.snapshot()
}

// readSurroundings extends a window until it has enough text for an excerpt at the cursor.
func (c *Cursor) readSurroundings() {
	for len(c.text)-c.at < source.Surroundings && c.extend(c.at) {
		continue
	}
}

// Skim finds the positions that are left, as far as they are wanted and need no guide. It returns the stretch of the
// text that holds the first Unknown token, or nil if it meets none.
func (s *Stream) Skim(isWanted func() bool) (withUnknown *Input) {
	c := s.in.cursor
	for {
		if withUnknown == nil && slices.Contains(s.in.classes, Unknown) {
			withUnknown = s.stretch()
		}
		if c.isDone || s.in.NeedsGuide() || !isWanted() {
			return withUnknown
		}
		c.window.meter.Reach(int(s.in.PositionsBefore))
		c.window.slide(c)
		c.readBatch()
	}
}

// Positions counts those that have been found.
func (s *Stream) Positions() int64 {
	s.in.countChars()
	return s.in.PositionsBefore + int64(s.in.Len())
}

// Prefix is the longest beginning of a text that is a sentence.
type Prefix struct {
	// End counts its positions.
	End int64
	// File is a stretch of the text, and At where the prefix ends in that.
	File *source.File
	At   source.Offset
}

// PrefixKeeper is a guide that knows its longest sentence at any time.
type PrefixKeeper interface {
	// Longest counts the positions of that sentence, and is negative if there is none.
	Longest() int64
}

// FollowPrefix makes Lead keep the result up to date, since its text may be gone by the end.
func (s *Stream) FollowPrefix(guide PrefixKeeper) *Prefix {
	w := s.in.cursor.window
	w.prefix, w.keeper = &Prefix{}, guide
	return w.prefix
}

// placePrefix finds the place of a prefix that has grown, unless it ends at a token which is still to come.
func (w *window) placePrefix() {
	if w.prefix == nil {
		return
	}
	if longest := w.keeper.Longest(); longest > w.prefix.End {
		*w.prefix = Prefix{End: longest}
	}
	in := w.in
	end := Position(w.prefix.End - in.PositionsBefore)
	isPending := in.Mode.Tokenised() && end == in.Len() && in.cursor.canStep()
	if w.prefix.File == nil && !isPending {
		w.prefix.File = in.File
		w.prefix.At = w.snapshot().Offset(end)
	}
}
