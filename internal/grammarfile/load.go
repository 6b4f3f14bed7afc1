// Package grammarfile is the front door for grammars in files: it decodes a file, has package notation read it into
// a tree, and has package lower make a language of that.
package grammarfile

import (
	"earley/internal/grammarfile/lower"
	"earley/internal/grammarfile/notation"
	"earley/internal/lexer"
	"earley/internal/source"
)

// Options override what a file says or suggests. Each may be empty.
type Options struct {
	Syntax notation.Name
	Mode   lexer.Mode
	Start  string
}

// Loaded is a language with the notation that it was read in.
type Loaded struct {
	*lower.Language
	Syntax notation.Name
}

// Load reads a grammar. Its error is a *source.Diagnostic. Undefined names are no error here: see Errors.
func Load(file *source.File, options Options) (*Loaded, error) {
	files := &source.FileSet{}
	doc, name, err := notation.Read(files, file, options.Syntax)
	if err != nil {
		return nil, err
	}
	language, err := lower.Lower(files, doc, lower.Options{Mode: options.Mode, Start: options.Start})
	if err != nil {
		return nil, err
	}
	return &Loaded{Language: language, Syntax: name}, nil
}
