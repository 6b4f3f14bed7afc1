package explain

import (
	"strconv"
	"strings"

	"earley/internal/nesting"
)

// bracketHint points to the opener of a bracket whose closer is the likely lack, or is empty.
func (e *Explainer) bracketHint(s site) string {
	if s.opened == nil || s.opened.Open == nil || !e.isPaired(s.opened.Open) {
		return ""
	}
	innermost := s.opened.Open
	if s.isAtEnd {
		return s.pointTo(innermost, "is never closed")
	}
	if e.isWrongCloser(s, innermost) {
		return s.pointTo(innermost, "is not closed before this "+quoteShort(s.text))
	}
	// The brackets of this line are too young for the indentation to have a say.
	earlier := innermost
	for earlier != nil && earlier.Line == s.opened.Line {
		earlier = earlier.Outer
	}
	if earlier != nil && e.isPaired(earlier) && earlier.Unclosed() != nil && !s.lineCloses(earlier) {
		return s.pointTo(earlier, "is not closed")
	}
	if e.expectsCloser(s, innermost) && e.endsStatementIn(s, innermost) && !s.lineCloses(innermost) {
		return s.pointTo(innermost, "is not closed")
	}
	return ""
}

// isPaired reports whether a bracket is the user's own, and one that the language closes in the usual way.
func (e *Explainer) isPaired(b *nesting.Bracket) bool {
	return !b.IsInserted && !b.IsCrossed && e.lexer.Mentions(rune(b.Closer()[0]))
}

func (e *Explainer) expectsCloser(s site, b *nesting.Bracket) bool {
	return e.singlesOut(s.Rejection, rune(b.Closer()[0]))
}

// isWrongCloser reports whether the site has a closer of another kind, which is not just one too many.
func (e *Explainer) isWrongCloser(s site, b *nesting.Bracket) bool {
	if len(s.text) != 1 || !strings.ContainsAny(s.text, nesting.Closers) || s.text == b.Closer() {
		return false
	}
	if b.Outer != nil && b.Outer.Closer() == s.text {
		return true
	}
	beginsLine := s.opened.LastEnd <= s.opened.Line.Start
	return e.expectsCloser(s, b) && !s.lineCloses(b) && (b.Line == s.opened.Line || beginsLine || b.Opener() != "{")
}

// endsStatementIn reports whether a statement seems to end within a bracket. It does at a line that is indented no
// further. Outside a block, it also does at a semicolon, and with the line of the opener unless that ends in a comma.
func (e *Explainer) endsStatementIn(s site, b *nesting.Bracket) bool {
	isBlock := b.Opener() == "{" && !e.singlesOut(s.Rejection, ',')
	switch {
	case b.DoubtedAt == s.opened.LastEnd:
		return true
	case isBlock:
		return false
	case s.text == ";":
		before, _ := s.startOfLine()
		return !strings.HasSuffix(before, ";") // one that is doubled is the mistake itself
	}
	line, isWhole := s.restOfLine()
	return b.Line == s.opened.Line && isWhole && !strings.HasSuffix(strings.TrimSpace(line), ",")
}

// lineCloses reports whether the rest of the line seems to hold the closer of a bracket that is open.
func (s site) lineCloses(b *nesting.Bracket) bool {
	depth := 0
	for open := s.opened.Open; open != b.Outer; open = open.Outer {
		if open.Closer() == b.Closer() {
			depth++
		}
	}
	line, _ := s.restOfLine()
	for i := 0; i < len(line) && depth > 0; i++ {
		switch line[i : i+1] {
		case b.Opener():
			depth++
		case b.Closer():
			depth--
		}
	}
	return depth == 0
}

// pointTo says something of a bracket, or of the one within it that the indentation blames.
func (s site) pointTo(b *nesting.Bracket, predicate string) string {
	unclosed := b.Unclosed()
	if unclosed == nil {
		return s.opened.say("the "+strconv.Quote(b.Opener()), b.At, predicate)
	}
	if last, found := s.opened.Locate(unclosed.LeftAt); found {
		predicate += "; by the indentation, it ends with line " + strconv.Itoa(last.Line)
	}
	return s.opened.say("the "+strconv.Quote(unclosed.Opener()), unclosed.At, predicate)
}
