package loose

// These respell a text before it is read. Every offset is kept.

import (
	"slices"
	"strings"
	"unicode/utf8"

	"earley/internal/grammarfile/syntax"
	"earley/internal/source"
)

// Respell returns the text with some conventions of manuals written as the readers know them, and a warning for
// each that is a guess.
func Respell(start *syntax.Scanner) (string, []*source.Diagnostic) {
	var warnings []*source.Diagnostic
	warn := func(offset int, message, hint string) {
		at := start.Pos().Plus(source.Offset(offset - len(start.Before(start.Pos()))))
		warnings = append(warnings, start.WarningAt(at, message, hint))
	}
	text := []byte(withPlainQuotes(start.Text()))
	if first := quoteKeywords(text); first >= 0 {
		warn(first, "the word after "+keywordTag+" is read as a terminal", "put a terminal in quotes")
	}
	if first := joinSpacedNames(text, start.Over(string(text))); first >= 0 {
		warn(first, "the spaces in the names of rules are read as _", "put such a name in angle brackets")
	}
	if first := addBars(text, start.Over(string(text))); first >= 0 {
		warn(first, "each line of a rule is read as an alternative, since the file has no bars", "put | between them")
	}
	for _, bar := range addBarsToKinds(text, start.Over(string(text))) {
		warn(bar, "each line of this rule is read as an alternative", "put | between them")
	}
	return string(text), warnings
}

const keywordTag = "KEYWORD:"

// quoteKeywords writes KEYWORD:if as "if". It returns the offset of the first, or -1.
func quoteKeywords(text []byte) int {
	first := -1
	written := string(text)
	for from := 0; ; {
		gap := strings.Index(written[from:], keywordTag)
		if gap < 0 {
			return first
		}
		tag := from + gap
		from = tag + len(keywordTag)
		length := len(written[from:]) - len(strings.TrimLeftFunc(written[from:], syntax.IsWordChar))
		if length == 0 || tag == 0 || !strings.ContainsRune(" \t(|[{", rune(written[tag-1])) {
			continue
		}
		copy(text[tag:], strings.Repeat(" ", len(keywordTag)-len(`""`))+`"`+written[from:from+length]+`"`)
		if first < 0 {
			first = tag
		}
	}
}

// joinSpacedNames writes _ for the spaces in the names of rules. It returns the offset of the first head with such a
// name that is also used, or -1.
func joinSpacedNames(text []byte, s *syntax.Scanner) int {
	const mostNames = 500 // each takes a search of the text
	lines := findLines(s)
	h := learnHeads(lines)
	first := -1
	var names []string
	for _, l := range lines {
		if l.head.Name != nil || len(names) == mostNames || !h.hasSpacedName(&l) {
			continue
		}
		name, _, _ := strings.Cut(l.text, h.sign)
		names = append(names, syntax.Trim(name))
		if first < 0 && strings.Count(s.Text(), syntax.Trim(name)) > 1 {
			first = len(s.Before(l.at))
		}
	}
	if first < 0 {
		return -1
	}
	slices.SortFunc(names, func(a, b string) int { return len(b) - len(a) })
	var pairs []string
	for _, name := range names {
		pairs = append(pairs, name, strings.ReplaceAll(name, " ", "_"))
	}
	copy(text, strings.NewReplacer(pairs...).Replace(s.Text()))
	return first
}

// addBars is for the layout of the C standard, where a head has a line to itself and each line below is an
// alternative. A file has it if it has no bars, and several such rules. It returns the offset of the first bar, or -1.
func addBars(text []byte, s *syntax.Scanner) int {
	var bars []int
	rules := 0
	// below counts the lines under a head that stands alone, and is negative elsewhere.
	below := -1
	for _, l := range findLines(s) {
		trimmed := syntax.TrimEnd(l.text)
		hasBar := strings.HasPrefix(trimmed, "|") || strings.Contains(trimmed+" ", " | ")
		switch {
		case hasBar || strings.HasSuffix(trimmed, ","):
			return -1
		case l.indent == 0 && l.head.Name != nil && strings.HasSuffix(trimmed, l.head.Sign):
			below = 0
		case l.indent == 0 || below < 0:
			below = -1
		default:
			below++
			if below == 2 {
				rules++
			}
			if below > 1 && trimmed != ";" && text[len(s.Before(l.at))-1] < utf8.RuneSelf {
				bars = append(bars, len(s.Before(l.at))-1)
			}
		}
	}
	if rules < 2 || len(bars) == 0 {
		return -1
	}
	for _, bar := range bars {
		text[bar] = '|'
	}
	return bars[0]
}

// namesOfKinds are those of rules that list the kinds of something, and are never one long sequence.
var namesOfKinds = strings.Fields("statement stmt command instruction factor primary atom literal")

// addBarsToKinds puts bars before the further lines of such a rule, if it has at least three and no bar, and each
// begins with a word. It returns the offset of the first bar in each rule.
func addBarsToKinds(text []byte, s *syntax.Scanner) []int {
	var firsts []int
	lines := findLines(s)
	for i, head := range lines {
		if head.head.Name == nil || !slices.Contains(namesOfKinds, strings.ToLower(head.head.Name.Name)) {
			continue
		}
		end := i + 1
		for end < len(lines) && lines[end].head.Name == nil && lines[end].indent > head.indent+1 {
			end++
		}
		further := lines[i+1 : end]
		if strings.HasSuffix(syntax.TrimEnd(head.text), head.head.Sign) && len(further) > 0 {
			further = further[1:]
		}
		if len(further) < 2 || slices.ContainsFunc(lines[i:end], isPartOfSequence) {
			continue
		}
		for _, l := range further {
			text[len(s.Before(l.at))-1] = '|'
		}
		firsts = append(firsts, len(s.Before(further[0].at))-1)
	}
	return firsts
}

// isPartOfSequence reports whether a line shows that its rule is not laid out with one alternative on each line.
func isPartOfSequence(l line) bool {
	isJoined := strings.ContainsAny(l.text[:1], "([{;.,") || strings.HasSuffix(syntax.TrimEnd(l.text), ",")
	return isJoined || strings.ContainsAny(l.text, "|/∣")
}

// withPlainQuotes returns a text of the same length in which `x´, as Lua's manual has it, is 'x'.
func withPlainQuotes(text string) string {
	const closer = "´"
	if !strings.Contains(text, closer) {
		return text
	}
	parts := strings.Split(text, "`")
	var plain strings.Builder
	plain.WriteString(parts[0])
	for _, part := range parts[1:] {
		inner, rest, isClosed := strings.Cut(part, closer)
		if isClosed && !strings.ContainsAny(inner, "' \n") {
			plain.WriteString("'" + inner + "' " + rest)
		} else {
			plain.WriteString("`" + part)
		}
	}
	return plain.String()
}
