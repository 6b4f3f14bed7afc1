package textbook

import (
	"slices"
	"strings"
	"unicode"

	"earley/internal/grammarfile/notation/lexeme"
	"earley/internal/grammarfile/notation/reading"
	"earley/internal/grammarfile/syntax"
)

// textWithBars returns a copy of the text in which each sign that serves as a bar is one. Every offset is kept.
// After a bar, a sign such as = is a terminal.
func (r *Reader) textWithBars() string {
	defer r.Seek(r.Pos())
	text := []byte(r.Text())
	for r.SkipSpace(); !r.AtEnd(); r.SkipSpace() {
		before := r.Before(r.Pos())
		sign := lexeme.RepeatedSign(r.Scanner)
		isTerminal := !reading.IsStrongSign(sign) && strings.HasSuffix(syntax.TrimEnd(before), bar)
		if sign != "" && !isTerminal {
			blank(text[len(before):][:len(sign)])
			copy(text[len(before):], bar)
		}
		r.SkipLine()
	}
	return string(text)
}

// textWithoutComments returns a copy of the text in which every offset is kept, and comments are blank.
// The later passes judge by spaces and neighbours, and need no more.
func (r *Reader) textWithoutComments() string {
	defer r.Seek(r.Pos())
	text := []byte(r.Text())
	for !r.AtEnd() {
		start := r.Pos()
		rest := text[len(r.Before(start)):]
		switch {
		case r.atString():
			lexeme.Quoted(r.Scanner, lexeme.NoEscapes)
		case r.skipComment():
			blank(rest[:r.Pos()-start])
		default:
			r.Advance(1)
		}
	}
	return string(text)
}

func blank(text []byte) {
	for i, c := range text {
		if c != '\n' {
			text[i] = ' '
		}
	}
}

// skipComment skips a comment. Its signs can be terminals here, so each kind needs some evidence that they are not,
// and gets a warning if the evidence is weak.
func (r *Reader) skipComment() bool {
	if !r.AtAny(";#/(-{") {
		return false
	}
	if r.judgeLineComment() || r.atDashComment() {
		r.SkipLine()
		return true
	}
	return r.skipBlockComment("/*", "*/") || r.skipBlockComment("(*", "*)") ||
		lexeme.AtBraceComment(r.Scanner) && r.skipBlockComment("{-", "-}")
}

// atDashComment reports whether -- begins a line at the margin, or has a phrase of prose after it.
func (r *Reader) atDashComment() bool {
	if !lexeme.AtDashComment(r.Scanner) {
		return false
	}
	sign, words := r.wordsAhead()
	if r.AtLineStart() && strings.HasPrefix(sign, "----") {
		return true
	}
	if r.AtLineStart() && !reading.NeedsOperand(r.Before(r.Pos())) {
		return !syntax.IsBlank(r.Previous()) || len(sign) > len("--") || !r.areSymbols(words) && len(words) > 0
	}
	return sign == "--" && !slices.Contains(words, bar) && (r.holdsPhrase(words) || lexeme.SaysEmpty(words))
}

// wordsAhead returns the sign here and the first words after it on its line.
func (r *Reader) wordsAhead() (sign string, words []string) {
	line := r.RestOfLine()
	words = strings.Fields(line[:min(len(line), longestPeek)])
	return words[0], words[1:]
}

// judgeLineComment reports whether a comment runs from here to the end of the line, and warns if that is in doubt.
func (r *Reader) judgeLineComment() bool {
	switch {
	case !r.At(";", "#", "//"):
		return false
	case r.AtLineStart():
		sign, words := r.wordsAhead()
		isContinuation := syntax.IsBlank(r.Previous()) && !slices.Contains(words, r.Outline.Sign)
		if isContinuation && len(sign) <= len("//") && r.areSymbols(words) {
			r.warnOfComment(sign)
		}
		return sign != ";" || len(words) > 0
	case !syntax.IsBlank(r.Previous()):
		return false
	}
	return r.judgeTrailingComment()
}

