package explain

// This file finds the string or comment that lacks its end. That shows in one of four ways:
//
//   - A rule of the lexer reads free text, and never matches (unmatched.go).
//   - The lexer is still in a condition that the opening has entered.
//   - Among characters, the parser still takes free text.
//   - The quote that was meant to begin the next string has closed this one (quotes.go).

import (
	"cmp"
	"slices"
	"strings"

	"earley/internal/automaton"
	"earley/internal/lexer"
	"earley/internal/nesting"
	"earley/internal/parser"
)

// unclosedHint names the string or comment that is the likely mistake, or is empty.
func (e *Explainer) unclosedHint(s site, reader *ruleReader) string {
	if s.opened != nil && s.opened.Runaway != nil {
		const predicate = "runs over the end of its line, and is probably not closed"
		return s.opened.say(thatBegins("string"), s.opened.Runaway.At, predicate)
	}
	hint := cmp.Or(e.conditionHint(s), e.passageHint(s))
	if hint == "" && !s.isAtEnd {
		hint = cmp.Or(e.borrowedQuoteHint(s), reader.hint(s.token, s.Expected))
	}
	if hint == "" && s.opened != nil && s.opened.overrun != nil {
		return s.opened.say(thatBegins(s.opened.overrun.kind), s.opened.overrun.at, "is never closed")
	}
	return hint
}

func thatBegins(kind string) string { return "the " + kind + " that begins" }

// howUnclosed words how a string or comment lacks its end. It is empty unless the text or a line ends at the site.
func (s site) howUnclosed() string {
	isLastToken := s.text != "" && s.holdsEnd && len(s.text) == len(s.rest())
	switch {
	case s.isAtEnd || isLastToken && !isLineEnd(s.text):
		return "is never closed"
	case isLineEnd(s.text) || s.class == lexer.Unknown && strings.HasSuffix(s.text, "\n"):
		return "is not closed on its line"
	}
	return ""
}

func isLineEnd(text string) bool { return text == "\n" || text == "\r" || text == "\r\n" }

// conditionHint is for a lexer that reads strings or comments in a condition of their own.
func (e *Explainer) conditionHint(s site) string {
	how := s.howUnclosed()
	if s.opened == nil || s.opened.Entry == nil || how == "" {
		return ""
	}
	entry := s.opened.Entry
	kind := kindOf(entry.Rule, entry.Rule.Automaton.Next(automaton.Start))
	if kind == "" && entry.Rule.Action == lexer.More {
		kind = "token"
	}
	if kind == "" || !e.readsFreeText(entry.Condition) {
		return ""
	}
	return s.opened.say(thatBegins(kind), entry.At, how)
}

// readsFreeText reports whether some rule of a condition begins with nearly any character.
func (e *Explainer) readsFreeText(c lexer.Condition) bool {
	return slices.ContainsFunc(e.lexer.Spec.Rules, func(r lexer.Rule) bool {
		return slices.Contains(r.Conditions, c) && nesting.TakesFreeText(r.Automaton, automaton.Start)
	})
}

// passageHint is for a string or a comment that is read character by character.
func (e *Explainer) passageHint(s site) string {
	how := s.howUnclosed()
	if s.opened == nil || s.opened.Passage == nil || how == "" {
		return ""
	}
	passage := s.opened.Passage
	if passage.Kind == nesting.Other || !e.singlesOut(s.Rejection, passage.Closer) {
		return ""
	}
	kinds := map[nesting.Kind]string{nesting.String: "string", nesting.Comment: "comment", nesting.Bracketed: "bracket"}
	return s.opened.say(thatBegins(kinds[passage.Kind]), passage.At, how)
}

// singlesOut reports whether a character is expected for its own sake, and not as one of many.
func (e *Explainer) singlesOut(r parser.Rejection, c rune) bool {
	return slices.ContainsFunc(r.Expected, func(x parser.Expectation) bool {
		next := e.stateAfter(x, c)
		return next != automaton.Dead && next != e.stateAfter(x, 'a')
	})
}

// kindOf says whether a rule, whose opening holds some characters, is for a string or a comment. Otherwise it is empty.
func kindOf(rule *lexer.Rule, opening automaton.Set) string {
	hasQuote := strings.ContainsFunc(nesting.Quotes, opening.Contains) || nesting.QuoteAt(rule.Text) >= 0
	name := strings.ToLower(rule.Name)
	switch {
	case strings.Contains(name, "comment"):
		return "comment"
	case hasQuote || strings.Contains(name, "string"):
		return "string"
	case rule.Action == lexer.Skip:
		return "comment"
	}
	return ""
}
