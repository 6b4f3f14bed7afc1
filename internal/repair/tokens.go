package repair

// This file proposes to insert, delete or replace one position.

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"earley/internal/lexer"
	"earley/internal/nesting"
)

// Only separators, brackets and quotes are tried further than this before a failure.
const nearFailure = 8

// proposeTokens plans the edits of a site. Each kind is worked out only when the search has come to its harm.
func (s *search) proposeTokens(at *site) {
	s.later(at.draft, harmOfSeparator, func() { s.proposeInsertions(at, 0, harmOfSign) })
	if at.distance <= nearFailure {
		s.later(at.draft, harmOfSign, func() { s.proposeInsertions(at, harmOfSign, harmOfValue) })
		s.later(at.draft, s.leastForValue(), func() { s.proposeInsertions(at, harmOfValue, maxHarm) })
	}
	if !at.hasToken() {
		return
	}
	s.proposeLayouts(at)
	if s.hasTokens() && at.distance <= nearFailure {
		s.later(at.draft, harmOfSwap, func() { s.proposeSwap(at) })
	}
	if text := at.token.Text; len(text) == 2 && text[0] == text[1] && isOneOf(text[:1], separators) {
		halved := respelling(at, at.token.End, text[:1])
		halved.lost = 1
		s.plan(at, harmOfDoubledSign, halved)
	}
	lost := s.harmOfLosing(at)
	if at.distance > nearFailure && !isOneOf(at.token.Text, separators+openers+closers) {
		return
	}
	deletion := s.deletion(at.token.Start, at.token.End, at.beforeToken().position)
	isDoubled := at.token.Text == at.previous[1].Text && at.token.Start == at.previous[1].End
	if isDoubled && isOneOf(at.token.Text, separators) {
		s.plan(at, harmOfDoubledSign, deletion)
	} else {
		added := lost + distanceHarm(at)
		if !hasWord(at.token.Text) {
			added += s.harmToWords(at.early, s.text[:at.token.Start], proposal{}, s.text[at.token.End:])
		}
		s.plan(at, added, deletion)
	}
	if at.distance <= nearFailure && !nesting.IsBlank(at.token.Text) {
		least := lost + harmOfSeparator - reliefOfReplacing
		if isOneOf(at.token.Text, openers+closers) {
			least = harmOfOtherBracket
		}
		s.later(at.draft, least, func() { s.proposeReplacements(at, deletion) })
	}
}

// proposeSwap plans to have a site's token and the next change places, if they are on one line and not in one word.
func (s *search) proposeSwap(at *site) {
	first := at.token
	second := s.tokenAfter(at, []lexer.Step{first})
	if second.Status == lexer.Ended || second.Start < first.End || second.Text == first.Text {
		return
	}
	if both := s.text[first.Start:second.End]; strings.Contains(both, "\n") || isWord(both) {
		return
	}
	position := at.beforeToken().position
	s.plan(at, harmOfSwap+distanceHarm(at),
		replacement(first, position, second.Text), replacement(second, position+1, first.Text))
}

// leastForValue returns the least harm of inserting one. Among characters, a zero may only finish a number.
func (s *search) leastForValue() harm {
	if s.hasTokens() {
		return harmOfValue
	}
	return harmOfMissingPart
}

// harmOfLosing returns that of deleting a site's token.
func (s *search) harmOfLosing(at *site) harm {
	lost := harmOfDeleting(at.token.Text)
	open := at.stop.layout.Open
	// A closer that the parser refuses closes nothing, unless only an edit just before it has made it so.
	wasInPlace := at.distance > 0 || at.run == 0 && !at.last.isEmpty()
	closesPair := wasInPlace && open != nil && open.Closer() == at.token.Text
	if closesPair || at.changesCondition {
		lost += harmOfBrokenPair
	}
	return lost
}

const maxHarm harm = 1 << 30

func distanceHarm(at *site) harm { return min(harm(at.distance+1)/2, mostForDistance) }

// proposeInsertions plans those whose own harm is at least one amount and less than another.
func (s *search) proposeInsertions(at *site, least, below harm) {
	for _, g := range []*gap{at.early, at.late} {
		if g == nil {
			continue
		}
		for _, p := range g.proposals {
			if least <= p.harm && p.harm < below {
				s.plan(at, s.harmAt(at, g, p), insertion(g, p.text))
			}
		}
	}
}

