package lower

import (
	"earley/internal/grammar"
	"earley/internal/grammarfile/start"
	"earley/internal/source"
)

// chooseStart sets the start symbol to the one that the user names, if any, and returns the one that the file implies.
func (l *lowerer) chooseStart(chosen string) (usual grammar.Symbol) {
	usual = l.usualStart()
	l.spec.Start = usual
	if chosen == "" {
		l.doubtStart()
		return usual
	}
	symbol, defined := l.names.typed(chosen)
	if !defined {
		panic(noSuchName(&l.spec, "--start", chosen))
	}
	l.spec.Start = symbol
	l.out.StartIsFirstRule = false
	return usual
}

func (l *lowerer) usualStart() grammar.Symbol {
	const firstRule grammar.Symbol = 0
	named := start.Named(l.doc)
	if named == nil {
		l.out.StartIsFirstRule = true
		return firstRule
	}
	symbol, defined := l.names.defined(named.Name)
	if !defined {
		message := "the start symbol <" + named.Name + "> is never defined"
		l.report.fail(named.At, message, suggest(&l.spec, named.Name)...)
	}
	return symbol
}

func (l *lowerer) doubtStart() {
	named := start.Named(l.doc)
	if named == nil || !start.IsDoubtful(l.doc, named) {
		return
	}
	message := "<" + named.Name + "> is the start symbol because of its name, though the first rule reaches more"
	note := l.report.files.WarningAt(named.At, message, "choose one with --start")
	note.Severity = source.Note
	l.report.warnings = append(l.report.warnings, note)
}

// BetterStart returns the rule that reaches most of the grammar, if the first rule was taken and reaches less.
func (l *Language) BetterStart() (grammar.Symbol, bool) {
	if !l.StartIsFirstRule {
		return grammar.NoSymbol, false
	}
	canStart := func(name string) bool {
		symbol, _ := l.names.defined(name)
		return !l.Grammar.Symbols[symbol].Inlined
	}
	// Terminals count too, or else no rule would stand out among some that do not name each other.
	reachOf := func(name string) int {
		symbol, _ := l.names.defined(name)
		return l.Grammar.ReachableFrom(symbol).Len()
	}
	wider := start.Wider(l.names.doc, canStart, reachOf)
	if wider == nil {
		return grammar.NoSymbol, false
	}
	return l.names.defined(wider.Name)
}
