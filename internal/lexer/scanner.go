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
	// nested holds the matcher of each nested rule that has been tried.
	nested map[automaton.Part]automaton.NestedMatcher
	// progress holds how far the automaton of each test of a token's text has read.
	progress map[*automaton.DFA]progress
	// runes is the text for a backtracker, once one has been tried.
	runes *automaton.Runes
	// hasOverrun is set once a rule has read from overrunAt to the end of the text.
	hasOverrun bool
	overrunAt  int
	// steps counts the bytes read, those read again included.
	steps int
}

// visit is a state of the matcher at an offset. With predicates, what comes of it also depends on what they can see.
type visit struct {
	state automaton.State
	at    int
	sight sight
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
	s.progress = nil
	s.runes = nil
}

// extend adds to the text, and reports whether there was more. from is where the match that needs it begins.
func (s *scanner) extend(from int) bool { return s.window != nil && s.window.extend(s, from) }

// isAtEnd reports whether no text follows an offset.
func (s *scanner) isAtEnd(at int) bool { return at == len(s.text) && !s.extend(at) }

// longestMatch runs the automaton from a state at an offset. The outcome has no rule if none matches.
func (c *Cursor) longestMatch(start automaton.State, from int) (match *outcome, end int) {
	for {
		match, end, mayNeedMore := c.longestSoFar(start, from)
		if !mayNeedMore {
			return match, end
		}
		if !c.extend(from) {
			c.noteOverrun(from)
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
func (c *Cursor) longestSoFar(start automaton.State, from int) (match *outcome, end int, mayNeedMore bool) {
	m, text, at := c.matcher, c.text, from
	state, matched := start, automaton.Dead
	c.sinceMatch = c.sinceMatch[:0]
	if m.asks {
		if state = c.answeredBefore(start, from); state == automaton.Dead {
			state = m.startOfNone()
		}
	}
	for at < len(text) {
		next, size := m.knownStep(state, text[at]), 1
		if next <= untried {
			next, size = c.stepAt(state, at)
		}
		if next == automaton.Dead {
			break
		}
		state = next
		at += size
		if m.matches[state] {
			matched, end = state, at
			c.sinceMatch = c.sinceMatch[:0]
		} else if at%deadEndSpacing < size && c.isDeadEnd(state, at) {
			break
		}
	}
	c.steps += at - from
	mayNeedMore = at == len(text)
	if mayNeedMore && m.alphabet.readsEnd {
		if last := c.atEndOfText(state); last != automaton.Dead {
			matched, end = last, at
			c.sinceMatch = c.sinceMatch[:0]
		}
	}
	if len(c.sinceMatch) > 0 && len(c.text) == len(text) {
		c.noteDeadEnds()
	}
	match = noMatch
	if matched != automaton.Dead {
		match = m.outcomes[matched]
	}
	if m.alphabet.opensNested[text[from]] {
		stepsBefore := c.steps
		match, end = c.withNested(start, match, Span{from, end}, len(text))
		mayNeedMore = mayNeedMore || (c.steps-stepsBefore)*utf8.UTFMax >= len(text)-from
	}
	if len(c.text) > len(text) { // a test has looked ahead, and the match may go on in the text that it got
		return c.longestSoFar(start, from)
	}
	if mayNeedMore && c.window != nil && !c.window.hasEnded {
		c.setText(text) // what led nowhere may lead on in the text to come
	}
	return match, end, mayNeedMore
}

// stepAt reads the character at an offset, and returns the state once all that is asked after it is answered.
func (c *Cursor) stepAt(s automaton.State, at int) (next automaton.State, size int) {
	next, size = c.matcher.step(s, c.text[at:])
	return c.answered(next, at+size), size
}

// atEndOfText returns the last state in which a rule matches by reading the end of the text, or Dead.
func (c *Cursor) atEndOfText(s automaton.State) automaton.State {
	const mostReads = 8
	m, matched := c.matcher, automaton.Dead
	for i := 0; i < mostReads && s != automaton.Dead; i++ {
		s = m.union.Step(s, automaton.EndOfText)
		m.addNewStates()
		s = c.answered(s, len(c.text))
		if s != automaton.Dead && m.matches[s] {
			matched = s
		}
	}
	return matched
}

// isDeadEnd reports whether a visit has led nowhere before. If not, it notes the visit.
func (c *Cursor) isDeadEnd(s automaton.State, at int) bool {
	v := visit{s, at, c.sightAt(at)}
	if c.deadEnds[v] {
		return true
	}
	c.sinceMatch = append(c.sinceMatch, v)
	return false
}

func (c *Cursor) noteDeadEnds() {
	if c.deadEnds == nil {
		c.deadEnds = map[visit]bool{}
	}
	for _, passed := range c.sinceMatch {
		c.deadEnds[passed] = true
	}
}

// withNested tries the nested rules of a state, up to a limit, and returns the better of their match and another.
func (c *Cursor) withNested(start automaton.State, match *outcome, span Span, limit int) (*outcome, int) {
	m, from, end := c.matcher, span.Start, span.End
	first, _ := utf8.DecodeRuneInString(c.text[from:])
	longest := max(end, from+1)
	var winners []*Rule
	for _, part := range m.nestedIn[start] {
		if m.rule(part).NotFirst.Contains(first) {
			continue
		}
		nestedEnd := c.longestNested(part, from, limit)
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

func (c *Cursor) longestNested(part automaton.Part, from, limit int) (end int) {
	if c.nested == nil {
		c.nested = map[automaton.Part]automaton.NestedMatcher{}
	}
	matcher := c.nested[part]
	if matcher == nil {
		rule := c.matcher.rule(part)
		matcher = rule.Nested.NewMatcher(c.text, c.oracleOf(rule))
		c.nested[part] = matcher
	}
	before := matcher.Steps()
	end = matcher.Longest(from, limit)
	c.steps += matcher.Steps() - before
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
