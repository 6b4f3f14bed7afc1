package lexer

import "earley/internal/limit"

// Replay reads a text step by step, for a caller that wants to see each token with what is skipped before it. It holds
// no more of a text that comes in pieces than a Stream does.
type Replay struct {
	cursor *Cursor
	// end is the offset at which the latest step ended.
	end int
}

// NewReplay returns one that serves text after text. With exact, a sentence must take a final line end.
func (l *Lexer) NewReplay(exact bool) *Replay {
	c := l.NewCursor(exact)
	c.takesRuns = true
	return &Replay{cursor: c}
}

// Start begins a text. If the supply has a Next, that gives the rest of the text.
func (r *Replay) Start(text string, rest Supply, meter *limit.Meter) {
	c := r.cursor
	r.end = 0
	c.in.PositionsBefore, c.in.BytesBefore = 0, 0
	c.wasted, c.overlaps = 0, overlaps{}
	c.SetText(text, nil)
	if rest.Next != nil {
		c.window = &window{in: c.in, supply: rest, meter: meter}
	}
}

// Next is that of a Cursor, except that a run of ASCII letters and digits, or of spaces, is one step among characters.
// Its offsets count from the start of the whole text. skipped is the text between this step and the one before.
func (r *Replay) Next(guide Guide) (step Step, skipped string) {
	c := r.cursor
	if c.at > c.window.stride() {
		c.window.slide(c)
	}
	c.hasOverrun = false
	step = c.Next(guide)
	before := int(c.in.BytesBefore)
	skipped = c.text[min(r.end-before, step.Start):step.Start]
	step.Start += before
	step.End += before
	r.end = step.End
	return step, skipped
}

// Overrun reports whether a rule has read up to the end of the text during the latest step, whether or not it matched.
// If so, it returns the offset at which that rule began, and the text from there on.
func (r *Replay) Overrun() (start int, rest string, found bool) {
	c := r.cursor
	if !c.hasOverrun {
		return 0, "", false
	}
	return int(c.in.BytesBefore) + c.overrunAt, c.text[c.overrunAt:], true
}

// Entry is that of the place where the replay stands. Its offset counts from the start of the whole text.
func (r *Replay) Entry() *Entry { return r.cursor.Entry(int(r.cursor.in.BytesBefore)) }

// runLength returns that of the run with which a text begins, or 1 if it begins with none.
func runLength(text string) int {
	isAlphanumeric := func(b byte) bool { return 'a' <= b && b <= 'z' || 'A' <= b && b <= 'Z' || '0' <= b && b <= '9' }
	length := 1
	for length < len(text) && text[0] == ' ' && text[length] == ' ' {
		length++
	}
	for length < len(text) && isAlphanumeric(text[0]) && isAlphanumeric(text[length]) {
		length++
	}
	return length
}
