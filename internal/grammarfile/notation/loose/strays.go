// Package loose deals with how people write for other people, in whichever notation: the headings and prose between
// rules (strays.go), and habits that have a meaning in the notation but were meant otherwise (habits.go).
// Each guess gets a warning.
package loose

// A line is stray if no rule can go on in it, and it is not made of symbols. The lines after it are stray as well,
// up to the next rule. It takes two passes over the text.

import (
	"strings"

	"earley/internal/grammarfile/notation/lexeme"
	"earley/internal/grammarfile/notation/reading"
	"earley/internal/grammarfile/syntax"
	"earley/internal/source"
)

// line is one that is not blank and no comment, from its first character on.
type line struct {
	at   source.Pos
	text string
	// head has no name if no rule begins here.
	head                     reading.Head
	indent                   int
	followsGap, isOfLanguage bool
}

// WithoutStrays returns the text with its stray lines left blank, and a warning for each run of them.
func WithoutStrays(start *syntax.Scanner) (string, []*source.Diagnostic) {
	lines := findLines(start.Over(start.Text()))
	h := learnHeads(lines)
	text := []byte(start.Text())
	var warnings []*source.Diagnostic
	var rule, previous *line
	isInRun := false
	for i := range lines {
		l := &lines[i]
		switch {
		case h.beginsRule(l):
			rule = l
			isInRun = false
		case l.isOfLanguage || h.isBrokenRule(l):
			isInRun = false
		case isInRun && !strings.HasPrefix(l.text, "|") || h.isStray(l, rule, previous):
			if !isInRun {
				warnings = append(warnings, start.WarningAt(l.at,
					"this text is not a rule, so it is skipped up to the next one", "turn prose into a comment"))
			}
			isInRun = true
			copy(text[len(start.Before(l.at)):], strings.Repeat(" ", len(l.text)))
		}
		previous = l
	}
	const mostWarnings = 100
	return string(text), warnings[:min(len(warnings), mostWarnings)]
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
	l.isOfLanguage = reading.AtKnownDirective(s) || s.At("%%", "@pass", "@terminals", ";")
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
	// defined holds the names that are written without angle brackets.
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

func isNoNameChar(c rune) bool { return !syntax.IsWordChar(c) && c != '-' }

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

// isBrokenRule reports whether a line has the sign of a rule with symbols after it, and so must get an error.
func (h heads) isBrokenRule(l *line) bool {
	for _, sign := range []string{"::", " " + h.sign + " "} {
		_, rightSide, found := strings.Cut(l.text, sign)
		isTooShortForProse := strings.Contains(l.text, "::=") && len(strings.Fields(rightSide)) < 4
		if found && (isTooShortForProse || h.isOfSymbols(rightSide)) {
			return true
		}
	}
	return false
}

// isOfSymbols reports whether a text has a name or a string, and no more other words than those.
func (h heads) isOfSymbols(text string) bool {
	symbols, others := 0, 0
	for field := range strings.FieldsSeq(text) {
		word := strings.TrimFunc(field, isNoNameChar)
		switch {
		case strings.ContainsAny(field[:1], `"'<`) || h.defined[word]:
			symbols++
		case strings.ContainsFunc(word, syntax.IsNameStart):
			others++
		}
	}
	return symbols > 0 && symbols >= others
}

// isStray judges a line that begins no rule. rule is the line in which the last one began.
func (h heads) isStray(l, rule, previous *line) bool {
	if rule == nil || isUnderline(l.text) {
		return true
	}
	before := syntax.TrimEnd(previous.text)
	isAwaited := strings.HasSuffix(before, "|") || strings.HasSuffix(before, h.sign)
	goesOn := strings.ContainsAny(l.text[:1], "|)]}") || strings.HasPrefix(l.text, h.sign)
	if goesOn || isAwaited && !l.followsGap || l.indent > rule.indent && !l.followsGap {
		return false
	}
	isClosed := strings.HasSuffix(before, ";") || strings.HasSuffix(before, " .")
	isHeading := strings.HasSuffix(syntax.TrimEnd(l.text), ":") || l.head.Name != nil
	if isHeading || strings.HasPrefix(l.text, "http") {
		return true
	}
	return (l.followsGap || isClosed) && l.indent <= rule.indent && !h.isOfSymbols(l.text)
}

// isUnderline reports whether a line is one mark, repeated.
func isUnderline(text string) bool {
	text = syntax.Trim(text)
	return len(text) >= len("====") && strings.ContainsAny(text[:1], "=*_~+") && strings.Trim(text, text[:1]) == ""
}
