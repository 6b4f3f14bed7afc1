package lexer

import (
	"unicode"
	"unicode/utf8"

	"earley/internal/automaton"
)

// wordStream is words mode: white space alone parts the words, and a rule must match a whole one.
type wordStream struct {
	in      *Input
	scanner *scanner
}

func (s *wordStream) Next() []Class {
	first := len(s.in.classes)
	text := s.in.File.Text
	start := s.scanner.start
	for s.scanner.at < len(text) && len(s.in.classes)-first < tokensInBatch {
		if size := spaceAt(text, s.scanner.at); size > 0 {
			s.scanner.at += size
			continue
		}
		match, end := s.word(start)
		if s.scanner.matcher.alphabet.opensNested[text[s.scanner.at]] {
			match, _ = s.scanner.withNested(start, match, end, end)
		}
		if match.rule == nil || match.rule.Action == Emit {
			s.in.add(token{match.class, s.scanner.at, end})
		}
		s.scanner.at = end
	}
	return s.in.classes[first:]
}

// word runs the automaton from a state over the word at the present offset.
func (s *wordStream) word(state automaton.State) (match outcome, end int) {
	m, text := s.scanner.matcher, s.in.File.Text
	end = s.scanner.at
	for end < len(text) && spaceAt(text, end) == 0 {
		if state == automaton.Dead {
			end++
			continue
		}
		next, size := m.knownStep(state, text[end]), 1
		if next == untried {
			next, size = m.step(state, text[end:])
		}
		state = next
		end += size
	}
	if state == automaton.Dead {
		return outcome{}, end
	}
	return m.outcomes[state], end
}

// spaceAt returns the size of the white space character at an offset, or 0.
func spaceAt(text string, at int) int {
	switch b := text[at]; {
	case b >= utf8.RuneSelf:
		return wideSpace(text[at:])
	case b == ' ' || b >= '\t' && b <= '\r':
		return 1
	}
	return 0
}

func wideSpace(text string) int {
	if c, size := utf8.DecodeRuneInString(text); unicode.IsSpace(c) {
		return size
	}
	return 0
}
