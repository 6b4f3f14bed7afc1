// Package grammarfile reads grammars from text and writes them back.
//
// A small reader for each notation builds one expression tree (expr.go), and one
// lowering (lower.go) turns that tree into plain rules. A reader that meets a
// fault calls fail, which unwinds to Load, as in go/parser.
package grammarfile

import (
	"slices"

	"earley/internal/grammar"
	"earley/internal/grammarfile/notation"
	"earley/internal/source"
)

// Syntax names a notation.
type Syntax string

// The notations.
const (
	BNF             Syntax = "bnf"
	Textbook        Syntax = "textbook"
	TextbookEBNF    Syntax = "textbook-ebnf"
	Fuzzingbook     Syntax = "fuzzingbook"
	FuzzingbookEBNF Syntax = "fuzzingbook-ebnf"
	ABNF            Syntax = "abnf"
	W3C             Syntax = "w3c"
	EBNF            Syntax = "ebnf"
	GBNF            Syntax = "gbnf"
	NLTK            Syntax = "nltk"
)

// Syntaxes lists every notation.
var Syntaxes = []Syntax{BNF, Textbook, TextbookEBNF, Fuzzingbook, FuzzingbookEBNF, ABNF, W3C, EBNF, GBNF, NLTK}

// Options override what a file says or suggests. Each may be empty.
type Options struct {
	Syntax Syntax
	Mode   grammar.Mode
	Start  string
}

// Loaded is a grammar with what was learnt in reading it.
type Loaded struct {
	// Grammar has the rules as written: precedence is declared, not yet applied.
	Grammar *grammar.Grammar
	Syntax  Syntax
	// StartIsFirstRule is set if nothing chose the start symbol.
	StartIsFirstRule bool
	Warnings         []*source.Diagnostic
	// Undefined holds an error for each name without a rule, and for each piece of prose in place of one.
	Undefined  []Undefined
	Duplicates []Duplicate
	// LiteralOperators is set if something that looks like an operator was read as text.
	LiteralOperators *source.Diagnostic

	foldsNames bool
}

// Undefined is a symbol without a rule.
type Undefined struct {
	Symbol grammar.Symbol
	*source.Diagnostic
}

// Duplicate is an alternative that was left out because the same one stands before it.
type Duplicate struct {
	Symbol      grammar.Symbol
	At, FirstAt source.Offset
}

// Load reads a grammar. Its error is a *source.Diagnostic. Undefined names are no error here: see Errors.
func Load(file *source.File, options Options) (loaded *Loaded, err error) {
	defer catch(&err)
	doc, name, err := notation.Read(&source.FileSet{}, file, notation.Name(options.Syntax))
	if err != nil {
		return nil, err
	}
	loaded = lower(adapt(file, doc), options)
	loaded.Syntax = Syntax(name)
	return loaded, nil
}

// catch ends the unwinding that a fault began.
func catch(err *error) {
	switch fault := recover().(type) {
	case nil:
	case *source.Diagnostic:
		*err = fault
	default:
		panic(fault)
	}
}

// Errors returns the undefined symbols that keep the grammar from being used: those that the start symbol reaches.
func (l *Loaded) Errors() []*source.Diagnostic {
	var faults []*source.Diagnostic
	for _, u := range l.Undefined {
		if l.Grammar.Reachable(u.Symbol) {
			faults = append(faults, u.Diagnostic)
		}
	}
	return faults
}

// Lookup finds a defined name as the user may write it, with or without angle brackets.
func (l *Loaded) Lookup(name string) (grammar.Symbol, bool) {
	for _, spelling := range []string{name, normalName(name)} {
		index := slices.IndexFunc(l.Grammar.Symbols, func(d grammar.Definition) bool {
			return d.Kind == grammar.Named && nameKey(d.Name, l.foldsNames) == nameKey(spelling, l.foldsNames)
		})
		if index >= 0 {
			return grammar.Symbol(index), true
		}
	}
	return grammar.NoSymbol, false
}

// NoSuchName returns the error for a flag that names no rule.
func (l *Loaded) NoSuchName(flag, name string) *source.Diagnostic {
	return noSuchName(&l.Grammar.Spec, flag, name)
}
