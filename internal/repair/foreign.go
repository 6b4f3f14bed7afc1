package repair

// Text that is not in the language at all comes in stretches: a line of prose, a Markdown fence, a comment of another
// language. Edit by edit it could often be woven into a sentence that nobody meant. So it is deleted in one piece, for
// little harm.

import (
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"earley/internal/lexer"
	"earley/internal/nesting"
)

// foreignComments are the forms that people write where a language has none. One without a closer ends with its line.
var foreignComments = []struct{ opener, closer string }{
	{"/*", "*/"}, {"<!--", "-->"}, {"(*", "*)"}, {"//", ""}, {"#", ""}, {"--", ""}, {"```", ""}, {"~~~", ""},
}

// markerLine matches the lines that tools put into a text: a Markdown fence, the marks of a merge conflict, and the
// head of a hunk in a diff.
var markerLine = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile("^(?:(?:```+|~~~+) ?[\\w+#.-]*|(?:<{7}|>{7}|\\|{7})(?: .*)?|={7}|@@ -.* @@.*)\\s*$")
})

// proposeForeign plans to delete each foreign stretch that begins shortly before a failure.
func (s *search) proposeForeign(t *trail) {
	const mostLines = 2
	lines := 0
	for _, at := range slices.Backward(t.sites) {
		if !at.hasToken() || nesting.IsBlank(at.token.Text) || at.beforeToken().isFreeText {
			continue
		}
		s.proposeMarker(at)
		s.proposeComment(at)
		if !s.beginsLine(at.token.Start) && at.distance > 0 {
			continue
		}
		s.proposeProse(at)
		lines++
		if lines > mostLines {
			return
		}
	}
}

// proposeMarker plans to delete a line that a tool has put in, if a site has its first token.
func (s *search) proposeMarker(at *site) {
	// The lexer may have skipped the first signs of the line.
	skipped := s.text[at.early.offset:max(at.token.Start, at.early.offset)]
	start := at.token.Start - len(strings.TrimLeft(skipped[strings.LastIndexByte(skipped, '\n')+1:], blanks))
	if end := s.lineEndAfter(start); s.beginsLine(start) && markerLine().MatchString(s.text[start:end]) {
		s.planStretch(at, harmOfMarker, start, end)
	}
}

func (s *search) proposeComment(at *site) {
	const longestOpener = 4
	start := at.token.Start
	if at.reach >= start+longestOpener && at.fate != stoppedShort && !s.beginsLine(start) {
		return
	}
	if before, _ := utf8.DecodeLastRuneInString(s.text[:start]); before == ':' || before == '/' {
		return // as in a URL
	}
	for _, form := range foreignComments {
		if !strings.HasPrefix(s.text[start:], form.opener) || at.reach > s.lineEndAfter(start) {
			continue
		}
		end := s.lineEndAfter(start)
		if form.closer != "" {
			body := s.text[start+len(form.opener):]
			length := strings.Index(body, form.closer)
			s.steps += max(length, 0) / bytesPerWork
			if length < 0 {
				s.steps += len(body) / bytesPerWork
				return
			}
			end = start + len(form.opener) + length + len(form.closer)
		}
		// A sign of the language itself may be a mere slip, and so may a # that stands close to other text.
		added := harmOfComment
		isApart := s.beginsLine(start) || strings.HasPrefix(s.text[start+len(form.opener):], " ")
		if at.distance == 0 && isApart && (at.token.Class == lexer.Unknown || !s.hasTokens()) {
			added = harmOfUnknownComment
		}
		s.planStretch(at, added, start, end)
		return
	}
}

// proposeProse plans to delete the words from a site's token up to the end of their line, or to where code may begin.
func (s *search) proposeProse(at *site) {
	start := at.token.Start
	line := strings.TrimRight(s.text[start:s.lineEndAfter(start)], blanks)
	stretches := []string{line}
	if code := strings.IndexAny(line, openers+`"`); code > 0 && s.beginsLine(start) {
		stretches = append(stretches, line[:code])
	}
	added := harmOfProse
	if !s.beginsLine(start) {
		added += oneChar // the words before it would be left behind
	}
	isOutside := s.isOutside(at, start+len(line))
	for _, stretch := range stretches {
		isAll := at.early.position == 0 && start+len(stretch) >= s.lastText
		words := wordsOf(stretch)
		if !isAll && (isProse(stretch, words) || isOutside && len(words) >= 2) {
			s.planStretch(at, added, start, start+len(stretch))
		}
	}
	if s.beginsLine(start) && isProse(line, wordsOf(line)) {
		s.proposeParagraph(at, start+len(line))
	}
}

