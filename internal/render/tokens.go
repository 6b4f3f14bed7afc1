package render

import (
	"cmp"
	"fmt"
	"iter"
	"slices"
	"strings"
	"unicode/utf8"

	"earley/internal/grammar"
	"earley/internal/lexer"
	"earley/internal/limit"
)

type tokenWriter struct {
	*Printer
	g     *grammar.Grammar
	lexer *lexer.Lexer
	in    *lexer.Input
	meter *limit.Meter
	// classNames holds the names of each class that has been met.
	classNames map[lexer.Class][]string
}

// Tokens prints the positions of an input. The outcome's failure is that of the lexer, and not of a parse.
func (p *Printer) Tokens(o *Outcome, g *grammar.Grammar, lex *lexer.Lexer, format Format, meter *limit.Meter) {
	w := &tokenWriter{Printer: p, g: g, lexer: lex, in: o.Input, meter: meter, classNames: map[lexer.Class][]string{}}
	switch {
	case format == JSON:
		p.record(func() { w.asJSON(o) })
	case o.Input != nil:
		w.asText()
	}
}

// shown leaves out the text at which the lexer is stuck, which the error shows.
// Only words mode reads on after such text, so there it keeps its place in the list.
func (w *tokenWriter) shown() iter.Seq[lexer.Position] {
	stopsAtUnknown := w.in.Mode.Tokenised() && w.in.Mode != lexer.Words
	return func(yield func(lexer.Position) bool) {
		for at := range w.in.Len() {
			w.meter.Check()
			if stopsAtUnknown && w.in.Tokens()[at] == lexer.Unknown {
				return
			}
			if !yield(at) {
				return
			}
		}
	}
}

// names returns the terminals that are offered for a token, or the code of a character or byte.
func (w *tokenWriter) names(at lexer.Position) []string {
	switch w.in.Mode {
	case lexer.Bytes:
		return []string{fmt.Sprintf("0x%02X", w.in.Text(at, at+1)[0])}
	case lexer.Chars:
		c, _ := utf8.DecodeRuneInString(w.in.Text(at, at+1))
		return []string{fmt.Sprintf("%U", c)}
	}
	class := w.in.Tokens()[at]
	names, known := w.classNames[class]
	if !known {
		names = w.terminalNames(class)
		w.classNames[class] = names
	}
	return names
}

func (w *tokenWriter) terminalNames(class lexer.Class) []string {
	var names []string
	for _, t := range w.lexer.Openers(class) {
		if name := cmp.Or(w.lexer.RuleOf(t).Name, w.g.Name(t)); !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	return names
}

func (w *tokenWriter) label(at lexer.Position) string {
	return cmp.Or(strings.Join(w.names(at), " | "), "(unknown)")
}

func (w *tokenWriter) lineAndColumn(at lexer.Position) string {
	position := w.in.File.Position(w.in.Offset(at))
	return decimal(position.Line) + ":" + decimal(position.Column)
}

func (w *tokenWriter) asText() {
	var placeWidth, labelWidth int
	for at := range w.shown() {
		placeWidth = widen(placeWidth, w.lineAndColumn(at))
		labelWidth = widen(labelWidth, w.label(at))
	}
	for at := range w.shown() {
		place := w.lineAndColumn(at)
		label := w.label(at)
		accent := symbolStyle
		if len(w.names(at)) == 0 {
			accent = errorStyle
		}
		w.put(w.paint(faintStyle, place), padding(place, placeWidth))
		w.put("  ", w.paint(accent, label), padding(label, labelWidth))
		w.line("  ", w.paint(terminalStyle, quote(w.in.Text(at, at+1))))
	}
}

func (w *tokenWriter) asJSON(o *Outcome) {
	w.origin(o)
	w.key("complete").bool(o.Failure == nil)
	if o.Failure != nil {
		w.key("error").object(func() { w.failure(o.Failure) })
	}
	w.skipped(o.Skipped)
	w.key("mode").string(string(w.lexer.Mode()))
	w.key("tokens").array(func() {
		if w.in == nil {
			return
		}
		for at := range w.shown() {
			w.object(func() { w.jsonToken(at) })
		}
	})
}

func (w *tokenWriter) jsonToken(at lexer.Position) {
	names := w.names(at)
	w.key("name")
	if len(names) == 0 {
		w.null()
	} else {
		w.string(names[0])
	}
	w.key("names").strings(names)
	w.key("text").text(w.in.Text(at, at+1), w.in.File.Binary)
	w.place(w.in.File, w.in.Offset(at))
}
