package lexeme

// Authors write both "\" for a backslash and "\"" for a quote. Which is meant shows in the rest of the line:
// only one of the two readings leaves all of its strings closed. The search has a fixed reach,
// so a huge line of escapes still takes linear time.

import (
	"strings"
	"unicode/utf8"

	"earley/internal/grammarfile/syntax"
)

// atFinalBackslash reports whether the backslash here is the last character of its string, as in "\" "n".
func atFinalBackslash(s *syntax.Scanner, closers string) bool {
	const reach = 4096
	ahead := s.Rest()[1:min(len(s.Rest()), reach)]
	quote, size := utf8.DecodeRuneInString(ahead)
	if !strings.ContainsRune(closers, quote) {
		return false
	}
	restIfFinal, _, hasLineEnd := strings.Cut(ahead[size:], "\n")
	if !canFollowOperand(restIfFinal) {
		return false
	}
	restIfEscape, closed := AfterCloser(restIfFinal, closers)
	if !closed {
		return true
	}
	seesWholeLine := hasLineEnd || len(s.Rest()) <= reach
	return seesWholeLine && !isBalanced(restIfEscape) && isBalanced(restIfFinal)
}

// canFollowOperand reports whether a string or a pattern can end just before a text.
func canFollowOperand(text string) bool {
	c, _ := utf8.DecodeRuneInString(text)
	return text == "" || syntax.IsSpace(c) || strings.ContainsRune("|)]},;.?*+<[(", c)
}

// AfterCloser returns what follows the first of the closers that has no backslash before it.
func AfterCloser(text, closers string) (after string, closed bool) {
	for i := 0; i < len(text); {
		c, size := utf8.DecodeRuneInString(text[i:])
		i += size
		if strings.ContainsRune(closers, c) {
			return text[i:], true
		}
		if c == '\\' {
			i++
		}
	}
	return "", false
}

// CutString divides a line that begins with a quote into that string, with its quotes, and the rest.
func CutString(line string) (quoted, after string, closed bool) {
	opener, size := utf8.DecodeRuneInString(line)
	closers := ClosingQuotes(opener)
	after, isLoneBackslash := strings.CutPrefix(line[size:], `\`+closers[:1])
	closed = isLoneBackslash && canFollowOperand(after)
	if !closed {
		after, closed = AfterCloser(line[size:], closers)
	}
	return line[:len(line)-len(after)], after, closed
}

// isBalanced reports whether the rest of a line, outside any string, closes its strings and has no stray backslash.
func isBalanced(line string) bool {
	afterWord := false
	for line != "" && !beginsComment(line) {
		c, size := utf8.DecodeRuneInString(line)
		rest := line[size:]
		switch {
		case c == '\\':
			return false
		case afterWord && IsPrime(c):
		case ClosingQuotes(c) != "":
			_, after, closed := CutString(line)
			if !closed {
				return false
			}
			rest = after
		case c == '[':
			rest = afterUnpadded(rest, "]")
		case c == '/':
			rest = afterUnpadded(rest, "/")
		}
		line = rest
		afterWord = syntax.IsWordChar(c)
	}
	return true
}

func beginsComment(text string) bool {
	for _, opener := range []string{"#", ";", "//", "/*", "(*"} {
		if strings.HasPrefix(text, opener) {
			return true
		}
	}
	return false
}

// afterUnpadded returns what follows a class or a pattern that was just opened, or the whole text if it is none.
func afterUnpadded(text, closer string) string {
	after, closed := AfterCloser(text, closer)
	if !closed || strings.HasPrefix(text, " ") {
		return text
	}
	return after
}
