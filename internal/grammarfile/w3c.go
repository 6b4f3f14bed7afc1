package grammarfile

import (
	"slices"
	"strings"

	"earley/internal/automaton"
	"earley/internal/source"
)

// w3cReader reads the EBNF of the XML specification, section 6, and its common extensions.
type w3cReader struct{ descent }

func readW3C(s *scanner) {
	r := &w3cReader{}
	r.descent = newDescent(s, r)
	s.doc.capitalsAreTokens = true
	firstTerminal := -1
	for r.skip(); !r.atEnd(); r.skip() {
		name := &expr{op: opName}
		switch start := r.at; {
		case r.eat("@terminals"):
			firstTerminal = len(s.doc.rules)
		case r.eat("@pass"):
			s.doc.ignored = append(s.doc.ignored, choiceAt(start, r.alternatives()))
		case r.eat("<?TOKENS?>"):
			// REx skips white space between tokens only if a rule is marked as its definition.
			if strings.Contains(r.text, "ws: definition") || strings.Contains(r.text, "ws:definition") {
				firstTerminal = len(s.doc.rules)
			}
		case r.attempt(func() bool { return r.ruleHead(name) }):
			r.rule(name)
		default:
			r.notARule(`list ::= item (',' item)*`)
		}
	}
	if firstTerminal >= 0 {
		declareTokens(s.doc, firstTerminal)
	}
}

func (r *w3cReader) rule(name *expr) {
	start := r.at
	r.body(name)
	r.markCommentAsProse(start, "/*", "*/")
	if text := r.text[start:r.at]; strings.Contains(text, "ws: definition") || strings.Contains(text, "ws:definition") {
		r.doc.ignored = append(r.doc.ignored, name)
	}
}

// markCommentAsProse handles a rule that was just read from start and holds only a comment, as specifications have them.
func (s *scanner) markCommentAsProse(start source.Offset, opener, closer string) {
	alternatives := s.doc.rules[len(s.doc.rules)-1].alternatives
	comment, _, closed := strings.Cut(strings.TrimLeftFunc(s.text[start:s.at], isBlank), closer)
	if len(alternatives) > 1 || len(alternatives[0].parts) > 0 || !closed || !strings.HasPrefix(comment, opener) {
		return
	}
	words := strings.Fields(strings.ToLower(comment[len(opener):]))
	if len(words) > 0 && !slices.ContainsFunc(words, func(w string) bool { return isEmptyWord(w) || w == "nothing" }) {
		at := start + source.Offset(strings.Index(s.text[start:], opener))
		alternatives[0].parts = []*expr{{op: opProse, at: at, name: normalName(comment + closer)}}
	}
}

// declareTokens makes tokens of the rules from an index on that the rules before it use.
func declareTokens(doc *document, first int) {
	used := map[string]bool{}
	for _, r := range doc.rules[:first] {
		choiceAt(0, r.alternatives).visit(func(e *expr) { used[e.name] = true })
	}
	for _, r := range doc.rules[first:] {
		if used[r.name.name] {
			doc.tokens = append(doc.tokens, r.name)
		}
	}
}

func (r *w3cReader) name() string {
	if name, angled := r.angledName(); angled {
		return name
	}
	start := r.at
	for r.bareName(); r.at > start && r.attempt(func() bool { return r.eat(".") && r.while(isWordChar) != "" }); {
		continue
	}
	return r.text[start:r.at]
}

func (r *w3cReader) ruleHead(name *expr) bool {
	// A rule's number, as in [12] or [139s], begins its line. A class at the end of the line before does not.
	r.attempt(func() bool {
		found := r.has("[") && r.atLineStart() && r.eat("[") && r.while(isWordChar) != "" && r.eat("]")
		r.skipBlanks()
		return found
	})
	name.at = r.at
	name.name = r.name()
	r.skip()
	return name.name != "" && r.eat("::=")
}

// atHexChar reports whether #xN stands here.
func (s *scanner) atHexChar() bool {
	return s.ahead(func() bool { return s.eat("#x") && isHexDigit(s.peek()) })
}

func (s *scanner) hexChar() rune {
	start := s.at
	s.eat("#x")
	return numbered(s.codePoint(start, s.while(isHexDigit), 16))
}

// constraintNote skips [ WFC: ... ] or [ VC: ... ], if one stands here.
func (s *scanner) constraintNote() bool {
	return s.attempt(func() bool {
		if !s.eat("[") {
			return false
		}
		s.skipBlanks()
		kind := strings.ToUpper(s.while(isWordChar))
		if kind != "WFC" && kind != "VC" && kind != "NSC" || !s.eat(":") {
			return false
		}
		s.while(func(c rune) bool { return c != ']' })
		return s.eat("]")
	})
}

func (r *w3cReader) skip() {
	r.skipLayout(func() bool {
		return !r.atHexChar() && r.lineComment("#", "//") || r.blockComment("/*", "*/") || r.blockComment("(*", "*)") || r.constraintNote()
	})
}

func (r *w3cReader) endsRule() bool {
	return r.has("@") || r.has("<?") || r.ahead(func() bool { return r.ruleHead(&expr{}) })
}

func (r *w3cReader) term(sequence *expr) {
	e := r.postfix(r.primary())
	for r.attempt(func() bool { r.skip(); return r.eat("-", "−", "–") }) {
		r.skip()
		r.nest()
		e = except(e, r.postfix(r.primary()))
	}
	sequence.parts = append(sequence.parts, e)
}

func (r *w3cReader) primary() *expr {
	start := r.at
	switch {
	case r.atQuote():
		return r.quoted(noEscapes)
	case r.atHexChar():
		return textAt(start, []rune{r.hexChar()})
	case r.has("["):
		return r.class(func() (rune, automaton.Set) {
			if r.atHexChar() {
				return r.hexChar(), nil
			}
			return r.next(), nil
		})
	case r.eat("("):
		return r.group(start, ")")
	case r.eat("."):
		return classAt(start, automaton.Set{}.Complement())
	case r.eat("$"): // the end of the input, where every sentence ends anyway
		return sequenceAt(start)
	}
	name := r.name()
	if name == "" {
		r.unexpected("a name, a string, a class, #xN or a group")
	}
	return nameAt(start, name)
}
