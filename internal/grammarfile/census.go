package grammarfile

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"earley/internal/source"
)

// census counts what the right sides of a file are made of, without knowing its notation. It never fails.
type census struct {
	*scanner
	names
	// quoted counts strings, patterns, and classes that can be nothing else.
	quoted int
	// strayWords and strayMarks count what is neither a defined name nor an operator of bnf. capitals and coreNames are among strayWords.
	strayWords, strayMarks, capitals, coreNames int
	// infixes counts + and * with a space and a name on each side.
	infixes                                             int
	bars, slashes, commas, groups, terminators, weights int
	exceptions                                          int
	// These count what only one notation has, or what one lacks.
	abnfMarks, isoMarks, w3cMarks, bnfMarks, notW3C, notGBNF int
	declaresTokens, hasSections                              bool

	// mayBeNLTK is set if the extension says so.
	mayBeNLTK bool

	afterOperand, afterRule bool
}

func takeCensus(file *source.File, extension string) *census {
	c := &census{scanner: newScanner(file), mayBeNLTK: extension == ".cfg" || extension == ".pcfg"}
	c.names = definedNames(*c.scanner)
	layout := func() { c.while(isSpace) }
	fresh := false // whether only comments precede on this line
	for layout(); !c.atEnd(); layout() {
		if fresh = fresh || c.atLineStart(); fresh && c.has("%%") && c.afterRule {
			break // as in yacc, a program follows
		}
		if fresh && c.lineStart(layout) {
			fresh = false
			continue
		}
		if c.comment() {
			continue
		}
		fresh = false
		c.afterOperand = c.operand()
	}
	return c
}

// lineStart counts and skips a directive or the head of a rule.
func (c *census) lineStart(layout func()) bool {
	c.afterOperand = false
	if c.eat("@terminals", "@pass", "<?TOKENS?>") {
		c.w3cMarks++
		return true
	}
	if c.has("%") && c.ahead(func() bool { return c.has("%%") || len(c.directiveWord()) > len("%x41") }) && !c.has("%x") && !c.has("%d") {
		c.hasSections = c.hasSections || c.has("%%")
		c.declaresTokens = c.declaresTokens || c.has("%token") || c.has("%mode") || c.has("%ignore")
		if !c.has("%start") {
			c.bnfMarks++
		}
		c.notW3C++
		c.notGBNF++
		return c.lineComment("%")
	}
	if c.sign == "->" && c.attempt((&nltkReader{descent: descent{scanner: c.scanner}}).atHead) {
		return c.eat("->") // its name may be one that only NLTK has, such as VP/NP
	}
	return c.attempt(func() bool {
		numbered := c.attempt(func() bool { return c.eat("[") && c.while(isWordChar) != "" && c.eat("]") && c.while(isBlank) != "" })
		h, found := c.head(layout)
		if found && numbered {
			c.w3cMarks++
			c.add(h)
		}
		if found && h.sign == "=" && c.eat("/ ") {
			c.abnfMarks++
		}
		found = found && c.admits(h)
		c.afterRule = c.afterRule || found
		return found
	})
}

func (c *census) comment() bool {
	switch {
	case c.has(";"):
		if rest := strings.TrimFunc(c.restOfLine()[1:], isSpace); rest == "" || strings.HasPrefix(rest, "(*") || strings.HasSuffix(rest, ";") {
			c.terminators++
		}
		c.notGBNF++
		return c.lineComment(";")
	case c.has("#"):
		return !c.atHexChar() && c.lineComment("#")
	case c.lineComment("//") || c.closedComment():
		c.notGBNF++
		return true
	}
	return false
}

// operand counts and skips one token, and reports whether an operator could apply to it.
func (c *census) operand() bool {
	if _, angled := c.angledName(); angled {
		return true
	}
	switch {
	case c.atHexChar():
		c.eat("#")
		c.while(isWordChar)
		c.w3cMarks++
		c.quoted++
	case c.atQuote() && c.string(), c.has("[") && c.brackets():
	case c.has("/") && c.isPattern():
		c.advance(patternLength(c.rest()))
		c.quoted++
		c.bnfMarks++
		c.notW3C++
		c.notGBNF++
	case c.attempt(c.abnfValue):
		c.abnfMarks++
	case c.eat("%prec", "%prob"):
		c.skipBlanks()
		c.while(func(r rune) bool { return !isSpace(r) })
	case c.eat("%empty"):
	case c.sign == "=" && c.eat("(/ ", "(: "):
		c.isoMarks++
	case isWordChar(c.peek()):
		c.word()
	case c.eatEllipsis():
		c.notW3C++
		c.notGBNF++
		return false
	case c.attempt(c.count):
		c.bnfMarks++
	default:
		return c.mark()
	}
	return true
}

