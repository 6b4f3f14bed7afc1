package repair

// This file proposes to mend the quotes of a string. The text stays.

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"earley/internal/lexer"
	"earley/internal/nesting"
)

// plainQuotes are those that a mend may write.
var plainQuotes = []string{`"`, `'`}

func (s *search) proposeQuotes(at *site) {
	if !at.hasToken() || at.beforeToken().isFreeText {
		return
	}
	if nesting.QuoteAt(at.token.Text) >= 0 {
		s.later(at.draft, harmOfOtherQuotes, func() {
			s.proposeOtherQuotes(at)
			s.proposeEscapes(at)
			if s.hasTokens() { // among characters, a closing quote is an ordinary insertion
				s.proposeClosingQuotes(at, at.token, at.beforeToken().position, 1+distanceHarm(at))
			}
		})
	}
	if at.distance > nearFailure {
		return
	}
	if s.lexer.Mode().SettlesTies() {
		s.later(at.draft, harmOfMissingPart, func() {
			s.proposeMissingParts(at)
			s.proposeCommentEnds(at)
		})
	}
	added := harmOfNewQuotes
	if at.last.hasAddedQuotes && at.distance == 0 { // an author who leaves quotes out does so throughout
		added = harmOfOtherQuotes
	}
	s.later(at.draft, added, func() { s.proposeNewQuotes(at, added) })
}

func (s *search) planSplices(at *site, added harm, splices ...splice) {
	if len(splices) > 0 {
		s.plan(at, added, s.respellings(at, splices...)...)
	}
}

// respellings returns the changes for some splices in the text that begins at a site's token. Among tokens that is one.
func (s *search) respellings(at *site, splices ...splice) []change {
	start, position := at.token.Start, at.beforeToken().position
	if s.hasTokens() {
		respelled := s.walker.spliced(place{at: start}, splices...)
		return []change{respelling(at, respelled.at, respelled.edited)}
	}
	changes := make([]change, len(splices))
	for i, one := range splices {
		changes[i] = change{splice: one, op: Replace, shown: one.text}
		changes[i].position = position + lexer.Position(s.countChars(s.text[start:one.start]))
		if one.start == one.end {
			changes[i].op = Insert
		}
	}
	return changes
}

// laterQuotes returns the spans of the first few quotes on the rest of a line that no backslash escapes.
func (s *search) laterQuotes(from int) []lexer.Span {
	const most = 8
	var spans []lexer.Span
	isEscaped := false
	for i, c := range s.text[from:s.lineEndAfter(from)] {
		if !isEscaped && strings.ContainsRune(quotes, c) {
			spans = append(spans, lexer.Span{Start: from + i, End: from + i + utf8.RuneLen(c)})
		}
		if len(spans) == most {
			break
		}
		isEscaped = c == '\\' && !isEscaped
	}
	return spans
}

// proposeOtherQuotes plans to put a string in other quotes.
func (s *search) proposeOtherQuotes(at *site) {
	if s.followsWord(at.token.Start) {
		return // this quote ends a string, or is an apostrophe
	}
	found := s.laterQuotes(at.token.Start)
	added := harmOfOtherQuotes + distanceHarm(at)
	if s.hasTokens() && at.token.Class != lexer.Unknown || !s.hasTokens() && at.distance > 0 {
		added += oneChar // the language has such quotes, so they are less likely to be the mistake
	}
	for last := 1; last < len(found); last++ {
		// A quote within the string may as well end it, and the next begin another.
		inner := s.text[found[1].Start:found[last].Start]
		for _, quote := range plainQuotes {
			isSame := s.text[found[0].Start:found[0].End] == quote
			if last == 1 || !isSame {
				s.planSplices(at, added+harm(last)+harmOfSwallowing(inner), s.requoted(found[:last+1], quote)...)
			}
		}
	}
}

