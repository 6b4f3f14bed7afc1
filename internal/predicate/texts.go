package predicate

import (
	"slices"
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

// Divide is Longest for a beginning whose rest a second automaton matches backwards. If that is nil, any rest will do.
func Divide(text string, head, rest *automaton.DFA) (length int, found bool) {
	if rest == nil {
		return Longest(text, head)
	}
	var restStarts []int // the earliest is last
	for at, state := len(text), automaton.Start; state != automaton.Dead; {
		if rest.Accepts(state) {
			restStarts = append(restStarts, at)
		}
		if at == 0 {
			break
		}
		c, size := utf8.DecodeLastRuneInString(text[:at])
		at -= size
		state = rest.Step(state, c)
	}
	at, state := 0, automaton.Start
	for _, start := range slices.Backward(restStarts) {
		for _, c := range text[at:start] {
			if state = head.Step(state, c); state == automaton.Dead {
				return length, found
			}
		}
		at = start
		if head.Accepts(state) {
			length, found = at, true
		}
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
