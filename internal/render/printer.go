// Package render writes results as text, JSON and DOT, streamed to a writer.
// It is the only package that knows colour.
//
// Each kind of result has a writer: a Printer, with the grammar and the input that the result is about.
package render

import (
	"bytes"
	"io"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/fatih/color"
	"golang.org/x/text/width"

	"earley/internal/source"
)

// Format names an output format.
type Format string

// The formats. Text, JSON and DOT serve many commands; the rest are for trees.
const (
	Text        Format = "text"
	JSON        Format = "json"
	DOT         Format = "dot"
	Sexpr       Format = "sexpr"
	Fuzzingbook Format = "fuzzingbook"
	Derivation  Format = "derivation"
	Flat        Format = "flat"
)

// Printer buffers what goes to one stream. Its writer must deal with its own errors.
type Printer struct {
	w       io.Writer
	colored bool
	buf     []byte
	// midLine is set if what was last flushed did not end its line.
	midLine bool
	flushed int64
	// needsComma is set if the next JSON value needs a comma before it.
	needsComma bool
	// graphSize counts the nodes and edges of the DOT graph in hand, and largestGraph is the most that one had.
	graphSize, largestGraph int
}

// NewPrinter returns a printer. Colour never enters JSON or DOT.
func NewPrinter(w io.Writer, colored bool) *Printer { return &Printer{w: w, colored: colored} }

// Flush writes what is buffered.
func (p *Printer) Flush() {
	if len(p.buf) == 0 {
		return
	}
	_, _ = p.w.Write(p.buf)
	p.midLine = p.buf[len(p.buf)-1] != '\n'
	p.flushed += int64(len(p.buf))
	p.buf = p.buf[:0]
}

// Written returns how many bytes have been printed.
func (p *Printer) Written() int64 { return p.flushed + int64(len(p.buf)) }

// Abandon drops the unfinished line of a result that was cut short, or ends it if part of it is out.
func (p *Printer) Abandon() {
	wholeLines := bytes.LastIndexByte(p.buf, '\n') + 1
	p.buf = p.buf[:wholeLines]
	p.needsComma = false
	if len(p.buf) == 0 && p.midLine {
		p.line()
	}
}

// bufferSize is that of a pipe.
const bufferSize = 64 << 10

// spill flushes a full buffer, so that a long result streams and is never held whole.
func (p *Printer) spill() {
	if len(p.buf) >= bufferSize {
		p.Flush()
	}
}

func (p *Printer) put(texts ...string) {
	for _, text := range texts {
		p.buf = append(p.buf, text...)
	}
}

func (p *Printer) line(texts ...string) {
	p.put(texts...)
	p.buf = append(p.buf, '\n')
	p.needsComma = false
	p.spill()
}

// Line prints a text with its control characters escaped.
func (p *Printer) Line(text string) { p.line(source.Printable(text)) }

// Verbatim prints a text as it is, and a line end.
func (p *Printer) Verbatim(text string) { p.line(text) }

func decimal[N ~int | ~int32](n N) string { return strconv.Itoa(int(n)) }

func style(attributes ...color.Attribute) *color.Color {
	c := color.New(attributes...)
	c.EnableColor() // each Printer decides for its own stream
	return c
}

var (
	symbolStyle   = style(color.FgCyan)
	terminalStyle = style(color.FgGreen)
	faintStyle    = style(color.Faint)
	strongStyle   = style(color.Bold)
	errorStyle    = style(color.FgRed, color.Bold)
	warningStyle  = style(color.FgYellow, color.Bold)
	noteStyle     = style(color.FgBlue, color.Bold)
)

// paint returns a text that is safe for a terminal, in a style.
func (p *Printer) paint(c *color.Color, text string) string {
	text = source.Printable(text)
	if p.colored && text != "" {
		return c.Sprint(text)
	}
	return text
}

// columns returns how wide a printable text is in a terminal.
func columns(text string) int {
	total := 0
	for _, c := range text {
		switch {
		case c < utf8.RuneSelf:
			total++
		case unicode.In(c, unicode.Mn, unicode.Me): // a combining mark takes no room
		case isWide(c):
			total += 2
		default:
			total++
		}
	}
	return total
}

func isWide(c rune) bool {
	kind := width.LookupRune(c).Kind()
	return kind == width.EastAsianWide || kind == width.EastAsianFullwidth
}

// padding returns the spaces that bring a text to a width.
func padding(text string, width int) string {
	return strings.Repeat(" ", max(width-columns(source.Printable(text)), 0))
}

// widestColumn keeps one long cell from pushing a whole table off the screen.
const widestColumn = 60

// widen returns the width of a column that must also hold a text.
func widen(width int, text string) int {
	return max(width, min(columns(source.Printable(text)), widestColumn))
}
