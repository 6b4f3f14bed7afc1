package lexer

// A Walker reads a text that is being edited, from any place to which it is sent. The text to come is always a short
// edited part and then the original, so an edit takes time for its own length only. It is read by the real lexer, and
// so modes, indentation and tokens that run together all come out as they will in the edited file.
//
// Offsets are those of the original. The edited part is counted back from where the original goes on.

import (
	"slices"
	"strings"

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

func (s *conditionStack) cloned() conditionStack {
	return conditionStack{s.present, slices.Clone(s.outer)}
}
