package textbook

import (
	"slices"
	"strings"
	"unicode"

	"earley/internal/grammarfile/notation/lexeme"
	"earley/internal/grammarfile/syntax"
)

// textWithoutComments returns the reader's own copy of the text, in which every offset is kept, comments are blank,
// and a sign that serves as a bar is one. The later passes judge by spaces and neighbours, and need no more.
func (r *reader) textWithoutComments() string {
	defer r.Seek(r.Pos())
	text := []byte(r.Text())
	for !r.AtEnd() {
		start := r.Pos()
		rest := text[len(r.Before(start)):]
		switch sign := lexeme.RepeatedSign(r.Scanner); {
		case sign != "":
			r.Accept(sign)
			blank(rest[:len(sign)])
			copy(rest, bar)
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

// skipComment skips a comment. Its signs can be terminals here, so each kind needs some evidence that they are not.
func (r *reader) skipComment() bool {
	switch {
	case r.atLineComment():
		r.SkipLine()
		return true
	case r.atBlockComment("/*", "*/"):
		return lexeme.SkipBlockComment(r.Scanner, "/*", "*/")
	case r.atBlockComment("(*", "*)"):
		return lexeme.SkipBlockComment(r.Scanner, "(*", "*)")
	}
	return false
}

func (r *reader) atLineComment() bool {
	switch {
	case r.At(";"):
		return r.AtLineStart() && syntax.Trim(r.RestOfLine()) != ";"
	case r.At("#", "//"):
		return r.AtLineStart() || r.atTrailingComment()
	}
	return false
}

// atTrailingComment reports whether the # or // here, after some symbols, is set well apart or followed by prose.
func (r *reader) atTrailingComment() bool {
	before := strings.TrimRightFunc(r.Before(r.Pos()), syntax.IsBlank)
	gap := len(r.Before(r.Pos())) - len(before)
	if gap == 0 || strings.HasSuffix(before, r.outline.Sign) {
		return false
	}
	words := strings.Fields(r.RestOfLine())
	if len(words) < 2 || strings.Trim(words[0], "#/") != "" {
		return false
	}
	if slices.Contains(words, bar) {
		return r.isProse(words[1]) && !strings.HasSuffix(before, bar)
	}
	return gap > 1 || slices.ContainsFunc(words[1:], r.isProse)
}

func (r *reader) isProse(word string) bool {
	word = strings.TrimRight(word, ".,:;!?")
	isForeign := func(c rune) bool { return !unicode.IsLetter(c) && c != '-' }
	return len(word) > 2 && !r.outline.Defined[word] && !strings.ContainsFunc(word, isForeign)
}

func (r *reader) atBlockComment(opener, closer string) bool {
	if !r.At(opener) {
		return false
	}
	inner, _, closed := strings.Cut(r.Rest()[len(opener):], closer)
	if !closed || r.AtLineStart() {
		return closed
	}
	// In <comment> ::= /* <text> */ the signs are the terminals.
	isGrammar := strings.Contains(inner, r.outline.Sign) || r.holdsOnlyNames(inner)
	return !isGrammar && strings.ContainsFunc(inner, unicode.IsLetter)
}

func (r *reader) holdsOnlyNames(text string) bool {
	isUnknown := func(word string) bool { return !r.outline.Defined[syntax.NormalName(word)] }
	words := strings.Fields(text)
	return !isUnknown(strings.TrimSpace(text)) || len(words) > 0 && !slices.ContainsFunc(words, isUnknown)
}
