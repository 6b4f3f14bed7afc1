package guess

// These write some conventions of manuals as the readers know them, before the text is read.

import (
	"slices"
	"strings"
	"unicode/utf8"

	"earley/internal/grammarfile/notation"
	"earley/internal/grammarfile/syntax"
	"earley/internal/source"
)

// straightenQuotes writes `x´, as Lua's manual has it, as 'x'.
func straightenQuotes(d draft) {
	const closer = "´"
	at := d.Pos()
	for i, part := range strings.Split(d.Rest(), "`") {
		if inner, _, isClosed := strings.Cut(part, closer); i > 0 && isClosed && !strings.ContainsAny(inner, "' \n") {
			d.overwrite(at-1, "'"+inner+"' ")
			d.say(at - 1)
		}
		at += source.Pos(len(part) + len("`"))
	}
}

// quoteTaggedKeywords writes KEYWORD:if as "if".
func quoteTaggedKeywords(d draft) {
	const tag = "KEYWORD:"
	for gap := strings.Index(d.Rest(), tag); gap >= 0; gap = strings.Index(d.Rest(), tag) {
		d.Advance(gap)
		at, beginsSymbol := d.Pos(), strings.ContainsRune(" \t(|[{", d.Previous())
		d.Accept(tag)
		if word := d.TakeWhile(syntax.IsWordChar); word != "" && beginsSymbol {
			d.overwrite(at, strings.Repeat(" ", len(tag)-len(`""`))+`"`+word+`"`)
			d.say(at)
		}
	}
}

// joinSpacedNames writes _ for the spaces in the names of rules, if one such name is used as well.
func joinSpacedNames(d draft) {
	const mostNames = 500 // each takes a search of the text
	lines := findLines(d.Copy())
	h := learnHeads(lines)
	firstUsed := source.NoPos
	var names []string
	for _, l := range lines {
		if l.head.Name != nil || len(names) == mostNames || !h.hasSpacedName(&l) {
			continue
		}
		name, _, _ := strings.Cut(l.text, h.sign)
		names = append(names, syntax.Trim(name))
		if firstUsed == source.NoPos && strings.Count(d.Rest(), syntax.Trim(name)) > 1 {
			firstUsed = l.at
		}
	}
	if firstUsed == source.NoPos {
		return
	}
	slices.SortFunc(names, func(a, b string) int { return len(b) - len(a) })
	var pairs []string
	for _, name := range names {
		pairs = append(pairs, name, strings.ReplaceAll(name, " ", "_"))
	}
	d.overwrite(d.Pos(), strings.NewReplacer(pairs...).Replace(d.Rest()))
	d.say(firstUsed)
}

// addBars puts a bar in the indentation of each of some lines.
func addBars(d draft, lines []line) {
	for _, l := range lines {
		d.overwrite(l.at-1, "|")
	}
	d.say(lines[0].at - 1)
}

// addBarsToFile is for the layout of the C standard, where a head has a line to itself and each line below it is an
// alternative. A file has that layout if it has no bars, and several such rules.
func addBarsToFile(d draft) {
	var further []line
	rules := 0
	// below counts the lines under a head that stands alone, and is negative elsewhere.
	below := -1
	for _, l := range findLines(d.Copy()) {
		trimmed := syntax.TrimEnd(l.text)
		hasBar := strings.HasPrefix(trimmed, "|") || strings.Contains(trimmed+" ", " | ")
		switch {
		case hasBar || strings.HasSuffix(trimmed, ","):
			return
		case l.indent == 0 && l.head.Name != nil && strings.HasSuffix(trimmed, l.head.Sign):
			below = 0
		case l.indent == 0 || below < 0:
			below = -1
		default:
			below++
			if below == 2 {
				rules++
			}
			hasRoomForBar := d.Between(l.at-1, l.at)[0] < utf8.RuneSelf
			if below > 1 && trimmed != ";" && hasRoomForBar {
				further = append(further, l)
			}
		}
	}
	if rules > 1 && len(further) > 0 {
		addBars(d, further)
	}
}

// namesOfKinds are those of rules that list the kinds of something, and are never one long sequence.
var namesOfKinds = strings.Fields("statement stmt command instruction factor primary atom literal")

func addBarsToKinds(d draft) {
	for _, further := range linesOfKinds(d.Copy()) {
		addBars(d, further)
	}
}

// doubtLinesOfKinds is for a page, where such a layout is common. In ebnf a rule often runs over several lines.
func doubtLinesOfKinds(t tree) {
	if !t.isOnPage || t.notation == notation.EBNF {
		return
	}
	t.Seek(t.start)
	for _, further := range linesOfKinds(t.Copy()) {
		t.Warn(further[0].at, "the lines of this rule are read as one sequence",
			"put | between them if they are alternatives")
	}
}

// linesOfKinds finds each such rule that has no bar, and three or more lines that each begin with a word.
// It returns the lines after the first.
func linesOfKinds(s *syntax.Scanner) (rules [][]line) {
	lines := findLines(s)
	for i, top := range lines {
		if top.head.Name == nil || !slices.Contains(namesOfKinds, strings.ToLower(top.head.Name.Name)) {
			continue
		}
		end := i + 1
		for end < len(lines) && lines[end].head.Name == nil && lines[end].indent > top.indent+1 {
			end++
		}
		further := lines[i+1 : end]
		if strings.HasSuffix(syntax.TrimEnd(top.text), top.head.Sign) && len(further) > 0 {
			further = further[1:]
		}
		if len(further) > 1 && !slices.ContainsFunc(lines[i:end], isPartOfSequence) {
			rules = append(rules, further)
		}
	}
	return rules
}

// isPartOfSequence reports whether a line shows that its rule is not laid out with one alternative on each line.
func isPartOfSequence(l line) bool {
	isJoined := strings.ContainsAny(l.text[:1], "([{;.,") || strings.HasSuffix(syntax.TrimEnd(l.text), ",")
	return isJoined || strings.ContainsAny(l.text, "|/∣")
}
