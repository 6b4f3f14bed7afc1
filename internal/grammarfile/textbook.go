package grammarfile

import (
	"slices"
	"strings"
	"unicode"

	"earley/internal/grammar"
	"earley/internal/source"
)

const textbookExample = "E -> E + T | T"

// textbookReader reads rules whose terminals are bare: whatever is not a name or a bar is text.
// That can only be told once all names are known, so it finds the rules first and reads them after.
type textbookReader struct {
	*scanner
	names
	// operators makes [ ] and { } an option and a repeat.
	operators bool
	// bareNames is set if a name can be used without angle brackets.
	bareNames bool
	// compact makes each character a symbol, as in S -> aSb.
	compact bool

	warnedOfOperators bool
}

// stretch is a part of the text.
type stretch struct{ start, end source.Offset }

// rawRule is a rule whose right side has not been read yet. Without a name it is a directive.
type rawRule struct {
	name *expr
	stretch
}

func readTextbook(s *scanner, operators bool) {
	r := &textbookReader{scanner: s, names: definedNames(*s), operators: operators}
	start := s.at
	r.blankComments()
	s.at = start
	rules := r.findRules()
	r.dropTerminators(rules)
	r.learnHabits(rules)
	s.doc.defaultMode = grammar.Tokens
	whole := s.text
	for _, raw := range rules {
		s.text, s.at = whole[:raw.end], raw.start
		if raw.name == nil {
			s.directive(s.skipBlanks, r.operand)
		} else {
			s.doc.rules = append(s.doc.rules, rule{raw.name, r.rightSide()})
		}
	}
	s.text = whole
}

// blankComments overwrites the comments with spaces. Comment signs can be terminals here, so each needs a sign that it is none.
func (r *textbookReader) blankComments() {
	text := []byte(r.text)
	for !r.atEnd() {
		start := r.at
		switch {
		case r.atQuote() && r.isString():
			r.quoted(noEscapes)
		case r.isLineComment():
			r.skipLine()
			copy(text[start:], strings.Repeat(" ", int(r.at-start)))
		case r.isBlockComment("/*", "*/") || r.isBlockComment("(*", "*)"):
			for i := start; i < r.at; i++ {
				if text[i] != '\n' {
					text[i] = ' '
				}
			}
		default:
			r.advance(1)
		}
	}
	r.text = string(text)
}

func (r *textbookReader) isLineComment() bool {
	if !r.has("#") && !r.has("//") && !r.has(";") {
		return false
	}
	if r.atLineStart() {
		return !r.has(";") || strings.TrimFunc(r.restOfLine()[1:], isSpace) != ""
	}
	before := strings.TrimRightFunc(r.text[:r.at], isBlank)
	gap := int(r.at) - len(before)
	words := strings.Fields(r.restOfLine())
	if r.has(";") || gap == 0 || len(words) < 2 || strings.Trim(words[0], "#/") != "" || strings.HasSuffix(before, r.sign) {
		return false
	}
	isProse := func(word string) bool {
		word = strings.TrimRight(word, ".,:;!?")
		return len(word) > 2 && !r.defined[word] && !strings.ContainsFunc(word, func(c rune) bool { return !unicode.IsLetter(c) && c != '-' })
	}
	return gap > 1 && !slices.Contains(words, "|") || isProse(words[1]) && !strings.HasSuffix(before, "|") ||
		!slices.Contains(words, "|") && slices.ContainsFunc(words[1:], isProse)
}

// isBlockComment also skips it.
func (r *textbookReader) isBlockComment(opener, closer string) bool {
	if !r.has(opener) {
		return false
	}
	inner, _, closed := strings.Cut(r.rest()[len(opener):], closer)
	// In <comment> ::= /* <text> */ the signs are the terminals.
	if !closed || !r.atLineStart() && (strings.Contains(inner, r.sign) || r.holdsOnlyNames(inner) || !strings.ContainsFunc(inner, unicode.IsLetter)) {
		return false
	}
	return r.blockComment(opener, closer)
}

func (r *textbookReader) holdsOnlyNames(text string) bool {
	words := strings.Fields(text)
	return r.defined[normalName(strings.TrimSpace(text))] || len(words) > 0 && !slices.ContainsFunc(words, func(w string) bool { return !r.defined[normalName(w)] })
}

