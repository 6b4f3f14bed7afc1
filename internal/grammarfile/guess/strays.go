package guess

// A line is stray if it cannot continue the rule before it, and is not made of symbols. The lines after it are stray
// as well, up to the next rule.

import (
	"strings"

	"earley/internal/grammarfile/syntax"
)

// blankStrays removes the stray lines, and gives a warning for each run of them.
func blankStrays(d draft) {
	lines := findLines(d.Copy())
	h := learnHeads(lines)
	var rule, previous *line
	isInRun := false
	for i := range lines {
		l := &lines[i]
		switch {
		case h.beginsRule(l):
			rule = l
			isInRun = false
		case l.isDirective || h.isBrokenRule(l):
			isInRun = false
		case isInRun && !strings.HasPrefix(l.text, "|") || h.isStray(l, rule, previous):
			if !isInRun {
				d.say(l.at)
			}
			isInRun = true
			d.overwrite(l.at, strings.Repeat(" ", len(l.text)))
		}
		previous = l
	}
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