// harmAt returns that of an insertion, by how well it fits its gap.
func (s *search) harmAt(at *site, g *gap, p proposal) harm {
	before, after := s.text[:g.offset], s.text[g.offset:]
	total := p.harm + distanceHarm(at)
	if g.offset > at.floor() || at.last.isEmpty() {
		total += s.harmToWords(g, before, p, after)
	}
	isCharOfCode := !s.hasTokens() && !g.isFreeText
	switch {
	case isCharOfCode && p.text == "0" && (strings.HasSuffix(before, ".") || strings.HasPrefix(after, ".")):
		return total - p.harm + harmOfMissingPart
	case p.isValue():
		return total
	case isCharOfCode && before != strings.TrimRight(before, blanks):
		total += mostForUnlikeness // a sign that is missing belongs before the white space
	}
	if isOneOf(p.text, closers) {
		total += at.stop.layout.harmOfCloser(p.text)
	}
	return total + s.unlikeness(at, p)
}

func (p proposal) isValue() bool { return p.harm >= harmOfValue && hasWord(p.text) }

// harmToWords returns what it costs to have a proposal, which may be empty, between two texts: it may split a word or
// a number. Among characters it may also lengthen one, join two, or change an escape.
func (s *search) harmToWords(g *gap, before string, p proposal, after string) harm {
	last, _ := utf8.DecodeLastRuneInString(before)
	next, _ := utf8.DecodeRuneInString(after)
	changesWord := lexer.IsWordChar(last) && lexer.IsWordChar(next)
	switch {
	case g.isFreeText:
		changesWord = false
	case s.hasTokens():
		changesWord = changesWord && p.text != ""
	case p.isValue():
		changesWord = lexer.IsWordChar(last) || lexer.IsWordChar(next)
	case hasWord(p.text): // the grammar dictates it, so among letters it is part of a keyword
		changesWord = unicode.IsDigit(last) || unicode.IsDigit(next)
	}
	if changesWord || last == '\\' && !s.hasTokens() {
		return harmOfChangedWord
	}
	return 0
}

func (s *search) proposeReplacements(at *site, deletion change) {
	lost := s.harmOfLosing(at) + distanceHarm(at)
	before, after := s.text[:at.token.Start], s.text[at.token.End:]
	for _, p := range at.beforeToken().proposals {
		if p.text == at.token.Text {
			continue
		}
		c := deletion
		c.op, c.text, c.shown = Replace, p.text, p.text
		added := lost + p.harm - reliefOfReplacing
		if at.distance == 0 && areLikeBrackets(p.text, at.token.Text) {
			added = harmOfOtherBracket + distanceHarm(at)
		}
		if !s.hasTokens() && hasWord(p.text) && !hasWord(at.token.Text) {
			added += s.harmToWords(at.early, before, p, after)
		}
		s.plan(at, added, c)
	}
}

// areLikeBrackets reports whether two texts are both opening brackets, or both closing ones.
func areLikeBrackets(a, b string) bool {
	return isOneOf(a, openers) && isOneOf(b, openers) || isOneOf(a, closers) && isOneOf(b, closers)
}

// proposeLayouts plans, under the off-side rule, a line end more or less before a site's token, or another indentation.
func (s *search) proposeLayouts(at *site) {
	blocks := at.stop.place.Indentations()
	if len(blocks) == 0 || at.distance > nearFailure {
		return
	}
	plan := func(added harm, start, end int, text string) {
		text = s.walker.withLineEnds(text)
		if s.text[start:end] != text {
			c := change{splice: splice{start, end, text}, op: Replace, shown: text, isPadded: true}
			c.position = at.early.position
			s.plan(at, added+distanceHarm(at), c)
		}
	}
	// A line end can stand for a lost separator, which is more likely.
	const harmOfLineEnd = harmOfSeparator + mostForUnlikeness
	inner := blocks[len(blocks)-1]
	before, tokenStart := at.early.offset, at.token.Start
	between := s.text[before:tokenStart]
	lineStart := before + strings.LastIndexByte(between, '\n') + 1
	isFirst := at.early.position == 0
	if lineStart == before && !isFirst {
		start := before + len(strings.TrimRight(between, " \t"))
		plan(harmOfLineEnd, start, tokenStart, "\n"+inner)
		plan(harmOfLineEnd, start, tokenStart, "\n"+deeper(inner))
		return
	}
	end := tokenStart - len(strings.TrimLeftFunc(s.text[lineStart:tokenStart], unicode.IsSpace))
	plan(harmOfLayout, lineStart, end, deeper(inner))
	for _, block := range slices.Backward(blocks) {
		plan(harmOfLayout, lineStart, end, block)
	}
	if nesting.IsBlank(between) && !isFirst {
		plan(harmOfLostSign, before, tokenStart, " ")
	}
}

func deeper(indentation string) string {
	if strings.Contains(indentation, "\t") {
		return indentation + "\t"
	}
	return indentation + "    "
}