// findRules divides the text at the heads of rules, and learns their names afresh now that the comments are gone.
func (r *textbookReader) findRules() []rawRule {
	var rules []rawRule
	begin := func(at source.Offset, raw rawRule) {
		if last := len(rules) - 1; last >= 0 {
			rules[last].end = min(rules[last].end, at)
		}
		rules = append(rules, raw)
	}
	r.names = names{defined: map[string]bool{}, angled: true}
	end := source.Offset(len(r.text))
	layout := func() { r.while(isSpace) }
	for layout(); !r.atEnd(); layout() {
		start, lineStart := r.at, r.atLineStart()
		// Several rules can share a line, after a semicolon or a comma.
		joined := r.hasOneOf(";,") && isStrongSign(r.sign)
		if joined {
			r.next()
			r.skipBlanks()
		}
		switch h, isHead := r.headIf(lineStart || joined, layout); {
		case isHead && r.admits(h) && (lineStart || h.sign == r.sign):
			r.add(h)
			begin(start, rawRule{h.name, stretch{r.at, end}})
		case lineStart && r.has("%") && r.ahead(func() bool { return len(r.directiveWord()) > 2 }) && r.atDirective():
			r.skipLine()
			begin(start, rawRule{nil, stretch{start, r.at}})
		case lineStart && r.eat("%%"):
			begin(start, rawRule{})
			rules = rules[:len(rules)-1]
		case len(rules) == 0 || rules[len(rules)-1].end < end || lineStart && r.isStrayLine(start):
			r.at = start
			r.notARule(textbookExample)
		default:
			r.at = start + 1
			r.while(func(c rune) bool { return c != '\n' && c != ';' && c != ',' })
		}
	}
	return rules
}

func (r *textbookReader) headIf(possible bool, layout func()) (head, bool) {
	if !possible {
		return head{}, false
	}
	return r.head(layout)
}

// isStrayLine reports whether a line that begins no rule is also no part of the last: a broken head, or prose after a blank line.
func (r *textbookReader) isStrayLine(start source.Offset) bool {
	r.at = start
	line := r.restOfLine()
	before := strings.TrimRightFunc(r.text[:start], isSpace)
	if r.has("|") || strings.HasSuffix(before, "|") {
		return false
	}
	if fields := strings.Fields(line); strings.Contains(line, " "+r.sign+" ") && isStrongSign(r.sign) && !isBlank(r.previous()) ||
		len(fields) > 1 && strings.HasPrefix(fields[1], "::") && len(fields[1]) > 2 {
		return true
	}
	return strings.Count(r.text[len(before):start], "\n") > 1 && !isBlank(r.previous()) && !strings.HasSuffix(before, r.sign)
}

// dropTerminators cuts off a closing ; or . where every rule has one, or where it cannot be a terminal.
func (r *textbookReader) dropTerminators(rules []rawRule) {
	body := func(raw rawRule) string { return strings.TrimRightFunc(r.text[raw.start:raw.end], isSpace) }
	for _, sign := range []string{";", "."} {
		closed, count := 0, 0
		for _, raw := range rules {
			if raw.name != nil {
				count++
				if strings.HasSuffix(body(raw), sign) || int(raw.end) < len(r.text) && r.text[raw.end] == sign[0] {
					closed++
				}
			}
		}
		for i, raw := range rules {
			text, found := strings.CutSuffix(body(raw), sign)
			if raw.name == nil || !found || closed < count || strings.HasSuffix(text, "..") {
				continue
			}
			before := strings.TrimRightFunc(text, isBlank)
			words := strings.Fields("| " + before)
			if count > 1 || strings.HasSuffix(before, "\n") || isEmptyWord(words[len(words)-1]) {
				rules[i].end = raw.start + source.Offset(len(text))
			}
		}
	}
}

func (r *textbookReader) learnHabits(rules []rawRule) {
	r.compact = !r.angled
	for name := range r.defined {
		first, tail := []rune(name)[0], string([]rune(name)[1:])
		r.compact = r.compact && unicode.IsUpper(first) && !strings.ContainsFunc(tail, func(c rune) bool { return !isPrime(c) && !unicode.IsNumber(c) && c != '_' })
	}
	usesAngles := false
	for _, raw := range rules {
		if raw.name == nil {
			continue
		}
		text := r.text[raw.start:raw.end]
		usesAngles = usesAngles || strings.Contains(text, "<") && strings.Contains(text, ">")
		for alternative := range strings.SplitSeq(text, "|") {
			r.compact = r.compact && !strings.ContainsFunc(strings.TrimFunc(alternative, isSpace), isSpace)
		}
	}
	r.bareNames = !r.angled || !usesAngles && len(r.defined) > 1
}
