package notation

import (
	"cmp"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"

	"earley/internal/grammarfile/notation/reading"
	"earley/internal/grammarfile/syntax"
	"earley/internal/source"
)

// Request says how to read a text. Each part may be empty.
type Request struct {
	// Name is the notation. Without it, that is the one that the text declares with %syntax, or else is detected.
	Name Name
	// Extension is that of the file, in lower case. Detection goes by it.
	Extension string
	// Supplied holds the names that other files define, which are then not taken for bare terminals.
	Supplied reading.Supplied
	// IsLibrary is set for any file but the main one, which is the only one that --syntax applies to.
	IsLibrary bool
	// Open and OpenWith are as in reading.Reader.
	Open     func(beside *syntax.Scanner, path string) (*syntax.Scanner, error)
	OpenWith func(fileName string) (*syntax.Scanner, error)
	// Readers take the place of the usual readers of some notations.
	Readers map[Name]func(*reading.Reader)
}

// Result is a finished reading. After a fault, its document still has the rules and imports that could be read.
type Result struct {
	*reading.Reader
	Notation Name
}

// ExtensionOf returns that of a file's name, in lower case.
func ExtensionOf(file *source.File) string { return strings.ToLower(filepath.Ext(file.Name)) }

// Read reads all that a scanner has in one notation, and guesses nothing. The scanner stays where it is.
func Read(text *syntax.Scanner, request Request) Result {
	s := text.Copy()
	var declared Name
	if fault := syntax.Catch(func() { declared = readDeclaration(s) }); fault != nil {
		return failed(fault, request)
	}
	request.Name = cmp.Or(request.Name, declared)
	if request.Name != "" && readerOf(request.Name) == nil {
		fault := s.ErrorAt(s.Pos(), "there is no notation called "+string(request.Name))
		fault.At = source.Nowhere
		return failed(fault, request)
	}
	result := newSubject(s, request).read()
	if result.Fault != nil && request.Extension == ".py" {
		if asLark, found := readLarkInPython(s, request); found {
			return asLark
		}
	}
	if result.Notation == Lark {
		return larkOrOther(result, s, request)
	}
	if result.Notation == LarkLALR {
		return result
	}
	lines := findImportLines(s)
	if result.Fault == nil || len(lines) == 0 {
		return result
	}

	subject := newSubject(s.Over(withoutLines(s.Text(), lines)), request)
	result = subject.read()
	var imports []syntax.Import
	fault := syntax.Catch(func() { imports = subject.readImports(result.Notation, s, lines) })
	result.Doc.Imports = slices.Concat(imports, result.Doc.Imports)
	result.Fault = cmp.Or(result.Fault, fault)
	return result
}

func failed(fault *source.Diagnostic, request Request) Result {
	return Result{&reading.Reader{Doc: &syntax.Document{}, Fault: fault}, request.Name}
}

// read reads the file in the notation that is asked for, or else in the one that is detected.
func (f *subject) read() Result {
	name := f.request.Name
	if name == "" {
		name = f.detect()
	}
	result, wasTried := f.trials[name]
	if !wasTried {
		result = reading.Run(f.start.Copy(), f.reader(name))
	}
	f.addHints(result)
	return Result{result, name}
}

// reader returns the reader of a notation, set up for this file.
func (f *subject) reader(name Name) func(*reading.Reader) {
	own := f.rows[slices.IndexFunc(f.rows, func(r row) bool { return r.name == name })]
	isNamed := f.request.Name == name || slices.Contains(own.extensions, f.request.Extension)
	read := own.read
	if replacement, isReplaced := f.request.Readers[name]; isReplaced {
		read = replacement
	} else if own.readUnnamed != nil && !isNamed {
		read = own.readUnnamed
	}
	return func(r *reading.Reader) {
		r.Supplied = f.request.Supplied
		r.Open, r.OpenWith = f.request.Open, f.request.OpenWith
		if r.Open == nil {
			r.Open = func(*syntax.Scanner, string) (*syntax.Scanner, error) { return nil, fs.ErrNotExist }
			r.OpenWith = func(string) (*syntax.Scanner, error) { return nil, fs.ErrNotExist }
		}
		read(r)
	}
}
