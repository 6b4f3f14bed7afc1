package lower

import (
	"maps"
	"slices"

	"earley/internal/grammar"
	"earley/internal/grammarfile/syntax"
	"earley/internal/lexer"
	"earley/internal/source"
)

// Language is a grammar and its lexer, with what was learnt in making them.
type Language struct {
	// Grammar has the rules as written: precedence is declared, not yet applied.
	Grammar *grammar.Grammar
	Lexical *lexer.Spec
	// Reserved holds the symbols that %reserve names, and all that they reach.
	Reserved grammar.SymbolSet
	// Labels holds the alternatives that have each label, as ANTLR's `# Mul` gives one.
	Labels map[string][]grammar.Alternative
	// StartIsFirstRule is set if nothing chose the start symbol.
	StartIsFirstRule bool
	Warnings         []*source.Diagnostic
	// Undefined holds an error for each name without a rule, and for each piece of prose in place of one.
	Undefined  []Undefined
	Duplicates []Duplicate
	// LiteralOperator is set if something that looks like an operator was read as text.
	LiteralOperator *source.Diagnostic
	// ExpectedConflicts is what %expect and %expect-rr declare, or nil.
	ExpectedConflicts *syntax.Conflicts

	names *names
}

// Undefined is a symbol without a rule.
type Undefined struct {
	Symbol grammar.Symbol
	Fault  *source.Diagnostic
}

// Duplicate is an alternative that was left out because the same one stands before it.
type Duplicate struct {
	Symbol      grammar.Symbol
	At, FirstAt source.Pos
}

// Errors returns the undefined symbols that keep the grammar from being used: those that the start symbol reaches.
func (l *Language) Errors() []*source.Diagnostic {
	var faults []*source.Diagnostic
	for _, u := range l.Undefined {
		if l.Grammar.Reachable(u.Symbol) {
			faults = append(faults, u.Fault)
		}
	}
	return faults
}

// Lookup finds a defined name as the user may write it, with or without angle brackets.
func (l *Language) Lookup(name string) (grammar.Symbol, bool) { return l.names.typed(name) }

// NoSuchName returns the error for a flag that names no rule or label.
func (l *Language) NoSuchName(flag, name string) *source.Diagnostic {
	fault := noSuchName(&l.Grammar.Spec, flag, name)
	fault.Hints = suggestAmong(l.NodeNames(), syntax.NormalName(name))
	return fault
}

// NodeNames returns the names of the rules, and then the labels.
func (l *Language) NodeNames() []string {
	return slices.Concat(l.Grammar.Names(), slices.Sorted(maps.Keys(l.Labels)))
}

func noSuchName(spec *grammar.Spec, flag, name string) *source.Diagnostic {
	name = syntax.NormalName(name)
	return spec.Files.ErrorAt(source.NoPos, flag+" names <"+name+">, which has no rule", suggest(spec, name)...)
}

// sortByPlace puts the messages in the order of the files.
func (l *Language) sortByPlace() {
	files := l.Grammar.Files
	compare := func(a, b *source.Diagnostic) int { return int(files.PosOf(a) - files.PosOf(b)) }
	slices.SortStableFunc(l.Warnings, compare)
	slices.SortStableFunc(l.Undefined, func(a, b Undefined) int { return compare(a.Fault, b.Fault) })
}
