package repair

// This file words the splices that put in or take out whole tokens.

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"earley/internal/lexer"
)

// paddings are tried in turn. A line end is for a token that would go on to the end of its line.
var paddings = []struct{ before, after string }{{"", ""}, {" ", ""}, {"", " "}, {" ", " "}, {"\n", ""}, {"", "\n"}}

// padded returns a splice with the spaces that keep its text apart from the tokens around it. from is a place before
// the token that precedes it. The walker must be sent to a place afterwards.
func (w *walker) padded(from place, s splice) splice {
	if !w.lexer.Mode().Tokenised() {
		return s
	}
	before := from.edited + w.text[from.at:s.start]
	last, _ := utf8.DecodeLastRuneInString(before)
	next, _ := utf8.DecodeRuneInString(w.text[s.end:])
	first, _ := utf8.DecodeRuneInString(s.text + string(next))
	final, _ := utf8.DecodeLastRuneInString(s.text)
	touch := func(a, b rune) bool { return lexer.IsWordChar(a) && lexer.IsWordChar(b) }
	if w.lexer.Mode() == lexer.Words {
		touch = func(a, b rune) bool { return isInWord(a) && isInWord(b) }
	}
	plain := s
	if touch(last, first) {
		plain.text = " " + plain.text
	}
	if s.text != "" && touch(final, next) {
		plain.text += " "
	}
	if w.lexer.Mode() == lexer.Words {
		return plain
	}
	if w.standsApart(from, plain, s.text) {
		return plain
	}
	for _, spaces := range paddings {
		padded := splice{s.start, s.end, spaces.before + s.text + spaces.after}
		if padded != plain && w.standsApart(from, padded, s.text) {
			return padded
		}
	}
	return plain
}

func isInWord(c rune) bool { return c != utf8.RuneError && !unicode.IsSpace(c) }

// standsApart reports whether no match runs over either end of a splice's own text, and its spaces are skipped.
func (w *walker) standsApart(from place, s splice, own string) bool {
	start := s.end - len(s.text)
	ownStart := start + strings.Index(s.text, own)
	ownEnd := ownStart + len(own)
	w.seek(w.spliced(from, s))
	for w.offset() < s.end {
		matchStart := w.offset()
		l, found := w.cursor.Scan()
		if !found {
			break
		}
		if l.Action == lexer.Emit && l.Class == lexer.Unknown {
			return false
		}
		isSpace := l.Action == lexer.Skip && strings.TrimSpace(l.Text) == ""
		crosses := func(at int) bool { return matchStart < at && at < w.offset() }
		overlaps := func(from, to int) bool { return max(matchStart, from) < min(w.offset(), to) }
		holdsPadding := overlaps(start, ownStart) || overlaps(ownEnd, s.end)
		if !isSpace && (crosses(ownStart) || crosses(ownEnd) || holdsPadding) {
			return false
		}
	}
	return true
}

// relayouts returns the splices that change the layout between a place and the token that begins at an offset: a line
// end more or less, or another indentation.
func (w *walker) relayouts(p place, tokenStart int) []splice {
	blocks := p.Indentations()
	if len(blocks) == 0 || p.positions == 0 && tokenStart == 0 {
		return nil
	}
	inner := blocks[len(blocks)-1]
	gap := w.text[p.at:tokenStart]
	lineStart := strings.LastIndexByte(gap, '\n') + 1
	var splices []splice
	switch {
	case lineStart == 0 && p.positions > 0:
		start := p.at + len(strings.TrimRight(gap, " \t"))
		return []splice{{start, tokenStart, "\n" + inner}, {start, tokenStart, "\n" + deeper(inner)}}
	case strings.TrimSpace(gap) == "" && p.positions > 0:
		splices = append(splices, splice{p.at, tokenStart, " "})
	}
	start := p.at + lineStart
	end := tokenStart - len(strings.TrimLeftFunc(w.text[start:tokenStart], unicode.IsSpace))
	indented := []splice{{start, end, deeper(inner)}}
	for _, block := range slices.Backward(blocks) {
		indented = append(indented, splice{start, end, block})
	}
	return append(indented, splices...)
}

func deeper(indentation string) string {
	if strings.Contains(indentation, "\t") {
		return indentation + "\t"
	}
	return indentation + "    "
}