// proposeParagraph plans to delete a line of prose, which ends at an offset, together with all such lines after it.
// Line by line, the deletions would soon do more harm than weaving the words in.
func (s *search) proposeParagraph(at *site, firstEnd int) {
	const longest = 8 << 10
	end := firstEnd
	for end-firstEnd < longest {
		start := len(s.text) - len(strings.TrimLeft(s.text[end:], blanks))
		line := strings.TrimRight(s.text[start:s.lineEndAfter(start)], blanks)
		isAll := at.early.position == 0 && start+len(line) >= s.lastText
		if isAll || !isProse(line, wordsOf(line)) {
			break
		}
		end = start + len(line)
	}
	if end > firstEnd {
		s.planStretch(at, harmOfParagraph, at.token.Start, end)
	}
}

// isOutside reports whether a line begins with a word that the grammar does not know, and stands before all that is
// parsed or after a whole sentence. Such a line is foreign even if it is no prose.
func (s *search) isOutside(at *site, end int) bool {
	isUnknown := at.token.Class == lexer.Unknown
	if !s.hasTokens() {
		isUnknown = s.beginsLine(at.token.Start)
	}
	isAtEdge := at.early.position == 0 || at.failure.CanEnd && end == s.lastText
	return at.distance == 0 && isUnknown && isWord(at.token.Text) && isAtEdge
}

// wordsOf returns the words of a text that has only words and the punctuation of prose, and otherwise none.
func wordsOf(text string) []string {
	const punctuation = ",.:;!?'’`*-–—=()"
	const longestProse = 1 << 10 // a file may be one line of data, which is not to be read again for each edit
	if len(text) > longestProse || strings.ContainsAny(text, "{}[]") {
		return nil
	}
	isNoPartOfWord := func(c rune) bool {
		return !unicode.IsLetter(c) && !unicode.IsMark(c) && !strings.ContainsRune("'’-", c)
	}
	var words []string
	fields := strings.Fields(text)
	for _, field := range fields {
		word := strings.Trim(field, punctuation)
		if word != "" && !strings.ContainsFunc(word, isNoPartOfWord) {
			words = append(words, word)
		}
	}
	if 3*len(words) < 2*len(fields) {
		return nil
	}
	return words
}

// flows reports whether most words of a text have only a space between them. Data such as `a: b, c: 'd e'` does not.
func flows(text string) bool {
	fields := strings.Fields(text)
	plainGaps := 0
	for i, field := range fields[1:] {
		last, _ := utf8.DecodeLastRuneInString(fields[i])
		first, _ := utf8.DecodeRuneInString(field)
		if first == '\'' || first == '"' {
			return false
		}
		if lexer.IsWordChar(last) && lexer.IsWordChar(first) {
			plainGaps++
		}
	}
	return 2*plainGaps >= len(fields)
}

// isProse reports whether a text with some words is written as a sentence of a human language is.
func isProse(text string, words []string) bool {
	const fewestWords = 4
	if len(words) < fewestWords || !flows(text) {
		return false
	}
	inLowerCase := 0
	for _, word := range words {
		if word == strings.ToLower(word) {
			inLowerCase++
		}
	}
	first, _ := utf8.DecodeRuneInString(words[0])
	last, _ := utf8.DecodeLastRuneInString(strings.TrimSpace(text))
	isFramed := !unicode.IsLower(first) || strings.ContainsRune(".:!?", last)
	return isFramed && 2*inLowerCase > len(words) && !strings.HasSuffix(text, ";")
}

// planStretch plans to delete some text that begins at a site. If that is a whole line, the line goes too.
func (s *search) planStretch(at *site, added harm, start, end int) {
	s.steps += (end - start) / bytesPerWork
	stretches := []lexer.Span{{Start: start, End: end}}
	indented := max(len(strings.TrimRight(s.text[:start], " \t")), at.floor())
	if !s.hasTokens() {
		at = at.siteAt(indented)
	}
	if at.early == nil || indented < at.early.offset {
		return
	}
	rest, endsLine := cutLineEnd(strings.TrimLeft(s.text[end:], " \t"))
	switch {
	case endsLine && s.beginsLine(start):
		stretches = slices.Insert(stretches, 0, lexer.Span{Start: indented, End: len(s.text) - len(rest)})
	case endsLine:
		stretches[0].Start = indented
	}
	for _, stretch := range stretches {
		c := s.deletion(stretch.Start, stretch.End, at.beforeToken().position)
		if !s.hasTokens() {
			c.position += lexer.Position(stretch.Start - indented)
		}
		// It is never dropped, since a draft that weaves the text in gets ahead quickly and fails late.
		s.agenda.push(task{harm: at.harm + added, do: func() { s.tryChanges(at, added, c) }})
	}
}

func cutLineEnd(text string) (rest string, found bool) {
	return strings.CutPrefix(strings.TrimPrefix(text, "\r"), "\n")
}
