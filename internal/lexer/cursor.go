package lexer

// A cursor is the one road from a text to a parser. It repeats a step, in which a stage reads one match. What the
// stage finds passes the off-side rule, if there is one, and is handed to the parser.
//
//	chars.go    a position is a character or a byte   guided.go    the longest match that the parser expects
//	words.go    white space parts the tokens          ranked.go    the first expected match in Lark's order
//	longest.go  the longest match of all rules        overlaps.go  every expected match, of whatever length
//	offside.go  line ends and indentation             window.go    a text that arrives in pieces
//	place.go    saving and restoring the cursor       tidying.go   the final line end
//	view.go     what a test can see                   skipped.go   the comments that were only guessed
//	feeding.go  handing tokens to the parser          changes.go   what a rule does after its match
//	asking.go   the predicates of a parser            judged.go    the classes that carry their answers
//	replay.go   a second reading, token by token      entries.go   where a condition was entered
//	dropped.go  the skipped tokens that have a name

// tokensInBatch makes a call of the guide cheap beside its work.
const tokensInBatch = 1024

// Cursor reads a text and feeds its positions to a guide. It is for one goroutine.
type Cursor struct {
	lexer *Lexer
	// in collects the tokens.
	in *Input
	scanner
	Place
	// isDone is set at the end of the text, and after text that is no token.
	isDone bool
	// latest is the last token that a stage has read. Those of the off-side rule do not count.
	latest token
	// changed is the rule of the latest match that had changes, and splits holds the tokens that they split off it.
	changed *Rule
	splits  []token
	// past is kept only for a lexer whose tests look back. failed is the predicate that last did not hold.
	past    past
	prelude prelude
	view    view
	failed  *Predicate
	// notesEntries is set unless the cursor is that of an Input, and takesRuns is set for a Replay.
	notesEntries, takesRuns bool

	feeding
	asking asking
	// These belong to one stage each.
	chars    []Class
	wasted   int
	found    []candidate
	overlaps overlaps
}

// stage reads what stands at the cursor, which is not the end of the text.
type stage func(c *Cursor)

// stagesOf returns the stage of a lexer when a guide leads, and the one for when none does.
func stagesOf(spec *Spec) (guided, unguided stage) {
	switch {
	case !spec.Mode.Tokenised():
		return (*Cursor).readChars, (*Cursor).readChars
	case spec.Mode == Words:
		return (*Cursor).readWord, (*Cursor).readWord
	case spec.overlaps():
		return (*Cursor).readOverlapping, (*Cursor).readLongest
	case spec.IsDynamic:
		return (*Cursor).readRanked, (*Cursor).readLongest
	case spec.IsGuided():
		return (*Cursor).readExpected, (*Cursor).readLongest
	}
	return (*Cursor).readLongest, (*Cursor).readLongest
}

// readBatch reads a few positions and hands them over.
func (c *Cursor) readBatch() {
	read := c.stage()
	c.pastOfHanded = c.past
	mostTokens, furthest := len(c.in.classes)+tokensInBatch, c.at+c.window.stride()
	for len(c.in.classes) < mostTokens && c.at < furthest && c.canStep() {
		c.step(read)
	}
	c.hand()
}

func (c *Cursor) stage() stage {
	if c.guide == nil {
		return c.lexer.unguided
	}
	return c.lexer.guided
}

func (c *Cursor) canStep() bool { return !c.isDone && (c.guide == nil || !c.isRefused) }

func (c *Cursor) step(read stage) {
	if !c.isAtEnd(c.at) {
		read(c)
		return
	}
	c.readEnd()
	if c.lexer.Spec.Offside != nil && !c.isDone {
		c.closeLayout()
	}
	c.isDone = true
}

// take moves to the end of a match, and does what its rule says.
func (c *Cursor) take(match *outcome, end int) {
	if match.rule.Changes != nil {
		c.takeChanged(c.change(match, end))
		return
	}
	c.takeAsItIs(match, end)
}

// takeAsItIs is take without the changes.
func (c *Cursor) takeAsItIs(match *outcome, end int) {
	t := token{match.class, c.tokenStart, end}
	c.pass(match, end)
	switch match.rule.Action {
	case Emit:
		c.emit(t)
		c.noteToken(match.rule, t)
	case Skip:
		if match.rule.Guess != nil {
			c.noteComment(match.rule.Guess, t.start)
		}
		if c.in.ListsDropped {
			c.noteDropped(match, t)
		}
		c.noteSkipped(t.start, t.end)
	}
}

// takeChanged is take for a match whose changes have been made.
func (c *Cursor) takeChanged(match *outcome, end int) {
	for _, t := range c.splits {
		c.emit(t)
		c.noteToken(c.ruleOfSplit(t), t)
		if c.isDone {
			return
		}
	}
	if match.rule == nil {
		c.emitUnknown(end)
		return
	}
	c.takeAsItIs(match, end)
	c.joinSplits()
}

func (c *Cursor) ruleOfSplit(t token) *Rule { return c.lexer.RuleOf(c.lexer.Openers(t.class)[0]) }

// joinSplits makes the latest token begin where its match did, since the tokens of one match are one step.
func (c *Cursor) joinSplits() {
	if len(c.splits) > 0 {
		c.latest.start = c.splits[0].start
	}
}

// pass moves to the end of a match.
func (c *Cursor) pass(match *outcome, end int) {
	c.at = end
	c.hasBegun = true
	if match.rule.Action != More {
		c.tokenStart = end
	}
}

// emit puts a token that a stage has read, after the tokens that its indentation brings about.
func (c *Cursor) emit(t token) {
	if c.layout.isAtLineStart {
		c.beginLine(t.start)
		if c.isDone {
			return
		}
	}
	c.latest = t
	c.put(t)
}

// emitUnknown puts text that is no token. Nothing is read after it, since no parser gets past it.
func (c *Cursor) emitUnknown(end int) {
	c.in.failed = c.predicateAgainstToken()
	c.emit(token{Unknown, c.tokenStart, end})
	c.moveTo(end)
	c.isDone = true
}

func (c *Cursor) moveTo(offset int) {
	c.at = offset
	c.tokenStart = offset
}

// put adds a token to the input, whether or not the guide will take it.
func (c *Cursor) put(t token) {
	c.in.add(t)
	if c.lexer.looksBack {
		c.remember(t)
	}
	// A parser's predicate may read on, which only a guided stage can bear within its step.
	if c.isEager && (c.lexer.isGuided || !c.lexer.isAsked) {
		c.hand()
	}
}
