package repair

// Package nesting says where the layout of a text misses a closer or a quote. This file proposes to put one there.

import (
	"strings"

	"earley/internal/lexer"
	"earley/internal/nesting"
	"earley/internal/source"
)

// layout is what the lines of a draft say of its brackets and strings so far. It is a value, and never changes what its
// copies share.
type layout struct {
	nesting.Tracker
	// doubts is the latest doubt, or nil.
	doubts *doubt
	// lastPosition is the position after the latest token that is not white space.
	lastPosition lexer.Position
}

// doubt is a place at which the layout misses something.
type doubt struct {
	before *doubt
	// Its Bracket should have been closed at the offset of the gap. If that is nil, a string runs over a line end.
	nesting.Doubt
	gap
	token lexer.Step
}

// track shows a layout a step that began at a position.
func (s *search) track(l *layout, step lexer.Step, position lexer.Position) {
	if step.Status != lexer.Ended && nesting.IsBlank(step.Text) {
		l.TakeBlank(step, s.judge)
		return
	}
	between := s.text[max(min(l.LastEnd, step.Start), 0):max(step.Start, 0)]
	l.Skip(between, step.Start-len(between))
	if step.Status == lexer.Ended {
		l.note(l.MeetEnd())
		return
	}
	l.note(l.Meet(step))
	if step.Status != lexer.Taken {
		return
	}
	isInserted := step.End <= s.walker.editedEnd && s.text[max(step.Start, 0):max(step.End, 0)] != step.Text
	l.Take(nesting.Token{Step: step, At: s.edits.inOriginal(step.Start), IsInserted: isInserted}, s.judge)
	l.lastPosition = s.walker.positions
	if nesting.IsLongString(step.Text) {
		l.doubts = &doubt{before: l.doubts, gap: gap{offset: step.Start, position: position}, token: step}
	}
}

// note keeps a doubt about a bracket, unless it is nil.
func (l *layout) note(d *nesting.Doubt) {
	if d != nil {
		l.doubts = &doubt{before: l.doubts, Doubt: *d, gap: gap{offset: l.LastEnd, position: l.lastPosition}}
	}
}

// harmOfCloser is for a closer in a place that no doubt points to.
func (l *layout) harmOfCloser(closer string) harm {
	switch {
	case l.Open == nil || l.Open.Closer() != closer:
	case l.Open.IsInserted:
		return harmOfNewPair
	case l.Open.Line.Start == l.Line.Start:
		return harmOnOpenersLine
	}
	return harmElsewhere
}

// proposeClosers plans what the doubts of a trail ask for, the earliest first: a later one may only follow from it.
func (s *search) proposeClosers(t *trail) {
	const mostDoubts = 24
	var doubts []*doubt
	for d := t.layout.doubts; d != nil && d.offset >= t.floor() && len(doubts) < mostDoubts; d = d.before {
		s.steps++
		if !d.IsWeak || t.siteAt(d.offset).distance < lookBack {
			doubts = append(doubts, d)
		}
	}
	for i := len(doubts) - 1; i >= 0; i-- {
		d := doubts[i]
		at := t.siteAt(d.offset)
		if d.Bracket == nil {
			s.proposeClosingQuotes(at, d.token, d.position, 0)
			continue
		}
		closer := insertion(&d.gap, d.Bracket.Closer())
		added := harmOfSeparator
		switch {
		case !d.Bracket.EndsLine && at.early != nil: // it may as well belong within the line
			added += s.unlikeness(at, proposal{class: s.speller.classOf(d.Bracket.Closer(), at.stop.place.Place)})
		case d.Bracket.EndsLine && d.offset > d.Bracket.End:
			s.plan(at, added, s.onOwnLine(closer, d.Bracket.Line.Start))
		}
		s.plan(at, added, closer)
	}
}

// onOwnLine moves an insertion to a new line, which is indented as the one that begins at an offset.
func (s *search) onOwnLine(c change, lineStart int) change {
	line := s.text[max(lineStart, 0):]
	c.start = s.lineEndAfter(c.start) // after any comment
	c.end = c.start
	lineEnd := "\n"
	if strings.HasSuffix(s.text[:max(lineStart, 0)], "\r\n") || strings.HasPrefix(s.text[c.end:], "\r\n") {
		lineEnd = "\r\n"
	}
	c.text = lineEnd + line[:len(line)-len(strings.TrimLeft(line, " \t"))] + c.text
	return c
}

// lineEndAfter returns the offset at which the line of another ends, before any CR.
func (s *search) lineEndAfter(offset int) int {
	const longestLine = 4 << 10 // which bounds the work of a site
	rest := s.text[offset:min(offset+longestLine, len(s.text))]
	if i := strings.IndexAny(rest, "\r\n"); i >= 0 {
		return offset + i
	}
	return source.CharBoundary(s.text, offset+len(rest))
}

// beginsLine reports whether only indentation precedes an offset on its line.
func (s *search) beginsLine(offset int) bool {
	before := strings.TrimRight(s.text[:offset], " \t")
	return before == "" || strings.HasSuffix(before, "\n")
}
