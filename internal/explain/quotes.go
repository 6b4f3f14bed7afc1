package explain

// A string that lacks its closing quote takes the one that was to open the next. The parse then fails on the words of
// that next string, and the quotes of the line do not pair up.

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"earley/internal/lexer"
	"earley/internal/nesting"
	"earley/internal/source"
)

// borrowedQuoteHint names such a string on the line of the failure, or is empty.
func (e *Explainer) borrowedQuoteHint(s site) string {
	if !e.lexer.Mode().Tokenised() && nesting.IsFreeText(e.lexer, s.Expected) {
		return "" // the failure is within a string
	}
	for _, quote := range []byte{'"', '\''} {
		opening, closing, found := s.borrowingString(quote)
		if found && s.lacksOpeningQuote(quote) {
			const form = "the string that begins %s is probably not closed: the quote %s seems to begin another"
			return fmt.Sprintf(form, at(s.file.Position(opening)), at(s.file.Position(closing)))
		}
	}
	return ""
}

// borrowingString returns the quotes of the last string before a token on its line, if that touches a word after it or
// stands just before the token.
func (t token) borrowingString(quote byte) (opening, closing source.Offset, found bool) {
	line, isWhole := t.startOfLine()
	quotes := unescaped(line, quote)
	if len(quotes) < 2 || isWhole && len(quotes)%2 != 0 {
		return 0, 0, false
	}
	lineStart := t.start - source.Offset(len(line))
	opening = lineStart + source.Offset(quotes[len(quotes)-2])
	closing = lineStart + source.Offset(quotes[len(quotes)-1])
	between := t.file.Text[closing+1 : t.start]
	if nesting.IsBlank(between) {
		return opening, closing, !strings.HasPrefix(t.rest(), string(quote))
	}
	return opening, closing, isWhole && beginsWithWord(between)
}

// lacksOpeningQuote reports whether the next quote on a token's line closes a string that none has opened.
func (t token) lacksOpeningQuote(quote byte) bool {
	line, isWhole := t.restOfLine()
	quotes := unescaped(line, quote)
	if len(quotes) == 0 || beginsWithWord(line[quotes[0]+1:]) {
		return false
	}
	if isWhole {
		return len(quotes)%2 != 0
	}
	// Not all the quotes can be counted. But one that follows a word is a closing one.
	last, _ := utf8.DecodeLastRuneInString(line[:quotes[0]])
	return lexer.IsWordChar(last)
}

// unescaped returns the offsets at which a quote stands in a text without a backslash.
func unescaped(text string, quote byte) []int {
	var offsets []int
	for i := 0; i < len(text); i++ {
		switch text[i] {
		case '\\':
			i++
		case quote:
			offsets = append(offsets, i)
		}
	}
	return offsets
}
