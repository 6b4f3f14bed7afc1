package grammarfile

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"earley/internal/grammar"
	"earley/internal/source"
)

// piece is a symbol of a textbook rule, or one of its marks.
type piece struct {
	*expr
	// mark is the text of a bare terminal, which may turn out to be an operator.
	mark string
	// glued is set if no space comes before it.
	glued bool
}

const bar = "|"

// rightSide reads the alternatives of one rule.
func (r *textbookReader) rightSide() []*expr {
	start := r.at
	if strings.TrimFunc(r.rest(), isSpace) == bar {
		return []*expr{sequenceAt(start, textAt(start, []rune(bar)))}
	}
	// ISO standards such as SQL's begin prose with two exclamation marks.
	if words := strings.Fields(r.rest()); len(words) > 3 && words[0] == "!!" && !strings.ContainsAny(r.rest(), "<|") {
		r.while(isSpace)
		return []*expr{sequenceAt(r.at, &expr{op: opProse, at: r.at, name: strings.Join(words, " ")})}
	}
	var pieces []piece
	for r.while(isSpace); !r.atEnd(); r.while(isSpace) {
		pieces = append(pieces, r.word(len(pieces) > 0 && pieces[len(pieces)-1].mark != bar)...)
	}
	r.noteOperators(pieces)
	return (&pieceReader{r, pieces, start}).alternatives()
}

// operand reads an argument of a directive.
func (r *textbookReader) operand() *expr {
	start := r.at
	if e := r.protected(true); e != nil {
		return e
	}
	return r.bareTerminal(start, r.while(func(c rune) bool { return !isSpace(c) })).expr
}

func (r *textbookReader) atBar() bool { return r.hasOneOf("|∣¦") }

func (r *textbookReader) atWordEnd() bool { return r.atEnd() || isSpace(r.peek()) || r.atBar() }

// word reads up to the next space or bar. A word that holds no name is one terminal.
func (r *textbookReader) word(afterSymbol bool) []piece {
	start := r.at
	if r.atBar() {
		// Between two operands, || is an operator of the language and no empty alternative.
		if afterSymbol && isSpace(r.previous()) && r.attempt(func() bool { return r.eat("||") && r.while(isBlank) != "" && !r.atWordEnd() }) {
			return []piece{r.bareTerminal(start, "||")}
		}
		r.next()
		return []piece{{expr: textAt(start, nil), mark: bar}}
	}
	if r.attempt(func() bool {
		text := r.while(func(c rune) bool { return !isSpace(c) && c != '|' })
		return (isEmptyWord(text) || text == "%empty") && !r.defined[text]
	}) {
		return []piece{{expr: sequenceAt(start)}}
	}
	var pieces []piece
	whole := !r.compact
	for !r.atWordEnd() {
		p := piece{expr: r.protected(r.at == start || r.compact)}
		if p.expr == nil {
			p = r.bareRun()
		}
		p.glued = len(pieces) > 0
		whole = whole && p.mark != "" && (!r.operators || !strings.ContainsAny(p.mark, "[]{}"))
		pieces = append(pieces, p)
	}
	// In f() and [] each bracket is a token, as it is where something stands between them.
	text := r.text[start:r.at]
	if brackets := strings.TrimLeftFunc(text, isWordChar); whole && (brackets == "" || strings.Trim(brackets, "()[]{};") != "") {
		return []piece{r.bareTerminal(start, text)}
	}
	return pieces
}

func (r *textbookReader) bareTerminal(at source.Offset, text string) piece {
	return piece{expr: textAt(at, []rune(text)), mark: text}
}

