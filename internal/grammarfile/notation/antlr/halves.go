package antlr

import (
	"errors"
	"io/fs"
	"slices"
	"strings"

	"earley/internal/grammarfile/notation/reading"
	"earley/internal/grammarfile/syntax"
	"earley/internal/source"
)

const extension = ".g4"

// nearFolders are searched for a grammar that another names. Maven keeps imports apart, and the files for one target
// language often lie below those for all.
var nearFolders = []string{"", "imports/", "../"}

// gather joins the rules of a file, of its other half, and of what they import.
func (w *whole) gather(main *file) {
	w.opened[main.name.Name] = true
	w.join(main, main.ignoresCase)
	var other *file
	switch {
	case main.half == parserHalf && main.vocabulary != nil:
		other = w.need(main, main.vocabulary, "the lexer")
	case main.half == parserHalf:
		other = w.otherHalf(main, "Parser", "Lexer")
	case main.half == lexerHalf:
		other = w.otherHalf(main, "Lexer", "Parser")
	}
	if other == nil {
		return
	}
	isMeantForAnother := other.vocabulary != nil && other.vocabulary.Name != main.name.Name
	if main.half == lexerHalf && (isMeantForAnother || other.half != parserHalf) {
		return
	}
	if main.half == parserHalf { // a combined grammar can lend its tokens too
		other.rules = slices.DeleteFunc(other.rules, func(r *rule) bool { return !isTokenName(r.name.Name) })
	}
	w.join(other, other.ignoresCase)
}

// otherHalf returns the file whose name has the other suffix, or nil if there is none.
func (w *whole) otherHalf(f *file, suffix, otherSuffix string) *file {
	name := strings.TrimSuffix(f.name.Name, suffix) + otherSuffix
	other, err := w.open(f, name, "")
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		f.scanner.Fail(f.name.At, "cannot read "+name+extension+": "+err.Error())
	}
	return other
}

// need returns the file of a grammar that another names, or nil if it has been read already.
func (w *whole) need(f *file, name *syntax.Expr, what string) *file {
	needed, err := w.open(f, name.Name, nearFolders...)
	if err != nil {
		f.scanner.Fail(name.At, "cannot read "+what+" "+name.Name+extension+": "+err.Error(),
			"it must lie in the folder of this file, in imports/ there, or in the folder above")
	}
	return needed
}

func (w *whole) open(beside *file, name string, folders ...string) (*file, error) {
	if w.opened[name] {
		return nil, nil
	}
	w.opened[name] = true
	var s *syntax.Scanner
	var err error
	for _, folder := range folders {
		s, err = w.Open(beside.scanner, folder+name+extension)
		if !errors.Is(err, fs.ErrNotExist) {
			break
		}
	}
	if fault, ok := errors.AsType[*source.Diagnostic](err); ok {
		panic(fault)
	}
	if err != nil {
		return nil, err
	}
	return readFile(&reading.Reader{Scanner: s}), nil
}

// join adds the rules of a file and then those of its imports. Of two with one name, the first counts.
func (w *whole) join(f *file, ignoresCase bool) {
	if f.codeWarning != nil && !w.hasWarnedOfCode {
		w.hasWarnedOfCode = true
		w.Doc.Warnings = append(w.Doc.Warnings, f.codeWarning)
	}
	w.declared = append(w.declared, f.declared...)
	for _, r := range f.rules {
		earlier := w.byName[r.name.Name]
		switch {
		case r.name.Name == endOfInput:
			f.scanner.Fail(r.name.At, endOfInput+" is built in, and cannot have a rule")
		case earlier != nil && earlier.file == r.file:
			f.scanner.Fail(r.name.At, "<"+r.name.Name+"> is defined twice", "join its alternatives with |")
		case earlier != nil:
			continue
		case isTokenName(r.name.Name):
			w.lexerRules = append(w.lexerRules, r)
		default:
			w.parserRules = append(w.parserRules, r)
		}
		w.byName[r.name.Name] = r
		if !r.setsCase {
			r.ignoresCase = ignoresCase
		}
	}
	for _, name := range f.imports {
		if imported := w.need(f, name, "the import"); imported != nil {
			w.join(imported, ignoresCase)
		}
	}
}
