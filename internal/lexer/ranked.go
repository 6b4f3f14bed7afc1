package lexer

import (
	"cmp"
	"slices"
)

// TabledGuide is a guide with LALR tables, whose state decides what Lark's contextual lexer tries.
type TabledGuide interface {
	// Tried is like Expected, but may also hold terminals that the guide will refuse.
	Tried() []Expectation
}

func (c *Cursor) terminalsToTry() []Expectation {
	if tabled, ok := c.guide.(TabledGuide); ok {
		return tabled.Tried()
	}
	expected, _ := c.guide.Expected()
	return expected
}

// readRanked is the stage of Lark's contextual lexer: of the expected terminals that match, it takes the first in a
// fixed order.
func (c *Cursor) readRanked() {
	if c.beginsLine() {
		return
	}
	expected := c.terminalsToTry()
	c.found = c.found[:0]
	c.find(c.at, func(r *Rule) bool { return r.Action == Skip || c.isLineEnd(r) || Expects(expected, r.Terminal) })
	if len(c.found) == 0 {
		c.refuseHere()
		return
	}
	first := slices.MinFunc(c.found, compareRanks)
	chosen := c.asKeyword(first)
	c.found = slices.DeleteFunc(c.found, func(other candidate) bool {
		return !isSameTerminal(other, chosen) || other.Span != chosen.Span || other.rule.Action != first.rule.Action
	})
	if len(c.found) == 0 {
		c.refuseLine(c.at, "an %ignore names this string, but Lark does not skip it where a pattern matches it first")
		return
	}
	chosen = c.found[0]
	match := &outcome{rule: chosen.rule, class: c.classOf(chosen.Span)}
	if !c.isLineEnd(chosen.rule) || !c.joinsLines() {
		c.take(match, chosen.End)
	} else if !c.offerToken(match, chosen.End) {
		c.moveTo(chosen.End)
	}
}

// isLineEnd reports whether a rule is the off-side rule's own line end, which is tried everywhere.
func (c *Cursor) isLineEnd(r *Rule) bool {
	o := c.lexer.Spec.Offside
	return o != nil && r.Action == Emit && r.Terminal == o.Newline
}

func isSameTerminal(a, b candidate) bool { return a.rule.Matching.Name == b.rule.Matching.Name }

// compareRanks puts the match that wins first. A terminal that is ignored is so even where a rule has a place for it.
func compareRanks(a, b candidate) int {
	x, y := &a.rule.Matching, &b.rule.Matching
	return cmp.Or(
		cmp.Compare(y.Priority, x.Priority),
		cmp.Compare(y.Longest, x.Longest),
		cmp.Compare(y.Length, x.Length),
		cmp.Compare(x.Name, y.Name),
		cmp.Compare(b.rule.Action, a.rule.Action))
}

// asKeyword returns the match of a string that takes the place of a pattern's, or else the match that it is given.
// The string must have the same text and priority, and the pattern must match it as it is written.
func (c *Cursor) asKeyword(match candidate) candidate {
	if match.rule.Form == Literal || match.rule.Action == Skip {
		return match
	}
	best := match
	for _, other := range c.found {
		isAlike := other.End == match.End && other.rule.Matching.Priority == match.rule.Matching.Priority
		isKeyword := isAlike && other.rule.Form == Literal && match.rule.Automaton.Matches(other.rule.Text)
		if isKeyword && (best == match || compareRanks(other, best) < 0) {
			best = other
		}
	}
	return best
}