// requoted returns the splices that make the first and the last of some quotes another, and escape those between.
func (s *search) requoted(found []lexer.Span, quote string) []splice {
	var splices []splice
	for i, span := range found {
		isEnd, isSame := i == 0 || i == len(found)-1, s.text[span.Start:span.End] == quote
		switch {
		case isEnd && !isSame:
			splices = append(splices, splice{span.Start, span.End, quote})
		case !isEnd && isSame:
			splices = append(splices, splice{span.Start, span.Start, `\`})
		}
	}
	return splices
}

// proposeEscapes plans to escape what a string cannot hold as it is: a pair of its own quotes, as in "say "hi" now",
// or else its backslashes, or else its line ends and tabs.
func (s *search) proposeEscapes(at *site) {
	const longestString = 4 << 10
	found := s.laterQuotes(at.token.Start)
	if len(found) >= 4 && isWord(s.text[found[1].End:lexer.WordEnd(s.text, found[1].End)]) {
		first, second := found[1].Start, found[2].Start
		added := 2*harmOfSeparator + harmOfSwallowing(s.text[first:second])
		s.planSplices(at, added, splice{first, first, `\`}, splice{second, second, `\`})
	}
	var backslashes, controls []splice
	firstLineEnd := s.lineEndAfter(found[0].End)
	quote := s.text[found[0].Start:found[0].End]
	for i := found[0].End; i < min(len(s.text), found[0].End+longestString); i++ {
		switch rest := s.text[i:]; {
		case strings.HasPrefix(rest, quote):
			s.planSplices(at, harmOfEscapes, backslashes...)
			laterLines := strings.Trim(s.text[min(firstLineEnd, i):i], blanks)
			s.planSplices(at, harmOfEscapes+harmOfSwallowing(laterLines), controls...)
			return
		case strings.HasPrefix(rest, `\\`), strings.HasPrefix(rest, `\`+quote):
			i++
		case rest[0] == '\\':
			backslashes = append(backslashes, splice{i, i, `\`})
		case rest[0] == '\n', rest[0] == '\r', rest[0] == '\t':
			controls = append(controls, splice{i, i + 1, strings.Trim(strconv.Quote(rest[:1]), `"`)})
		}
	}
}

// proposeClosingQuotes plans to end a string, which begins with a token at a position, somewhere on its first line.
// It also plans to delete its quote, which may be a stray one.
func (s *search) proposeClosingQuotes(at *site, token lexer.Step, position lexer.Position, added harm) {
	opening := token.Start + nesting.QuoteAt(token.Text)
	quote, size := utf8.DecodeRuneInString(s.text[opening:])
	first := opening + size
	if len(token.Text) > size { // a quote that is a token by itself is deleted as any other
		s.plan(at, harmOfStrayQuote+added, s.deletion(opening, first, position))
	}
	last := s.lastEndOfString(first, quote)
	// Each end has the whole string read again, so a long one gets fewer.
	const mostEnds, fewestEnds, bytesForEnds = 40, 8, 160 << 10
	wanted := min(max(bytesForEnds/max(last-first, 1), fewestEnds), mostEnds)
	// A quote that really ends a string would begin one of all the code after it.
	mayBeCloser := s.followsWord(token.Start) || s.isNextQuote(at.draft, opening)
	var ends, misfits []int
	for end := last; end >= first && len(ends) < wanted; end-- {
		if s.mayEndString(first, end) {
			ends = append(ends, end)
			misfits = append(misfits, s.misfitOfStringEnd(s.text[first:end], s.text[end:last]))
		}
	}
	s.steps += len(ends) * (last - first) / bytesPerWork
	for i, end := range slices.Backward(ends) {
		const perMisfit = 2
		misfit := min(perMisfit*harm(misfits[i]-slices.Min(misfits)), mostForUnlikeness)
		text := s.text[token.Start:end] + string(quote)
		c := change{splice: splice{token.Start, end, text}, op: Replace, shown: text, position: position}
		c.isPadded = true
		if mayBeCloser {
			misfit += harmOfReversedQuote + harmOfSwallowing(s.text[first:end])
		}
		s.plan(at, harmOfSeparator+added+misfit, c)
	}
}

// lastEndOfString returns the last offset at which a string, whose text begins at another, could lack its closing
// quote. That is at the end of its line, or a little before the next such quote.
func (s *search) lastEndOfString(first int, quote rune) int {
	isEscaped := false
	for i, c := range s.text[first:] {
		switch {
		case c == '\r' || c == '\n':
			return first + i
		case c == quote && !isEscaped:
			return first + i - 1
		}
		isEscaped = c == '\\' && !isEscaped
	}
	return len(s.text)
}

func (s *search) followsWord(offset int) bool {
	before, _ := utf8.DecodeLastRuneInString(s.text[:offset])
	return lexer.IsWordChar(before)
}

// isNextQuote reports whether a draft's last edit has written a quote, and the next on that line is at an offset.
func (s *search) isNextQuote(d *draft, offset int) bool {
	return strings.ContainsAny(d.last.Written, quotes) && !strings.ContainsAny(s.text[d.floor():offset], quotes+"\n")
}

// mayEndString reports whether an offset is neither within a word nor within white space.
func (s *search) mayEndString(first, end int) bool {
	if end == len(s.text) {
		return true
	}
	before, _ := utf8.DecodeLastRuneInString(s.text[first:end])
	next, _ := utf8.DecodeRuneInString(s.text[end:])
	isWithin := lexer.IsWordChar(next) || unicode.IsSpace(before) && unicode.IsSpace(next)
	return utf8.RuneStart(s.text[end]) && !isWithin
}

// misfitOfStringEnd counts the signs that a line is cut in the wrong place into a string and the code after it: words
// of the code within the string, other words after it, and brackets or a separator at its end.
func (s *search) misfitOfStringEnd(content, code string) int {
	words := s.usage().words
	isNoWordChar := func(c rune) bool { return !lexer.IsWordChar(c) }
	signs := 0
	for i, word := range strings.FieldsFunc(content, isNoWordChar) {
		if i > 0 && words[word] > 1 {
			signs++
		}
	}
	for _, word := range strings.FieldsFunc(code, isNoWordChar) {
		if words[word] <= 1 && unicode.IsLetter(rune(word[0])) {
			signs++
		}
	}
	for i := range closers {
		signs += 2 * max(strings.Count(content, closers[i:i+1])-strings.Count(content, openers[i:i+1]), 0)
	}
	if content == "" || strings.TrimRight(content, ",;"+blanks) != content {
		signs++
	}
	return signs
}

// proposeNewQuotes plans to make a string of a word, of an address such as a URL, or of several words.
func (s *search) proposeNewQuotes(at *site, added harm) {
	start := at.token.Start
	if first, _ := utf8.DecodeRuneInString(at.token.Text); !lexer.IsWordChar(first) || s.followsWord(start) {
		return
	}
	line := s.text[start:s.lineEndAfter(start)]
	upTo := func(signs string) string {
		if i := strings.IndexAny(line, signs+openers+closers+quotes); i >= 0 {
			return strings.TrimRight(line[:i], blanks+separators)
		}
		return strings.TrimRight(line, blanks+separators)
	}
	ends := []int{lexer.WordEnd(s.text, start), start + len(upTo(",;"+blanks))}
	if phrase := upTo(separators); len(wordsOf(phrase)) > 1 {
		ends = append(ends, start+len(phrase))
	}
	ends = slices.Compact(ends)
	for i, end := range ends {
		for _, quote := range plainQuotes {
			changes := s.respellings(at, splice{start, start, quote}, splice{end, end, quote})
			changes[0].addsQuotes = true
			s.plan(at, added+distanceHarm(at)+harm(i)*harmOfLength, changes...)
		}
	}
}
