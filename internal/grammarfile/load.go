// Package grammarfile is the front door for grammars in files. It decodes a file, has package guess read it into a
// tree, has package link join the trees of several files, and has package lower make a language of the result.
package grammarfile

import (
	"slices"
	"strings"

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
	// Sources is a pointer so that options can be compared.
	Sources *Sources
}

// Loaded is a language with the notation that it was read in.
type Loaded struct {
	*lower.Language
	Syntax notation.Name
	// Guesses holds what Options.Infer assumed, in the order of the files.
	Guesses []infer.Guess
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
	if !options.Sources.isEmpty() || strings.Contains(file.Text, reading.ImportDirective) {
		return loadSeveral(file, options)
	}
	files := &source.FileSet{}
	result := options.Sources.read(files, file, notation.Request{Name: options.Syntax}, options.Infer)
	doc, err := documentOf(file, result)
	if err != nil {
		return nil, err
	}
	if len(doc.Imports) > 0 {
		return loadSeveral(file, options)
	}
	return lowered(files, doc, result.Notation, options)
}

func loadSeveral(main *source.File, options Options) (*Loaded, error) {
	g, name, err := gather(main, options)
	if err != nil {
		return nil, err
	}
	if len(g.Files)+len(g.Defines) == 1 && len(g.Files[0].Doc.Rules) > 0 {
		return lowered(g.Places, g.Files[0].Doc, name, options)
	}
	whole := link.Join(g)
	if whole.Fault != nil {
		return nil, whole.Fault
	}
	if len(whole.Doc.Rules) == 0 && whole.Doc.Start == nil {
		return nil, noRules(main)
	}
	loaded, err := lowered(g.Places, whole.Doc, name, options)
	if err != nil {
		return nil, err
	}
	isUnasked := func(warning *source.Diagnostic) bool { return whole.Unasked[g.Places.PosOf(warning)] }
	loaded.Warnings = slices.DeleteFunc(loaded.Warnings, isUnasked)
	warnOfUnusedDefines(loaded.Language, whole.Defined)
	return loaded, nil
}

// documentOf returns the document of a main file, or the reason why there is none.
func documentOf(file *source.File, result notation.Result) (*syntax.Document, error) {
	switch {
	case result.Fault != nil:
		return nil, result.Fault
	case len(result.Doc.Rules)+len(result.Doc.Imports) == 0:
		return nil, noRules(file)
	}
	return result.Doc, nil
}

func noRules(file *source.File) *source.Diagnostic {
	return file.ErrorAt(0, "the grammar has no rules", `a rule looks like this: <greeting> ::= "hello" | "hi"`)
}

func lowered(files *source.FileSet, doc *syntax.Document, name notation.Name, options Options) (*Loaded, error) {
	var guesses []infer.Guess
	if options.Infer {
		doc, guesses = guess.Infer(files, doc, infer.Options{Mode: syntax.Mode(options.Mode), Start: options.Start})
	}
	language, err := lower.Lower(files, doc, lower.Options{Mode: options.Mode, Start: options.Start})
	if err != nil {
		return nil, err
	}
	return &Loaded{Language: language, Syntax: name, Guesses: guesses}, nil
}
