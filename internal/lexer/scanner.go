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

// scanner finds matches in one text.
type scanner struct {
	// matcher is nil where positions are characters.
	matcher *matcher
	text    string
	// window supplies the text that follows. It is nil if there is none.
	window *window
	// start is the state in which the present condition begins a match.
	start automaton.State

	deadEnds map[visit]bool
	// sinceMatch holds the visits of the scan in hand since a rule last matched.
	sinceMatch []visit
	// emptyMatches counts those at the offset emptyMatchAt.
	emptyMatches, emptyMatchAt int
	// nested holds the matcher of each nested rule that has been tried.
	nested map[automaton.Part]automaton.NestedMatcher
	// runes is the text for a backtracker, once one has been tried.
	runes *automaton.Runes
	// hasOverrun is set once a rule has read from overrunAt to the end of the text.
	hasOverrun bool
	overrunAt  int
	// steps counts the bytes read, those read again included.
	steps int
}

// visit is a state of the matcher at an offset.
type visit struct {
	state automaton.State
	at    int
}

// Only offsets that are a multiple of this are remembered, which keeps short tokens away from the table.
const deadEndSpacing = 64

// Span is the text from one offset up to another.
type Span struct{ Start, End int }

// token is a position of the input: text[start:end].
type token struct {
	class      Class
	start, end int
}

// setText forgets all that was learnt of the old text.
func (s *scanner) setText(text string) {
	s.text = text
	s.deadEnds = nil
	s.nested = nil
	s.runes = nil
}

// extend adds to the text, and reports whether there was more. from is where the match that needs it begins.
func (s *scanner) extend(from int) bool { return s.window != nil && s.window.extend(s, from) }

// isAtEnd reports whether no text follows an offset.
func (s *scanner) isAtEnd(at int) bool { return at == len(s.text) && !s.extend(at) }

// longestMatch runs the automaton from a state at an offset. The outcome has no rule if none matches.
func (s *scanner) longestMatch(start automaton.State, from int) (match *outcome, end int) {
	for {
		match, end, mayNeedMore := s.longestSoFar(start, from)
		if !mayNeedMore {
			return match, end
		}
		if !s.extend(from) {
			s.noteOverrun(from)
			return match, end
		}
	}
}

// noteOverrun is for a match that began at an offset, and for which some rule has read up to the end of the text.
func (s *scanner) noteOverrun(from int) {
	if !s.hasOverrun {
		s.hasOverrun, s.overrunAt = true, from
	}
}

// longestSoFar is longestMatch in the text that has arrived. It also says whether more text could change the answer.
func (s *scanner) longestSoFar(start automaton.State, from int) (match *outcome, end int, mayNeedMore bool) {
	m, text, at := s.matcher, s.text, from
	state, matched := start, automaton.Dead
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
		if m.matches[state] {
			matched, end = state, at
			s.sinceMatch = s.sinceMatch[:0]
		} else if at%deadEndSpacing < size {
			if s.deadEnds[visit{state, at}] {
				break
			}
			s.sinceMatch = append(s.sinceMatch, visit{state, at})
		}
	}
	s.steps += at - from
	mayNeedMore = at == len(text)
	if mayNeedMore && m.alphabet.readsEnd {
		if last := m.atEndOfText(state); last != automaton.Dead {
			matched, end = last, at
			s.sinceMatch = s.sinceMatch[:0]
		}
	}
	for _, passed := range s.sinceMatch {
		if s.deadEnds == nil {
			s.deadEnds = map[visit]bool{}
		}
		s.deadEnds[passed] = true
	}
	match = noMatch
	if matched != automaton.Dead {
		match = m.outcomes[matched]
	}
	if m.alphabet.opensNested[text[from]] {
		stepsBefore := s.steps
		match, end = s.withNested(start, match, Span{from, end}, len(text))
		mayNeedMore = mayNeedMore || (s.steps-stepsBefore)*utf8.UTFMax >= len(text)-from
	}
	if mayNeedMore && s.window != nil && !s.window.hasEnded {
		s.setText(text) // what led nowhere may lead on in the text to come
	}
	return match, end, mayNeedMore
}

// withNested tries the nested rules of a state, up to a limit, and returns the better of their match and another.
func (s *scanner) withNested(start automaton.State, match *outcome, span Span, limit int) (*outcome, int) {
	m, from, end := s.matcher, span.Start, span.End
	first, _ := utf8.DecodeRuneInString(s.text[from:])
	longest := max(end, from+1)
	var winners []*Rule
	for _, part := range m.nestedIn[start] {
		if m.rule(part).NotFirst.Contains(first) {
			continue
		}
		nestedEnd := s.longestNested(part, from, limit)
		if nestedEnd > longest {
			longest = nestedEnd
			winners = nil
		}
		if nestedEnd == longest {
			winners = append(winners, m.rule(part))
		}
	}
	if len(winners) == 0 {
		return match, end
	}
	state := start // in which no keyword has matched
	if longest == end && match.rule != nil {
		state = match.state
		winners = append(m.matchedRules(state), winners...)
	}
	match = m.outcomeOf(winners)
	match.state = state
	return match, longest
}

func (s *scanner) longestNested(part automaton.Part, from, limit int) (end int) {
	if s.nested == nil {
		s.nested = map[automaton.Part]automaton.NestedMatcher{}
	}
	if s.nested[part] == nil {
		s.nested[part] = s.matcher.rule(part).Nested.NewMatcher(s.text)
	}
	before := s.nested[part].Steps()
	end = s.nested[part].Longest(from, limit)
	s.steps += s.nested[part].Steps() - before
	return end
}

func (s *scanner) wordEnd(start int) int {
	end := WordEnd(s.text, start)
	for end == len(s.text) && s.extend(start) {
		end = WordEnd(s.text, start)
	}
	return end
}

// WordEnd returns the end of the word, or else of the one character, that begins at an offset.
func WordEnd(text string, start int) int {
	first, size := utf8.DecodeRuneInString(text[start:])
	if !IsWordChar(first) {
		return start + size
	}
	return len(text) - len(strings.TrimLeftFunc(text[start:], IsWordChar))
}

// IsWordChar reports whether a character is a letter, a digit or an underscore.
func IsWordChar(c rune) bool { return unicode.IsLetter(c) || unicode.IsDigit(c) || c == '_' }
