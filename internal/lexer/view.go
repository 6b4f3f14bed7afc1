package lexer

// A test sees the input through a view. What it can see of the text behind the cursor is part of a Place, so that a
// test gives the same answer after the cursor has been restored in another text.

import (
	"math"
	"strings"
	"unicode/utf8"

	"earley/internal/automaton"
	"earley/internal/predicate"
	"earley/internal/source"
)

// past is what tests can learn of the input before a place.
type past struct {
	// tokens holds the latest ones, the nearest first, and count says how many of them there are.
	tokens [predicate.MostTokens]pastToken
	count  int
	// gapStart is the offset at which the latest token ends.
	gapStart int
}

type pastToken struct {
	class Class
	text  string
}

// savedPast is a past with the text that leads up to its place. It never changes.
type savedPast struct {
	past
	behind      string
	fingerprint Fingerprint
}

// prelude is the text that tests see before the offset at which a cursor was restored, where its own text has another.
type prelude struct {
	isSet bool
	text  string
	end   int
	// joined is text with the beginning of what follows it.
	joined string
}

// remember notes a token that reaches the parser.
func (c *Cursor) remember(t token) {
	p := &c.past
	copy(p.tokens[1:], p.tokens[:])
	p.tokens[0] = pastToken{t.class, c.text[max(t.start, 0):max(t.end, 0)]} // a line end may lie in the prelude
	p.count = min(p.count+1, len(p.tokens))
	p.gapStart = max(p.gapStart, t.end)
}

// savePast returns the past with offsets that count from the cursor.
func (c *Cursor) savePast() *savedPast {
	v := c.viewAt(c.at, c.at)
	behind := v.Behind()
	saved := &savedPast{past: c.past, behind: behind[max(len(behind)-predicate.Reach, 0):]}
	saved.gapStart -= c.at
	for _, t := range c.lexer.tests.ofPast {
		saved.fingerprint = saved.fingerprint.with(v.summary(t))
	}
	return saved
}

// restorePast is for a cursor that has just been moved. Without a past, it stands at the start of an input.
func (c *Cursor) restorePast(saved *savedPast) {
	if saved == nil {
		saved = &savedPast{}
	}
	c.past = saved.past
	c.past.gapStart += c.at
	hadPrelude := c.prelude.isSet
	isInText := c.text[:c.at] == saved.behind ||
		len(saved.behind) >= predicate.Reach && strings.HasSuffix(c.text[:c.at], saved.behind)
	c.prelude = prelude{isSet: !isInText, text: saved.behind, end: c.at, joined: saved.behind}
	if hadPrelude || c.prelude.isSet {
		c.deadEnds = nil
	}
}

// view is the predicate.Surroundings of an offset, in a token that begins at start.
type view struct {
	cursor    *Cursor
	start, at int
}

// viewAt returns a view that is valid until the next is asked for.
func (c *Cursor) viewAt(start, at int) *view {
	c.view = view{c, start, at}
	return &c.view
}

func (v *view) Earlier(distance int) (t predicate.Token, exists bool) {
	p := &v.cursor.past
	if distance > p.count {
		return t, false
	}
	earlier := p.tokens[distance-1]
	return predicate.Token{Terminals: v.cursor.lexer.Openers(earlier.class), Text: earlier.text}, true
}

// Later finds nothing, as no token lies beyond the one that is being read.
func (v *view) Later(int) (t predicate.Token, exists bool) { return t, false }

func (v *view) Behind() string { return v.cursor.textBefore(v.at) }

// textBefore returns the text up to an offset: at least predicate.Reach bytes, or all that there is.
func (c *Cursor) textBefore(at int) string {
	p := &c.prelude
	switch {
	case !p.isSet:
		return c.text[:at]
	case at-p.end >= predicate.Reach:
		return c.text[p.end:at]
	}
	length := max(len(p.text)+at-p.end, 0)
	if length > len(p.joined) {
		p.joined = p.text + c.text[p.end:min(p.end+predicate.Reach, len(c.text))]
	}
	return p.joined[:length]
}

func (v *view) Ahead() string {
	c := v.cursor
	for len(c.text)-v.at < predicate.Reach && c.extend(v.start) {
		continue
	}
	return c.text[v.at:]
}

// Gap returns no more than the last predicate.Reach bytes, since it may be asked for after each match that is skipped.
func (v *view) Gap() string {
	text := v.cursor.textBefore(v.start)
	length := min(max(v.start-v.cursor.past.gapStart, 0), predicate.Reach, len(text))
	return text[len(text)-length:]
}

// Column stops counting where the line began more than predicate.Reach bytes ago.
func (v *view) Column() int {
	text := v.Behind()
	text = text[max(len(text)-predicate.Reach, 0):]
	return source.CountChars(text[strings.LastIndexByte(text, '\n')+1:]) + 1
}

func (v *view) Matched() string { return v.cursor.text[max(v.start, 0):v.at] }

func (v *view) IsMatchedBy(d *automaton.DFA) bool {
	state := v.stateOf(d)
	return state != automaton.Dead && d.Accepts(state)
}

// progress is the state of an automaton that has read some of the text.
type progress struct {
	Span
	state automaton.State
}

// stateOf returns that of an automaton which has read the present token. It reads on from where it last stopped.
func (v *view) stateOf(d *automaton.DFA) automaton.State {
	c, start := v.cursor, max(v.start, 0)
	p, isKnown := c.progress[d]
	if !isKnown || p.Start != start || p.End > v.at {
		p = progress{Span{start, start}, automaton.Start}
	}
	for p.End < v.at && p.state != automaton.Dead {
		char, size := utf8.DecodeRuneInString(c.text[p.End:])
		p.state = d.Step(p.state, char)
		p.End += size
		c.steps += size
	}
	if c.progress == nil {
		c.progress = map[*automaton.DFA]progress{}
	}
	c.progress[d] = p
	return p.state
}

func (v *view) Mark() (mark string, exists bool) { return v.cursor.marks.latest() }

func (v *view) Mode() string { return v.cursor.lexer.Spec.NameOf(v.cursor.conditions.present) }

// summary returns what a simple test finds here, as far as that bears on its answers further on.
func (v *view) summary(t *predicate.Test) int {
	switch {
	case t.Kind == predicate.Column && t.Max == math.MaxInt:
		return min(v.Column(), t.Min)
	case t.Kind == predicate.Column:
		return min(v.Column(), t.Max+1)
	case t.Kind == predicate.Matched:
		return int(v.stateOf(t.Texts))
	case t.Holds(v):
		return 1
	}
	return 0
}
