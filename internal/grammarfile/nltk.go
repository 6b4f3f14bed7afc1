package grammarfile

import (
	"strings"

	"earley/internal/grammar"
)

// nltkReader reads NLTK's .cfg and .pcfg files.
type nltkReader struct{ descent }

func readNLTK(s *scanner) {
	r := &nltkReader{}
	r.descent = newDescent(s, r)
	r.bars, r.closers = []string{"|"}, nil
	s.doc.defaultMode = grammar.Words
	for r.skip(); !r.atEnd(); r.skip() {
		if r.eat("%") {
			r.start()
			continue
		}
		name := r.name()
		if r.skipBlanks(); r.has("[") {
			r.failOnFeatures()
		}
		if name.name == "" || !r.eat("->", "→") {
			r.at = name.at
			r.notARule("NP -> Det N | 'I'")
		}
		r.body(name)
	}
}

func (r *nltkReader) start() {
	if r.skipBlanks(); !r.eat("start") {
		r.unexpected("%start, the only directive of this notation")
	}
	r.skipBlanks()
	r.doc.start = r.reference()
}

func (r *nltkReader) name() *expr {
	start := r.at
	for r.while(isWordChar); !r.has("->") && (r.has("/") || r.at > start && r.hasOneOf("^<>-$")); r.while(isWordChar) {
		r.next()
	}
	return nameAt(start, r.text[start:r.at])
}

func (r *nltkReader) reference() *expr {
	e := r.name()
	if e.name == "" {
		r.unexpected("a name or a word in quotes")
	}
	return e
}

func (r *nltkReader) skip() {
	r.skipLayout(func() bool { return r.lineComment("#") || r.eat(`\`) })
}

// endsRule is true at a new line, unless the last one ended in a backslash.
func (r *nltkReader) endsRule() bool {
	return r.atLineStart() && (!strings.HasSuffix(strings.TrimRightFunc(r.text[:r.at], isSpace), `\`) || r.ahead(r.atHead))
}

func (r *nltkReader) atHead() bool {
	r.name()
	r.skipBlanks()
	return r.has("->")
}

func (r *nltkReader) term(sequence *expr) {
	switch {
	case r.atQuote():
		sequence.parts = append(sequence.parts, r.quoted(noEscapes))
	case r.eat("["):
		if r.skipBlanks(); !isDigit(r.peek()) && !r.has(".") {
			r.failOnFeatures()
		}
		r.weight(sequence)
		if r.skipBlanks(); !r.eat("]") {
			r.unexpected("] after the probability")
		}
	default:
		sequence.parts = append(sequence.parts, r.reference())
	}
}

func (r *nltkReader) failOnFeatures() {
	r.fail(r.at, "features, as in an .fcfg file, are not part of a context-free grammar", "give each combination of features a name of its own")
}
