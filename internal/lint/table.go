package lint

// The LL(1) table is filled a column at a time, each by one walk of the grammar. A treebank has thousands of words
// that differ only in their text, so words that are the whole of rules of the same symbols share that walk.

import (
	"slices"

	"earley/internal/grammar"
)

// endOfInput heads the column of the end of the input.
const endOfInput = grammar.NoSymbol

type table struct {
	g *grammar.Grammar
	// columns holds, for each terminal, the rules that it selects, by their left side.
	// A symbol's only rule can be in no conflict, so it is left out unless isWhole is set.
	columns map[grammar.Symbol][]grammar.RuleID
	isWhole bool
	// firstWords holds the first word of each signature.
	firstWords map[string]filledColumn
}

type filledColumn struct {
	terminal grammar.Symbol
	ahead    *grammar.Lookahead
}

func newTable(g *grammar.Grammar) *table {
	return &table{g: g, columns: map[grammar.Symbol][]grammar.RuleID{}, firstWords: map[string]filledColumn{}}
}

func (t *table) title(terminal grammar.Symbol) string {
	if terminal == endOfInput {
		return End
	}
	return t.g.Title(terminal)
}

// fill fills the column of a terminal, and returns what can stand before it.
func (t *table) fill(terminal grammar.Symbol) *grammar.Lookahead {
	if terminal == endOfInput {
		ahead := t.g.Lookahead(nil, true)
		t.columns[terminal] = t.selected(ahead)
		return ahead
	}
	signature := t.signature(terminal)
	if first, known := t.firstWords[signature]; known {
		t.columns[terminal] = t.columnLike(first.terminal, terminal)
		return first.ahead
	}
	ahead := t.g.Lookahead([]grammar.Symbol{terminal}, false)
	t.columns[terminal] = t.selected(ahead)
	if signature != "" {
		t.firstWords[signature] = filledColumn{terminal, ahead}
	}
	return ahead
}

func (t *table) selected(ahead *grammar.Lookahead) []grammar.RuleID {
	var column []grammar.RuleID
	for s := range grammar.Symbol(len(t.g.Symbols)) {
		rules := t.g.RulesOf(s)
		mayBeSelected := ahead.Begins.Has(s) || t.g.Nullable(s)
		isWanted := t.isWhole || len(rules) > 1
		if !isWanted || !t.g.Reachable(s) || !mayBeSelected {
			continue
		}
		for _, id := range rules {
			if ahead.Allows(t.g.FirstItem(id)) {
				column = append(column, id)
			}
		}
	}
	return column
}

// signature is the same for words of a lexicon that are of the same kinds, and empty for any other terminal.
func (t *table) signature(terminal grammar.Symbol) string {
	var kinds []grammar.Symbol
	for _, use := range t.g.Uses(terminal) {
		if len(t.g.RuleOf(use).RHS) > 1 || t.g.Nullable(terminal) {
			return ""
		}
		kinds = append(kinds, t.g.LHS(use))
	}
	return grammar.Key(kinds)
}

// columnLike returns the column of a word from that of another with its signature.
func (t *table) columnLike(known, word grammar.Symbol) []grammar.RuleID {
	column := slices.Clone(t.columns[known])
	for i, use := range t.g.Uses(known) {
		if at := slices.Index(column, t.g.RuleIDOf(use)); at >= 0 {
			column[at] = t.g.RuleIDOf(t.g.Uses(word)[i])
		}
	}
	return column
}

// cell splits the rules of a symbol off the head of a column.
func (t *table) cell(column []grammar.RuleID, s grammar.Symbol) (cell, rest []grammar.RuleID) {
	end := 0
	for end < len(column) && t.g.Rules[column[end]].LHS == s {
		end++
	}
	return column[:end], column[end:]
}
