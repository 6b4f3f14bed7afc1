package lexer

import (
	"cmp"
	"slices"
)

// readRanked is the stage of Lark's contextual lexer: of the expected terminals that match, it takes the first in a
// fixed order.
func (c *Cursor) readRanked() {
	if c.beginsLine() {
		return
	}
	expected, _ := c.guide.Expected()
	c.found = c.found[:0]
	c.find(c.at, func(r *Rule) bool { return r.Action == Skip || c.isLineEnd(r) || Expects(expected, r.Terminal) })
	if len(c.found) == 0 {
		c.refuseHere()
		return
	}
	first := c.firstInRank()
	if c.isLineEnd(first.rule) && c.joinsLines() && !Expects(expected, first.rule.Terminal) {
		c.moveTo(first.End)
		return
	}
	// Terminals that tie are one to Lark, as a string in a rule and the terminal that is defined as it are.
	c.found = slices.DeleteFunc(c.found, func(other candidate) bool { return compareRanks(other, first) != 0 })
	c.take(&outcome{rule: first.rule, class: c.classOf(first.Span)}, first.End)
}

// isLineEnd reports whether a rule is the off-side rule's own line end, which is tried everywhere.
func (c *Cursor) isLineEnd(r *Rule) bool {
	o := c.lexer.Spec.Offside
	return o != nil && r.Action == Emit && r.Terminal == o.Newline
}

func compareRanks(a, b candidate) int {
	x, y := &a.rule.Matching, &b.rule.Matching
	return cmp.Or(cmp.Compare(y.Priority, x.Priority), cmp.Compare(y.Longest, x.Longest), y.Length-x.Length)
}

// firstInRank returns the match that wins, or else a string with its text and priority: that is a keyword.
func (c *Cursor) firstInRank() candidate {
	first := slices.MinFunc(c.found, compareRanks)
	for _, other := range c.found {
		isAlike := other.End == first.End && other.rule.Matching.Priority == first.rule.Matching.Priority
		if isAlike && other.rule.Form == Literal {
			return other
		}
	}
	return first
}
