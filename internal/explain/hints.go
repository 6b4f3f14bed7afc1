package explain

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"earley/internal/grammarfile"
	"earley/internal/lexer"
	"earley/internal/source"
)

// The hints here say what is so. One that names a flag to try must first be tried, which package job does.

// grammarHints names what in the grammar could make any input fail.
func grammarHints(loaded *grammarfile.Loaded) []string {
	var hints []string
	g := loaded.Grammar
	start := g.Name(g.Start)
	if !g.Productive().Has(g.Start) {
		hints = append(hints, "<"+start+"> derives no text at all, so every input is rejected; earley lint says why")
	}
	return hints
}

const unmarkedHint = "it looks like UTF-16 without a byte-order mark"

func decodingHint(elsewhere Elsewhere) string {
	if _, ok := source.GuessUTF16(elsewhere.Head); ok {
		return unmarkedHint
	}
	if elsewhere.HasNUL {
		return "it looks like a binary file"
	}
	return "if it is text in another encoding, name that with --encoding"
}

// encodingHint is for a text that was decoded in the wrong way. It is empty for any other.
func (e *Explainer) encodingHint(f *Failure, elsewhere Elsewhere) string {
	if _, ok := source.GuessUTF16(elsewhere.Head); ok && !f.File.Binary {
		return unmarkedHint
	}
	if f.Offset == 0 && strings.HasPrefix(f.Found, source.ByteOrderMark) && e.exact {
		return "this is a byte-order mark, which --exact keeps"
	}
	return ""
}

// addHints names what in the input is the likely mistake. unknownHint speaks of a word that no terminal matches.
func (e *Explainer) addHints(f *Failure, s site, reader *ruleReader, unknownHint func() string) {
	// The rest of the text is not split as it was meant, so nothing more is said of it.
	if hint := e.unclosedHint(s, reader); hint != "" {
		f.suspect(hint)
		return
	}
	f.setClue(cmp.Or(e.exactHint(s), e.charHint(s), unknownHint()))
	f.suspect(cmp.Or(e.misreadHint(s), e.misspeltHint(s)))
	f.suspect(e.bracketHint(s))
}

// exactHint names what other grammars than ANTLR's would have passed over, or is empty.
func (e *Explainer) exactHint(s site) string {
	switch {
	case !e.lexer.Spec.IsExact:
	case s.text == "\r":
		return `this is a CR, as in a Windows line end: remove it, as with dos2unix, or let a lexer rule match '\r'`
	case (s.rest() == "\n" || s.rest() == "\r\n") && s.CanEnd:
		return "only the final line end is too much, as it is for ANTLR: leave it out, as printf does"
	}
	return ""
}

// charHint is for a line end or white space, where positions are characters or bytes.
func (e *Explainer) charHint(s site) string {
	if e.lexer.Mode().Tokenised() {
		return ""
	}
	if hint := e.lineEndHint(s); hint != "" {
		return hint
	}
	if e.lexer.Mode() == lexer.Chars && s.text != "" && strings.TrimSpace(s.text) == "" {
		found, _ := utf8.DecodeRuneInString(s.text)
		return e.whiteSpaceHint(found)
	}
	return ""
}

func (e *Explainer) lineEndHint(s site) string {
	beginsWithCR := func(x string) bool { return strings.HasPrefix(x, `"\r`) }
	switch {
	case strings.HasPrefix(s.rest(), "\n") && slices.ContainsFunc(e.summary(s.Rejection).all, beginsWithCR):
		return "the grammar wants CR before LF: convert the input's line ends, as with unix2dos"
	case s.text == "\r" && e.exact && !e.lexer.Mentions('\r'):
		return "this is the CR of a Windows line end, which --exact keeps"
	case s.text == "\r":
		return `this is a CR, as in a Windows line end: remove it, as with dos2unix, or let the grammar match "\r" here`
	case s.text == "\n" && s.CanEnd && s.rest() == "\n":
		return "only the final line end is too much: leave it out, as printf does"
	case s.text == "\n" && s.CanEnd:
		return "a sentence ends with this line, and more follows"
	}
	return ""
}

func (e *Explainer) whiteSpaceHint(found rune) string {
	switch {
	case e.lexer.Mentions(found):
		return ""
	case e.lexer.Mentions(' '):
		return fmt.Sprintf("the grammar has a place for a space, but none for %q", found)
	}
	return "the grammar has no place for white space"
}
