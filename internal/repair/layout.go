package repair

// A parser often notices a missing closer or quote long after the place where it belongs. The layout of the text
// notices at once: a bracket is still open though the indentation has returned, or a string runs over a line end.

import (
	"strings"

	"earley/internal/lexer"
	"earley/internal/source"
)

// layout is what the lines of a text say of its brackets and strings so far. It is a value, and never changes what its
// copies share.
type layout struct {
	// open is the innermost bracket that is open, and doubts the latest doubt. Both may be nil.
	open   *bracket
	doubts *doubt
	// lineStart is where the present line begins, and indent the width of its indentation.
	lineStart, indent int
	// lastEnd is the end of the latest token that is not white space, and lastPosition the position after it.
	lastEnd      int
	lastPosition lexer.Position
}

type bracket struct {
	outer  *bracket
	closer string
	// lineStart and indent are those of its line, and end is the offset after it.
	lineStart, indent, end int
	// endsLine is set if it is the last token of its line, and isFlat if the next line is then indented no further.
	endsLine, isFlat bool
	isDoubted        bool
	// isInserted is set if an edit has written it.
	isInserted bool
}

// doubt is a place at which the layout misses something.
type doubt struct {
	before *doubt
	// bracket should have been closed at the offset of the gap. If it is nil, a string there runs over a line end.
	bracket *bracket
	gap
	token lexer.Step
	// isWeak is set if the next line is merely to the left of the bracket, as a continued line may be.
	isWeak bool
}

// track shows a layout a step that began at a position.
func (s *search) track(l *layout, step lexer.Step, position lexer.Position) {
	if step.Status != lexer.Ended && isBlank(step.Text) {
		return
	}
	between := s.text[max(min(l.lastEnd, step.Start), 0):max(step.Start, 0)]
	lineEnd := strings.LastIndexByte(between, '\n')
	switch {
	case step.Status == lexer.Ended:
		l.beginLine(-1, "")
	case lineEnd >= 0 || l.lastPosition == 0:
		line := between[lineEnd+1:]
		indent := widthOf(line[:len(line)-len(strings.TrimLeft(line, blanks))])
		l.beginLine(indent, step.Text)
		l.lineStart, l.indent = step.Start-len(line), indent
	}
	if step.Status != lexer.Taken {
		return
	}
	l.lastEnd, l.lastPosition = step.End, s.walker.positions
	const longestBracket = 3
	switch {
	case len(step.Text) > 1 && quoteAt(step.Text) >= 0:
		if strings.Contains(step.Text, "\n") {
			l.doubts = &doubt{before: l.doubts, gap: gap{offset: step.Start, position: position}, token: step}
		}
	case len(step.Text) <= longestBracket && strings.ContainsAny(step.Text, openers+closers) && !s.isInFreeText():
		l.passBrackets(step, step.End <= s.walker.editedEnd && s.text[max(step.Start, 0):max(step.End, 0)] != step.Text)
	}
}

func widthOf(text string) int {
	const widthOfTab = 4
	return len(text) + (widthOfTab-1)*strings.Count(text, "\t")
}

func (l *layout) passBrackets(step lexer.Step, isInserted bool) {
	for _, c := range step.Text {
		if i := strings.IndexRune(openers, c); i >= 0 {
			l.open = &bracket{outer: l.open, closer: closers[i : i+1], isInserted: isInserted}
			l.open.lineStart, l.open.indent, l.open.end = l.lineStart, l.indent, step.End
		} else if l.open != nil && l.open.closer == string(c) {
			l.open = l.open.outer
		}
	}
}

// beginLine looks at a line with some indentation and a first token, before that token is read.
func (l *layout) beginLine(indent int, first string) {
	if l.open == nil || l.open.isDoubted || l.open.isInserted {
		return
	}
	b := *l.open
	if b.end == l.lastEnd {
		b.endsLine = true
		b.isFlat = indent == b.indent
	}
	// The lines within a bracket are indented further than its own. They may also line up to the right of it.
	isOutside := indent < b.indent || indent == b.indent && !b.isFlat
	isLeftOfIt := !b.endsLine && indent < b.end-b.lineStart
	isOwnCloser := strings.HasPrefix(first, b.closer) && indent >= b.indent
	b.isDoubted = isOutside && !isOwnCloser
	if (isOutside || isLeftOfIt) && !isOwnCloser {
		g := gap{offset: l.lastEnd, position: l.lastPosition}
		l.doubts = &doubt{before: l.doubts, bracket: &b, gap: g, isWeak: !isOutside}
	}
	l.open = &b
}

// harmOfCloser is for a closer in a place that no doubt points to.
func (l *layout) harmOfCloser(closer string) harm {
	switch {
	case l.open == nil || l.open.closer != closer:
	case l.open.isInserted:
		return harmOfNewPair
	case l.open.lineStart == l.lineStart:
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
		if !d.isWeak || t.siteAt(d.offset).distance < lookBack {
			doubts = append(doubts, d)
		}
	}
	for i := len(doubts) - 1; i >= 0; i-- {
		d := doubts[i]
		at := t.siteAt(d.offset)
		if d.bracket == nil {
			s.proposeClosingQuotes(at, d.token, d.position, 0)
			continue
		}
		closer := insertion(&d.gap, d.bracket.closer)
		added := harmOfSeparator
		switch {
		case !d.bracket.endsLine && at.early != nil: // it may as well belong within the line
			added += s.unlikeness(at, proposal{class: s.speller.classOf(d.bracket.closer, at.stop.place.Place)})
		case d.bracket.endsLine && d.offset > d.bracket.end:
			s.plan(at, added, s.onOwnLine(closer, d.bracket.lineStart))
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
