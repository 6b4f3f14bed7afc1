package grammarfile

// Files are read twice. The first reading finds all of them and the names that they define. The second knows those
// names, without which a bare word could not be told from a terminal, nor one notation from another.

import (
	"errors"
	"io/fs"
	"os"
	"slices"

	"earley/internal/grammarfile/link"
	"earley/internal/grammarfile/notation"
	"earley/internal/grammarfile/notation/reading"
	"earley/internal/grammarfile/syntax"
	"earley/internal/limit"
	"earley/internal/source"
)

// maxTotalSize keeps the places of all files within a source.Pos.
const maxTotalSize = 4 * MaxSize

// gatherer finds the files of a grammar, and takes each once however many paths lead to it.
type gatherer struct {
	sources *Sources
	guesses bool
	grammar link.Grammar
	// identities has an entry for each file of the grammar, which is nil if it is not on a disk.
	identities []fs.FileInfo
	// surveyed holds the places of the first reading.
	surveyed source.FileSet
	size     limit.Bytes
}

// gather reads a main file and all that goes with it. It also returns the notation of the main file.
func gather(main *source.File, options Options) (link.Grammar, notation.Name, error) {
	g := &gatherer{sources: options.Sources, guesses: options.Infer}
	g.grammar = link.Grammar{Places: &source.FileSet{}, Start: options.Start, HasMode: options.Mode != ""}
	identity, _ := os.Stat(main.Name)
	if _, err := g.add(main, identity, options.Syntax); err != nil {
		return g.grammar, "", err
	}
	for _, path := range g.sources.With {
		file, err := g.addPath(path)
		if err != nil {
			named := &source.File{Name: path}
			fault := named.ErrorAt(source.Nowhere, "cannot read the file of --with: "+reason(err))
			return g.grammar, "", worded(err, fault)
		}
		g.grammar.With = append(g.grammar.With, file)
	}
	for _, rule := range g.sources.Defines {
		file := &source.File{Name: "--define", Text: rule}
		doc := notation.Survey(&g.surveyed, file, notation.Request{Name: notation.BNF})
		g.grammar.Defines = append(g.grammar.Defines, &link.File{Source: file, Doc: doc})
	}
	name, err := g.readAgain(options.Syntax)
	return g.grammar, name, err
}

// worded returns an error that has its own words as it is, and otherwise the fallback.
func worded(err error, fallback *source.Diagnostic) error {
	_, isDiagnostic := errors.AsType[*source.Diagnostic](err)
	_, isLimit := errors.AsType[*limit.Error](err)
	if isDiagnostic || isLimit {
		return err
	}
	return fallback
}

func (g *gatherer) addPath(path string) (*link.File, error) {
	identity, err := os.Stat(path)
	if err != nil {
		return nil, err
	}
	if identity.IsDir() {
		return nil, errFolder
	}
	isSame := func(known fs.FileInfo) bool { return os.SameFile(known, identity) }
	if i := slices.IndexFunc(g.identities, isSame); i >= 0 {
		return g.grammar.Files[i], nil
	}
	text, err := g.sources.open(path)
	if err != nil {
		return nil, err
	}
	return g.add(text, identity, "")
}

// add adds a file and those that it imports.
func (g *gatherer) add(text *source.File, identity fs.FileInfo, name notation.Name) (*link.File, error) {
	g.size += limit.Bytes(len(text.Text))
	if g.size > maxTotalSize {
		return nil, &limit.Error{Cause: limit.ErrSize, Limit: "the limit of " + maxTotalSize.String() + " on a grammar"}
	}
	request := notation.Request{Name: name, Open: g.sources.openBeside, Guesses: g.guesses}
	file := &link.File{Source: text, Doc: notation.Survey(&g.surveyed, text, request)}
	g.grammar.Files = append(g.grammar.Files, file)
	g.identities = append(g.identities, identity)
	for _, wanted := range file.Doc.Imports {
		path := importedPath(text, wanted.Path)
		imported, err := g.addImport(path)
		if err != nil {
			return nil, worded(err, g.surveyed.ErrorAt(wanted.At, "cannot import "+path+": "+reason(err)))
		}
		file.Imports = append(file.Imports, imported)
	}
	return file, nil
}

// addImport is addPath for a path that a grammar names, which must not make the program wait.
func (g *gatherer) addImport(path string) (*link.File, error) {
	if info, err := os.Stat(path); err == nil && !info.IsDir() && !info.Mode().IsRegular() {
		return nil, errIrregular
	}
	return g.addPath(path)
}

// readAgain gives each file its final document, and returns the notation of the main one.
func (g *gatherer) readAgain(mainSyntax notation.Name) (notation.Name, error) {
	var surveys []*syntax.Document
	for _, file := range slices.Concat(g.grammar.Files, g.grammar.Defines) {
		surveys = append(surveys, file.Doc)
	}
	supplied := reading.SuppliedBy(surveys)
	main := notation.Request{Name: mainSyntax, Supplied: supplied, Guesses: g.guesses}
	name, err := g.read(g.grammar.Files[0], main)
	if err != nil {
		return name, err
	}
	for _, file := range g.grammar.Files[1:] {
		request := notation.Request{Supplied: supplied, IsLibrary: true, Guesses: g.guesses}
		if _, err := g.read(file, request); err != nil {
			return name, err
		}
	}
	for _, file := range g.grammar.Defines {
		request := notation.Request{Name: notation.BNF, Supplied: supplied, IsLibrary: true}
		if _, err := g.read(file, request); err != nil {
			return name, inDefine(err)
		}
		if !holdsOnlyRules(file.Doc) {
			return name, file.Source.ErrorAt(0, "--define takes a rule, and no directive", defineHint)
		}
	}
	return name, nil
}

func (g *gatherer) read(file *link.File, request notation.Request) (name notation.Name, err error) {
	request.Open = g.sources.openBeside
	file.Doc, name, err = notation.Read(g.grammar.Places, file.Source, request)
	file.From = g.grammar.Places.PosOf(&source.Diagnostic{File: file.Source})
	file.HasBareTerminals = name == notation.Textbook || name == notation.TextbookEBNF
	return name, err
}
