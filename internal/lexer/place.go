package lexer

// This file serves a caller that goes through a text token by token, and returns to earlier places.

import (
	"earley/internal/source"
)

// Place is all that a cursor needs to go on from between two tokens. It is a value, and its copies share nothing that
// changes.
type Place struct {
	// at is the offset of the next character. tokenStart is less only while a rule has asked for more.
	at, tokenStart int
	hasBegun       bool
	conditions     conditionStack
	layout         layout
	marks          *markStack
	// emptyMatches counts those at the offset emptyMatchAt.
	emptyMatches, emptyMatchAt int
	// saved is set by Save, if the lexer's tests look back. A cursor on its way keeps its past beside its place.
	saved *savedPast
	// entries is kept only by the cursors of this file. Its offsets lack shifted, which sums up the shifts.
	entries *entryStack
	shifted int
}

// Condition returns the one that decides which rules are tried next.
func (p Place) Condition() Condition { return p.conditions.present }

// IsWithin reports whether the lexer has pushed just one condition since it was at another place.
func (p Place) IsWithin(outer Place) bool {
	return p.conditions.outer != nil && p.conditions.outerPrint == outer.conditions.fingerprint()
}

// In returns the place in another condition.
func (p Place) In(c Condition) Place {
	p.conditions.present = c
	return p
}

// Indentations returns that of each block that is open, from the outermost. It is empty without the off-side rule.
func (p Place) Indentations() []string {
	texts := make([]string, len(p.layout.blocks))
	for i, block := range p.layout.blocks {
		texts[i] = block.text
	}
	return texts
}

// Fingerprint is equal at two places from which the same text is split alike, and otherwise nearly never.
type Fingerprint uint32

func (f Fingerprint) with(n int) Fingerprint {
	const prime = 16777619
	return f*prime + Fingerprint(n) + 1
}

// Fingerprint returns that of the place.
func (p Place) Fingerprint() Fingerprint {
	f := p.conditions.fingerprint().with(p.layout.openBrackets).with(len(p.layout.blocks))
	f = f.with(int(p.marks.fingerprint()))
	if p.saved != nil {
		f = f.with(int(p.saved.fingerprint))
	}
	if blocks := p.layout.blocks; len(blocks) > 0 {
		f = f.with(blocks[len(blocks)-1].column)
	}
	return f
}

// shift is for a text that has gained so many bytes before the place.
func (p *Place) shift(by int) {
	p.shifted += by
	p.at += by
	p.tokenStart += by
	p.emptyMatchAt += by
	p.layout.lineStart += by
	p.layout.lineEnd += by
}

// NewCursor returns a cursor at the start of an empty text. With exact, a sentence must take a final line end.
func (l *Lexer) NewCursor(exact bool) *Cursor {
	in := &Input{}
	l.Open(&source.File{}, in)
	in.cursor.exact = exact
	in.cursor.notesEntries = true
	return in.cursor
}

// SetText puts the cursor at the start of a text. If more is not nil, it supplies the rest as Supply.Next does.
func (c *Cursor) SetText(text string, more func() string) {
	c.in.File = &source.File{Text: text}
	c.scanner = scanner{matcher: c.matcher, text: text, steps: c.steps}
	if more != nil {
		c.window = &window{in: c.in, supply: Supply{Next: more}}
	}
	c.Restore(c.lexer.first, 0)
}

// Save returns where the cursor stands.
func (c *Cursor) Save() Place {
	p := c.Place
	if c.lexer.looksBack {
		p.saved = c.savePast()
	}
	return p
}

// Restore puts the cursor at an offset of its text, in the state that it had at a place. That may have been a place in
// another text.
func (c *Cursor) Restore(p Place, offset int) {
	c.Place = p
	c.shift(offset - p.at)
	if c.lexer.looksBack {
		c.restorePast(p.saved)
	}
	c.isDone = false
	c.overlaps.lanes = c.overlaps.lanes[:0]
	if c.matcher != nil {
		c.start = c.matcher.start(p.conditions.present)
	}
}

// Offset returns that of the next character.
func (c *Cursor) Offset() int { return c.at }

// Text returns the text between two offsets that the cursor has passed.
func (c *Cursor) Text(start, end int) string { return c.text[start:end] }

// BytesRead counts those that matches have read, each as often as it was.
func (c *Cursor) BytesRead() int { return c.steps }

