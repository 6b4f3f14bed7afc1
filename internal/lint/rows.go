package lint

import (
	"slices"

	"earley/internal/grammar"
	"earley/internal/lexer"
	"earley/internal/limit"
	"earley/internal/memory"
)

// Table is the LL(1) table of the symbols that the start symbol reaches.
type Table struct {
	// Grammar has its repeats as a top-down parser reads them. The rows and cells refer to it.
	Grammar *grammar.Grammar
	// Lookaheads heads the columns, with the names that FIRST and FOLLOW use. End comes last.
	Lookaheads []string
	// Rows are in the order of the symbols, with each helper after the rule that it is part of.
	Rows []Row
}

// Row holds the cells of a symbol that are not empty, in the order of their columns.
type Row struct {
	Symbol grammar.Symbol
	Cells  []Cell
}

// Cell holds, in order, the rules that a lookahead selects. Where one piece of input can be two terminals, and both
// select rules of a symbol, the cells of both hold them all.
type Cell struct {
	// Column is an index into Table.Lookaheads.
	Column int
	Rules  []grammar.RuleID
}

// IsConflict reports whether the lookahead leaves a choice.
func (c Cell) IsConflict() bool { return len(c.Rules) > 1 }

// NewTable returns the LL(1) table of a grammar as it is written.
func NewTable(written *grammar.Grammar, lex *lexer.Lexer, meter *limit.Meter) *Table {
	g := written.TopDown()
	t := newTable(g)
	t.isWhole = true
	isUnreached := func(terminal grammar.Symbol) bool { return !g.Reachable(terminal) }
	terminals := append(slices.DeleteFunc(readingTerminals(g, lex), isUnreached), endOfInput)
	for _, terminal := range terminals {
		meter.Check()
		t.fill(terminal)
	}
	rivals := map[grammar.Symbol][]grammar.Symbol{}
	for a, b := range overlapping(lex, meter) {
		rivals[a] = append(rivals[a], b)
		rivals[b] = append(rivals[b], a)
	}

	result := &Table{Grammar: g}
	cells := make([][]Cell, len(g.Symbols))
	for _, terminal := range terminals {
		meter.Check()
		result.Lookaheads = appendOnce(result.Lookaheads, t.title(terminal))
		for rest := t.columns[terminal]; len(rest) > 0; {
			s := g.Rules[rest[0]].LHS
			cell := Cell{Column: len(result.Lookaheads) - 1}
			cell.Rules, rest = t.cell(rest, s)
			for _, rival := range rivals[terminal] {
				cell.Rules = union(cell.Rules, t.find(rival, s))
			}
			cells[s] = addCell(cells[s], cell)
		}
	}
	for _, s := range rowOrder(g) {
		result.Rows = append(result.Rows, Row{s, cells[s]})
	}
	return result
}

// find returns the rules of a symbol that a terminal selects.
func (t *table) find(terminal, s grammar.Symbol) []grammar.RuleID {
	column := t.columns[terminal]
	first, _ := slices.BinarySearchFunc(column, s, func(id grammar.RuleID, s grammar.Symbol) int {
		return int(t.g.Rules[id].LHS - s)
	})
	cell, _ := t.cell(column[first:], s)
	return cell
}

func union(a, b []grammar.RuleID) []grammar.RuleID {
	if len(b) == 0 {
		return a
	}
	both := slices.Concat(a, b)
	slices.Sort(both)
	return slices.Compact(both)
}

// addCell joins the cells of two terminals that have the same title.
func addCell(cells []Cell, cell Cell) []Cell {
	if last := len(cells) - 1; last >= 0 && cells[last].Column == cell.Column {
		cells[last].Rules = union(cells[last].Rules, cell.Rules)
		return cells
	}
	return memory.Append(cells, cell)
}

func rowOrder(g *grammar.Grammar) []grammar.Symbol {
	helpers := map[grammar.Symbol][]grammar.Symbol{}
	for s := range grammar.Symbol(len(g.Symbols)) {
		if d := &g.Symbols[s]; d.Kind.IsHelper() && g.Reachable(s) {
			helpers[d.Owner] = append(helpers[d.Owner], s)
		}
	}
	var order []grammar.Symbol
	for s := range grammar.Symbol(len(g.Symbols)) {
		if g.Kind(s) == grammar.Named && g.Reachable(s) {
			order = append(order, s)
		}
		order = append(order, helpers[s]...)
	}
	return order
}
