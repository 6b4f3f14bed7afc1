package nesting

// Where positions are characters, a string or a comment is no token. It shows only in what the parser expects: from
// its opening on, nearly any character may come next.

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"earley/internal/lexer"
)

// Quotes holds the characters that may open a string.
const Quotes = "\"'`‘’“”"

// Kind says what a passage is.
type Kind uint8

// The kinds. A passage is Bracketed if a single bracket opens it, and Other if its opening is not known.
const (
	Other Kind = iota
	String
	Comment
	Bracketed
)

// Passage is a string, a comment or another stretch of free text.
type Passage struct {
	Kind Kind
	// At is where a message places its opening.
	At int
	// Closer is the first character of what would close it, if that is known.
	Closer rune
	// line is the one that it begins on.
	line Line
	// isNarrow is set for a string that can hold only some characters, such as letters.
	isNarrow bool
}

const longestOpening = 4

// comments holds the usual forms of those that must be closed.
var comments = []struct {
	opening string
	closer  rune
}{{"/*", '*'}, {"(*", '*'}, {"{-", '-'}, {"<!--", '-'}, {"#|", '|'}}

// mayOpenPassage holds the brackets, and the last character of each other opening.
const mayOpenPassage = Quotes + brackets + "*-|"

// QuoteAt returns the offset of the quote that opens a token, which a short prefix such as r may precede, or else -1.
func QuoteAt(token string) int {
	const longestPrefix = 2
	for i, c := range token {
		if i > longestPrefix || unicode.IsSpace(c) {
			break
		}
		if c == '"' || c == '\'' || c == '`' || c >= utf8.RuneSelf && strings.ContainsRune(Quotes, c) {
			return i
		}
	}
	return -1
}

func isString(token string) bool { return len(token) > 1 && QuoteAt(token) >= 0 }

// IsLongString reports whether a token is a string that holds a line end.
func IsLongString(token string) bool { return isString(token) && strings.Contains(token, "\n") }

// hasTripleQuotes reports whether a string is of a kind that is made for several lines.
func hasTripleQuotes(token string) bool {
	return strings.HasSuffix(token, `"""`) || strings.HasSuffix(token, "'''")
}

// followLongString looks at the token after such a string. If that touches the closing quote, and is a word or a sign
// that cannot stand there, the quote was meant to open a string.
func (t *Tracker) followLongString(next lexer.Step) {
	first, _ := utf8.DecodeRuneInString(next.Text)
	isStray := next.Status == lexer.Refused && !strings.ContainsRune(Closers+Separators, first)
	if t.Runaway == nil && next.Start == t.LastEnd && (lexer.IsWordChar(first) || isStray) {
		t.Runaway = t.longString
	}
	t.longString = nil
}

// takeChars passes one character, or a run of letters and digits.
func (t *Tracker) takeChars(token Token, judge *Judge) {
	c, _ := utf8.DecodeRuneInString(token.Text)
	if token.Start != t.LastEnd {
		t.recent = [longestOpening]byte{}
	}
	previous := t.recent[longestOpening-1]
	copy(t.recent[:], t.recent[1:])
	t.recent[longestOpening-1] = token.Text[0]

	switch passage := t.Passage; {
	case passage == nil:
		t.takeOutside(token, c, previous, judge)
	case c == '\\' || lexer.IsWordChar(c): // few characters may follow a backslash, but its passage goes on
	case !passage.goesOn(judge) || passage.isNarrow && c == passage.Closer && previous != '\\':
		t.Passage = nil
		if passage.Kind == String && passage.line != t.Line {
			t.longString = passage
		}
		if c != passage.Closer {
			t.passBrackets(token)
		}
	}
}

// takeOutside passes a character that is in no passage, and may open one. previous is the byte that it touches, or 0.
func (t *Tracker) takeOutside(token Token, c rune, previous byte, judge *Judge) {
	switch {
	case !strings.ContainsRune(mayOpenPassage, c):
	case judge.IsInFreeText():
		t.Passage = t.passageOpenedBy(c, token.At)
	case !strings.ContainsRune(Quotes, c):
		t.passBrackets(token)
	case !lexer.IsWordChar(rune(previous)) && judge.mayBeInString(closingQuote(c)):
		t.Passage = t.passageOpenedBy(c, token.At)
		t.Passage.isNarrow = true
	}
}

func (p *Passage) goesOn(judge *Judge) bool {
	if p.isNarrow {
		return judge.mayBeInString(p.Closer)
	}
	return judge.IsInFreeText()
}

// TakeBlank looks at white space that the parser has just been fed. A line end may end a comment.
func (t *Tracker) TakeBlank(step lexer.Step, judge *Judge) {
	if t.Passage != nil && step.Status == lexer.Taken && step.Text == "\n" && !t.Passage.goesOn(judge) {
		t.Passage = nil
	}
}

// passageOpenedBy returns the passage whose opening ends with the latest character.
func (t *Tracker) passageOpenedBy(c rune, at int) *Passage {
	if strings.ContainsRune(Quotes, c) {
		return &Passage{Kind: String, At: at, Closer: closingQuote(c), line: t.Line}
	}
	if kind := strings.IndexRune(Openers, c); kind >= 0 {
		return &Passage{Kind: Bracketed, At: at, Closer: rune(Closers[kind])}
	}
	for _, form := range comments {
		if strings.HasSuffix(string(t.recent[:]), form.opening) {
			return &Passage{Kind: Comment, At: at + 1 - len(form.opening), Closer: form.closer}
		}
	}
	return &Passage{At: at}
}

func closingQuote(opening rune) rune {
	switch opening {
	case '‘':
		return '’'
	case '“':
		return '”'
	}
	return opening
}
