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
	// unread follows text, and is added to it as matches come to need it. Only a Walker leaves any.
	unread string
	// window supplies the text that follows, if it comes as a stream.
	window *Window

	// isFresh is set until the end of a whole text has been reached, if its lexer can make a token of no text.
	isFresh bool

	conditions conditionStack
	// start is the state in which the present condition begins a match.
	start automaton.State

	deadEnds map[place]bool
	// sinceMatch holds the places that the scan in hand has passed since a rule last matched.
	sinceMatch []place
	// emptyMatches counts those at the offset emptyMatchAt.
	emptyMatches, emptyMatchAt int
	// nested holds the matcher of each nested rule that has been tried.
	nested map[automaton.Part]automaton.NestedMatcher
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
	return &scanner{matcher: m, text: text, start: m.start(Initial), isFresh: m.alphabet.spec.IsExact}
}

// next returns the next token, if there is one. Text that no rule matches is a token of the class Unknown.
func (s *scanner) next() (t token, found bool) {
	start := s.at
	for s.at < len(s.text) {
		match, end := s.longestMatch(s.start)
		if match.rule == nil {
			match, end = s.emptyMatch(), s.at
		}
		if match.rule == nil {
			s.at = s.wordEnd()
			return token{Unknown, start, s.at}, true
		}
		s.pass(match.rule, end)
		switch match.rule.Action {
		case Emit:
			return token{match.class, start, end}, true
		case Skip:
			start = end
		}
	}
	isEmpty := s.isFresh && s.text == ""
	s.isFresh = false
	isLeftOver := start < s.at // since the last rule asked for more
	if !s.matcher.alphabet.spec.IsExact || !isLeftOver && !isEmpty {
		return token{Unknown, start, s.at}, isLeftOver
	}
	// ANTLR tries its rules once more here, and drops what is left over if none matches.
	last := s.matchAtEnd()
	return token{last.class, start, s.at}, last.rule != nil && last.rule.Action == Emit
}

// matchAtEnd returns the match of a rule that reads only the end of the text, or else of one that reads nothing.
func (s *scanner) matchAtEnd() outcome {
	m := s.matcher
	if m.alphabet.readsEnd {
		if last := m.atEndOfText(s.start); last != automaton.Dead {
			return m.outcomes[last]
		}
	}
	for _, part := range m.union.Alive(s.start) {
		if r := m.rule(part); r.MatchesEmpty {
			return m.outcomeOf([]*Rule{r})
		}
	}
	return outcome{}
}

// pass moves to the end of a match.
func (s *scanner) pass(rule *Rule, end int) {
	s.at = end
	if rule.Changes != nil {
		s.conditions.apply(rule.Changes)
		s.start = s.matcher.start(s.conditions.present)
	}
}

// extend adds to the text some of what is unread, and reports whether there was any.
func (s *scanner) extend() bool {
	const leastMore = 48
	if s.window != nil {
		return s.window.extend()
	}
	if s.unread == "" {
		return false
	}
	more := min(max(leastMore, 2*(len(s.text)-s.at)), len(s.unread))
	for more < len(s.unread) && !utf8.RuneStart(s.unread[more]) {
		more++
	}
	s.text += s.unread[:more]
	s.unread = s.unread[more:]
	s.deadEnds = nil
	s.nested = nil
	return true
}

// emptyMatch returns the match of a rule that changes the condition without reading, if there is one.
func (s *scanner) emptyMatch() outcome {
	const mostAtOneOffset = 100 // conditions could hand over to each other for ever
	if s.emptyMatchAt != s.at {
		s.emptyMatchAt = s.at
		s.emptyMatches = 0
	}
	s.emptyMatches++
	for _, part := range s.matcher.union.Alive(s.start) {
		if r := s.matcher.rule(part); r.MatchesEmpty && r.Changes != nil && s.emptyMatches <= mostAtOneOffset {
			return s.matcher.outcomeOf([]*Rule{r})
		}
	}
	return outcome{}
}

// longestMatch runs the automaton from a state at the present offset. The outcome has no rule if none matches.
func (s *scanner) longestMatch(start automaton.State) (match outcome, end int) {
	m, text, at := s.matcher, s.text, s.at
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
		if m.outcomes[state].rule != nil {
			matched, end = state, at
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
	if at == len(text) && s.extend() {
		return s.longestMatch(start)
	}
	if at == len(text) && m.alphabet.readsEnd {
		if last := m.atEndOfText(state); last != automaton.Dead {
			matched, end = last, at
		}
	}
	if matched != automaton.Dead {
		match = m.outcomes[matched]
	}
	if m.alphabet.opensNested[text[s.at]] {
		stepsBefore := s.steps
		match, end = s.withNested(start, match, end, len(text))
		mayNeedMore := (s.steps-stepsBefore)*utf8.UTFMax >= len(text)-s.at
		if mayNeedMore && s.extend() {
			return s.longestMatch(start)
		}
	}
	return match, end
}

// withNested tries the nested rules of a state, up to a limit, and returns the better of their match and another.
func (s *scanner) withNested(start automaton.State, match outcome, end, limit int) (outcome, int) {
	m := s.matcher
	first, _ := utf8.DecodeRuneInString(s.text[s.at:])
	longest := max(end, s.at+1)
	var winners []*Rule
	for _, part := range m.nestedIn[start] {
		if m.rule(part).NotFirst.Contains(first) {
			continue
		}
		nestedEnd := s.longestNested(part, limit)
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

func (s *scanner) longestNested(part automaton.Part, limit int) (end int) {
	if s.nested == nil {
		s.nested = map[automaton.Part]automaton.NestedMatcher{}
	}
	if s.nested[part] == nil {
		s.nested[part] = s.matcher.rule(part).Nested.NewMatcher(s.text)
	}
	before := s.nested[part].Steps()
	end = s.nested[part].Longest(s.at, limit)
	s.steps += s.nested[part].Steps() - before
	return end
}

func (s *scanner) wordEnd() int {
	end := wordEnd(s.text, s.at)
	for end == len(s.text) && s.extend() {
		end = wordEnd(s.text, s.at)
	}
	return end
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
