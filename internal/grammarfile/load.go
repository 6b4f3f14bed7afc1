// Package grammarfile is the front door for grammars in files. It decodes a file, has package guess read it into a
// tree, has package link join the trees of several files, has package bind give their code its meaning, and has
// package lower make a language of the result.
package grammarfile

import (
	"slices"
	"strings"

	"earley/internal/grammarfile/bind"
	"earley/internal/grammarfile/guess"
	"earley/internal/grammarfile/infer"
	"earley/internal/grammarfile/link"
	"earley/internal/grammarfile/lower"
	"earley/internal/grammarfile/notation"
	"earley/internal/grammarfile/notation/reading"
	"earley/internal/grammarfile/syntax"
	"earley/internal/lexer"
	"earley/internal/source"
)

// Options override what a file says or suggests. Each may be empty.
type Options struct {
	Syntax notation.Name
	Mode   lexer.Mode
	Start  string
	// Infer fills in the lexical level that the grammar leaves unsaid.
	Infer bool
	// KeepsAllAlternatives keeps those too that a predicate rules out whatever the input.
	KeepsAllAlternatives bool
	// IgnoresCode leaves out all predicates and actions, and the built-in side files.
	IgnoresCode bool
	// Sources is a pointer so that options can be compared.
	Sources *Sources
}

// Loaded is a language with the notation that it was read in.
type Loaded struct {
	*lower.Language
	Syntax notation.Name
	// Guesses holds what Options.Infer assumed, in the order of the files.
	Guesses []infer.Guess
	// SideFiles holds those that are in use, and Unread the code that none of them gives a meaning.
	SideFiles []SideFile
	Unread    []bind.Unread
}

// CountGuesses returns how many guesses are of one of some kinds.
func (l *Loaded) CountGuesses(kinds ...infer.Kind) int {
	count := 0
	for _, guess := range l.Guesses {
		if slices.Contains(kinds, guess.Kind) {
			count++
		}
	}
	return count
}

// Load reads a grammar, with the files that it imports. Its error is a *source.Diagnostic or a *limit.Error.
// Undefined names are no error here: see Errors.
func Load(file *source.File, options Options) (*Loaded, error) {
	if options.Sources == nil {
		options.Sources = &Sources{}
	}
	g, name, err := readAll(file, options)
	if err != nil {
		return nil, err
	}
	sides := &sideFiles{}
	if !options.IgnoresCode {
		if sides, err = addSideFiles(&g); err != nil {
			return nil, err
		}
	}
	whole, err := join(g)
	if err != nil {
		return nil, err
	}
	loaded := &Loaded{Syntax: name, SideFiles: sides.inUse}
	if loaded.Unread, err = sides.bind(g.Places, whole.Doc, options); err != nil {
		return nil, err
	}
	doc := whole.Doc
	if options.Infer {
		given := infer.Options{Mode: syntax.Mode(options.Mode), Start: options.Start}
		doc, loaded.Guesses = guess.Infer(g.Places, doc, given)
	}
	loaded.Language, err = lower.Lower(g.Places, doc, lower.Options{Mode: options.Mode, Start: options.Start})
	if err != nil {
		return nil, err
	}
	isUnasked := func(warning *source.Diagnostic) bool { return whole.Unasked[g.Places.PosOf(warning)] }
	loaded.Warnings = slices.DeleteFunc(loaded.Warnings, isUnasked)
	warnOfUnusedDefines(loaded.Language, whole.Defined)
	return loaded, nil
}

// readAll is gather, but reads a file that stands alone only once.
func readAll(main *source.File, options Options) (link.Grammar, notation.Name, error) {
	if !options.Sources.isEmpty() || strings.Contains(main.Text, reading.ImportDirective) {
		return gather(main, options)
	}
	g := newGrammar(options)
	result := options.Sources.read(g.Places, main, notation.Request{Name: options.Syntax}, options.Infer)
	doc, err := documentOf(main, result)
	if err != nil {
		return g, "", err
	}
	if len(doc.Imports) > 0 {
		return gather(main, options)
	}
	g.Files = []*link.File{{Source: main, From: g.Places.PosOf(&source.Diagnostic{File: main}), Doc: doc}}
	return g, result.Notation, nil
}

func newGrammar(options Options) link.Grammar {
	return link.Grammar{Places: &source.FileSet{}, Start: options.Start, HasMode: options.Mode != ""}
}

// join makes one document of a grammar's files.
func join(g link.Grammar) (*link.Whole, error) {
	main := g.Files[0]
	if len(g.Files)+len(g.Defines) == 1 && len(main.Doc.Rules) > 0 {
		return &link.Whole{Doc: main.Doc}, nil
	}
	whole := link.Join(g)
	if whole.Fault != nil {
		return nil, whole.Fault
	}
	if len(whole.Doc.Rules) == 0 && whole.Doc.Start == nil {
		return nil, noRules(main.Source)
	}
	return whole, nil
}

// documentOf returns the document of a main file, or the reason why there is none.
func documentOf(file *source.File, result notation.Result) (*syntax.Document, error) {
	switch {
	case result.Fault != nil:
		return nil, result.Fault
	case result.Notation == notation.Flex:
		return nil, file.ErrorAt(source.Nowhere, "this is a lex file, which has only the tokens of a grammar",
			"name the grammar first, as in parser.y --with "+file.Name)
	case len(result.Doc.Rules)+len(result.Doc.Imports) == 0:
		return nil, noRules(file)
	}
	return result.Doc, nil
}

func noRules(file *source.File) *source.Diagnostic {
	return file.ErrorAt(0, "the grammar has no rules", `a rule looks like this: <greeting> ::= "hello" | "hi"`)
}
