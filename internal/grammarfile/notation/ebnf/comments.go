package ebnf

// A comment of ISO nests, and a comment sign in one of its strings or special sequences does not count. Real comments
// also hold lone quotes and lone signs, so there are three readings, and the first that closes the comment is taken:
// that of ISO, one that knows no strings, and one that does not nest either. The end of each comment is found once,
// and only a few searches may run to the end of the file in vain, so a file takes linear time.

import (
	"strings"

	"earley/internal/grammarfile/notation/lexeme"
	"earley/internal/grammarfile/syntax"
	"earley/internal/source"
)

const (
	mostVainSearches = 50
	// shortReach is how many bytes a search covers after those.
	shortReach = 4096
)

func (r *reader) SkipLayout() { lexeme.SkipLayout(r.Scanner, r.skipComment) }

func (r *reader) skipComment() bool {
	s := r.Scanner
	if s.At(";;") && s.AtLineStart() {
		s.SkipLine()
		return true
	}
	return r.skipISOComment() || lexeme.SkipBlockComment(s, "/*", "*/") || lexeme.SkipLineComment(s, "//", "#") ||
		lexeme.SkipDashComment(s)
}

func (r *reader) skipISOComment() bool {
	start := r.Pos()
	if !r.At("(*") {
		return false
	}
	if end, known := r.commentEnds[start]; known {
		r.Seek(end)
		return true
	}
	if !r.skipNested(r.skipQuotation) && !r.skipNested(func() bool { return false }) {
		lexeme.SkipBlockComment(r.Scanner, "(*", "*)")
	}
	r.commentEnds[start] = r.Pos()
	return true
}

// skipNested skips the comment here if it is closed. skipOpaque skips a part of it in which signs do not count.
func (r *reader) skipNested(skipOpaque func() bool) bool {
	start := r.Pos()
	r.Accept("(*")
	for depth := 1; depth > 0; {
		isOutOfReach := r.vainSearches > mostVainSearches && r.Pos()-start > shortReach
		switch {
		case r.AtEnd() || isOutOfReach:
			r.vainSearches++
			r.Seek(start)
			return false
		case r.Accept("(*"):
			depth++
		case r.Accept("*)"):
			depth--
		case !skipOpaque():
			r.Advance(1)
		}
	}
	return true
}

// skipQuotation skips a string or a special sequence in a comment.
// The marks in "don't" and "why?" open none, and one that a word follows closes none.
func (r *reader) skipQuotation() bool {
	if !r.AtAny(`"'?`) || syntax.IsWordChar(r.Previous()) {
		return false
	}
	start := r.Pos()
	return r.Try(func() bool {
		mark := r.Next()
		inside := r.TakeWhile(func(c rune) bool { return c != mark && c != '\n' })
		if !r.Accept(string(mark)) || syntax.IsWordChar(r.Peek()) {
			return false
		}
		_, afterCloser, _ := strings.Cut(inside, "*)")
		between, _, reopens := strings.Cut(afterCloser, "(*")
		if reopens && syntax.Trim(between) != "" {
			r.warnOfLoneMark(start, mark)
		}
		return !reopens
	})
}

// warnOfLoneMark is for (* " *) x (* " *), which is one comment to ISO and two to the eye.
func (r *reader) warnOfLoneMark(at source.Pos, mark rune) {
	r.Warn(at, "the next *) ends this comment, though ISO 14977 would read on to the next "+string(mark),
		"take the "+string(mark)+" out of the comment")
}
