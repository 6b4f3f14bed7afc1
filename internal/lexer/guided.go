package lexer

// A guided lexer takes the longest match among the terminals that the parser expects. Asking the parser costs as much
// as feeding it, so the lexer first guesses: it takes the longest match among all terminals, and feeds that. If the
// parser takes the guess, no expected terminal has a longer match, so the guess was right. Only after a refusal does
// the lexer ask. A wrong guess may have read far, so guessing pauses while the work wasted on it is above a quarter of
// the text read. That keeps the time linear.

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"earley/internal/automaton"
	"earley/internal/grammar"
)

// readExpected is the stage of contextual tokens.
func (c *Cursor) readExpected() {
	if c.beginsLine() || c.guess() || c.offer(c.longestExpected()) {
		return
	}
	// The token that stands here is for the message.
	c.isRefused = true
	match, end := c.longestMatch(c.start, c.at)
	if match.rule == nil || c.cutsWord(match, end) {
		c.emitUnknown(c.wordEnd(c.at))
		return
	}
	c.take(match, end)
}

// guess offers the longest match among all terminals. It asks for no more text, as a terminal that cannot stand here
// might read all of a stream.
func (c *Cursor) guess() (taken bool) {
	const allowance, costOfRefusal = 256, 8
	if int64(c.wasted) > allowance+(c.in.BytesBefore+int64(c.at))/4 {
		return false
	}
	stepsBefore := c.steps
	match, end, mayNeedMore := c.longestSoFar(c.start, c.at)
	isPlain := !mayNeedMore && !match.hidesRivals && !c.cutsWord(match, end)
	if isPlain && c.offer(match, end) {
		return true
	}
	c.wasted += c.steps - stepsBefore + costOfRefusal
	return false
}

// offer takes a match if it is skipped or the guide takes it.
func (c *Cursor) offer(match *outcome, end int) (taken bool) {
	if match.rule == nil {
		return false
	}
	if match.rule.Changes != nil {
		return c.offerChanged(match, end)
	}
	if match.rule.Action != Emit {
		c.takeAsItIs(match, end)
		return true
	}
	return c.offerToken(match, end)
}

func (c *Cursor) offerToken(match *outcome, end int) (taken bool) {
	t := token{match.class, c.tokenStart, end}
	if !c.try(t) {
		return false
	}
	c.latest = t
	c.pass(match, end)
	c.noteToken(match.rule, t)
	return true
}

// offerChanged is offer for a rule with changes. They are undone if the guide refuses the first token that they leave.
func (c *Cursor) offerChanged(match *outcome, end int) (taken bool) {
	place, start := c.Place, c.start
	match, end = c.change(match, end)
	switch {
	case len(c.splits) > 0:
		first := c.splits[0]
		if taken = c.try(first); taken {
			c.latest = first
			c.noteToken(c.ruleOfSplit(first), first)
			c.splits = c.splits[1:]
			c.takeChanged(match, end)
			c.latest.start = first.start
		}
	case match.rule != nil && match.rule.Action == Emit:
		taken = c.offerToken(match, end)
	default:
		c.takeChanged(match, end)
		taken = true
	}
	if !taken {
		c.Place, c.start = place, start
	}
	return taken
}

func (c *Cursor) longestExpected() (match *outcome, end int) {
	expected, _ := c.guide.Expected()
	start := c.matcher.startFor(expected)
	match, end = c.longestMatch(start, c.at)
	for c.cutsWord(match, end) {
		start = c.matcher.withoutKeywords(start, match.state)
		match, end = c.longestMatch(start, c.at)
	}
	return match, end
}

// likelyMatch is for a lexer that needs a guide and has none. A terminal for free text, such as that within quotes,
// would match nearly anywhere, so a token that holds white space counts only if it begins with a quote.
func (c *Cursor) likelyMatch() (match *outcome, end int) {
	if match, end = c.matchAnywhere(); match.skips() {
		return match, end
	}
	match, end = c.anyMatch()
	if text := c.text[c.at:end]; strings.ContainsAny(text, " \n") && !strings.ContainsAny(text[:1], "\"'`") {
		end = c.wordEnd(c.at)
	}
	return match, end
}

