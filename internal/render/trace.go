package render

import (
	"iter"
	"slices"
	"strings"

	"earley/internal/descent"
	"earley/internal/grammar"
	"earley/internal/lexer"
	"earley/internal/parser"
	"earley/internal/source"
)

// A line of a trace shows about so many columns of each of its parts, whatever the size of the input.
const (
	actionRoom  = widestColumn - 2
	matchedRoom = 20
	pendingRoom = 32
	unreadRoom  = 20
	// measuredSteps is how many steps the widths of the columns are taken from.
	measuredSteps = 1000
)

const endOfInput = "end of input"

type traceWriter struct {
	*Printer
	trace *descent.Trace
	g     *grammar.Grammar
	in    *lexer.Input
}

// Trace prints the steps of a recursive descent, and their number beside that of Earley's items.
func (p *Printer) Trace(o *Outcome, trace *descent.Trace, items parser.Tally, format Format) {
	w := &traceWriter{Printer: p, trace: trace, g: trace.Grammar, in: o.Input}
	if format == JSON {
		p.result(o, func() { w.asJSON(items) })
		return
	}
	w.asText()
	w.line()
	w.summary(items)
}

func (w *traceWriter) asText() {
	start := w.trace.Start()
	header := []styled{{strongStyle, "step"}, {strongStyle, "action"}, {strongStyle, "fringe"}, {strongStyle, "input"}}
	first := []styled{{faintStyle, "0"}, {text: "start"}, {text: w.fringe(start)}, {faintStyle, w.unread(start)}}
	widths := make([]int, len(header))
	hold := func(line []styled) {
		for i, cell := range line {
			widths[i] = widen(widths[i], cell.text)
		}
	}
	hold(header)
	hold(first)
	widths[0] = widen(widths[0], decimal(w.trace.Length))
	for number, step := range w.trace.Steps() {
		if number > measuredSteps {
			break
		}
		hold(w.cells(number, step))
	}
	w.aligned("", header, widths)
	w.aligned("", first, widths)
	for number, step := range w.trace.Steps() {
		w.aligned("", w.cells(number, step), widths)
	}
}

// cells returns a step with the state that it leads to.
func (w *traceWriter) cells(number int, step descent.Step) []styled {
	cells := []styled{{faintStyle, decimal(number)}, w.action(step)}
	if step.IsLast {
		return cells
	}
	return append(cells, styled{text: w.fringe(step.To)}, styled{faintStyle, w.unread(step.To)})
}

func (w *traceWriter) action(step descent.Step) styled {
	switch {
	case step.Op == descent.Expand:
		return styled{symbolStyle, source.Shorten("expand "+w.g.RuleSource(step.Rule), actionRoom)}
	case step.Op == descent.Match:
		return styled{terminalStyle, w.match(step)}
	case step.IsLast:
		return styled{errorStyle, "no choice left: " + w.mismatch(step.From)}
	}
	return styled{warningStyle, "backtrack to " + decimal(step.To.Step) + ": " + w.mismatch(step.From)}
}

func (w *traceWriter) match(step descent.Step) string {
	terminal := w.symbol(step.From.Next())
	text := quote(source.Shorten(w.in.Text(step.From.Position, step.To.Position), unreadRoom))
	if text == terminal {
		return "match " + terminal
	}
	return "match " + terminal + " with " + text
}

func (w *traceWriter) mismatch(state descent.State) string {
	if state.Next() == grammar.NoSymbol {
		return "input remains"
	}
	return "no " + w.symbol(state.Next())
}

func (w *traceWriter) symbol(s grammar.Symbol) string {
	return source.Shorten(w.g.Source(s), pendingRoom)
}

// fringe puts a dot between what is matched and what is not.
func (w *traceWriter) fringe(state descent.State) string {
	matched := firstWords(w.symbols(state.Matched()), matchedRoom)
	slices.Reverse(matched)
	pending := firstWords(w.symbols(state.Pending()), pendingRoom)
	return strings.Join(slices.Concat(matched, []string{"•"}, pending), " ")
}

func (w *traceWriter) symbols(symbols iter.Seq[grammar.Symbol]) iter.Seq[string] {
	return func(yield func(string) bool) {
		for s := range symbols {
			if !yield(w.symbol(s)) {
				return
			}
		}
	}
}

// unread returns the next positions. Characters are quoted together, so that white space shows.
func (w *traceWriter) unread(state descent.State) string {
	start, end := state.Position, w.trace.End()
	switch {
	case start == end:
		return ""
	case w.in.Mode.Tokenised():
		return strings.Join(firstWords(w.tokens(start), unreadRoom), " ")
	case end-start > unreadRoom:
		return quote(w.in.Text(start, start+unreadRoom)) + "…"
	}
	return quote(w.in.Text(start, end))
}

func (w *traceWriter) tokens(start lexer.Position) iter.Seq[string] {
	return func(yield func(string) bool) {
		for at := start; at < w.trace.End(); at++ {
			text := source.Shorten(w.in.Text(at, at+1), unreadRoom)
			if strings.TrimSpace(text) == "" {
				text = quote(text)
			}
			if !yield(text) {
				return
			}
		}
	}
}

// firstWords returns the first word and as many more as there is room for, with an ellipsis for the rest.
func firstWords(all iter.Seq[string], room int) []string {
	var words []string
	for word := range all {
		room -= columns(word)
		if room < 0 && len(words) > 0 {
			return append(words, "…")
		}
		words = append(words, word)
		room--
	}
	return words
}

func (w *traceWriter) summary(items parser.Tally) {
	accent := errorStyle
	if w.trace.Verdict == descent.Accepted {
		accent = terminalStyle
	}
	count := source.Plural(items.Items, "item")
	if items.IsPartial {
		count = "at least " + count
	}
	w.put(w.paint(accent, string(w.trace.Verdict)), " after ", source.Plural(w.trace.Length, "step"))
	w.line(" of recursive descent; Earley's chart has ", count)
}

func (w *traceWriter) asJSON(items parser.Tally) {
	w.key("steps").array(func() {
		for _, step := range w.trace.Steps() {
			w.object(func() { w.stepJSON(step) })
		}
	})
	w.key("earley_items")
	if items.IsPartial {
		w.null()
	} else {
		w.int(items.Items)
	}
}

func (w *traceWriter) stepJSON(step descent.Step) {
	w.key("op").string(string(step.Op))
	w.key("position").int(int(step.From.Position))
	switch step.Op {
	case descent.Expand:
		w.key("lhs").string(w.g.Name(step.Rule.LHS))
		w.key("alt").int(step.Rule.Alt)
		w.key("rule").string(w.g.RuleSource(step.Rule))
	case descent.Match:
		w.key("terminal").string(w.g.Title(step.From.Next()))
		w.key("end").int(int(step.To.Position))
	case descent.Backtrack:
		w.backtrackJSON(step)
	}
}

func (w *traceWriter) backtrackJSON(step descent.Step) {
	expected := endOfInput
	if next := step.From.Next(); next != grammar.NoSymbol {
		expected = w.g.Title(next)
	}
	w.key("expected").string(expected)
	w.key("back_to")
	if step.IsLast {
		w.null()
	} else {
		w.int(step.To.Step)
	}
}
