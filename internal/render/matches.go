package render

// Matches are printed as grep prints them. Each has one line that begins with "file:line:column:", and a line of
// context begins with "file-line-".

import (
	"strings"

	"github.com/fatih/color"

	"earley/internal/input"
	"earley/internal/limit"
	"earley/internal/search"
	"earley/internal/source"
)

// Matches is what a search has found in a text, in the order of their starts.
type Matches struct {
	Text  *input.Text
	All   []search.Match
	Meter *limit.Meter
}

// MatchStyle says how to print matches.
type MatchStyle struct {
	// Format is Text or JSON. The other fields are for text.
	Format Format
	// OnlyMatch prints the text of a match in place of its line.
	OnlyMatch bool
	// HasContext prints the further lines of a match, and Context lines on each side of it.
	HasContext bool
	Context    int
	// ForTerminal escapes the control characters of the input.
	ForTerminal bool
}

// GroupSeparator is the line that comes before each run of adjacent lines, where matches have context.
const GroupSeparator = "--\n"

// A line of more than longestLine bytes is cut down to so many characters around the start of its match.
// Otherwise a minified file would be printed whole for each match.
const (
	longestLine = 500
	charsBefore = 40
	charsAfter  = 120
)

// The colours are grep's.
var (
	fileStyle  = style(color.FgMagenta)
	placeStyle = style(color.FgGreen)
	matchStyle = style(color.FgRed, color.Bold)
)

// MatchCount prints how many matches an input has.
func (p *Printer) MatchCount(label string, count int) {
	p.line(p.paint(fileStyle, label), ":", decimal(count))
}

// MatchingInput prints the name of an input that has a match.
func (p *Printer) MatchingInput(label string) { p.line(p.paint(fileStyle, label)) }

// Matches prints those of one input.
func (p *Printer) Matches(o *Outcome, found Matches, style MatchStyle) {
	if style.Format == JSON {
		p.matchRecords(o, found)
		return
	}
	w := matchWriter{Printer: p, MatchStyle: style, file: found.Text.File, name: p.paint(fileStyle, o.Label)}
	for i := range found.All {
		found.Meter.Check()
		match := found.All[i].Stretch
		switch {
		case style.OnlyMatch:
			w.matchAlone(match)
		case style.HasContext:
			w.matchInContext(match)
		default:
			w.matchInLine(match)
		}
	}
	if style.HasContext {
		w.linesAfter(source.Offset(len(w.file.Text)))
	}
}

// matchWriter prints the matches of one file as text.
type matchWriter struct {
	*Printer
	MatchStyle
	file *source.File
	// name is the file's, ready to be printed.
	name string

	// These serve context. unprinted is the start of the first line after those that are printed.
	unprinted source.Offset
	// reach is the furthest end of a match so far, and owed counts the lines still to be printed after that.
	reach source.Offset
	owed  int
}

func (w *matchWriter) matchAlone(match search.Stretch) {
	w.placeOf(match)
	text := strings.TrimSuffix(w.file.Text[match.Start:match.End], "\n")
	for {
		line, rest, hasMore := strings.Cut(text, "\n")
		w.line(w.matched(strings.TrimSuffix(line, "\r")))
		if !hasMore {
			return
		}
		text = rest
	}
}

func (w *matchWriter) matchInLine(match search.Stretch) {
	w.placeOf(match)
	before, after := w.file.Line(match.Start)
	w.markedLine(before, after, int(match.End-match.Start))
}

func (w *matchWriter) placeOf(match search.Stretch) {
	place := w.file.Position(match.Start)
	w.put(w.name, ":", w.paint(placeStyle, decimal(place.Line)), ":", w.paint(placeStyle, decimal(place.Column)), ":")
}

// markedLine prints a line in two parts, and marks so many bytes at the start of the second.
func (w *matchWriter) markedLine(before, after string, marked int) {
	after = strings.TrimSuffix(after, "\r")
	more := ""
	if len(before)+len(after) > longestLine {
		if head := lastChars(before, charsBefore); len(head) < len(before) {
			before = "…" + head
		}
		if tail := firstChars(after, charsAfter); len(tail) < len(after) {
			after, more = tail, "…"
		}
	}
	marked = min(marked, len(after))
	w.line(w.safe(before), w.matched(after[:marked]), w.safe(after[marked:]), more)
}

func (w *matchWriter) matched(text string) string {
	if w.colored && text != "" {
		return matchStyle.Sprint(w.safe(text))
	}
	return w.safe(text)
}

// safe keeps a text from steering a terminal. Its tabs stay.
func (w *matchWriter) safe(text string) string {
	if !w.ForTerminal {
		return text
	}
	parts := strings.Split(text, "\t")
	for i, part := range parts {
		parts[i] = source.Printable(part)
	}
	return strings.Join(parts, "\t")
}

func (w *matchWriter) matchInContext(match search.Stretch) {
	before, after := w.file.Line(match.Start)
	lineStart := match.Start - source.Offset(len(before))
	w.linesAfter(lineStart)
	w.linesBefore(lineStart)
	w.matchInLine(match)
	w.unprinted = match.Start + source.Offset(len(after)) + 1
	w.reach = max(w.reach, match.End)
	w.owed = w.Context
}

// linesAfter prints the further lines of the earlier matches, and their context, up to the start of a line.
func (w *matchWriter) linesAfter(end source.Offset) {
	for w.unprinted < end && (w.unprinted < w.reach || w.owed > 0) {
		if w.unprinted >= w.reach {
			w.owed--
		}
		w.contextLine()
	}
}

// linesBefore prints the context before the start of a line.
func (w *matchWriter) linesBefore(end source.Offset) {
	first := end
	for count := 0; count < w.Context && first > w.unprinted; count++ {
		previous, _ := w.file.Line(first - 1)
		first -= source.Offset(len(previous)) + 1
	}
	if w.unprinted == 0 || first > w.unprinted {
		w.put(GroupSeparator)
		w.unprinted = first
	}
	for w.unprinted < end {
		w.contextLine()
	}
}

// contextLine prints the first line that is not printed yet.
func (w *matchWriter) contextLine() {
	_, line := w.file.Line(w.unprinted)
	w.put(w.name, "-", w.paint(placeStyle, decimal(w.file.Position(w.unprinted).Line)), "-")
	w.markedLine("", line, int(max(w.reach-w.unprinted, 0)))
	w.unprinted += source.Offset(len(line)) + 1
}
