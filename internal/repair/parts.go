package repair

import (
	"strings"
	"unicode/utf8"

	"earley/internal/automaton"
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
			_, longer, _ := readFrom(d, move.To, line)
			changesWord := hasWord(first) && hasWord(line[:min(len(line), 1)])
			isComment := !isOneOf(first, quotes) && strings.ContainsAny(line[:longer], blanks)
			if longer > max(matched, len(at.token.Text)) && !changesWord && !isComment {
				added := harmOfMissingPart + distanceHarm(at) + harmOfSwallowing(line[:longer])
				s.plan(at, added, respelling(at, start+longer, first+line[:longer]))
			}
		}
	}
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
