package repair

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"earley/internal/lexer"
)

// paddings are tried in turn. A line end is for a token that would go on to the end of its line.
var paddings = []struct{ before, after string }{{"", ""}, {" ", ""}, {"", " "}, {" ", " "}, {"\n", ""}, {"", "\n"}}

// padded returns a splice with the white space that keeps its text apart from the tokens around it. from is a place
// before the token that precedes it. If no white space can do that, tokens run together. That is harmless only after a
// deletion or a quote, and only if no text becomes a comment.
// The walker must be sent to a place afterwards.
func (w *walker) padded(from place, s splice) (result splice, isHarmless bool) {
	if !w.lexer.Mode().Tokenised() {
		return s, true
	}
	s.text = w.withLineEnds(s.text)
	plain := w.apartFromWords(from, s)
	if w.lexer.Mode() == lexer.Words {
		return plain, true
	}
	intruder, found := w.intruder(from, plain, s.text)
	if !found {
		return plain, true
	}
	for _, spaces := range paddings {
		result = splice{s.start, s.end, w.withLineEnds(spaces.before) + s.text + w.withLineEnds(spaces.after)}
		if _, found = w.intruder(from, result, s.text); !found {
			return result, true
		}
	}
	// Where comments are tokens, this is how one takes in the next line.
	joinsLines := strings.Contains(w.text[s.start:s.end], "\n") && strings.TrimSpace(intruder.Text) != ""
	makesComment := intruder.Action == lexer.Skip || joinsLines
	return plain, !makesComment && (s.text == "" || isOneOf(s.text, quotes))
}

// apartFromWords adds a space on each side at which a splice would run two words together.
func (w *walker) apartFromWords(from place, s splice) splice {
	isWordChar := lexer.IsWordChar
	if w.lexer.Mode() == lexer.Words {
		isWordChar = isInWord
	}
	before, _ := utf8.DecodeLastRuneInString(from.edited + w.text[from.at:s.start])
	after, _ := utf8.DecodeRuneInString(w.text[s.end:])
	first, _ := utf8.DecodeRuneInString(s.text + string(after))
	last, _ := utf8.DecodeLastRuneInString(s.text)
	if s.text != "" && isWordChar(last) && isWordChar(after) {
		s.text += " "
	}
	if isWordChar(before) && isWordChar(first) {
		s.text = " " + s.text
	}
	return s
}

func isInWord(c rune) bool { return c != utf8.RuneError && !unicode.IsSpace(c) }

// intruder returns the first match that runs over an end of a splice's own text, or makes a token of its spaces.
func (w *walker) intruder(from place, s splice, own string) (l lexer.Lexeme, found bool) {
	start := s.end - len(s.text)
	ownStart := start + strings.Index(s.text, own)
	ownEnd := ownStart + len(own)
	w.seek(w.spliced(from, s))
	for w.offset() < s.end {
		matchStart := w.offset()
		l, found = w.cursor.Scan()
		if !found || l.Action == lexer.Emit && l.Class == lexer.Unknown {
			return l, found
		}
		isSpace := l.Action == lexer.Skip && strings.TrimSpace(l.Text) == ""
		crosses := func(at int) bool { return matchStart < at && at < w.offset() }
		overlaps := func(from, to int) bool { return max(matchStart, from) < min(w.offset(), to) }
		holdsPadding := overlaps(start, ownStart) || overlaps(ownEnd, s.end)
		if !isSpace && (crosses(ownStart) || crosses(ownEnd) || holdsPadding) {
			return l, true
		}
	}
	return l, false
}
