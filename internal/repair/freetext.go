package repair

// In a text of characters, one quote makes any mistake part of a string, and a second one mends nearly any text. That
// is the fewest edits, and never what was meant. So a draft that only gets on by opening such free text earns nothing
// for it, and must close the text before the next sign that parts the items of a list.

import (
	"slices"
	"strings"
	"unicode/utf8"

	"earley/internal/automaton"
	"earley/internal/lexer"
)

const (
	separators = ",;)]}\n"
	openers    = "([{"
	quotes     = "\"'`‘’“”"
)

// opensFreeText reports whether the draft that was just played got past its error within free text that it never left.
func (s *search) opensFreeText(at *site, child *draft) bool {
	if s.lexer.Mode().Tokenised() || child.fate == accepted || child.fate == merged || child.reach <= at.reach {
		return false
	}
	expected, _ := s.parser.Expected()
	if at.failure == nil || !s.isFreeText(expected) || s.isFreeText(at.failure.Expected) {
		return false
	}
	const fewSteps = 2
	s.stepsUpTo(at, child, max(at.reach, child.floor())+fewSteps)
	expected, _ = s.parser.Expected()
	return s.isFreeText(expected)
}

// stepsUpTo plays a child again up to an offset, and returns its number of steps there.
func (s *search) stepsUpTo(at *site, child *draft, offset int) int {
	s.resume(at.from, child.last)
	steps := at.from.steps
	for s.walker.offset() < offset && s.advance().Status == lexer.Taken {
		steps++
	}
	return steps
}

// confine ends such a draft where its free text must be closed. It reports false if that lies before the error,
// or the text would begin with white space.
func (s *search) confine(at *site, child *draft) bool {
	const longestText = 200
	ahead := s.text[child.floor():min(max(at.reach, child.floor())+longestText, len(s.text))]
	length := strings.IndexAny(ahead, separators+openers)
	if found := at.failure; isQuote(s.text[found.Start:found.End]) && child.floor() <= int(found.End) {
		// The text was meant to be quoted, with another sign, and so ends at the next one.
		skipped := int(found.End) - child.floor()
		length = skipped + max(strings.IndexAny(ahead[min(skipped, len(ahead)):], quotes), 0)
	}
	if length < 0 {
		length = len(ahead)
	}
	child.steps = s.stepsUpTo(at, child, child.floor()+length)
	child.hidesError = true
	child.fate, child.reach, child.run = merged, at.reach, 0
	return child.floor()+length >= at.reach && strings.TrimLeft(ahead, " \t") == ahead
}

// closesFreeText reports whether the child of such a draft has left the free text with its edit, and lost no sign.
func (s *search) closesFreeText(at *site, child *draft) bool {
	s.stepsUpTo(at, child, child.floor())
	expected, _ := s.parser.Expected()
	return !s.isFreeText(expected) && !strings.ContainsAny(s.text[child.last.Start:child.last.End], separators)
}

func (s *search) isFreeText(expected []lexer.Expectation) bool {
	isRefused := func(c rune) bool {
		return !slices.ContainsFunc(expected, func(x lexer.Expectation) bool {
			return s.lexer.RuleOf(x.Terminal).Automaton.Step(x.State, c) != automaton.Dead
		})
	}
	return !strings.ContainsFunc("a0 !?,=", isRefused)
}

// isQuote reports whether a text is one quotation mark. To replace one by another loses nothing.
func isQuote(text string) bool {
	return utf8.RuneCountInString(text) == 1 && strings.Contains(quotes, text)
}
