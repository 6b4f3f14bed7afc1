package lexer

import (
	"strings"
	"unicode/utf8"
)

// This file moves a Walker from token to token, in each mode.

// Advance feeds a guide the next token, and the tokens of layout before it.
func (w *Walker) Advance(guide Guide) Step {
	if w.reader == w.ofEdits && w.Offset() >= w.editedEnd && !w.hasApproached {
		w.Seek(w.Place())
	}
	w.hasApproached = false
	if w.lexer.isGuided || w.stream.offside != nil {
		return w.advanceStream(guide, false)
	}
	t, found := w.next()
	if !found {
		return w.stepOf(Ended, token{start: w.reader.at, end: w.reader.at})
	}
	w.guidance.guide = guide
	if !w.guidance.feed(t.class) {
		return w.stepOf(Refused, t)
	}
	w.positions++
	return w.stepOf(Taken, t)
}

func (w *Walker) next() (t token, found bool) {
	switch {
	case !w.lexer.Mode().Tokenised():
		return w.nextChar()
	case w.lexer.Mode() == Words:
		return w.reader.nextWord()
	case w.lexer.isGuided:
		return w.reader.nextLikely()
	}
	return w.reader.next()
}

func (w *Walker) stepOf(status Status, t token) Step {
	return Step{Status: status, Class: t.class, Start: t.start + w.shift, End: t.end + w.shift}
}

func (w *Walker) nextChar() (t token, found bool) {
	r := w.reader
	if r.at == len(r.text) {
		return t, false
	}
	c, size := rune(r.text[r.at]), 1
	if c >= utf8.RuneSelf && !w.lexer.Binary() {
		c, size = utf8.DecodeRuneInString(r.text[r.at:])
	}
	r.at += size
	if c < utf8.RuneSelf {
		return token{w.lexer.CharAlphabet().ofByte[c], r.at - size, r.at}, true
	}
	return token{w.lexer.CharAlphabet().ClassOf(c), r.at - size, r.at}, true
}

// advanceStream goes on to just after the next token with text, or else to just before it.
func (w *Walker) advanceStream(guide Guide, stopsBefore bool) Step {
	s, in := &w.stream, &w.tokens
	w.guidance.guide = guide
	w.guidance.exact = true
	w.guidance.hasRefused = false
	s.guidance = &w.guidance
	for {
		in.classes, in.starts, in.ends = in.classes[:0], in.starts[:0], in.ends[:0]
		in.fault = ""
		isLayout := len(s.queue) > 0
		here := token{start: w.reader.at, end: w.reader.at}
		if stopsBefore && s.isBeforeToken() {
			return w.stepOf(Taken, here)
		}
		more := s.step()
		if len(in.classes) == 0 && more {
			continue
		}
		if len(in.classes) == 0 {
			return w.stepOf(Ended, here)
		}
		t := token{in.classes[0], int(in.starts[0]), int(in.ends[0])}
		if !more {
			step := w.stepOf(Refused, t)
			step.Fault = in.fault
			return step
		}
		w.positions++
		if !isLayout {
			return w.stepOf(Taken, t)
		}
	}
}

// Approach is the part of Advance that comes before the token's first character. Advance then does the rest.
func (w *Walker) Approach(guide Guide) Step {
	r := w.reader
	w.hasApproached = true
	switch {
	case w.lexer.isGuided || w.stream.offside != nil:
		return w.advanceStream(guide, true)
	case w.lexer.Mode() == Tokens:
		r.skip()
	}
	return w.stepOf(Taken, token{start: r.at, end: r.at})
}

// NextToken moves past the next token that has text, whatever a guide or the off-side rule would say, and returns it.
// The walker must then be sent to a place before it advances.
func (w *Walker) NextToken() Step {
	t, found := w.next()
	if !found {
		return w.stepOf(Ended, token{start: w.reader.at, end: w.reader.at})
	}
	return w.stepOf(Taken, t)
}

// skip moves past the matches that are skipped.
func (s *scanner) skip() {
	for s.at < len(s.text) {
		match, end := s.longestMatch(s.start)
		if match.rule == nil || match.rule.Action != Skip {
			return
		}
		s.pass(match.rule, end)
	}
}

// nextLikely is next for a lexer that has no guide to ask. A terminal for free text, such as that within quotes, would
// match nearly anywhere, so a match that holds white space counts only if it begins with a quote.
func (s *scanner) nextLikely() (t token, found bool) {
	start := s.start
	s.start = s.matcher.startFor(nil)
	s.skip()
	s.start = start
	t, found = s.next()
	text := s.text[t.start:t.end]
	if strings.ContainsAny(text, " \n") && !strings.ContainsAny(text[:1], "\"'`") {
		t.end = wordEnd(s.text, t.start)
		s.at = t.end
	}
	return t, found
}
