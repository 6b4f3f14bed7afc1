package lexer

// This file takes a parser through a Window, with the same calls that a whole Input would bring about.

import (
	"iter"
	"slices"
	"strings"

	"earley/internal/source"
)

// Stop is where a guide went no further: at a position that it refused, or at the end.
type Stop struct {
	// Input is the stretch of the text around At.
	Input *Input
	At    Position
}

// Prefix is the longest beginning of a text that is a sentence.
type Prefix struct {
	// End counts its positions.
	End int64
	// File is a stretch of the text, and At where the prefix ends in that.
	File *source.File
	At   source.Offset
}

// FollowPrefix makes Lead keep the result up to date. A guide that is no prefixKeeper is asked at every position.
func (w *Window) FollowPrefix() *Prefix {
	w.prefix = &Prefix{}
	return w.prefix
}

// placePrefix finds the place of a new prefix, unless that is at a token which is still to come.
func (w *Window) placePrefix() {
	if w.prefix == nil || w.prefix.File != nil {
		return
	}
	if w.steps != nil && w.prefix.End == w.Positions() && !w.hasAllTokens {
		return
	}
	w.prefix.File = w.in.File
	w.prefix.At = w.copyInput().Offset(Position(w.prefix.End - w.in.PositionsBefore))
}

// prefixKeeper is a guide that knows its longest sentence at any time.
type prefixKeeper interface {
	// Longest counts the positions of that sentence, and is negative if there is none.
	Longest() int64
}

// tally is a guide that counts what it takes, in more bits than a parser has.
type tally struct {
	Guide
	taken  int64
	prefix *Prefix
	// keeper is the guide, if it is one.
	keeper prefixKeeper
}

func (t *tally) Feed(classes []Class) int {
	taken := t.Guide.Feed(classes)
	t.taken += int64(taken)
	if t.prefix != nil && t.keeper.Longest() > t.prefix.End {
		*t.prefix = Prefix{End: t.keeper.Longest()}
	}
	return taken
}

func (t *tally) takesAll(classes []Class) bool { return t.Feed(classes) == len(classes) }

// Lead feeds the text to a guide, up to the end or to a position that it refuses.
// Unless exact is set, a sentence may also end before a final line end.
func (w *Window) Lead(guide Guide, exact bool) Stop {
	t := &tally{Guide: guide, prefix: w.prefix}
	t.keeper, _ = guide.(prefixKeeper)
	var reachedEnd bool
	switch {
	case w.steps == nil:
		reachedEnd = w.leadChars(t, exact)
	case w.in.NeedsGuide():
		reachedEnd = w.leadGuided(t, exact)
	default:
		reachedEnd = w.leadTokens(t, exact)
	}
	if reachedEnd {
		guide.AllowEnd()
	}
	w.placePrefix()
	return Stop{Input: w.stretch(), At: Position(t.taken - w.in.PositionsBefore)}
}

func (w *Window) leadChars(t *tally, exact bool) (reachedEnd bool) {
	s := w.scanner
	chars := &charStream{alphabet: w.in.lexer.CharAlphabet(), batch: make([]Class, charsInBatch)}
	feedUpTo := func(end int) (taken bool) {
		chars.unread = s.text[s.at:end]
		s.at = end
		for batch := range Batches(chars) {
			if !t.takesAll(batch) {
				return false
			}
		}
		return true
	}
	for more := true; more; more = w.extend() {
		// A line end waits until it is known whether it is the last.
		settled := strings.TrimSuffix(strings.TrimSuffix(s.text, "\n"), "\r")
		if !feedUpTo(len(settled)) {
			return false
		}
		w.slide()
	}
	if !exact && w.in.Mode == Chars && strings.HasSuffix(s.text, "\n") {
		t.AllowEnd()
	}
	return feedUpTo(len(s.text))
}

func (w *Window) leadTokens(t *tally, exact bool) (reachedEnd bool) {
	in := &w.in
	for {
		first := in.Len()
		w.findBatch()
		lineEnd := max(in.BeforeLineEnd(), first)
		if !t.takesAll(in.classes[first:lineEnd]) {
			return false
		}
		if !exact && lineEnd < in.Len() {
			t.AllowEnd()
		}
		if !t.takesAll(in.classes[lineEnd:]) {
			return false
		}
		if w.hasAllTokens {
			return true
		}
		w.slide()
	}
}

func (w *Window) leadGuided(t *tally, exact bool) (reachedEnd bool) {
	s := w.steps.(*stepStream)
	s.guidance = &guidance{guide: t, exact: exact}
	for !w.hasAllTokens {
		w.slide()
		w.findBatch()
	}
	return !s.guidance.hasRefused && !s.isStuck
}

// Skim finds the positions that are left, as far as they are wanted. It returns the stretch of the text that holds
// the first Unknown token, or nil if it meets none.
func (w *Window) Skim(isWanted func() bool) (withUnknown *Input) {
	for {
		if withUnknown == nil && slices.Contains(w.in.classes, Unknown) {
			withUnknown = w.stretch()
		}
		if w.hasAllTokens || !isWanted() {
			return withUnknown
		}
		w.meter.Reach(int(w.in.PositionsBefore))
		if w.steps == nil {
			w.scanner.at = len(w.scanner.text)
			w.slide()
			w.hasAllTokens = !w.extend()
		} else {
			w.slide()
			w.findBatch()
		}
	}
}

// Counter counts the positions of a text that is pushed to it, with no guide to have a say in them.
type Counter struct {
	piece string
	count int64
	// A window pulls its text, so it runs as a coroutine.
	resume func() (struct{}, bool)
	stop   func()
}

// NewCounter returns a counter, which must be finished. stride is as in a Supply.
func (l *Lexer) NewCounter(stride int) *Counter {
	c := &Counter{}
	c.resume, c.stop = iter.Pull(func(pause func(struct{}) bool) {
		next := func() string {
			if !pause(struct{}{}) {
				return ""
			}
			return c.piece
		}
		w := l.NewWindow(Supply{Next: next, Stride: stride}, nil)
		w.Skim(func() bool { return true })
		c.count = w.Positions()
	})
	c.resume()
	return c
}

// Add takes the next piece of the text.
func (c *Counter) Add(piece string) {
	c.piece = piece
	c.resume()
}

// Finish ends the text and returns the count. It may be called again.
func (c *Counter) Finish() int64 {
	c.stop()
	return c.count
}
