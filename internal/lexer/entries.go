package lexer

// Entry says where the lexer entered a condition. Only a message needs that, so an ordinary parse does not note it.
type Entry struct {
	Condition Condition
	// Rule is the one whose match did so, and At is where that token began.
	Rule *Rule
	At   int
}

// entryStack follows a conditionStack. It never changes, and is nil at the start of a text.
type entryStack struct {
	Entry
	outer *entryStack
}

// noteEntries is for the match of a rule that the cursor is about to pass.
func (c *Cursor) noteEntries(rule *Rule) {
	for _, change := range rule.Changes {
		outer := c.entries
		if change.Kind != Push && outer != nil {
			outer = outer.outer
		}
		c.entries = outer
		if change.Kind != Pop {
			c.entries = &entryStack{Entry{change.To, rule, c.tokenStart - c.shifted}, outer}
		}
	}
}

// Entry returns that of the present condition, or nil in the initial one. before is added to its offset.
func (p Place) Entry(before int) *Entry {
	if p.entries == nil || p.entries.Condition == Initial {
		return nil
	}
	entry := p.entries.Entry
	entry.At += p.shifted + before
	return &entry
}
