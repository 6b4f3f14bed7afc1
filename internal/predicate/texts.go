package predicate

import (
	"unicode/utf8"

	"earley/internal/automaton"
)

// beginsWith reports whether an automaton matches some beginning of a text.
func beginsWith(text string, d *automaton.DFA) bool {
	state := automaton.Start
	for _, c := range text {
		if d.Accepts(state) {
			return true
		}
		state = d.Step(state, c)
		if state == automaton.Dead {
			return false
		}
	}
	return d.Accepts(state)
}

// endsWith is beginsWith for an automaton that reads backwards.
func endsWith(text string, backwards *automaton.DFA) bool {
	state := automaton.Start
	for text != "" && !backwards.Accepts(state) {
		c, size := utf8.DecodeLastRuneInString(text)
		text = text[:len(text)-size]
		state = backwards.Step(state, c)
		if state == automaton.Dead {
			return false
		}
	}
	return backwards.Accepts(state)
}

// Longest returns the length of the longest beginning of a text that an automaton matches.
func Longest(text string, d *automaton.DFA) (length int, found bool) {
	state := automaton.Start
	for at, c := range text {
		if d.Accepts(state) {
			length, found = at, true
		}
		state = d.Step(state, c)
		if state == automaton.Dead {
			return length, found
		}
	}
	if d.Accepts(state) {
		return len(text), true
	}
	return length, found
}

// Find returns the first match of an automaton within the first Reach bytes of a text, at its longest.
func Find(text string, d *automaton.DFA) (match string, found bool) {
	text = text[:min(len(text), Reach)]
	for at := range text {
		if length, found := Longest(text[at:], d); found {
			return text[at : at+length], true
		}
	}
	return "", d.Accepts(automaton.Start)
}
