package guess

// The rows that change a text go by its lines, since no reader may be able to read it yet.

import (
	"strings"

	"earley/internal/grammarfile/notation/lexeme"
	"earley/internal/grammarfile/notation/reading"
	"earley/internal/grammarfile/syntax"
	"earley/internal/source"
)

// line is a line that is neither blank nor a comment, without its indentation.
type line struct {
	at   source.Pos
	text string
	// head has no name if no rule begins here.
	head   reading.Head
	indent int
	// followsGap is set after a blank line, and isDirective if it is a directive or begins with a semicolon.
	followsGap, isDirective bool
}

func findLines(s *syntax.Scanner) []line {
	var lines []line
	// A comment that is never closed ends the search. The reader will report it.
	_ = syntax.Catch(func() {
		for !s.AtEnd() {
			end := s.Pos()
			lexeme.SkipLayout(s, func() bool { return lexeme.SkipLineComment(s, "#", "//") || skipBlockComment(s) })
			if !s.AtEnd() {
				lines = append(lines, readLine(s, s.Since(end)))
			}
		}
	})
	return lines
}

func skipBlockComment(s *syntax.Scanner) bool {
	return lexeme.SkipNestedComment(s, "/*", "*/") || lexeme.SkipDashComment(s) ||
		!s.At("(*)", "(*|") && lexeme.SkipNestedComment(s, "(*", "*)")
}

// readLine reads up to the end of the line, or to a comment that runs past it. gap is the layout before it.
func readLine(s *syntax.Scanner, gap string) line {
	l := line{at: s.Pos(), followsGap: strings.Count(gap, "\n") > 1}
	l.indent = len(gap) - strings.LastIndexByte(gap, '\n') - 1
	l.isDirective = reading.AtKnownDirective(s) || s.At("%%", "@pass", "@terminals", ";")
	l.head, _ = reading.ReadHead(s, s.SkipSpace)
	if s.At("//") {
		l.head = reading.Head{} // a web address
	}
	rest := s.RestOfLine()
	for _, comment := range [][2]string{{" /*", "*/"}, {" (* ", "*)"}} {
		if i := strings.LastIndex(rest, comment[0]); i >= 0 && !strings.Contains(rest[i:], comment[1]) {
			rest = rest[:i]
		}
	}
	s.Advance(len(rest))
	l.text = s.Since(l.at)
	return l
}

// heads is what the heads of a file have in common.
type heads struct {
	// sign is the one that most have.
	sign string
	// defined holds the names of the rules whose heads have no angle brackets.
	defined map[string]bool
	// used holds the words of the rules with that sign, apart from their heads.
	used map[string]bool
}

func learnHeads(lines []line) heads {
	h := heads{defined: map[string]bool{}, used: map[string]bool{}}
	weights := map[string]int{}
	for _, l := range lines {
		if l.head.Name == nil {
			continue
		}
		h.defined[l.head.Name.Name] = !l.head.Name.Is(syntax.InAngles)
		weights[l.head.Sign]++
		if reading.IsStrongSign(l.head.Sign) {
			weights[l.head.Sign]++ // prose has many colons
		}
		if weights[l.head.Sign] > weights[h.sign] {
			h.sign = l.head.Sign
		}
	}
	isInRule := false
	for _, l := range lines {
		text := l.text
		if l.head.Name != nil {
			isInRule = l.head.Sign == h.sign || reading.IsStrongSign(l.head.Sign)
			_, text, _ = strings.Cut(text, l.head.Sign)
		}
		for word := range strings.FieldsFuncSeq(text, isNoNameChar) {
			h.used[word] = h.used[word] || isInRule
		}
	}
	return h
}

// beginsRule tells a rule from the likes of "Note: see below" among rules with another sign.
func (h heads) beginsRule(l *line) bool {
	if l.head.Name == nil {
		return h.hasSpacedName(l)
	}
	if l.head.Sign == h.sign || reading.IsStrongSign(l.head.Sign) || l.head.Name.Is(syntax.InAngles) {
		return true
	}
	_, rightSide, _ := strings.Cut(l.text, l.head.Sign)
	return h.used[l.head.Name.Name] && syntax.Trim(rightSide) != "" || l.head.Sign != ":" && h.isOfSymbols(rightSide)
}

// hasSpacedName reports whether a line begins like ISO's "digit sequence =".
func (h heads) hasSpacedName(l *line) bool {
	const mostWords = 6
	name, _, found := strings.Cut(l.text, h.sign)
	words := strings.Fields(name)
	isName := len(words) > 0 && len(words) <= mostWords && !strings.ContainsFunc(strings.Join(words, ""), isNoNameChar)
	return found && isName && h.sign != ":" && (h.used[words[0]] || strings.HasSuffix(syntax.TrimEnd(l.text), ";"))
}
