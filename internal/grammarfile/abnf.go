package grammarfile

import (
	"regexp"
	"strings"
	"sync"
	"unicode"

	"earley/internal/automaton"
	"earley/internal/source"
)

// coreRules are those of RFC 5234, appendix B. None names another, so that a file can define any of them its own way.
const coreRules = `
ALPHA = %x41-5A / %x61-7A
BIT = %x30-31
CHAR = %x01-7F
CR = %x0D
CRLF = %x0D.0A
CTL = %x00-1F / %x7F
DIGIT = %x30-39
DQUOTE = %x22
HEXDIG = %x30-39 / %x41-46 / %x61-66
HTAB = %x09
LF = %x0A
LWSP = *([%x0D.0A] (%x20 / %x09))
OCTET = %x00-FF
SP = %x20
VCHAR = %x21-7E
WSP = %x20 / %x09
`

// pageFurniture matches the footer and the header of a page of an RFC.
var pageFurniture = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^[^;=]*\s\s\[Page \d+\]\s*$|^(RFC \d+|Internet-Draft)\s\s.*\d{4}\s*$`)
})

// abnfReader reads the ABNF of RFC 5234 and RFC 7405.
type abnfReader struct{ descent }

func readABNF(s *scanner) {
	s.doc.foldsNames, s.doc.proseIsAllowed = true, true
	readABNFRules(s)
	addCoreRules(s.doc)
}

func readABNFRules(s *scanner) {
	r := &abnfReader{}
	r.descent = newDescent(s, r)
	r.bars = []string{"/", "|"}
	for r.skip(); !r.atEnd(); r.skip() {
		name := nameAt(r.at, "")
		if !r.attempt(func() bool { return r.ruleHead(name) }) {
			r.notARule(`list = item *("," item)`)
		}
		r.body(name)
		for _, alternative := range s.doc.rules[len(s.doc.rules)-1].alternatives {
			if len(alternative.parts) == 0 {
				r.fail(alternative.at, "an alternative is missing here", `write "" for the empty string`)
			}
		}
	}
}

// addCoreRules adds the core rules that the file uses, unless it defines them by more than a reference in prose.
func addCoreRules(doc *document) {
	core := newScanner(&source.File{Text: coreRules})
	readABNFRules(core)
	used, defined := map[string]bool{}, map[string]*rule{}
	for i, r := range doc.rules {
		defined[strings.ToUpper(r.name.name)] = &doc.rules[i]
		choiceAt(0, r.alternatives).visit(func(e *expr) { used[strings.ToUpper(e.name)] = true })
	}
	var added []rule
	for _, r := range core.doc.rules {
		choiceAt(0, append(r.alternatives, r.name)).visit(func(e *expr) { e.at = source.Nowhere })
		if own := defined[r.name.name]; own != nil && len(own.alternatives) == 1 && own.alternatives[0].bare().op == opProse {
			own.alternatives = r.alternatives
		} else if own == nil && used[r.name.name] {
			added = append(added, r)
		}
	}
	doc.rules = append(doc.rules, added...)
}

func (r *abnfReader) name() string {
	if !unicode.IsLetter(r.peek()) {
		return ""
	}
	return r.while(func(c rune) bool { return isWordChar(c) || c == '-' })
}

func (r *abnfReader) ruleHead(name *expr) bool {
	name.name = r.name()
	r.skip()
	return name.name != "" && r.eat("=/", "=", "::=", ":=")
}

func (r *abnfReader) skip() {
	r.skipLayout(func() bool {
		startsLine := r.at == 0 || r.previous() == '\n' || r.previous() == '\f'
		return r.lineComment(";") || startsLine && pageFurniture().MatchString(r.restOfLine()) && r.lineComment("")
	})
}

func (r *abnfReader) endsRule() bool { return r.ahead(func() bool { return r.ruleHead(&expr{}) }) }

func (r *abnfReader) term(sequence *expr) {
	start := r.at
	least, counted := r.number()
	most, isList := least, r.has("#")
	if r.eat("*", "#") {
		if most, counted = r.number(); !counted {
			most = automaton.Unbounded
		}
		counted = true
		r.checkCounts(start, least, most)
	}
	r.skipBlanks()
	e := r.element()
	switch {
	case isList:
		e = commaList(e, least, most)
	case counted:
		e = repeated(e, least, most)
	}
	e.at = start
	sequence.parts = append(sequence.parts, e)
}

// commaList is the #rule of HTTP, as a sender must write it (RFC 9110, section 5.6.1.1).
func commaList(e *expr, least, most int) *expr {
	if most == 0 {
		return sequenceAt(e.at)
	}
	if most != automaton.Unbounded {
		most--
	}
	spaces := repeated(classAt(e.at, automaton.Set{{Lo: '\t', Hi: '\t'}, {Lo: ' ', Hi: ' '}}), 0, automaton.Unbounded)
	list := sequenceAt(e.at, e, repeated(sequenceAt(e.at, spaces, textAt(e.at, []rune{','}), spaces, e), max(least-1, 0), most))
	if least == 0 {
		return repeated(list, 0, 1)
	}
	return list
}

func (r *abnfReader) element() *expr {
	start := r.at
	switch {
	case r.eat("("):
		return r.group(start, ")")
	case r.eat("["):
		return repeated(r.group(start, "]"), 0, 1)
	case r.hasOneOf(`"“”`):
		return r.charValue(true)
	case r.eat("%s", "%S"):
		return r.charValue(false)
	case r.eat("%i", "%I"):
		return r.charValue(true)
	case r.eat("%x", "%X"):
		return r.numValue(start, 16)
	case r.eat("%d", "%D"):
		return r.numValue(start, 10)
	case r.eat("%b", "%B"):
		return r.numValue(start, 2)
	case r.eat("<"):
		if r.while(func(c rune) bool { return c != '>' }); !r.eat(">") {
			r.fail(start, "this < is never closed", "prose ends with >")
		}
		return &expr{op: opProse, at: start, name: "<" + normalName(r.text[start:r.at]) + ">"}
	}
	name := r.name()
	if name == "" {
		r.unexpected("a name, a string in double quotes, a number such as %x41, or a group")
	}
	return nameAt(start, name)
}

func (r *abnfReader) charValue(fold bool) *expr {
	if !r.hasOneOf(`"“”`) {
		r.unexpected("a string in double quotes")
	}
	e := r.quoted(noEscapes)
	e.fold = fold
	return e
}

func (r *abnfReader) numValue(start source.Offset, base int) *expr {
	value := func() rune {
		start := r.at
		return r.codePoint(start, r.while(isHexDigit), base)
	}
	first := value()
	if r.eat("-") {
		return classAt(start, automaton.Set{r.orderedRange(start, first, value())})
	}
	e := textAt(start, []rune{numbered(first)})
	for r.eat(".") {
		e.text = append(e.text, numbered(value()))
	}
	return e
}
