package grammarfile

import "earley/internal/automaton"

// gbnfReader reads the grammars of llama.cpp.
type gbnfReader struct{ descent }

func readGBNF(s *scanner) {
	r := &gbnfReader{}
	r.descent = newDescent(s, r)
	for r.skip(); !r.atEnd(); r.skip() {
		name := nameAt(r.at, "")
		if !r.attempt(func() bool { return r.ruleHead(name) }) {
			r.notARule(`root ::= item ("," item)*`)
		}
		if r.body(name); name.name == "root" {
			s.doc.start = name
		}
	}
}

func (r *gbnfReader) word() string {
	return r.while(func(c rune) bool { return isWordChar(c) || c == '-' })
}

func (r *gbnfReader) ruleHead(name *expr) bool {
	name.name = r.word()
	r.skip()
	return name.name != "" && r.eat("::=")
}

func (r *gbnfReader) skip() { r.skipLayout(func() bool { return r.lineComment("#") }) }

func (r *gbnfReader) endsRule() bool { return r.ahead(func() bool { return r.ruleHead(&expr{}) }) }

func (r *gbnfReader) term(sequence *expr) {
	sequence.parts = append(sequence.parts, r.postfix(r.atom()))
}

func (r *gbnfReader) atom() *expr {
	start := r.at
	switch {
	case r.has(`"`):
		return r.quoted(strictEscapes)
	case r.has("["):
		return r.class(r.escapedMember)
	case r.eat("("):
		return r.group(start, ")")
	case r.eat("."):
		return classAt(start, automaton.Set{}.Complement())
	case r.has("<") || r.has("!<"):
		r.fail(start, "this matches a token of a language model, which text does not have", "write the token's text in quotes")
	}
	name := r.word()
	if name == "" {
		r.unexpected("a name, a string in double quotes, a class or a group")
	}
	return nameAt(start, name)
}
