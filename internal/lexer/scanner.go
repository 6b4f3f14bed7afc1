package lexer

// To find the longest match, the scanner reads on until no rule is alive, and goes back to where one last matched.
// A rule that reads far and then fails, such as a string that is never closed, could do so again from every token,
// which is quadratic. So the scanner remembers the states that led nowhere, with their offsets, and stops when it
// meets one again (Reps, "Maximal-munch tokenization in linear time", 1998). A text then takes linear time.

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"earley/internal/automaton"
)

// scanner finds the tokens of one text.
type scanner struct {
	matcher *matcher
	text    string
	at      int

	conditions conditionStack
	// start is the state in which the present condition begins a match.
	start automaton.State

	deadEnds map[place]bool
	// sinceMatch holds the places that the scan in hand has passed since a rule last matched.
	sinceMatch []place
	// steps counts the bytes read, those read again included.
	steps int
}

type place struct {
	state automaton.State
	at    int
}

// Only offsets that are a multiple of this are remembered, which keeps short tokens away from the table.
const deadEndSpacing = 64

// token is a position of the input: text[start:end].
type token struct {
	class      Class
	start, end int
}

func newScanner(m *matcher, text string) *scanner {
	return &scanner{matcher: m, text: text, start: m.start(Initial)}
}

// next returns the next token, if there is one. Text that no rule matches is a token of the class Unknown.
func (s *scanner) next() (t token, found bool) {
	start := s.at
	for s.at < len(s.text) {
		match, end := s.longestMatch(s.start)
		if match.rule == nil {
			s.at = wordEnd(s.text, s.at)
			return token{Unknown, start, s.at}, true
		}
		s.at = end
		if match.rule.Changes != nil {
			s.conditions.apply(match.rule.Changes)
			s.start = s.matcher.start(s.conditions.present)
		}
		switch match.rule.Action {
		case Emit:
			return token{match.class, start, end}, true
		case Skip:
			start = end
		}
	}
	// Text is left over if the last rule asked for more.
	return token{Unknown, start, s.at}, start < s.at
}

// longestMatch runs the automaton from a state at the present offset. The outcome has no rule if none matches.
func (s *scanner) longestMatch(state automaton.State) (match outcome, end int) {
	m, text, at := s.matcher, s.text, s.at
	s.sinceMatch = s.sinceMatch[:0]
	for at < len(text) {
		next, size := m.knownStep(state, text[at]), 1
		if next == untried {
			next, size = m.step(state, text[at:])
		}
		if next == automaton.Dead {
			break
		}
		state = next
		at += size
		if m.outcomes[state].rule != nil {
			match, end = m.outcomes[state], at
			s.sinceMatch = s.sinceMatch[:0]
		} else if at%deadEndSpacing < size {
			if s.deadEnds[place{state, at}] {
				break
			}
			s.sinceMatch = append(s.sinceMatch, place{state, at})
		}
	}
	s.steps += at - s.at
	for _, passed := range s.sinceMatch {
		if s.deadEnds == nil {
			s.deadEnds = map[place]bool{}
		}
		s.deadEnds[passed] = true
	}
	return match, end
}

// wordEnd returns the end of the word, or else of the one character, that begins at an offset.
func wordEnd(text string, start int) int {
	first, size := utf8.DecodeRuneInString(text[start:])
	if !isWordChar(first) {
		return start + size
	}
	return len(text) - len(strings.TrimLeftFunc(text[start:], isWordChar))
}

func isWordChar(c rune) bool { return unicode.IsLetter(c) || unicode.IsDigit(c) || c == '_' }
