package lexer

// A dynamic lexer is Lark's. Each terminal that the parser expects is matched by itself, and so is each rule that
// skips. This file finds those matches, and ranked.go and overlaps.go choose among them.

import (
	"cmp"
	"slices"

	"earley/internal/automaton"
	"earley/internal/grammar"
)

// candidate is the match of one rule.
type candidate struct {
	rule *Rule
	Span
}

func rulesByFirstByte(spec *Spec) *[256][]automaton.Part {
	table := &[256][]automaton.Part{}
	for i := range spec.Rules {
		if rule := &spec.Rules[i]; slices.Contains(rule.Conditions, Initial) {
			for b := range firstBytes(rule.Automaton.Next(automaton.Start)) {
				table[b] = append(table[b], automaton.Part(i))
			}
		}
	}
	return table
}

// find adds to c.found the matches at an offset of the rules that are wanted.
func (c *Cursor) find(at int, isWanted func(*Rule) bool) {
	for _, part := range c.matcher.alphabet.byFirstByte[c.text[at]] {
		rule := c.matcher.rule(part)
		if !isWanted(rule) {
			continue
		}
		if end := c.ownMatch(part, at); end > at {
			c.found = append(c.found, candidate{rule, Span{at, end}})
		}
	}
}

// ownMatch returns where the match of one rule ends. That is not after its start if the rule does not match.
func (c *Cursor) ownMatch(part automaton.Part, start int) (end int) {
	backtracker := c.matcher.rule(part).Matching.Backtracker
	if backtracker == nil || c.window != nil { // the automaton also asks for the text that the match will need
		_, end = c.longestMatch(c.matcher.ownStart(part), start)
	}
	if backtracker == nil {
		return end
	}
	if c.runes == nil {
		c.runes = automaton.NewRunes(c.text)
	}
	return backtracker.Match(c.runes, start)
}

// classOf returns the class of all the terminals that were found with a span.
func (c *Cursor) classOf(span Span) Class {
	var terminals []grammar.Symbol
	for _, found := range c.found {
		if found.Span == span && found.rule.Action == Emit {
			terminals = append(terminals, found.rule.Terminal)
		}
	}
	slices.Sort(terminals)
	return c.matcher.alphabet.classOf(terminals)
}

// refuseHere puts the token that stands at the cursor though it is not expected, for the message.
func (c *Cursor) refuseHere() {
	c.isRefused = true
	c.found = c.found[:0]
	c.find(c.at, func(*Rule) bool { return true })
	span := Span{c.at, c.wordEnd(c.at)}
	// A terminal such as /.+/ matches anywhere, so the shortest that takes a whole word says most.
	c.found = slices.DeleteFunc(c.found, func(found candidate) bool { return found.End < span.End })
	if len(c.found) > 0 {
		span = slices.MinFunc(c.found, func(a, b candidate) int { return cmp.Compare(a.End, b.End) }).Span
	}
	class := c.classOf(span)
	c.emit(token{class, span.Start, span.End})
	c.moveTo(span.End)
	c.isDone = c.isDone || class == Unknown
}
