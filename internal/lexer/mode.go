package lexer

import (
	"strings"
	"unicode"

	"earley/internal/automaton"
	"earley/internal/source"
)

// Mode says what one position of the input is.
type Mode string

// The input modes.
const (
	Chars  Mode = "chars"
	Tokens Mode = "tokens"
	// Contextual is Tokens with only the terminals that can stand at each place.
	Contextual Mode = "contextual"
	Words      Mode = "words"
	Bytes      Mode = "bytes"
)

// Modes lists every mode.
var Modes = []Mode{Chars, Tokens, Contextual, Words, Bytes}

// Tokenised reports whether a terminal matches one position, however long its text.
func (m Mode) Tokenised() bool { return m != Chars && m != Bytes }

// SettlesTies reports whether a literal beats a pattern that matches the same text.
func (m Mode) SettlesTies() bool { return m.Tokenised() && m != Words }

// Unit names one position.
func (m Mode) Unit() string {
	switch m {
	case Chars:
		return "character"
	case Contextual:
		return "token"
	}
	return strings.TrimSuffix(string(m), "s")
}

// Universe returns the characters that input can hold.
func (m Mode) Universe() automaton.Set {
	if m == Bytes {
		return automaton.Set{{Hi: unicode.MaxLatin1}}
	}
	return automaton.Surrogates.Complement()
}

// Spell returns the text of one character, which is one byte in bytes mode.
func (m Mode) Spell(c rune) string {
	if m == Bytes {
		return string([]byte{byte(c)})
	}
	return string(c)
}

// countPositions is for the modes that make no tokens.
func (m Mode) countPositions(text string) int {
	if m == Bytes {
		return len(text)
	}
	return source.CountChars(text)
}

// WhiteSpace is what separates tokens and words.
var WhiteSpace = func() automaton.Set {
	var ranges []automaton.Range
	for _, r := range unicode.White_Space.R16 {
		for c := rune(r.Lo); c <= rune(r.Hi); c += rune(r.Stride) {
			ranges = append(ranges, automaton.Range{Lo: c, Hi: c})
		}
	}
	return automaton.NewSet(ranges...)
}()
