package repair

import (
	"slices"
	"strings"
	"unicode/utf8"

	"earley/internal/automaton"
	"earley/internal/lexer"
	"earley/internal/nesting"
)

// proposeMissingParts plans to make an expected token of text that lacks its first character, or its last few.
func (s *search) proposeMissingParts(at *site) {
	start := at.token.Start
	line := s.text[start:s.lineEndAfter(start)]
	for _, x := range at.beforeToken().expected {
		d := s.lexer.RuleOf(x.Terminal).Automaton
		if x.State != automaton.Start || !s.speller.isPattern(x.Terminal) {
			continue
		}
		s.steps++
		read, matched, state := readFrom(d, automaton.Start, line)
		if read > matched && nesting.QuoteAt(line[:read]) < 0 {
			rest := s.speller.rest(d, state)
			added := harmOfMissingPart*harm(len(rest)) + distanceHarm(at)
			s.plan(at, added+harmOfSwallowing(line[matched:read]), respelling(at, start+read, line[:read]+rest))
		}
		for _, move := range d.Moves(automaton.Start) {
			first := string(move.On.Sample())
			_, longer, state := readFrom(d, move.To, line)
			changesWord := hasWord(first) && hasWord(line[:min(len(line), 1)])
			isFreeText := strings.ContainsAny(line[:longer], blanks) || readsAnyText(d, state)
			isComment := isFreeText && !isOneOf(first, quotes)
			if longer > max(matched, len(at.token.Text)) && !changesWord && !isComment {
				added := harmOfMissingPart + distanceHarm(at) + harmOfQuoting(line[:longer])
				s.plan(at, added, respelling(at, start+longer, first+line[:longer]))
			}
		}
	}
}

// proposeCommentEnds plans to close a comment that begins at a site's token and has no end.
func (s *search) proposeCommentEnds(at *site) {
	for i := range s.lexer.Spec.Rules {
		rule := &s.lexer.Spec.Rules[i]
		if rule.Action == lexer.Skip && slices.Contains(rule.Conditions, at.stop.place.Condition()) {
			s.proposeEndsOf(at, rule.Automaton)
		}
	}
}

// proposeEndsOf plans to finish a match at the end of each of the first lines that it reads through.
// The earliest end that leaves only code after it does the least harm.
func (s *search) proposeEndsOf(at *site, comment *automaton.DFA) {
	const mostLines = 60
	start := at.token.Start
	end, state := start, automaton.Start
	added := harmOfMissingPart + distanceHarm(at)
	for range mostLines {
		next := len(s.text) - len(strings.TrimLeft(s.text[end:], blanks))
		line := s.text[end:s.lineEndAfter(next)]
		var read, matched int
		read, matched, state = readFrom(comment, state, line)
		s.steps += read / bytesPerWork
		if next == len(s.text) || read < len(line) || matched > 0 || !readsAnyText(comment, state) {
			return
		}
		if end > start {
			added += harmOfCommentingOut(line)
		}
		end += len(line)
		s.planComment(at, added, end, s.speller.rest(comment, state))
	}
}

// planComment plans to make a comment of the text from a site's token up to an offset, by adding its closer.
func (s *search) planComment(at *site, added harm, end int, closer string) {
	s.later(at.draft, added, func() {
		text := s.text[at.token.Start:end]
		c := respelling(at, end, text+closer)
		c.extra = -s.speller.countTokens(text)
		s.tryChanges(at, added, c)
	})
}

// readsAnyText reports whether a match could go on with several words, as a comment does.
func readsAnyText(d *automaton.DFA, state automaton.State) bool {
	const words = " a b"
	read, _, _ := readFrom(d, state, words)
	return read == len(words)
}

// readFrom runs an automaton over a text. It returns how many bytes it could read, how many up to its last match, and
// the state after all that it read.
func readFrom(d *automaton.DFA, state automaton.State, text string) (read, matched int, last automaton.State) {
	for _, c := range text {
		next := d.Step(state, c)
		if next == automaton.Dead {
			break
		}
		state = next
		read += utf8.RuneLen(c)
		if d.Accepts(state) {
			matched = read
		}
	}
	return read, matched, state
}