// matchAnywhere returns the longest match among the rules that are tried whatever a guide expects.
func (c *Cursor) matchAnywhere() (match *outcome, end int) {
	if c.lexer.isGuided {
		return c.longestMatch(c.matcher.startFor(nil), c.at)
	}
	return c.longestMatch(c.start, c.at)
}

// isAtSkipped reports whether what stands at the cursor is skipped, as far as can be told without a guide.
func (c *Cursor) isAtSkipped() bool {
	match, _ := c.matchAnywhere()
	return match.skips()
}

// cutsWord reports whether a match is a keyword that would be cut from the front of a longer word. A single letter,
// such as the T in 12T10, is one only if the next character makes it another token.
func (c *Cursor) cutsWord(match *outcome, end int) bool {
	if !match.hasKeyword {
		return false
	}
	text := c.text
	next, size := utf8.DecodeRuneInString(text[end:])
	if !isSpacedWordChar(next) {
		return false
	}
	keyword := text[c.at:end]
	lastWord := keyword[len(strings.TrimRightFunc(keyword, isSpacedWordChar)):]
	first, firstSize := utf8.DecodeRuneInString(lastWord)
	switch {
	case unicode.IsDigit(first) || !strings.ContainsFunc(lastWord, unicode.IsLetter):
		return false
	case firstSize < len(lastWord):
		return true
	}
	return c.isTokenUpTo(end + size)
}

// isSpacedWordChar is IsWordChar for the scripts that put a space between words.
func isSpacedWordChar(c rune) bool {
	return IsWordChar(c) && (c < utf8.RuneSelf || !unicode.In(c, unicode.Han, unicode.Hiragana, unicode.Katakana))
}

// isTokenUpTo reports whether the text from the cursor to an offset could be one token.
func (c *Cursor) isTokenUpTo(end int) bool {
	state := c.answered(c.start, c.at)
	for at := c.at; at < end && state != automaton.Dead; {
		var size int
		state, size = c.stepAt(state, at)
		at += size
	}
	return state != automaton.Dead && c.matcher.outcomes[state].class != Unknown
}

// ExpectedKey identifies a list of expectations by where it is stored.
type ExpectedKey struct {
	first  *Expectation
	length int
}

// KeyOf returns the key of a list that a guide has given.
func KeyOf(expected []Expectation) ExpectedKey {
	if len(expected) == 0 {
		return ExpectedKey{}
	}
	return ExpectedKey{&expected[0], len(expected)}
}

// startFor returns the state in which a match begins where just these terminals are expected.
func (m *matcher) startFor(expected []Expectation) automaton.State {
	const mostKept = 1 << 14
	key := KeyOf(expected)
	if start, known := m.guidedStarts[key]; known {
		return start
	}
	if m.guidedStarts == nil || len(m.guidedStarts) > mostKept {
		m.guidedStarts = map[ExpectedKey]automaton.State{}
	}
	m.guidedStarts[key] = m.startOf(func(r *Rule) bool {
		isExpected := func(t grammar.Symbol) bool { return Expects(expected, t) }
		isWanted := !r.Contextual || isExpected(r.Terminal) ||
			r.Changes != nil && slices.ContainsFunc(r.OtherTerminals(), isExpected)
		return slices.Contains(r.Conditions, Initial) && isWanted
	})
	return m.guidedStarts[key]
}

// Expects reports whether a match of a terminal could begin.
func Expects(expected []Expectation, terminal grammar.Symbol) bool {
	i, found := slices.BinarySearchFunc(expected, terminal, func(x Expectation, t grammar.Symbol) int {
		return int(x.Terminal - t)
	})
	return found && expected[i].State == automaton.Start
}

// withoutKeywords returns a start that lacks the keywords which have matched in a state.
func (m *matcher) withoutKeywords(start, matched automaton.State) automaton.State {
	matchedParts := m.union.Matched(matched)
	return m.startOfParts(slices.DeleteFunc(m.union.Alive(start), func(p automaton.Part) bool {
		return m.alphabet.keywords[m.rule(p)] && slices.Contains(matchedParts, p)
	}))
}
