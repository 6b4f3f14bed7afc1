package lexer

// A guided lexer takes the longest match among the terminals that the parser expects. Asking the parser costs as much
// as feeding it, so the lexer first guesses: it takes the longest match among all terminals, and feeds that. If the
// parser takes the guess, no expected terminal has a longer match, so the guess was right. Only after a refusal does
// the lexer ask. A wrong guess may have read far, so guessing pauses while the work wasted on it is above a quarter of
// the text read. That keeps the time linear.

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"earley/internal/automaton"
	"earley/internal/grammar"
)

// Guide is a parser as a lexer sees it.
type Guide interface {
	// Feed returns how many of the classes it took. One that it refuses leaves no trace.
	Feed(classes []Class) int
	// Expected returns what could be read now, in order. The slice must never change.
	Expected() (expected []Expectation, canEnd bool)
	// AllowEnd notes that a sentence may end here.
	AllowEnd()
}

// Expectation is a terminal that could be read on from a state.
type Expectation struct {
	Terminal grammar.Symbol
	State    automaton.State
}

type guidance struct {
	guide Guide
	exact bool
	// wasted counts the bytes read for wrong guesses, and passed those that precede the scanner's text.
	wasted, passed int
	// hasRefused is set if the latest token went no further.
	hasRefused bool
	one        [1]Class
}

// Lead finds the tokens from the first on and feeds them to a guide, up to the end or to one that it refuses.
// Unless exact is set, a sentence may also end before a final line end.
func (in *Input) Lead(guide Guide, exact bool) {
	in.lexer.Open(in.File, in)
	s := in.rest.(*stepStream)
	s.guidance = &guidance{guide: guide, exact: exact}
	for s.step() {
		continue
	}
	if !s.guidance.hasRefused && !s.isStuck {
		guide.AllowEnd()
	}
	s.guidance = nil
}

func (g *guidance) feed(c Class) (taken bool) {
	g.one[0] = c
	g.hasRefused = g.guide.Feed(g.one[:]) == 0
	return !g.hasRefused
}

func (s *stepStream) stepGuided() (more bool) {
	const allowance, costOfRefusal = 256, 8
	g, scanner := s.guidance, s.scanner
	if g.wasted <= allowance+(g.passed+scanner.at)/4 {
		stepsBefore := scanner.steps
		match, end := scanner.longestMatch(scanner.start)
		isPlain := !match.hidesRivals && !s.cutsWord(match, end)
		if isPlain && s.offer(match, end) {
			return true
		}
		g.wasted += scanner.steps - stepsBefore + costOfRefusal
	}
	if s.offer(s.longestExpected()) {
		return true
	}
	// The token that stands here is for the message.
	g.hasRefused = true
	match, end := scanner.longestMatch(scanner.start)
	if s.cutsWord(match, end) {
		match = outcome{}
	}
	s.take(match, end)
	return false
}

// offer takes a match if it is skipped or the guide takes it.
func (s *stepStream) offer(match outcome, end int) (taken bool) {
	if match.rule == nil {
		return false
	}
	if match.rule.Action == Emit {
		if !s.guidance.exact && s.in.isFinalLineEnd(s.scanner.at, end) {
			s.guidance.guide.AllowEnd()
		}
		if !s.guidance.feed(match.class) {
			return false
		}
	}
	s.guidance.hasRefused = false
	s.take(match, end)
	return true
}

func (s *stepStream) longestExpected() (match outcome, end int) {
	m := s.scanner.matcher
	expected, _ := s.guidance.guide.Expected()
	start := m.startFor(expected)
	match, end = s.scanner.longestMatch(start)
	for s.cutsWord(match, end) {
		start = m.withoutKeywords(start, match.state)
		match, end = s.scanner.longestMatch(start)
	}
	return match, end
}

// cutsWord reports whether a match is a keyword that would be cut from the front of a longer word. A single letter,
// such as the T in 12T10, is one only if the next character makes it another token.
func (s *stepStream) cutsWord(match outcome, end int) bool {
	if !match.hasKeyword {
		return false
	}
	text := s.scanner.text
	next, size := utf8.DecodeRuneInString(text[end:])
	if !isSpacedWordChar(next) {
		return false
	}
	keyword := text[s.scanner.at:end]
	lastWord := keyword[len(strings.TrimRightFunc(keyword, isSpacedWordChar)):]
	first, firstSize := utf8.DecodeRuneInString(lastWord)
	switch {
	case unicode.IsDigit(first) || !strings.ContainsFunc(lastWord, unicode.IsLetter):
		return false
	case firstSize < len(lastWord):
		return true
	}
	return s.scanner.matcher.isToken(s.scanner.start, text[s.scanner.at:end+size])
}

// isSpacedWordChar is isWordChar for the scripts that put a space between words.
func isSpacedWordChar(c rune) bool {
	return isWordChar(c) && (c < utf8.RuneSelf || !unicode.In(c, unicode.Han, unicode.Hiragana, unicode.Katakana))
}

func (m *matcher) isToken(state automaton.State, text string) bool {
	for _, c := range text {
		state = m.after(state, c)
		if state == automaton.Dead {
			return false
		}
	}
	return m.outcomes[state].class != Unknown
}

// expectedKey identifies a list of expectations by where it is stored.
type expectedKey struct {
	first  *Expectation
	length int
}

func keyOf(expected []Expectation) expectedKey {
	if len(expected) == 0 {
		return expectedKey{}
	}
	return expectedKey{&expected[0], len(expected)}
}

// startFor returns the state in which a match begins where just these terminals are expected.
func (m *matcher) startFor(expected []Expectation) automaton.State {
	const mostKept = 1 << 14
	key := keyOf(expected)
	if start, known := m.guidedStarts[key]; known {
		return start
	}
	if m.guidedStarts == nil || len(m.guidedStarts) > mostKept {
		m.guidedStarts = map[expectedKey]automaton.State{}
	}
	m.guidedStarts[key] = m.startOf(func(r *Rule) bool {
		_, isExpected := slices.BinarySearchFunc(expected, r.Terminal, func(x Expectation, t grammar.Symbol) int {
			return int(x.Terminal - t)
		})
		return slices.Contains(r.Conditions, Initial) && (isExpected || !r.Contextual)
	})
	return m.guidedStarts[key]
}

// withoutKeywords returns a start that lacks the keywords which have matched in a state.
func (m *matcher) withoutKeywords(start, matched automaton.State) automaton.State {
	matchedParts := m.union.Matched(matched)
	return m.startOfParts(slices.DeleteFunc(m.union.Alive(start), func(p automaton.Part) bool {
		return m.alphabet.keywords[m.rule(p)] && slices.Contains(matchedParts, p)
	}))
}
