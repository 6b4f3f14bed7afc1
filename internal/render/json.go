package render

import (
	"strconv"
	"unicode/utf8"

	"earley/internal/source"
)

// JSON is written as it is made, since encoding/json would hold a whole tree in memory and recurse to its depth.

// separate writes the comma that a value needs unless it is the first in its array or follows its key.
func (p *Printer) separate() {
	if p.needsComma {
		p.buf = append(p.buf, ',')
	}
	p.needsComma = true
}

func (p *Printer) open(bracket byte) {
	p.separate()
	p.buf = append(p.buf, bracket)
	p.needsComma = false
}

func (p *Printer) close(brackets string) {
	p.buf = append(p.buf, brackets...)
	p.needsComma = true
	p.spill()
}

func (p *Printer) object(fields func()) {
	p.open('{')
	fields()
	p.close("}")
}

func (p *Printer) array(elements func()) {
	p.open('[')
	elements()
	p.close("]")
}

// objects writes an array of objects, whose fields come by index.
func (p *Printer) objects(count int, fields func(index int)) {
	p.array(func() {
		for i := range count {
			p.object(func() { fields(i) })
		}
	})
}

// record writes an object on a line of its own.
func (p *Printer) record(fields func()) {
	p.object(fields)
	p.line()
}

func (p *Printer) key(name string) *Printer {
	p.string(name)
	p.buf = append(p.buf, ':')
	p.needsComma = false
	return p
}

func (p *Printer) literal(text string) {
	p.separate()
	p.buf = append(p.buf, text...)
}

func (p *Printer) null() { p.literal("null") }

func (p *Printer) bool(b bool) { p.literal(strconv.FormatBool(b)) }

func (p *Printer) int(n int) {
	p.separate()
	p.buf = strconv.AppendInt(p.buf, int64(n), 10)
}

func (p *Printer) string(text string) { p.text(text, false) }

// text writes input text. Binary text has a character from U+0000 to U+00FF for each byte.
func (p *Printer) text(text string, binary bool) {
	p.separate()
	p.quoted(text, binary)
}

// quoted writes a long text piece by piece, so that it is never held a second time.
func (p *Printer) quoted(text string, binary bool) {
	p.buf = append(p.buf, '"')
	for len(text) > bufferSize {
		end := source.CharBoundary(text, bufferSize)
		p.buf = appendContent(p.buf, text[:end], binary)
		p.spill()
		text = text[end:]
	}
	p.buf = appendContent(p.buf, text, binary)
	p.buf = append(p.buf, '"')
}

func (p *Printer) strings(texts []string) {
	p.array(func() {
		for _, text := range texts {
			p.string(text)
		}
	})
}

func appendQuoted(buf []byte, text string, binary bool) []byte {
	buf = append(buf, '"')
	buf = appendContent(buf, text, binary)
	return append(buf, '"')
}

// isPlain reports whether a byte stands for itself between quotes.
func isPlain(b byte) bool { return b >= ' ' && b < 0x7F && b != '"' && b != '\\' }

func appendContent(buf []byte, text string, binary bool) []byte {
	for at := 0; at < len(text); {
		c, size := rune(text[at]), 1
		if isPlain(text[at]) {
			buf = append(buf, byte(c))
			at++
			continue
		}
		if !binary {
			c, size = utf8.DecodeRuneInString(text[at:])
		}
		buf = appendEscaped(buf, c)
		at += size
	}
	return buf
}

func appendEscaped(buf []byte, c rune) []byte {
	const hex = "0123456789abcdef"
	switch {
	case c == '"' || c == '\\':
		return append(buf, '\\', byte(c))
	case c == '\n':
		return append(buf, `\n`...)
	case c == '\r':
		return append(buf, `\r`...)
	case c == '\t':
		return append(buf, `\t`...)
	case c < 0xA0 || c == '\u2028' || c == '\u2029':
		return append(buf, '\\', 'u', hex[c>>12], hex[c>>8&15], hex[c>>4&15], hex[c&15])
	}
	return utf8.AppendRune(buf, c)
}