// Step is what came of one move of a cursor.
type Step struct {
	Status Status
	// Class, Start and End are those of the token, or of the one of the off-side rule that was refused before it.
	Class      Class
	Start, End int
	Text       string
	// Tokens counts those that the guide took.
	Tokens Position
	// Fault is that of a line which the off-side rule refuses.
	Fault string
}

// Status says how a step went.
type Status uint8

// The statuses. After Refused or Ended, a cursor must be restored before it moves again.
const (
	Taken Status = iota
	Refused
	Ended
)

// noToken is the latest token until a stage reads one.
var noToken = token{start: -1}

// Next feeds a guide the next token or character, and the tokens that the off-side rule puts before it. Tokens that
// overlap are fed together, and count as one.
func (c *Cursor) Next(guide Guide) Step {
	return c.stepUntil(guide, func() bool { return c.latest != noToken && len(c.overlaps.lanes) == 0 })
}

// Approach is the part of Next that comes before the token's first character. Next then does the rest.
func (c *Cursor) Approach(guide Guide) Step {
	return c.stepUntil(guide, func() bool {
		if c.isAtEnd(c.at) || !c.lexer.Mode().SettlesTies() || c.lexer.Spec.overlaps() {
			return true
		}
		if c.isAtSkipped() {
			return false
		}
		if c.layout.isAtLineStart {
			c.beginLine(c.at)
		}
		return true
	})
}

func (c *Cursor) stepUntil(guide Guide, isThere func() bool) Step {
	c.in.dropTokens()
	c.feeding = feeding{guide: guide, exact: c.exact, isEager: true, isStepping: true, pastOfHanded: c.past}
	c.latest = noToken
	c.overlaps.pieces = 0
	for c.canStep() && !isThere() {
		c.step(c.lexer.guided)
		c.hand()
	}
	c.hand()
	c.endFeeding()

	status, t := Taken, c.latest
	switch in := c.in; {
	case c.isRefused && int(c.taken) < len(in.classes):
		status, t = Refused, token{in.classes[c.taken], int(in.starts[c.taken]), int(in.ends[c.taken])}
	case c.isRefused:
		status = Refused
	case c.isDone:
		status, t = Ended, token{start: c.at, end: c.at}
	case t == noToken:
		t = token{start: c.at, end: c.at}
	}
	text := c.text[max(t.start, 0):max(t.end, 0)] // a line end may lie before the text that the cursor was sent to
	tokens := Position(c.taken) - c.overlaps.pieces
	return Step{status, t.class, t.start, t.end, text, tokens, c.in.Fault(Position(c.taken))}
}

// Lexeme is one match of a rule, one character, or text that no rule matches.
type Lexeme struct {
	// Action is Emit unless a rule says otherwise.
	Action     Action
	Class      Class
	Start, End int
	Text       string
}

// Scan moves past one lexeme, with no guide and no off-side rule to have a say. It reports false at the end.
func (c *Cursor) Scan() (l Lexeme, found bool) {
	if c.isAtEnd(c.at) {
		return l, false
	}
	start := c.at
	var match *outcome
	var end int
	switch mode := c.lexer.Mode(); {
	case !mode.Tokenised():
		var class [1]Class
		_, size := c.lexer.CharAlphabet().classify(c.text[start:], class[:])
		match, end = &outcome{class: class[0]}, start+size
	case mode == Words:
		match, end = c.wordOrSpace()
	case c.lexer.isGuided:
		match, end = c.likelyMatch()
	default:
		match, end = c.anyMatch()
	}
	c.splits = c.splits[:0]
	if match.rule != nil && match.rule.Changes != nil {
		match, end = c.change(match, end)
	}
	if match.rule == nil {
		c.moveTo(end)
		return Lexeme{Emit, match.class, start, end, c.text[start:end]}, true
	}
	tokens := c.splits
	if match.rule.Action == Emit {
		tokens = append(tokens, token{match.class, c.tokenStart, end})
	}
	c.splits = tokens[:0]
	c.pass(match, end)
	l = Lexeme{match.rule.Action, match.class, start, end, c.text[start:end]}
	for _, t := range tokens { // a match that is split counts as its last token
		l.Action, l.Class = Emit, t.class
		if c.lexer.looksBack {
			c.remember(t)
		}
	}
	return l, true
}
