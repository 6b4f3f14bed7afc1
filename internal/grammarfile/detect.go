package grammarfile

import (
	"path/filepath"
	"slices"
	"strings"

	"earley/internal/source"
)

const syntaxDirective = "%syntax"

// declaredSyntax reads a first line that names the notation, if there is one.
func (s *scanner) declaredSyntax() Syntax {
	if !s.attempt(func() bool { s.while(isSpace); return s.directiveWord() == syntaxDirective }) {
		return ""
	}
	s.skipBlanks()
	syntax := Syntax(strings.TrimFunc(s.restOfLine(), isSpace))
	if !slices.Contains(Syntaxes, syntax) {
		s.unexpected("the name of a notation, such as bnf or textbook")
	}
	s.skipLine()
	s.eat("\n")
	return syntax
}

// detect chooses the notation from a file's extension and from what its rules are made of.
func detect(file *source.File) Syntax {
	extension := strings.ToLower(filepath.Ext(file.Name))
	switch {
	case extension == ".abnf":
		return ABNF
	case extension == ".gbnf":
		return GBNF
	case isDictLiteral(file) || extension == ".py":
		return Fuzzingbook
	}
	return takeCensus(file, extension).verdict(extension)
}

func (c *census) verdict(extension string) Syntax {
	saysEBNF := strings.HasSuffix(extension, "ebnf") || extension == ".wsn"
	switch {
	case c.sign == "" && strings.HasSuffix(extension, "json"):
		return Fuzzingbook
	case c.isNLTK():
		return NLTK
	case c.hasSections && c.sign == ":" && c.quoted > 0:
		return BNF // yacc, whose actions must not be taken for bare terminals
	case c.isABNF():
		return ABNF
	case c.isISOOrWirth(saysEBNF):
		return EBNF
	case c.sign == "::=" && c.w3cMarks > 0:
		return W3C
	case c.isTextbook() && saysEBNF && c.quoted+c.strayMarks+c.strayWords > 0:
		return TextbookEBNF
	case c.isTextbook() && !saysEBNF:
		return Textbook
	case c.sign != "::=" || c.angled || c.isTerminated():
		return BNF
	case c.notW3C == 0 && (saysEBNF || c.exceptions > 0):
		return W3C
	case c.notGBNF == 0 && c.defined["root"]:
		return GBNF
	}
	return BNF
}

// isTerminated reports whether most rules end in a semicolon or a full stop.
func (c *census) isTerminated() bool { return c.terminators > 0 && 2*c.terminators >= len(c.defined) }

func (c *census) isABNF() bool {
	return c.sign == "=" && !c.isTerminated() && (c.abnfMarks > 0 || c.bars == 0 && c.quoted > 0 && c.bnfMarks == 0 && c.slashes+c.coreNames > 0)
}

func (c *census) isISOOrWirth(byExtension bool) bool {
	return c.isoMarks > 0 && c.quoted > 0 ||
		c.commas > 0 && c.quoted > 0 && (c.isTerminated() || byExtension) && c.strayMarks < c.quoted ||
		c.sign == "=" && c.bnfMarks == 0 && (byExtension || c.isTerminated() && c.quoted > 0) && c.strayMarks <= c.quoted
}

// isDictLiteral reports whether a file begins as a JSON object or a Python dict does.
func isDictLiteral(file *source.File) bool {
	r := literalReader{newScanner(file)}
	r.skipPreamble()
	bare := r.atLineStart()
	if !r.eat("{") {
		return false
	}
	if r.skip(); bare || !r.atQuote() {
		return bare
	}
	after, closed := afterString(r.restOfLine()[len(string(r.peek())):], closingQuotes[r.peek()], false)
	return closed && strings.HasPrefix(strings.TrimSpace(after), ":")
}

// isNLTK takes the extension, or failing that the weights, as the sign of a grammar over words.
func (c *census) isNLTK() bool {
	return c.sign == "->" && !c.angled && c.quoted > 0 && c.bnfMarks == 0 && (c.mayBeNLTK && c.strayMarks+c.infixes+c.groups == 0 || c.weights > 0)
}

// isTextbook reports whether the terminals are mostly unquoted.
func (c *census) isTextbook() bool {
	bare := c.strayWords + c.strayMarks + c.commas + c.slashes + 2*c.infixes
	if c.declaresTokens && c.quoted > 0 {
		bare -= c.capitals
	}
	return c.quoted == 0 || bare > c.quoted
}