// judgeTrailingComment takes a # or // after some symbols for a comment if it is set well apart or followed by prose.
func (r *Reader) judgeTrailingComment() bool {
	before := strings.TrimRightFunc(r.Before(r.Pos()), syntax.IsBlank)
	isApart := len(r.Before(r.Pos()))-len(before) > 1
	sign, words := r.wordsAhead()
	if len(words) == 0 {
		return false
	}
	isSentence := r.holdsPhrase(words)
	if strings.Trim(sign, "#/") != "" || strings.HasSuffix(before, r.Outline.Sign) {
		if isSentence && (isApart || len(words) > 2) && !slices.ContainsFunc(words, r.isSymbol) {
			r.warnOfTerminal()
		}
		return false
	}
	if !isApart && r.isOperand(words) {
		previous := before[len(strings.TrimRightFunc(before, isNoSpace)):]
		if r.isProse(words[0]) && !r.Outline.Knows(syntax.NormalName(previous)) && previous != bar {
			r.warnOfTerminal()
		}
		return false
	}
	isComment := isApart || slices.ContainsFunc(words, r.isProse)
	if slices.Contains(words, bar) {
		isComment = r.isProse(words[0]) && !strings.HasSuffix(before, bar)
	}
	isInDoubt := r.areSymbols(words) || !isApart && !isSentence && !lexeme.SaysEmpty(words)
	if isComment && isInDoubt {
		r.warnOfComment(sign)
	}
	return isComment
}

// isOperand reports whether the words after a sign are like "num" or "num | E", where num is an alternative by itself.
func (r *Reader) isOperand(words []string) bool {
	first := words[0]
	if lexeme.SaysEmpty(words[:1]) || len(words) > 1 && words[1] != bar {
		return false
	}
	return r.operands[first] || strings.Contains(strings.Join(words, " ")+" |", "| "+first+" |")
}

func (r *Reader) warnOfTerminal() {
	r.Warn(r.Pos(), "this is read as a terminal, but it looks like the start of a comment",
		"give a comment a line of its own, or "+quotesHint)
}

func (r *Reader) warnOfComment(sign string) {
	r.Warn(r.Pos(), "this "+sign+" is read as the start of a comment, but it could be a terminal",
		"begin a line with it if it is a comment, or "+quotesHint)
}

func (r *Reader) skipBlockComment(opener, closer string) bool {
	if !r.At(opener) {
		return false
	}
	length := r.distanceTo(closer, len(opener))
	if length < 0 {
		return false
	}
	if !r.AtLineStart() {
		inner := r.Rest()[len(opener):length]
		peeked := inner[:min(len(inner), longestPeek)]
		signAt := r.distanceTo(r.Outline.Sign, len(opener))
		// In <comment> ::= /* <text> */ the signs are the terminals.
		isGrammar := signAt >= 0 && signAt < length || r.holdsOnlyNames(peeked)
		if isGrammar || !strings.ContainsFunc(peeked, unicode.IsLetter) {
			return false
		}
		words := strings.Fields(peeked)
		isWholeRule := strings.HasSuffix(syntax.TrimEnd(r.Before(r.Pos())), r.Outline.Sign) && !lexeme.SaysEmpty(words)
		if isWholeRule || r.areSymbols(words) || slices.Contains(words, bar) && !r.holdsPhrase(words) {
			r.warnOfComment(opener)
		}
	}
	return lexeme.SkipNestedComment(r.Scanner, opener, closer)
}

// distanceTo returns how far ahead a text next stands, beyond the first skip bytes, or -1.
// It remembers the answer, so that many openers share one search.
func (r *Reader) distanceTo(text string, skip int) int {
	here := len(r.Before(r.Pos()))
	offset, isKnown := r.nextOffset[text]
	if !isKnown || offset >= 0 && offset < here+skip {
		offset = strings.Index(r.Rest()[skip:], text)
		if offset >= 0 {
			offset += here + skip
		}
		r.nextOffset[text] = offset
	}
	if offset < 0 {
		return -1
	}
	return offset - here
}