// protected reads a name in angle brackets, a string, a class or a pattern, if one stands here.
func (r *textbookReader) protected(startsWord bool) *expr {
	start := r.at
	if name, angled := r.angledName(); angled {
		if r.isAngledName(name, r.text[start:r.at]) {
			return r.reference(nameAt(start, name))
		}
		r.at = start
	}
	switch {
	case r.atQuote() && r.isString():
		e := r.quoted(quietEscapes)
		if strings.ContainsFunc(string(e.text), unicode.IsSpace) {
			r.doc.defaultMode = grammar.Chars
		}
		return e
	case r.has("[") && (startsWord || !isWordChar(r.previous())):
		if inner, _, closed := strings.Cut(r.restOfLine()[1:], "]"); closed && looksLikeClass(inner) && !r.defined[inner] && !strings.Contains(inner, "|") &&
			(!strings.Contains(inner, " ") || inner[0] == '^' || strings.Contains(inner, `\`)) {
			return r.class(r.escapedMember)
		}
	case r.has("/") && startsWord && r.isPattern():
		return r.pattern()
	}
	return nil
}

// isAngledName tells <name> from the operators in "E < E | E > E".
func (r *textbookReader) isAngledName(name, written string) bool {
	padded := isSpace(rune(written[1]))
	if r.defined[name] {
		return r.angled || !padded
	}
	first, _ := utf8.DecodeRuneInString(name)
	return isNameStart(first) && !strings.Contains(name, bar) && (!padded || r.angled && !isSpace(rune(written[len(written)-2])))
}

// isString reports whether the quote here protects a terminal, and is none itself.
func (r *textbookReader) isString() bool {
	if isPrime(r.peek()) && isWordChar(r.previous()) && r.at > 0 || isPrime(r.previous()) && isPrime(r.peek()) {
		return false
	}
	line := r.restOfLine()
	opener := string(r.peek())
	after, closed := afterString(line[len(opener):], closingQuotes[r.peek()], true)
	if !closed {
		return false
	}
	inner := strings.TrimSuffix(line[len(opener):], after)
	_, size := utf8.DecodeLastRuneInString(inner)
	inner = inner[:len(inner)-size]
	return !strings.Contains(inner, " | ") && (!r.holdsOnlyNames(inner) || !strings.ContainsAny(inner, "< "))
}

// isPattern tells /[a-z]+/ from the slashes of a division.
func (s *scanner) isPattern() bool {
	length := patternLength(s.rest())
	if length < 3 || s.atSpacedSlash() {
		return false
	}
	body, after := s.rest()[1:length-1], strings.TrimPrefix(s.rest()[length:], "i")
	standsAlone := isSpace(s.previous()) && !strings.HasSuffix(body, " ") && !strings.Contains(body, " |") && !strings.Contains(body, "<")
	return (standsAlone || strings.ContainsAny(body, `[\.*+?(`)) && body[0] != '*' && body[0] != '|' && body[0] != '<' && endsToken(after)
}

// bareRun reads a name, a word, a run of operator signs, or any other one character.
func (r *textbookReader) bareRun() piece {
	start := r.at
	if name := r.definedName(); name != "" {
		return piece{expr: nameAt(start, name)}
	}
	const signs = "=<>!&+-*/:.^%~"
	switch first := r.next(); {
	case r.compact && isEmptyWord(string(first)):
		return piece{expr: sequenceAt(start)}
	case r.compact && unicode.IsUpper(first):
		r.warn(start, string(first)+" has no rule, so it is a terminal", "give it a rule, or put it in quotes")
	case r.compact:
	case isWordChar(first):
		r.while(isWordChar)
	case strings.ContainsRune(signs, first):
		for r.hasOneOf(signs) && r.ahead(func() bool { _, angled := r.angledName(); return !angled }) {
			r.next()
		}
	}
	return r.bareTerminal(start, r.text[start:r.at])
}

// definedName reads the longest defined name that stands here. Outside compact rules it must be a whole word.
func (r *textbookReader) definedName() string {
	const longestName = 200
	start, end := r.at, r.at
	for r.bareNames && r.at-start < longestName && (isWordChar(r.peek()) || r.at > start && (isPrime(r.peek()) || r.has("-"))) {
		if r.next(); r.defined[r.text[start:r.at]] && (r.compact || !isWordChar(r.peek())) {
			end = r.at
		}
	}
	r.at = end
	return r.text[start:end]
}
