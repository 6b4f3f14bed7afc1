package grammarfile

import (
	"slices"
	"strings"

	"earley/internal/automaton"
)

const bnfExample = `<list> ::= <item> | <list> "," <item>`

// bnfReader reads BNF with quoted terminals, in the many ways it is written.
type bnfReader struct {
	descent
	names
}

func readBNF(s *scanner) {
	r := &bnfReader{names: definedNames(*s)}
	r.descent = newDescent(s, r)
	s.doc.capitalsAreTokens = true
	for r.skip(); !r.atEnd(); r.skip() {
		switch h, isRule := r.head(r.skip); {
		case isRule:
			r.rule(h.name)
		case r.has("%%") && len(s.doc.rules) > 0:
			return // as in yacc, a program follows
		case r.eat("%%"):
		case r.has("%"):
			r.directive(r.skipInLine, r.atom)
		default:
			r.notARule(bnfExample)
		}
	}
}

// rule reads a right side. A semicolon ends it, or begins a comment after which it can go on with a bar.
func (r *bnfReader) rule(name *expr) {
	for r.body(name); r.eat(";", "."); r.body(name) {
		r.skipBlanks()
		if r.previous() != '.' && !r.ahead(r.atHead) && !r.atQuote() && !r.hasOneOf("<|%/(") {
			r.skipLine()
		}
		if r.skip(); !r.eat("|") {
			return
		}
	}
}

func (r *bnfReader) comment() bool {
	return r.lineComment("#", "//") || r.blockComment("/*", "*/") || r.blockComment("(*", "*)") ||
		r.has(";") && r.atLineStart() && r.lineComment(";")
}

func (r *bnfReader) skip() { r.skipLayout(r.comment) }

func (r *bnfReader) skipInLine() {
	for r.skipBlanks(); r.comment(); {
		r.skipBlanks()
	}
}

func (r *bnfReader) atHead() bool {
	_, found := r.head(r.skip)
	return found
}

func (r *bnfReader) endsRule() bool {
	return r.has(";") || r.has(".") && !r.ahead(r.eatEllipsis) || r.atDirective() || r.ahead(r.atHead)
}

func (r *bnfReader) term(sequence *expr) {
	if r.annotation(sequence, r.skip, r.atom) {
		return
	}
	if start := r.at; len(sequence.parts) == 0 && r.eatEllipsis() {
		r.skip()
		if !r.has("|") {
			r.fail(start, "an ellipsis needs an alternative on each side", `write the range out, as in "a" | ... | "z"`)
		}
		sequence.parts = append(sequence.parts, nameAt(start, ellipsisName))
		return
	}
	e := r.factor()
	for outermost := r.groups == 0; r.attempt(func() bool { r.skip(); return r.eat("-") }); outermost = false {
		if outermost {
			r.warn(r.at-1, "this - is read as an exception: what the left side matches and the right does not",
				`if that is meant, put the two in parentheses; write "-" for the terminal`)
		}
		r.skip()
		r.nest()
		e = except(e, r.factor())
	}
	sequence.parts = append(sequence.parts, e)
}

func (r *bnfReader) factor() *expr {
	isBraces := r.has("{")
	e := r.atom()
	if r.attempt(func() bool { r.skipBlanks(); return r.eatEllipsis() }) {
		if r.skip(); e.op == opText && r.atQuote() {
			e = r.charRange(e, r.atom())
		} else {
			e, isBraces = repeated(e, 1, automaton.Unbounded), false
		}
	}
	operated := r.postfix(e)
	if isBraces && operated == e {
		return repeated(e, 0, automaton.Unbounded)
	}
	return operated
}

func (r *bnfReader) atom() *expr {
	start := r.at
	if name, angled := r.angledName(); angled {
		return r.reference(nameAt(start, name))
	}
	switch {
	case r.atQuote():
		e := r.quoted(knownEscapes)
		e.fold = r.ignoreCaseSuffix()
		return e
	case r.eat("("):
		return r.group(start, ")")
	case r.eat("{"):
		return r.group(start, "}")
	case r.has("[") && r.holdsSequence(r.scanner):
		r.next()
		return repeated(r.group(start, "]"), 0, 1)
	case r.has("["):
		return r.class(r.escapedMember)
	case r.has("/") && !r.atSpacedSlash():
		return r.pattern()
	case r.eat("%empty"):
		return sequenceAt(start)
	case isNameStart(r.peek()):
		return r.reference(nameAt(start, r.primedName(r.scanner)))
	}
	r.unexpected("a name, a string, a class, a pattern or a group", bnfHint(r.peek()))
	return nil
}

func bnfHint(found rune) string {
	switch found {
	case '/':
		return "separate alternatives with |; if this is ABNF, pass --syntax abnf"
	case ',':
		return `write "," for the terminal; if this is ISO EBNF, pass --syntax ebnf`
	case '$':
		return `if this is an action, as in yacc, remove it; write "$" for the terminal`
	case '\\':
		return `an escape belongs in a string or a class, as in [\d]; a rule goes on to the next line without a backslash`
	case ':', '=':
		return "if a rule begins here, check its name and its sign; a terminal needs quotes"
	}
	return "put a terminal in quotes; if the grammar has none, pass --syntax textbook"
}

// atSpacedSlash reports whether the slash here separates alternatives, as it does in ABNF and PEG.
func (s *scanner) atSpacedSlash() bool {
	return s.ahead(func() bool { return s.eat("/") && (s.while(isBlank) != "" || s.atLineEnd()) && !s.hasOneOf("/*+?{|") })
}

// primedName reads a bare name with as many of the quotes after it as make a defined name.
func (n *names) primedName(s *scanner) string {
	start := s.at
	s.bareName()
	end := s.at
	for isPrime(s.peek()) {
		if s.next(); n.defined[s.text[start:s.at]] || s.atEnd() || isSpace(s.peek()) && !n.defined[s.text[start:end]] {
			end = s.at
		}
	}
	s.at = end
	return s.text[start:end]
}

// isEmptyWord reports whether a name that has no rule stands for the empty string.
func isEmptyWord(name string) bool {
	return slices.Contains([]string{"ε", "ϵ", "λ", "Λ", "ɛ", "𝜀", "𝜖", "epsilon", "empty", "lambda"}, name) ||
		strings.EqualFold(name, "epsilon")
}

func (n *names) reference(name *expr) *expr {
	if !n.defined[name.name] && isEmptyWord(name.name) {
		return sequenceAt(name.at)
	}
	return name
}
