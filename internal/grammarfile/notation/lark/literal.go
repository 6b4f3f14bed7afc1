package lark

import (
	"strconv"
	"strings"
	"unicode/utf8"
)

// pattern is a string, or a regular expression in Python's syntax, with the letters of its flags.
type pattern struct {
	text, flags string
	isString    bool
	// surplus is how much longer the text is in Lark, for the terminals of libraries within it.
	surplus int
}

// regexp returns the pattern as Lark writes it into a larger one. Its length can decide the order of alternatives.
func (p pattern) regexp() string {
	text := p.text
	if p.isString {
		text = quoteMeta(text)
	}
	for _, flag := range p.flags {
		text = "(?" + string(flag) + ":" + text + ")"
	}
	return text
}

func quoteMeta(text string) string {
	var b strings.Builder
	for _, c := range text {
		if strings.ContainsRune("\\.^$*+?-|&~#()[]{} \t\n\v\f\r", c) {
			b.WriteByte('\\')
		}
		b.WriteRune(c)
	}
	return b.String()
}

// literal reads a string, a range of two strings, or a regular expression.
func (p *parser) literal() *node {
	n := &node{place: p.here(), kind: literal}
	if p.At("/") {
		n.pattern = p.regularExpression()
		return n
	}
	written := p.delimited(`"`)
	text := strings.ReplaceAll(unescape(written, n.place), `\\`, `\`)
	n.pattern = pattern{text: text, isString: true}
	switch {
	case p.Accept("i"):
		n.pattern.flags = "i"
	case p.take(".."):
		n.pattern = pattern{text: "[" + rangeEnd(written, n.place) + "-" + p.upperEnd() + "]"}
	}
	return n
}

func (p *parser) upperEnd() string {
	p.skip()
	at := p.here()
	if !p.At(`"`) {
		p.FailExpecting("the string that ends the range")
	}
	return rangeEnd(p.delimited(`"`), at)
}

// rangeEnd returns one end of a range as it stands in a class.
func rangeEnd(written string, at place) string {
	if utf8.RuneCountInString(unescape(written, at)) != 1 {
		at.fail("each end of a range is one character")
	}
	return written
}

func (p *parser) regularExpression() pattern {
	at := p.here()
	written := p.delimited("/")
	flags := p.TakeWhile(func(c rune) bool { return strings.ContainsRune("imslux", c) })
	if strings.Contains(written, "\n") && !strings.Contains(flags, "x") {
		at.fail("this regular expression is not closed on its line", "only with the flag x can it take several")
	}
	return pattern{text: unescape(written, at), flags: flags}
}

// delimited returns what is written between two quotes or two slashes.
func (p *parser) delimited(delimiter string) string {
	at := p.here()
	p.Accept(delimiter)
	start := p.Pos()
	for !p.At(delimiter) {
		if p.AtEnd() || delimiter == `"` && p.AtLineEnd() {
			at.fail("this " + delimiter + " is never closed")
		}
		if !p.Accept(`\\`, `\`+delimiter) {
			p.Next()
		}
	}
	written := p.Since(start)
	p.Accept(delimiter)
	return written
}

// unescape replaces the escapes that Lark itself reads, in strings and regular expressions alike.
// Any other keeps its backslash, and so does a doubled backslash.
func unescape(written string, at place) string {
	var b strings.Builder
	for {
		plain, escape, found := strings.Cut(written, `\`)
		b.WriteString(plain)
		if !found || escape == "" {
			return b.String()
		}
		written = escape[1:]
		switch {
		case strings.ContainsAny(escape[:1], `"nrtfxuU`):
			c, rest := escapedChar(escape, at)
			b.WriteRune(c)
			written = rest
		case strings.HasPrefix(escape, `\"`):
			b.WriteByte('\\') // Lark drops one of the two before a quote
		default:
			b.WriteString(`\` + escape[:1])
		}
	}
}

// escapedChar reads the escape that a text begins with, whose backslash has been read.
func escapedChar(escape string, at place) (c rune, rest string) {
	const longest = len("U0010FFFF")
	head := escape[:min(len(escape), longest)]
	c, _, tail, err := strconv.UnquoteChar(`\`+head, '"')
	if err == nil {
		return c, escape[len(head)-len(tail):]
	}
	// Half of a surrogate pair is in no text, but may end a range. It stays an escape for the class to read.
	if code, err := strconv.ParseUint(head[1:min(len(head), len("uD800"))], 16, 16); err == nil && code >= 0xD800 {
		return '\\', escape
	}
	at.fail(`the escape \` + escape[:1] + " is not followed by the number of a character")
	return 0, ""
}
