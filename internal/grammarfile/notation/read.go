package notation

import (
	"cmp"
	"io/fs"
	"slices"

	"earley/internal/grammarfile/notation/bnf"
	"earley/internal/grammarfile/notation/reading"
	"earley/internal/grammarfile/syntax"
	"earley/internal/source"
)

// Request says how to read a file. Each part may be empty.
type Request struct {
	// Name is the notation. Without it, that is the one that the file declares with %syntax, or else is detected.
	Name Name
	// Supplied holds the names that other files define, which are then not taken for bare terminals.
	Supplied reading.Supplied
	// IsLibrary is set for any file but the main one. It needs no rules, and --syntax does not apply to it.
	IsLibrary bool
	// Open reads a file whose path is relative to that of another.
	Open func(beside *source.File, path string) (*source.File, error)
	// Guesses lets the readers take the likelier meaning of a text that has another one as it stands.
	Guesses bool

	isLoose bool
	files   *source.FileSet
}

// open implements reading.Reader.Open.
func (r Request) open(beside *syntax.Scanner, path string) (*syntax.Scanner, error) {
	if r.Open == nil {
		return nil, fs.ErrNotExist
	}
	file, err := r.Open(beside.File(), path)
	if err != nil {
		return nil, err
	}
	return syntax.NewScanner(file, r.files.Add(file)), nil
}

// Read adds a file to a set and reads it. The error is a *source.Diagnostic.
func Read(files *source.FileSet, file *source.File, request Request) (*syntax.Document, Name, error) {
	request.files = files
	result, name := read(syntax.NewScanner(file, files.Add(file)), file, request)
	if result.Fault != nil {
		return nil, name, result.Fault
	}
	if len(result.Doc.Rules)+len(result.Doc.Imports) == 0 && !request.IsLibrary {
		return nil, name, NoRules(file)
	}
	return result.Doc, name, nil
}

// NoRules returns the error for a grammar without a rule.
func NoRules(file *source.File) *source.Diagnostic {
	return file.ErrorAt(0, "the grammar has no rules", `a rule looks like this: <greeting> ::= "hello" | "hi"`)
}

// Survey returns what can be read of a file before the names of other files are known, in spite of any fault.
// It is good for the file's imports and the names of its rules.
func Survey(files *source.FileSet, file *source.File, request Request) *syntax.Document {
	request.files = files
	result, _ := read(syntax.NewScanner(file, files.Add(file)), file, request)
	return result.Doc
}

// readText reads all that a scanner has, as a file with some extension.
func readText(s *syntax.Scanner, extension string, request Request) (*reading.Reader, Name) {
	var declared Name
	if fault := syntax.Catch(func() { declared = readDeclaration(s) }); fault != nil {
		return &reading.Reader{Doc: &syntax.Document{}, Fault: fault}, request.Name
	}
	request.Name = cmp.Or(request.Name, declared)
	if request.Name != "" && readerOf(request.Name) == nil {
		fault := s.ErrorAt(s.Pos(), "there is no notation called "+string(request.Name))
		fault.At = source.Nowhere
		return &reading.Reader{Doc: &syntax.Document{}, Fault: fault}, request.Name
	}
	result, name := newSubject(extension, s, request).read()
	if name == Lark {
		return larkOrOther(result, s, request)
	}
	lines := findImportLines(s)
	if result.Fault == nil || len(lines) == 0 {
		return result, name
	}

	subject := newSubject(extension, s.Over(withoutLines(s.Text(), lines)), request)
	result, name = subject.read()
	var imports []syntax.Import
	fault := syntax.Catch(func() { imports = subject.readImports(name, s, lines) })
	result.Doc.Imports = slices.Concat(imports, result.Doc.Imports)
	result.Fault = cmp.Or(result.Fault, fault)
	return result, name
}

// read reads the file in the notation that is asked for, or else in the one that is detected.
func (f *subject) read() (*reading.Reader, Name) {
	name := f.request.Name
	if name == "" {
		name = f.detect()
	}
	result, wasTried := f.trials[name]
	if !wasTried {
		result = reading.Run(f.scanner(), f.reader(name))
	}
	f.addHints(result)
	return result, name
}

// reader returns the reader of a notation, set up for this file.
func (f *subject) reader(name Name) func(*reading.Reader) {
	index := slices.IndexFunc(f.rows, func(r row) bool { return r.name == name })
	return func(r *reading.Reader) {
		r.Supplied = f.request.Supplied
		r.Open = f.request.open
		r.Guesses = f.request.Guesses
		if f.request.isLoose {
			bnf.ReadLoosely(r)
			return
		}
		f.rows[index].read(r)
	}
}
