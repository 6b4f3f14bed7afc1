package lexer

// A Walker reads a text that is being edited, from any place to which it is sent. The text to come is always a short
// edited part and then the original, so an edit takes time for its own length only. It is read by the real lexer, and
// so modes, indentation and tokens that run together all come out as they will in the edited file.
//
// Offsets are those of the original. The edited part is counted back from where the original goes on.

import (
	"slices"
	"strings"
	"unicode/utf8"

	"earley/internal/source"
)

// Place is where a walker stands: at the start of the text or just after a token that has text.
type Place struct {
	// edited comes before the original from the offset at on.
	edited string
	at     int
	// Positions counts those before the place.
	Positions Position

	conditions conditionStack
	layout     layout
}

// Offset returns that of the next character.
func (p Place) Offset() int { return p.at - len(p.edited) }

// Splice is a change to a text: Text stands in place of what is from Start to End.
type Splice struct {
	Start, End int
	Text       string
}

// Step is one token with all that goes before it, or else the end of the text.
type Step struct {
	Status Status
	// Class, Start and End are those of the token, or of the position that was refused before it.
	Class      Class
	Start, End int
	// Fault is that of a line which the off-side rule refuses.
	Fault string
}

// Status says how a step went.
type Status uint8

// The statuses. After Refused or Ended, a walker must be sent to a place before it is used again.
const (
	Taken Status = iota
	Refused
	Ended
)

// Walker is for one goroutine.
type Walker struct {
	lexer *Lexer
	text  string
	// reader is one of the other two, and shift is what its offsets lack. The one for edits is given more text as it
	// comes to need it.
	reader, ofOriginal, ofEdits *scanner
	shift, editedEnd            int
	positions                   Position
	// hasApproached is set between Approach and Advance, where there is no Place.
	hasApproached bool

	// These two serve the lexers that find one token at a time.
	stream   stepStream
	guidance guidance
	// tokens holds those of one step.
	tokens Input

	proposals proposer
}

// NewWalker returns a walker, which must be given a text.
func (l *Lexer) NewWalker() *Walker {
	w := &Walker{lexer: l, ofOriginal: &scanner{}, ofEdits: &scanner{}, proposals: newProposer(l)}
	l.Open(&source.File{}, &w.tokens)
	return w
}

// Begin returns the start of a new text.
func (w *Walker) Begin(text string) Place {
	w.text = text
	*w.ofOriginal = scanner{matcher: w.tokens.matcher, text: text}
	w.stream = stepStream{in: &w.tokens}
	if w.lexer.Spec.Offside == nil {
		return Place{}
	}
	w.stream.offside = newOffside(w.ofOriginal)
	return Place{layout: w.stream.offside.layout}
}

// Edited returns a place after which the text has some splices. They are in order, and lie after its earlier ones.
func (w *Walker) Edited(p Place, splices ...Splice) Place {
	var edited strings.Builder
	edited.WriteString(p.edited)
	for _, s := range splices {
		edited.WriteString(w.text[p.at:s.Start])
		edited.WriteString(s.Text)
		p.at = s.End
	}
	p.edited = edited.String()
	return p
}

// Seek sends the walker to a place.
func (w *Walker) Seek(p Place) {
	w.positions = p.Positions
	w.hasApproached = false
	w.editedEnd = p.at
	w.shift = 0
	w.reader = w.ofOriginal
	w.reader.at = p.at
	if p.edited != "" {
		w.shift = p.Offset()
		w.reader = w.ofEdits
		*w.reader = scanner{matcher: w.tokens.matcher, text: p.edited, unread: w.text[p.at:]}
		w.reader.extend()
	}
	if w.lexer.Mode().Tokenised() {
		w.reader.conditions = p.conditions.cloned()
		w.reader.start = w.reader.matcher.start(p.conditions.present)
	}
	w.stream = stepStream{in: &w.tokens, scanner: w.reader, offside: w.stream.offside}
	if w.stream.offside != nil {
		w.stream.offside.resume(w.reader, p.layout)
	}
}

// Offset returns that of the next character.
func (w *Walker) Offset() int { return w.reader.at + w.shift }

// Positions counts those that have been taken.
func (w *Walker) Positions() Position { return w.positions }

// Place returns where the walker stands.
func (w *Walker) Place() Place {
	p := Place{at: max(w.Offset(), w.editedEnd), Positions: w.positions, conditions: w.reader.conditions.cloned()}
	p.edited = w.reader.text[w.reader.at : p.at-w.shift]
	if w.stream.offside != nil {
		p.layout = w.stream.offside.layout
	}
	return p
}

// Mood is equal at two places from which the lexer will split the same text alike, and otherwise nearly never.
type Mood uint32

// Mood returns that of the present place.
func (w *Walker) Mood() Mood {
	const prime = 16777619
	mood := Mood(w.reader.conditions.present)
	for _, c := range w.reader.conditions.outer[max(len(w.reader.conditions.outer)-deepestInMood, 0):] {
		mood = mood*prime + Mood(c) + 1
	}
	if o := w.stream.offside; o != nil {
		mood = (mood*prime+Mood(o.openBrackets))*prime + Mood(len(o.blocks))
		mood = mood*prime + Mood(o.blocks[len(o.blocks)-1].column)
	}
	return mood
}

const deepestInMood = 16

// Advance feeds a guide the next token, and the tokens of layout before it.
func (w *Walker) Advance(guide Guide) Step {
	if w.reader == w.ofEdits && w.Offset() >= w.editedEnd && !w.hasApproached {
		w.Seek(w.Place())
	}
	w.hasApproached = false
	var t token
	var found bool
	switch {
	case !w.lexer.Mode().Tokenised():
		t, found = w.nextChar()
	case w.lexer.Mode() == Words:
		t, found = w.reader.nextWord()
	case w.lexer.isGuided || w.stream.offside != nil:
		return w.advanceStream(guide, false)
	default:
		t, found = w.reader.next()
	}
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
	var t token
	var found bool
	switch {
	case !w.lexer.Mode().Tokenised():
		t, found = w.nextChar()
	case w.lexer.Mode() == Words:
		t, found = w.reader.nextWord()
	case w.lexer.isGuided:
		t, found = w.reader.nextLikely()
	default:
		t, found = w.reader.next()
	}
	if !found {
		return w.stepOf(Ended, token{start: w.reader.at, end: w.reader.at})
	}
	return w.stepOf(Taken, t)
}

func (s *conditionStack) cloned() conditionStack {
	return conditionStack{s.present, slices.Clone(s.outer)}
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
	if text := s.text[t.start:t.end]; found && !strings.ContainsAny(text[:1], "\"'`") && strings.ContainsAny(text, " \n") {
		t.end = wordEnd(s.text, t.start)
		s.at = t.end
	}
	return t, found
}
