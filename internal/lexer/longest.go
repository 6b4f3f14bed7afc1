package lexer

import "earley/internal/automaton"

// readLongest is the stage of tokens mode: it takes the longest match among all rules of the present condition.
func (c *Cursor) readLongest() {
	match, end := c.anyMatch()
	switch {
	case match.rule == nil:
		c.emitUnknown(end)
	case match.rule.Changes == nil: // which saves most tokens a call
		c.takeAsItIs(match, end)
	default:
		c.takeChanged(c.change(match, end))
	}
}

// anyMatch returns the longest match. If there is none, it returns the end of the word that stands here.
func (c *Cursor) anyMatch() (match *outcome, end int) {
	match, end = c.longestMatch(c.start, c.at)
	if match.rule != nil {
		return match, end
	}
	if match = c.emptyMatch(); match.rule != nil {
		return match, c.at
	}
	return match, c.wordEnd(c.at)
}

// emptyMatch returns the match of a rule that changes the condition without reading, if there is one.
func (c *Cursor) emptyMatch() *outcome {
	if !c.mayStay() {
		return noMatch
	}
	for _, part := range c.matcher.union.Alive(c.start) {
		if r := c.matcher.rule(part); r.Changes != nil && c.matchesEmptyHere(part) {
			return c.matcher.outcomeOf([]*Rule{r})
		}
	}
	return noMatch
}

// mayStay counts a match that leaves the cursor where it is, and reports whether there may be so many.
func (c *Cursor) mayStay() bool {
	const mostAtOneOffset = 100 // conditions could hand over to each other for ever
	if c.emptyMatchAt != c.at {
		c.emptyMatchAt = c.at
		c.emptyMatches = 0
	}
	c.emptyMatches++
	return c.emptyMatches <= mostAtOneOffset
}

// readEnd deals with the rules for the end, and with text that is left over there because a rule asked for more.
func (c *Cursor) readEnd() {
	isLeftOver := c.tokenStart < c.at
	switch {
	case c.lexer.Spec.IsScanner:
		c.takeEndRules()
	case c.lexer.Spec.IsExact && (isLeftOver || !c.hasBegun):
		// ANTLR tries its rules once more here, and drops what is left over if none matches.
		if last := c.matchAtEnd(); last.rule != nil && last.rule.Action == Emit {
			c.take(last, c.at)
		}
	case isLeftOver:
		c.emitUnknown(c.at)
	}
}

// takeEndRules does flex's <<EOF>> rule. One that makes no token may hand over to that of another condition.
func (c *Cursor) takeEndRules() {
	for c.mayStay() {
		last, before, latest := c.matchAtEnd(), c.conditions, c.latest
		if last.rule == nil {
			return
		}
		c.take(last, c.at)
		if c.latest != latest || c.conditions == before {
			return
		}
	}
}

// matchAtEnd returns the match of a rule that reads only the end of the text, or else of one that reads nothing.
func (c *Cursor) matchAtEnd() *outcome {
	m := c.matcher
	if m.alphabet.readsEnd {
		if last := c.atEndOfText(c.answered(c.start, c.at)); last != automaton.Dead {
			return m.outcomes[last]
		}
	}
	for _, part := range m.union.Alive(c.start) {
		if c.matchesEmptyHere(part) {
			return m.outcomeOf([]*Rule{m.rule(part)})
		}
	}
	return noMatch
}