func (c *census) string() bool {
	line, size := c.restOfLine(), utf8.RuneLen(c.peek())
	after, closed := afterString(line[size:], closingQuotes[c.peek()], true)
	// A quote that opens a word was meant to be closed, and the bnf reader will say so.
	if !closed && (!isSpace(c.previous()) || c.ahead(func() bool {
		c.advance(size)
		word := c.while(isWordChar)
		return word == "" || c.defined[word]
	})) {
		return false
	}
	text := line[:len(line)-len(after)]
	if text[0] != '"' {
		c.notGBNF++
	}
	if strings.Contains(text, `\n`) || strings.Contains(text, `\t`) || strings.Contains(text, `\"`) && len(text) > len(`"\"`) || strings.Contains(text, `\\`) {
		c.notW3C++
	}
	c.advance(len(text))
	if c.quoted++; c.ignoreCaseSuffix() {
		c.bnfMarks++
		c.notW3C++
		c.notGBNF++
	}
	return true
}

// brackets skips a class, a weight or a note; it leaves an option to be counted piece by piece.
func (c *census) brackets() bool {
	if c.constraintNote() {
		c.w3cMarks++
		return true
	}
	line := c.restOfLine()
	after, closed := afterString(line[1:], "]", false)
	if !closed {
		_, after, closed = strings.Cut(line, "]")
	}
	text := line[:len(line)-len(after)]
	switch {
	case closed && isWeight(text):
		c.weights++
	case c.holdsSequence(c.scanner):
		c.notW3C++
		c.notGBNF++
		return false
	case !closed || c.sign == "=" && !looksLikeClass(text[1:len(text)-1]) || c.sign == "=" && len(text) > len("[a-zA-Z0-9_]") && strings.Contains(text, " "):
		return false
	case strings.Contains(text, "#x"):
		c.w3cMarks++
		c.quoted++
	case looksLikeClass(text[1 : len(text)-1]):
		c.quoted++
		c.bnfMarks++
		if strings.Contains(text, `\`) && !strings.HasSuffix(text, `\]`) {
			c.notW3C++
		}
	case strings.Contains(text, "<") || isWordChar(c.previous()):
		return false
	}
	c.advance(len(text))
	return true
}

// abnfValue skips %x41, %s before a string, or a count that stands before its operand, as in 1*DIGIT and *(...).
func (c *census) abnfValue() bool {
	if c.eat("%x", "%d", "%b") {
		return c.while(func(r rune) bool { return isHexDigit(r) || r == '.' || r == '-' }) != ""
	}
	if c.eat("%s", "%i") {
		return c.atQuote()
	}
	if before := c.previous(); !isSpace(before) && before != '(' && before != '[' {
		return false
	}
	c.while(isDigit)
	if !c.eat("*") {
		return false
	}
	c.while(isDigit)
	return isNameStart(c.peek()) || c.hasOneOf(`(["%<`)
}

func (c *census) word() {
	word := c.primedName(c.scanner)
	if word == "" {
		word = c.while(isWordChar)
	}
	for c.sign == "->" && c.attempt(func() bool { return c.eat("/", "^") && c.while(isWordChar) != "" && (c.quoted > 0 || c.mayBeNLTK) }) {
		word = "" // a name of NLTK, such as VP/NP
	}
	if word == "" || c.defined[word] || isEmptyWord(word) {
		return
	}
	if name := strings.TrimLeftFunc(word, isDigit); name != word && c.sign == "=" && (c.defined[name] || isCoreName(name)) {
		c.abnfMarks++ // as in 5DIGIT
	}
	c.strayWords++
	if strings.ToUpper(word) == word && strings.ContainsFunc(word, unicode.IsLetter) {
		c.capitals++
	}
	if isCoreName(word) {
		c.coreNames++
	}
}

func isCoreName(word string) bool { return strings.Contains(coreRules, "\n"+word+" =") }

// count skips {2} or {2,4}.
func (c *census) count() bool {
	return c.eat("{") && c.while(func(r rune) bool { return isDigit(r) || r == ',' }) != "" && c.eat("}")
}

func (c *census) mark() (isOperand bool) {
	spaced := isSpace(c.previous())
	mark, size := utf8.DecodeRuneInString(c.rest())
	c.advance(size)
	beforeName := c.ahead(func() bool { return c.while(isBlank) != "" && (isNameStart(c.peek()) || c.has("<")) })
	switch {
	case mark == '|':
		c.bars++
	case mark == '/':
		c.slashes++
	case mark == ',':
		c.commas++
	case mark == '.' && c.onlyBlanksFollow():
		c.terminators++
	case mark == '-' && c.afterOperand && c.quoted > 0:
		c.exceptions++
	case (mark == '+' || mark == '*') && spaced && beforeName && c.afterOperand:
		c.infixes++
	case isPostfix(string(mark)) && c.afterOperand:
		if !spaced {
			c.bnfMarks++
		}
		return true
	case strings.ContainsRune("([{", mark):
		c.groups++
		if mark == '{' {
			c.notW3C++
			c.notGBNF++
		}
	case strings.ContainsRune(")]}", mark):
		return true
	case mark != '?' && mark != '\\' && mark != '$' && mark != '`':
		c.strayMarks++
	}
	return false
}
