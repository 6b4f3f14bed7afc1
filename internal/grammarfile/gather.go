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
	infers  bool
	grammar link.Grammar
	// identities has an entry for each file of the grammar, which is nil if it is not on a disk.
	identities []fs.FileInfo
	// surveyed holds the places of the first reading.
	surveyed source.FileSet
	size     limit.Bytes
}

// gather reads a main file and all that goes with it. It also returns the notation of the main file.
func gather(main *source.File, options Options) (link.Grammar, notation.Name, error) {
	g := &gatherer{sources: options.Sources, infers: options.Infer, grammar: newGrammar(options)}
	identity, _ := os.Stat(main.Name)
	if _, err := g.add(main, identity, options.Syntax); err != nil {
		return g.grammar, "", err
	}
	for _, path := range g.sources.With {
		if g.sources.isClaimed(path) {
			continue
		}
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
		doc := g.sources.read(&g.surveyed, file, notation.Request{Name: notation.BNF}, false).Doc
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
	survey := g.sources.read(&g.surveyed, text, notation.Request{Name: name}, g.infers)
	file := &link.File{Source: text, Doc: survey.Doc} // a fault counts only in the second reading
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

// addImport is addPath for a path that a grammar names. It refuses a pipe or a device, on which the program could hang.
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
	main := g.grammar.Files[0]
	hasScanner := slices.ContainsFunc(surveys, (*syntax.Document).IsScanner)
	if hasScanner && mainSyntax == "" && notation.MayBeYacc(main.Source) {
		mainSyntax = notation.Yacc // even if it is so plain that it would pass for bnf
	}
	result := g.read(main, notation.Request{Name: mainSyntax, Supplied: supplied}, g.infers)
	if _, err := documentOf(main.Source, result); err != nil {
		return "", err
	}
	supplied.Main = main.Doc
	library := notation.Request{Supplied: supplied, IsLibrary: true}
	for _, file := range g.grammar.Files[1:] {
		if fault := g.read(file, library, g.infers).Fault; fault != nil {
			return "", fault
		}
	}
	library.Name = notation.BNF
	for _, file := range g.grammar.Defines {
		if fault := g.read(file, library, false).Fault; fault != nil {
			return "", inDefine(fault)
		}
		if !holdsOnlyRules(file.Doc) {
			return "", file.Source.ErrorAt(0, "--define takes a rule, and no directive", defineHint)
		}
	}
	return result.Notation, nil
}

func (g *gatherer) read(file *link.File, request notation.Request, infers bool) notation.Result {
	result := g.sources.read(g.grammar.Places, file.Source, request, infers)
	file.Doc = result.Doc
	file.From = g.grammar.Places.PosOf(&source.Diagnostic{File: file.Source})
	file.HasBareTerminals = result.Notation.IsTextbook()
	return result
}
