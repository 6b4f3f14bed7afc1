package reading

// These warn where a text has two plausible readings. None changes how it is read.

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"earley/internal/grammarfile/notation/lexeme"
	"earley/internal/grammarfile/syntax"
	"earley/internal/source"
)

// WarnOfSecond warns of a directive that takes the place of an earlier one.
func (r *Reader) WarnOfSecond(at source.Pos, directive string) {
	r.Warn(at, "this "+directive+" replaces the one before it", "keep only one of them")
}

// DoubtBar warns of the bar at end, if the alternative before it, from start, is empty and perhaps not on purpose.
// text must still have its comments, since one that fills the alternative shows that it is meant.
func (r *Reader) DoubtBar(text *syntax.Scanner, start, end source.Pos) {
	defer text.Seek(text.Pos())
	text.Seek(start)
	text.SkipSpace()
	if text.Pos() != end || !text.At("|") {
		return
	}
	const hint = `write "" for an empty alternative, or else remove this bar`
	beginsLine := text.AtLineStart()
	text.Seek(start)
	switch text.Previous() {
	case '|':
		text.Advance(-len("|"))
		hasOwnLine := beginsLine && text.AtLineStart()
		if !hasOwnLine {
			r.Warn(end, "this doubled bar makes an empty alternative", hint+`; write "||" for the terminal`)
		}
	default:
		if beginsLine {
			r.Warn(end, "this bar has nothing before it, so the first alternative is empty", hint)
		}
	}
}

// DoubtRange warns of a terminal that is written like a range, as 'a-z' is. written is without its quotes.
func (r *Reader) DoubtRange(at source.Pos, written string) {
	ranges := strings.ReplaceAll(strings.ReplaceAll(written, "...", "-"), "..", "-")
	if !isRanges(ranges) {
		return
	}
	r.Warn(at, "this is read as one text, but it looks like a range",
		fmt.Sprintf("write [%s] for the range, or %q %q for the text", ranges, written[:1], written[1:]))
}

// isRanges reports whether a text is like a-f or A-Z0-9: each range starts or ends where its alphabet does.
func isRanges(text string) bool {
	const size = len("a-z")
	for i := 0; i+size <= len(text); i += size {
		lo, hi := rune(text[i]), rune(text[i+2])
		isUsual := strings.ContainsRune("aA01", lo) || strings.ContainsRune("zZ9", hi)
		if text[i+1] != '-' || !lexeme.IsRange(lo, hi) || !isUsual || hi-lo < 2 {
			return false
		}
	}
	return text != "" && len(text)%size == 0
}

// DoubtString is DoubtRange for the string that was just read, unless it has escapes.
func (r *Reader) DoubtString(literal *syntax.Expr) {
	if text := literal.Text.String(); strings.Contains(r.Since(literal.At), text) {
		r.DoubtRange(literal.At, text)
	}
}

// DoubtClass warns of the class that was just read from start, if it repeats a letter as only words do.
func (r *Reader) DoubtClass(start source.Pos) {
	inner := strings.Trim(r.Since(start), "[]")
	if !strings.ContainsAny(inner, `\-#^:`) && RepeatsLetter(inner) {
		r.Warn(start, "these brackets are read as a class of single characters, but they seem to hold words",
			"name each character of a class once; write ( ... )? for an option, and prose as a comment")
	}
}

// RepeatsLetter reports whether a text has some letter twice, which a class has no need for.
func RepeatsLetter(text string) bool {
	seen := map[rune]bool{}
	for _, c := range text {
		if seen[c] && unicode.IsLetter(c) {
			return true
		}
		seen[c] = true
	}
	return false
}

// DoubtRuleNumber warns if the class that was just read from start could be a rule's number: it is like [2], ends
// its line, and is not needed as an operand. Unless isLikely is set, it must also have one digit or begin its line.
func (r *Reader) DoubtRuleNumber(start source.Pos, isLikely bool) {
	digits := syntax.Trim(strings.Trim(r.Since(start), "[]"))
	if digits == "" || !syntax.IsDigit(rune(digits[0])) || strings.Contains(digits, "-") {
		return
	}
	isOdd := len(digits) == 1 || strings.HasSuffix(r.Before(start), "\n")
	if (isLikely || isOdd) && lexeme.AtLastOnLine(r.Scanner) && !NeedsOperand(r.Before(start)) {
		r.Warn(start, "this is read as a class, but it could be the number of a rule",
			"put a number just before its rule's name, or a class in parentheses")
	}
}

// NeedsOperand reports whether a text ends in a sign, a bar, a minus or an opening parenthesis.
func NeedsOperand(text string) bool {
	last, _ := utf8.DecodeLastRuneInString(syntax.TrimEnd(text))
	return strings.ContainsRune("=:→|-(", last) || strings.HasSuffix(syntax.TrimEnd(text), "->")
}

// DoubtNumberSign warns of the comment that begins here, if it follows a symbol and looks like a character's number.
func (r *Reader) DoubtNumberSign() {
	isNumber := r.Sees(func() bool {
		if !r.Accept("#") {
			return false
		}
		r.Accept("x", "X", "0x")
		digits := r.TakeWhile(syntax.IsHexDigit)
		isHex := strings.ContainsFunc(digits, syntax.IsDigit) || len(digits) == 1
		return isHex && !syntax.IsWordChar(r.Peek())
	})
	if isNumber && !r.AtLineStart() {
		r.Warn(r.Pos(), "this # begins a comment, but it looks like the number of a character",
			`put a space after the # of a comment; a character is "\x41" in bnf and #x41 in w3c`)
	}
}
