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

// noteEntry is for a change of the condition by the match of a rule that begins at the cursor.
func (c *Cursor) noteEntry(rule *Rule, change *Change) {
	if change.NeedsPush && c.conditions.outer == nil {
		return
	}
	outer := c.entries
	if change.Kind != Push && outer != nil {
		outer = outer.outer
	}
	c.entries = outer
	if change.Kind != Pop {
		c.entries = &entryStack{Entry{change.To, rule, c.tokenStart - c.shifted}, outer}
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
