// Package job does what the commands ask for: it loads a language, puts a question to many
// inputs under the limits, searches for an ambiguous sentence and generates sentences.
package job

import (
	"fmt"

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

// Symbols returns the symbols of Resolved that a flag names, with their copies for
// precedence, or nil if it names none. It warns of a name that can be in no tree.
func (l *Language) Symbols(flag string, names []string, warn func(*source.Diagnostic)) (grammar.SymbolSet, error) {
	if len(names) == 0 {
		return nil, nil
	}
	written := l.Loaded.Grammar
	set := graph.NewSet[grammar.Symbol](len(l.Resolved.Symbols))
	for _, name := range names {
		symbol, ok := l.Loaded.Lookup(name)
		if !ok {
			return nil, l.Loaded.NoSuchName(flag, name)
		}
		if !written.Reachable(symbol) {
			const unreached = "%s names <%s>, which is in no tree: it is not reached, or only within a token"
			definition := written.Symbols[symbol]
			warn(written.Files.WarningAt(definition.At, fmt.Sprintf(unreached, flag, definition.Name)))
		}
		for s, definition := range l.Resolved.Symbols {
			if definition.Kind == grammar.Named && definition.Name == written.Name(symbol) {
				set.Add(grammar.Symbol(s))
			}
		}
	}
	return set, nil
}
