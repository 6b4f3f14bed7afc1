// Package lint finds the faults of a grammar, and the facts that a parsing course asks for.
package lint

import (
	"cmp"
	"slices"

	"earley/internal/grammar"
	"earley/internal/grammarfile"
	"earley/internal/lexer"
	"earley/internal/limit"
	"earley/internal/source"
)

// Code names a kind of fault.
type Code string

// The first two are errors, the rest warnings.
const (
	Undefined      Code = "undefined"
	Unproductive   Code = "unproductive"
	Unreachable    Code = "unreachable"
	Cycle          Code = "cycle"
	Duplicate      Code = "duplicate"
	NullableRepeat Code = "nullable-repeat"
	Beaten         Code = "beaten"
)

// Finding is a fault with its place and its mend.
type Finding struct {
	*source.Diagnostic
	Code   Code
	Symbol string
}

// Report is all that lint has to say.
type Report struct {
	Loaded *grammarfile.Loaded
	// Findings are in the order of the file.
	Findings  []Finding
	Symbols   []Facts
	LL1       bool
	Conflicts []Conflict
	// Table is left nil by Check, since it can be far larger than the grammar.
	Table *Table
	// LALR is left nil by Check too, since a plain .y file must be read again for it.
	LALR *LALR
}

// Count returns how many findings have a severity.
func (r *Report) Count(severity source.Severity) int {
	count := 0
	for _, f := range r.Findings {
		if f.Severity == severity {
			count++
		}
	}
	return count
}

// Check examines a grammar, which may have undefined names.
func Check(loaded *grammarfile.Loaded, lex *lexer.Lexer, meter *limit.Meter) *Report {
	g := loaded.Grammar
	written := writtenSymbols(g)
	r := &Report{Loaded: loaded, Findings: findFaults(loaded, lex, written)}
	slices.SortStableFunc(r.Findings, func(a, b Finding) int {
		return cmp.Compare(g.Files.PosOf(a.Diagnostic), g.Files.PosOf(b.Diagnostic))
	})
	r.addTopDownFacts(g.RightRecursiveRepeats(), written, lex, meter)
	return r
}

// writtenSymbols returns the named symbols, without the rules of a notation that the file does not use.
func writtenSymbols(g *grammar.Grammar) []grammar.Symbol {
	var written []grammar.Symbol
	for s := range grammar.Symbol(len(g.Symbols)) {
		if d := &g.Symbols[s]; d.Kind == grammar.Named && (d.At != source.NoPos || g.Reachable(s)) {
			written = append(written, s)
		}
	}
	return written
}
