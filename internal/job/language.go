// Package job does what the commands ask for: it loads a language, puts a question to many
// inputs under the limits, searches for an ambiguous sentence and generates sentences.
package job

import (
	"fmt"
	"slices"

	"earley/internal/grammar"
	"earley/internal/grammarfile"
	"earley/internal/graph"
	"earley/internal/lexer"
	"earley/internal/limit"
	"earley/internal/parser"
	"earley/internal/precedence"
	"earley/internal/source"
)

// Language is a grammar that is ready to parse with. It is safe for concurrent use.
type Language struct {
	// Loaded has the grammar as written, and what was learnt in reading it.
	Loaded *grammarfile.Loaded
	Lexer  *lexer.Lexer
	// Resolved is the grammar with its precedence declarations applied.
	Resolved *grammar.Grammar
}

// UndefinedError is the error for a grammar whose start symbol reaches names that have no rule.
type UndefinedError struct {
	// Faults holds an error for each such name, and is never empty.
	Faults []*source.Diagnostic
}

func (e *UndefinedError) Error() string { return e.Faults[0].Error() }

// Load returns the language of a grammar's text.
func Load(file *source.File, options grammarfile.Options) (*Language, error) {
	loaded, err := grammarfile.Load(file, options)
	if err != nil {
		return nil, err
	}
	return NewLanguage(loaded)
}

// NewLanguage makes a grammar ready to parse with.
func NewLanguage(loaded *grammarfile.Loaded) (*Language, error) {
	if faults := loaded.Errors(); len(faults) > 0 {
		return nil, &UndefinedError{Faults: faults}
	}
	return &Language{Loaded: loaded, Lexer: lexer.New(loaded.Lexical), Resolved: precedence.Apply(loaded.Grammar)}, nil
}

// Name returns the name of the grammar's file.
func (l *Language) Name() string { return l.Loaded.Grammar.FileName() }

// Split divides a text into positions. name is what messages call the text.
func (l *Language) Split(name, text string) *lexer.Input {
	in := &lexer.Input{}
	l.Lexer.Split(&source.File{Name: name, Text: text, Binary: l.Lexer.Binary()}, in)
	return in
}

// NewParser returns a parser for what Split returns.
func (l *Language) NewParser(options parser.Options) parser.Parser {
	return parser.New(l.Resolved, l.Lexer, options)
}

// Parse splits and parses one text. The meter may be nil.
func (l *Language) Parse(name, text string, options parser.Options, meter *limit.Meter) (*lexer.Input, parser.Result) {
	in := l.Split(name, text)
	return in, l.NewParser(options).Parse(in, meter)
}

// Nodes returns the nodes that a flag names by their rules or labels, or nil if it names none. The set serves for
// trees of Resolved and of the grammar as written. It warns of a name that can be in no tree.
func (l *Language) Nodes(flag string, names []string, warn func(*source.Diagnostic)) (*grammar.NodeSet, error) {
	if len(names) == 0 {
		return nil, nil
	}
	set := &grammar.NodeSet{
		Symbols:      graph.NewSet[grammar.Symbol](len(l.Resolved.Symbols)),
		Alternatives: map[grammar.Alternative]bool{},
	}
	for _, name := range names {
		symbols := l.addNodes(set, name)
		if len(symbols) == 0 {
			return nil, l.Loaded.NoSuchName(flag, name)
		}
		if written := l.Loaded.Grammar; !slices.ContainsFunc(symbols, written.Reachable) {
			const unreached = "%s names <%s>, which is in no tree: it is not reached, or only within a token"
			definition := written.Symbols[symbols[0]]
			warn(written.Files.WarningAt(definition.At, fmt.Sprintf(unreached, flag, definition.Name)))
		}
	}
	return set, nil
}

// addNodes adds those of a rule, or else of a label, and returns their symbols as written.
func (l *Language) addNodes(set *grammar.NodeSet, name string) (symbols []grammar.Symbol) {
	if symbol, isRule := l.Loaded.Lookup(name); isRule {
		for _, s := range l.withCopies(symbol) {
			set.Symbols.Add(s)
		}
		return []grammar.Symbol{symbol}
	}
	for _, labelled := range l.Loaded.Labels[name] {
		for _, s := range l.withCopies(labelled.Symbol) {
			set.Alternatives[grammar.Alternative{Symbol: s, Alt: labelled.Alt}] = true
		}
		symbols = append(symbols, labelled.Symbol)
	}
	return symbols
}

// withCopies returns a symbol as written, and the copies that precedence has made of it.
func (l *Language) withCopies(written grammar.Symbol) []grammar.Symbol {
	var symbols []grammar.Symbol
	for s, definition := range l.Resolved.Symbols {
		if definition.Kind == grammar.Named && definition.Name == l.Loaded.Grammar.Name(written) {
			symbols = append(symbols, grammar.Symbol(s))
		}
	}
	return symbols
}
