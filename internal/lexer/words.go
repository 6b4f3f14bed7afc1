package lexer

import (
	"unicode"
	"unicode/utf8"

	"earley/internal/automaton"
)

// readWord is the stage of words mode: white space alone parts the words, and a rule must match a whole one.
// A word that no rule matches does not end the reading.
func (c *Cursor) readWord() {
	start := c.at
	c.moveTo(c.spaceEnd())
	c.noteSkipped(start, c.at)
	if c.at == len(c.text) {
		return
	}
	match, end := c.word()
	if match.rule == nil {
		match = unknownWordMatch
	}
	c.take(match, end)
}

// These stand for what words mode does without a rule.
var (
	spaceMatch       = &outcome{rule: &Rule{Action: Skip}}
	unknownWordMatch = &outcome{rule: &Rule{Action: Emit}, class: Unknown}
)

func (c *Cursor) wordOrSpace() (match *outcome, end int) {
	if end = c.spaceEnd(); end > c.at {
		return spaceMatch, end
	}
	return c.word()
}

// spaceEnd returns where the white space at the cursor ends, as far as the text has arrived.
func (c *Cursor) spaceEnd() int {
	end := c.at
	for end < len(c.text) && (isSpace(c.text, end) || !utf8.RuneStart(c.text[end])) {
		end++
	}
	return end
}

// word returns the match of the whole word at the cursor.
func (c *Cursor) word() (match *outcome, end int) {
	match, end = c.wordSoFar()
	for end == len(c.text) && c.extend(c.at) {
		match, end = c.wordSoFar()
	}
	if c.matcher.alphabet.opensNested[c.text[c.at]] {
		match, _ = c.withNested(c.start, match, Span{c.at, end}, end)
	}
	return match, end
}

func (c *Cursor) wordSoFar() (match *outcome, end int) {
	m, text, state := c.matcher, c.text, c.start
	end = c.at
	for end < len(text) && !isSpace(text, end) {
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
		return noMatch, end
	}
	return m.outcomes[state], end
}

// isSpace reports whether a white space character begins at an offset. It is small enough to be inlined.
func isSpace(text string, at int) bool {
	if text[at] < utf8.RuneSelf {
		return asciiSpaces>>text[at]&1 != 0
	}
	return isWideSpace(text, at)
}

const asciiSpaces uint64 = 1<<' ' | 1<<'\t' | 1<<'\n' | 1<<'\v' | 1<<'\f' | 1<<'\r'

func isWideSpace(text string, at int) bool {
	c, _ := utf8.DecodeRuneInString(text[at:])
	return unicode.IsSpace(c)
}
