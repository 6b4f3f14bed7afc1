package grammarfile

import (
	"cmp"
	"strings"

	"earley/internal/automaton"
	"earley/internal/source"
)

// ebnfReader reads the EBNF of ISO 14977 and that of Wirth, which the Go specification uses.
type ebnfReader struct {
	descent
	defined map[string]bool
	// commas is set if the file joins terms with commas, as ISO does. Only then can spaces be part of any name.
	commas  bool
	escapes escapes
}

func readEBNF(s *scanner) {
	r := &ebnfReader{defined: map[string]bool{}, escapes: quietEscapes}
	r.descent = newDescent(s, r)
	r.bars, r.closers = []string{"|", "/", "!"}, []string{")", "]", "}", "/)", ":)"}
	s.doc.capitalsAreTokens = true
	r.preview()
	for r.skip(); !r.atEnd(); r.skip() {
		name := nameAt(r.at, "")
		if !r.attempt(func() bool { return r.ruleHead(name) }) {
			r.notARule(`list = item, { ",", item } ;`)
		}
		start := r.at
		r.body(name)
		r.markCommentAsProse(start, "/*", "*/")
		r.markCommentAsProse(start, "(*", "*)")
		r.eat(";", ".")
	}
}

// preview finds the defined names, and the file's habits with commas and backslashes.
func (r *ebnfReader) preview() {
	start, loneBackslash := r.at, false
	for atHead := true; !r.atEnd(); r.skip() {
		name := &expr{}
		switch {
		case (atHead || r.atLineStart()) && r.attempt(func() bool { return r.ruleHead(name) }):
			r.defined[name.name] = true
		case r.atQuote() || r.has("`"):
			closers := cmp.Or(closingQuotes[r.peek()], "`")
			r.next()
			loneBackslash = r.while(func(c rune) bool { return c != '\n' && !strings.ContainsRune(closers, c) }) == `\` || loneBackslash
			r.while(func(c rune) bool { return strings.ContainsRune(closers, c) })
		case r.while(isWordChar) == "":
			r.commas = r.commas || r.has(",")
			r.advance(1)
		}
		atHead = r.previous() == ';' || r.previous() == '.'
	}
	// ISO has no escapes, yet "\n" in it is nearly always meant as one. A file that writes "\" knows better.
	if r.at = start; r.commas && loneBackslash {
		r.escapes = noEscapes
	}
}

// phrase reads words, and the blanks and hyphens between them. It returns where each word ends.
func (r *ebnfReader) phrase() (ends []source.Offset) {
	const mostWords = 32 // keeps a long line of names linear
	for more := isNameStart(r.peek()); more; {
		r.while(isWordChar)
		ends = append(ends, r.at)
		more = len(ends) < mostWords && r.attempt(func() bool { return (r.eat("-") || r.while(isBlank) != "") && isWordChar(r.peek()) })
	}
	return ends
}

func (r *ebnfReader) ruleHead(name *expr) bool {
	start := r.at
	if _, angled := r.angledName(); !angled {
		r.phrase()
	}
	name.name = normalName(r.text[start:r.at])
	r.skip()
	return name.name != "" && r.eat("=", "::=", ":=", "→", "->", ":")
}

func (r *ebnfReader) skip() {
	r.skipLayout(func() bool {
		return r.nestedComment() || r.blockComment("/*", "*/") || r.lineComment("//", "#") || r.has(";;") && r.atLineStart() && r.lineComment(";")
	})
}

func (r *ebnfReader) nestedComment() bool {
	start := r.at
	if !r.eat("(*") {
		return false
	}
	for depth := 1; depth > 0; {
		switch {
		case r.atEnd():
			r.at = start
			return r.blockComment("(*", "*)") // the inner (* was only mentioned
		case r.eat("(*"):
			depth++
		case r.eat("*)"):
			depth--
		default:
			r.advance(1)
		}
	}
	return true
}

func (r *ebnfReader) endsRule() bool {
	return r.hasOneOf(";.") && !r.ahead(r.eatEllipsis) || r.atLineStart() && r.ahead(func() bool { return r.ruleHead(&expr{}) })
}

func (r *ebnfReader) term(sequence *expr) {
	if r.eat(",") {
		return
	}
	e := r.factor()
	for r.attempt(func() bool { r.skip(); return r.eat("-", "−", "–") }) {
		r.nest()
		switch r.skip(); {
		case !r.atEnd() && !r.hasOneOf(",;.|") && !r.atCloser():
			e = except(e, r.factor())
		case e.op == opRepeat && e.max == automaton.Unbounded:
			e.min = 1 // {x}- is ISO's way to say one or more
		default:
			e = except(e, sequenceAt(r.at))
		}
	}
	sequence.parts = append(sequence.parts, e)
}

func (r *ebnfReader) factor() *expr {
	if count, found := r.number(); found {
		if r.skip(); !r.eat("*") {
			r.unexpected("* after the count", "put a terminal in quotes")
		}
		r.skip()
		return repeated(r.primary(), count, count)
	}
	isBraces := r.has("{")
	e := r.primary()
	if e.op == opText && r.attempt(func() bool { r.skip(); return r.eatEllipsis() }) {
		r.skip()
		return r.charRange(e, r.primary())
	}
	// Neither standard has these, but many files do. A special sequence never touches the term before it.
	if least, most, found := r.repeatSign(); found {
		if isBraces {
			e = e.parts[0]
		}
		return repeated(e, least, most)
	}
	return e
}

func (r *ebnfReader) primary() *expr {
	start := r.at
	if name, angled := r.angledName(); angled {
		return nameAt(start, name)
	}
	switch {
	case r.eat("[", "(/"):
		return repeated(r.group(start, "]", "/)"), 0, 1)
	case r.eat("{", "(:"):
		return repeated(r.group(start, "}", ":)"), 0, automaton.Unbounded)
	case r.eat("("):
		return r.group(start, ")")
	case r.eat(`""""`):
		return textAt(start, []rune{'"'})
	case r.atQuote():
		return r.quoted(r.escapes)
	case r.has("`"):
		return textAt(start, r.delimited("string"))
	case r.has("?"):
		return &expr{op: opProse, at: start, name: "? " + normalName(string(r.delimited("special sequence"))) + " ?"}
	case r.eatEllipsis():
		return nameAt(start, ellipsisName)
	case !isNameStart(r.peek()):
		r.unexpected("a name, a string or a bracket", "put a terminal in quotes")
	}
	return r.reference()
}

// delimited reads from the character here to the next of its kind.
func (r *ebnfReader) delimited(what string) (text []rune) {
	start := r.at
	delimiter := r.next()
	for r.peek() != delimiter {
		if r.atEnd() {
			r.fail(start, "this "+what+" is never closed", "add the closing "+string(delimiter))
		}
		text = append(text, r.next())
	}
	r.next()
	return text
}

// reference reads the longest defined name that stands here. Where commas part the terms, words that follow it belong to it, unless they too are a name.
func (r *ebnfReader) reference() *expr {
	start := r.at
	ends := r.phrase()
	isName := func(from, to source.Offset) bool {
		return r.defined[normalName(strings.TrimPrefix(r.text[from:to], "-"))]
	}
	last := ends[len(ends)-1]
	for i := len(ends) - 1; i >= 0; i-- {
		if r.at = ends[i]; isName(start, r.at) && (r.at == last || !r.commas && !r.has("-") || isName(r.at, ends[i+1]) || isName(r.at, last)) {
			return nameAt(start, normalName(r.text[start:r.at]))
		}
	}
	if r.at = last; !r.commas {
		r.at = start
		r.bareName()
	}
	name := normalName(r.text[start:r.at])
	if isEmptyWord(name) {
		return sequenceAt(start)
	}
	return nameAt(start, name)
}
