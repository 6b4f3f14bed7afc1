package fuzzingbook

import (
	"slices"
	"strings"
	"sync"
	"unicode"
	"unicode/utf16"

	"golang.org/x/text/unicode/runenames"

	"earley/internal/grammarfile/notation/lexeme"
	"earley/internal/grammarfile/syntax"
	"earley/internal/source"
)

var stringPrefixes = []string{"", "r", "u", "b", "f", "rb", "br", "rf", "fr"}

// stringForm is what the opening of a string says of it.
type stringForm struct {
	closer                      string
	isRaw, isBytes, isFormatted bool
	// couldBeJSON is set for plain double quotes in a file that is not known to be Python.
	couldBeJSON bool
}

func (e *evaluator) atString() bool {
	return e.Sees(func() bool {
		prefix := e.TakeWhile(unicode.IsLetter)
		return e.AtAny(`"'“‘`) && slices.Contains(stringPrefixes, strings.ToLower(prefix))
	})
}

func (e *evaluator) openString() stringForm {
	prefix := strings.ToLower(e.TakeWhile(unicode.IsLetter))
	closer := string([]rune(lexeme.ClosingQuotes(e.Next()))[0])
	if e.Accept(closer + closer) {
		closer = strings.Repeat(closer, 3)
	}
	return stringForm{
		closer:      closer,
		isRaw:       strings.Contains(prefix, "r"),
		isBytes:     strings.Contains(prefix, "b"),
		isFormatted: strings.Contains(prefix, "f"),
		couldBeJSON: !e.isPython && prefix == "" && closer == `"`,
	}
}

func (e *evaluator) checkStillOpen(start source.Pos, form stringForm) {
	spansLines := form.closer == `"""` || form.closer == "'''"
	if e.AtEnd() || e.At("\n") && !spansLines {
		e.Fail(start, "this string is never closed", "add the closing quote on the same line")
	}
}

func (e *evaluator) skipString() {
	start := e.Pos()
	form := e.openString()
	for !e.Accept(form.closer) {
		e.checkStillOpen(start, form)
		e.Accept(`\`)
		e.Next()
	}
}

// adjacentStrings reads strings that stand side by side, which are one.
func (e *evaluator) adjacentStrings() *value {
	v := newString(e.Pos(), nil)
	for e.atString() {
		v.text = e.appendString(v.text)
		e.skipGap()
	}
	return v
}

func (e *evaluator) appendString(text syntax.Text) syntax.Text {
	start := e.Pos()
	form := e.openString()
	for !e.Accept(form.closer) {
		e.checkStillOpen(start, form)
		switch {
		case form.isFormatted && e.Accept("{{", "}}"):
			text = append(text, syntax.Char(e.Previous()))
		case form.isFormatted && e.Accept("{"):
			text = append(text, e.replacementField()...)
		case !e.At(`\`), form.isFormatted && e.At(`\{`, `\}`):
			text = append(text, syntax.Char(e.Next()))
		case form.isRaw:
			e.Next()
			text = append(text, '\\', syntax.Char(e.Next()))
		case e.Accept("\\\n"):
		default:
			text = append(text, e.escape(form))
		}
	}
	return text
}

// replacementField reads on from the brace in f"<{name}>".
func (e *evaluator) replacementField() syntax.Text {
	text := syntax.TextOf(e.printed(e.expression()))
	if !e.Accept("}") {
		e.failOnCode(e.Pos())
	}
	return text
}

// escape reads from a backslash. One that begins no escape stands for itself, as in Python.
func (e *evaluator) escape(form stringForm) syntax.Char {
	start := e.Pos()
	if form.isBytes && e.At(`\u`, `\U`, `\N`) {
		return syntax.Char(e.Next())
	}
	if c, ok := lexeme.Escape(e.Scanner); ok {
		return e.withLowSurrogate(c)
	}
	e.Next()
	switch {
	case form.couldBeJSON && e.Accept("/"):
		return '/'
	case e.Accept("N{"):
		return e.namedChar(start)
	case e.AtAny("xuU"):
		e.warnOnce(start, "this escape lacks digits, so it is read as text", lexeme.BackslashHint)
	case e.AtAny("01234567"):
		first := e.Pos()
		for len(e.Since(first)) < 3 && e.AtAny("01234567") {
			e.Next()
		}
		return syntax.Numbered(lexeme.CodePoint(e.Scanner, start, e.Since(first), 8))
	}
	return '\\'
}

// charsByName holds Unicode's names, and the usual aliases of the control characters, which have none.
var charsByName = sync.OnceValue(func() map[string]rune {
	chars := map[string]rune{
		"NULL": 0, "NUL": 0, "BACKSPACE": '\b', "TAB": '\t', "CHARACTER TABULATION": '\t',
		"HORIZONTAL TABULATION": '\t', "LINE FEED": '\n', "NEW LINE": '\n', "LF": '\n', "FORM FEED": '\f',
		"CARRIAGE RETURN": '\r', "CR": '\r', "ESCAPE": 0x1B, "DELETE": 0x7F, "NBSP": 0xA0, "BYTE ORDER MARK": 0xFEFF,
	}
	for c := range rune(unicode.MaxRune) {
		if !unicode.IsGraphic(c) && !unicode.In(c, unicode.Cf, unicode.Z) {
			continue
		}
		if name := runenames.Name(c); name != "" && name[0] != '<' {
			chars[name] = c
		}
	}
	return chars
})

// namedChar reads on from the brace of the \N{...} at start.
func (e *evaluator) namedChar(start source.Pos) syntax.Char {
	name := e.TakeWhile(func(c rune) bool { return syntax.IsWordChar(c) || c == ' ' || c == '-' })
	c, isKnown := charsByName()[strings.ToUpper(name)]
	if !isKnown || !e.Accept("}") {
		e.Fail(start, "this is not a known name of a character", `give its number, as in \u00e9`)
	}
	return syntax.Char(c)
}

// withLowSurrogate reads the second half of a pair such as \ud83d\ude00, if c is the first, and joins the two.
func (e *evaluator) withLowSurrogate(c syntax.Char) syntax.Char {
	if !utf16.IsSurrogate(c.Rune()) || !e.At(`\u`) {
		return c
	}
	start := e.Pos()
	low, _ := lexeme.Escape(e.Scanner)
	whole := utf16.DecodeRune(c.Rune(), low.Rune())
	if whole == unicode.ReplacementChar {
		e.Seek(start)
		return c
	}
	return syntax.Char(whole)
}
