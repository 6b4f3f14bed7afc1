package render

import (
	"strings"
	"unicode/utf8"

	"github.com/fatih/color"

	"earley/internal/source"
)

// An excerpt shows this many characters on each side of its caret.
const excerptReach = 50

var severityStyles = map[source.Severity]*color.Color{
	source.Error:   errorStyle,
	source.Warning: warningStyle,
	source.Note:    noteStyle,
}

// Diagnostic prints a message in the form that editors and CI pick up, with an excerpt and its hints.
func (p *Printer) Diagnostic(d *source.Diagnostic) {
	label := ""
	if d.Severity != source.Error {
		label = string(d.Severity)
	}
	p.labelled(d, label)
}

func (p *Printer) labelled(d *source.Diagnostic, label string) {
	accent := severityStyles[d.Severity]
	p.put(p.paint(strongStyle, d.Place()+":"), " ")
	if label == "" {
		p.line(p.paint(accent, d.Message))
	} else {
		p.line(p.paint(accent, label+":"), " ", source.Printable(d.Message))
	}
	if d.At != source.Nowhere && d.Severity != source.Note {
		p.excerpt(d.File, d.At, d.At, accent)
	}
	for _, hint := range d.Hints {
		p.line("  ", p.paint(noteStyle, "hint:"), " ", source.Printable(hint))
	}
}

// excerpt prints the line around an offset, and underlines it from there to end.
func (p *Printer) excerpt(file *source.File, at, end source.Offset, accent *color.Color) {
	before, after := file.Line(at)
	if head := lastChars(before, excerptReach); len(head) < len(before) {
		before = "…" + head
	}
	tail := firstChars(after, excerptReach)
	more := ""
	if len(tail) < len(after) {
		more = "…"
	}
	marked := tail[:min(int(end-at), len(tail))]
	p.line("  ", visible(before), visible(tail), more)
	underline := "^" + strings.Repeat("~", max(columns(visible(marked))-1, 0))
	p.line("  ", strings.Repeat(" ", columns(visible(before))), p.paint(accent, underline))
}

// visible shows a tab as one space, so that the caret stands right at any tab width.
func visible(text string) string { return source.Printable(strings.ReplaceAll(text, "\t", " ")) }

func firstChars(text string, count int) string {
	end := 0
	for ; count > 0 && end < len(text); count-- {
		_, size := utf8.DecodeRuneInString(text[end:])
		end += size
	}
	return text[:end]
}

func lastChars(text string, count int) string {
	start := len(text)
	for ; count > 0 && start > 0; count-- {
		_, size := utf8.DecodeLastRuneInString(text[:start])
		start -= size
	}
	return text[start:]
}

// place writes the line and column of an offset as JSON fields.
func (p *Printer) place(file *source.File, at source.Offset) {
	if at != source.Nowhere {
		position := file.Position(at)
		p.key("line").int(position.Line)
		p.key("column").int(position.Column)
	}
}
