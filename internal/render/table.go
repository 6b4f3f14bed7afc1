package render

// The LL(1) table takes the first of three forms that fits a terminal: a grid of right sides, as in a textbook; a grid
// of numbers, with the rules below it; or a list of the rules with their lookaheads, whose size is linear in the
// grammar.

import (
	"slices"
	"strings"

	"earley/internal/grammar"
	"earley/internal/lint"
	"earley/internal/source"
)

const (
	widestGrid     = 100
	gridGap        = "  "
	mostRulesInRow = 20
	conflictMark   = "!"
)

type tableWriter struct {
	*Printer
	*lint.Table
}

// cellForm returns the lines of a cell.
type cellForm func(cell lint.Cell) []string

func (p *Printer) table(t *lint.Table) {
	w := tableWriter{p, t}
	w.put(w.paint(strongStyle, "LL(1) table"))
	hasConflict := func(row lint.Row) bool { return slices.ContainsFunc(row.Cells, lint.Cell.IsConflict) }
	if slices.ContainsFunc(t.Rows, hasConflict) {
		w.put(", where ", w.paint(errorStyle, conflictMark), " marks a conflict")
	}
	w.line()
	if widths, fits := w.measure(w.rightSides); fits {
		w.grid(w.rightSides, widths)
	} else if widths, fits := w.measure(w.numbers); fits {
		w.grid(w.numbers, widths)
		w.line()
		w.numberedRules()
	} else {
		w.list()
	}
}

func (w tableWriter) rowTitle(row lint.Row) string {
	return source.Shorten(w.Grammar.Source(row.Symbol), widestColumn-2)
}

func (w tableWriter) rightSide(id grammar.RuleID) string {
	return w.Grammar.Source(w.Grammar.Rules[id].RHS...)
}

func markOf(cell lint.Cell) string {
	if cell.IsConflict() {
		return conflictMark
	}
	return ""
}

func (w tableWriter) rightSides(cell lint.Cell) []string {
	var lines []string
	for _, id := range cell.Rules {
		lines = append(lines, strings.TrimSpace(markOf(cell)+" "+w.rightSide(id)))
	}
	return lines
}

func (w tableWriter) numbers(cell lint.Cell) []string {
	var numbers []string
	for _, id := range cell.Rules {
		numbers = append(numbers, decimal(w.Grammar.Rules[id].Alt))
	}
	return []string{markOf(cell) + strings.Join(numbers, ",")}
}

// measure returns the widths of a grid's columns. The first is that of the symbols.
func (w tableWriter) measure(form cellForm) (widths []int, fits bool) {
	widths = make([]int, 1+len(w.Lookaheads))
	total := len(gridGap) * len(widths)
	hold := func(column int, text string) {
		growth := max(columns(source.Printable(text))-widths[column], 0)
		widths[column] += growth
		total += growth
	}
	for i, lookahead := range w.Lookaheads {
		hold(1+i, lookahead)
	}
	for _, row := range w.Rows {
		if total > widestGrid {
			break
		}
		hold(0, w.rowTitle(row))
		for _, cell := range row.Cells {
			for _, line := range form(cell) {
				hold(1+cell.Column, line)
			}
		}
	}
	return widths, total <= widestGrid
}

func (w tableWriter) grid(form cellForm, widths []int) {
	header := []styled{{}}
	for _, lookahead := range w.Lookaheads {
		header = append(header, styled{terminalStyle, lookahead})
	}
	w.aligned(gridGap, header, widths)
	for _, row := range w.Rows {
		for _, line := range w.gridLines(row, form) {
			w.aligned(gridGap, line, widths)
		}
	}
}

// gridLines returns as many lines as the row's tallest cell has.
func (w tableWriter) gridLines(row lint.Row, form cellForm) [][]styled {
	first := []styled{{symbolStyle, w.rowTitle(row)}}
	for range w.Lookaheads {
		first = append(first, styled{faintStyle, "."})
	}
	lines := [][]styled{first}
	for _, cell := range row.Cells {
		for i, text := range form(cell) {
			if i == len(lines) {
				lines = append(lines, make([]styled, len(first)))
			}
			entry := styled{text: text}
			if cell.IsConflict() {
				entry.style = errorStyle
			}
			lines[i][1+cell.Column] = entry
		}
	}
	return lines
}

func (w tableWriter) numberedRules() {
	width := 0
	for _, row := range w.Rows {
		width = widen(width, w.rowTitle(row))
	}
	for _, row := range w.Rows {
		title := w.rowTitle(row)
		for _, id := range w.Grammar.RulesOf(row.Symbol) {
			number := decimal(w.Grammar.Rules[id].Alt)
			line := []styled{{symbolStyle, title}, {faintStyle, number}, {text: w.rightSide(id)}}
			w.aligned(gridGap, line, []int{width, 0, 0})
			title = ""
		}
	}
}

func (w tableWriter) list() {
	w.line(w.paint(faintStyle, "  (too wide for a grid: each alternative stands over the lookaheads that select it)"))
	for _, row := range w.Rows {
		w.line("  ", w.paint(symbolStyle, w.rowTitle(row)))
		lookaheads := w.lookaheadsByRule(row)
		rules := w.Grammar.RulesOf(row.Symbol)
		for _, id := range rules[:min(len(rules), mostRulesInRow)] {
			number := decimal(w.Grammar.Rules[id].Alt)
			w.line("    ", w.paint(faintStyle, number), "  ", source.Printable(w.rightSide(id)))
			if selecting := lookaheads[id]; len(selecting) > 0 {
				w.line("         on ", w.paint(terminalStyle, cutList(selecting, mostInSet)))
			}
		}
		if more := len(rules) - mostRulesInRow; more > 0 {
			w.line("    … (", decimal(more), " more; --json lists all)")
		}
	}
}

// lookaheadsByRule puts those with a conflict first, so that they stay in a list that is cut.
func (w tableWriter) lookaheadsByRule(row lint.Row) map[grammar.RuleID][]string {
	lookaheads := map[grammar.RuleID][]string{}
	for _, wantsConflict := range []bool{true, false} {
		for _, cell := range row.Cells {
			if cell.IsConflict() != wantsConflict {
				continue
			}
			title := markOf(cell) + w.Lookaheads[cell.Column]
			for _, id := range cell.Rules {
				lookaheads[id] = append(lookaheads[id], title)
			}
		}
	}
	return lookaheads
}

func (p *Printer) tableJSON(t *lint.Table) {
	g := t.Grammar
	p.key("table").object(func() {
		for _, row := range t.Rows {
			p.key(g.Name(row.Symbol)).object(func() { p.rowJSON(t, row) })
		}
	})
	p.key("helpers").object(func() {
		for _, row := range t.Rows {
			if g.Kind(row.Symbol).IsHelper() {
				p.key(g.Name(row.Symbol)).string(g.Source(row.Symbol))
			}
		}
	})
}

func (p *Printer) rowJSON(t *lint.Table, row lint.Row) {
	for _, cell := range row.Cells {
		p.key(t.Lookaheads[cell.Column]).array(func() {
			for _, id := range cell.Rules {
				p.int(t.Grammar.Rules[id].Alt)
			}
		})
	}
}
