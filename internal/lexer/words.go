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
	for more := true; more && len(s.in.classes)-first < tokensInBatch; {
		more = s.step()
	}
	return s.in.classes[first:]
}

func (s *wordStream) step() (more bool) {
	t, found := s.scanner.nextWord()
	if found {
		s.in.add(t)
	}
	return found
}

// nextWord returns the next word that is not skipped, if there is one.
func (s *scanner) nextWord() (t token, found bool) {
	for s.at < len(s.text) || s.extend() {
		if size := spaceAt(s.text, s.at); size > 0 {
			s.at += size
			continue
		}
		match, end := s.word()
		if end == len(s.text) && s.extend() {
			continue
		}
		if s.matcher.alphabet.opensNested[s.text[s.at]] {
			match, _ = s.withNested(s.start, match, end, end)
		}
		t = token{match.class, s.at, end}
		s.at = end
		if match.rule == nil || match.rule.Action == Emit {
			return t, true
		}
	}
	return t, false
}

// word runs the automaton over the word at the present offset.
func (s *scanner) word() (match outcome, end int) {
	m, text, state := s.matcher, s.text, s.start
	end = s.at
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
