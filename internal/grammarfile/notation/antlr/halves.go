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

// mainInText returns the first grammar of the text that has a parser and that no other imports, or else the first.
func (w *whole) mainInText() *file {
	isImported := map[string]bool{}
	for _, f := range w.inText {
		for _, name := range f.imports {
			isImported[name.Name] = true
		}
	}
	isMain := func(f *file) bool { return f.half != lexerHalf && !isImported[f.name.Name] }
	return w.inText[max(slices.IndexFunc(w.inText, isMain), 0)]
}

// findInText returns the first grammar of the text that passes a test and has not been joined, or nil.
func (w *whole) findInText(fits func(*file) bool) *file {
	i := slices.IndexFunc(w.inText, func(f *file) bool { return !f.isJoined && fits(f) })
	if i < 0 {
		return nil
	}
	return w.inText[i]
}

func (w *whole) warnOfUnjoined() {
	for _, f := range w.inText {
		if !f.isJoined {
			w.Warn(f.name.At, "the grammar "+f.name.Name+" is left out, since the one that is read does not name it",
				"import it, or give it a file of its own")
		}
	}
}

// gather joins the rules of a file, of its other half, and of what they import.
func (w *whole) gather(main *file) {
	w.opened[main.name.Name] = true
	w.join(main, main.ignoresCase)
	var other *file
	lexerInText := w.findInText(func(f *file) bool { return f.half == lexerHalf })
	switch {
	case main.half == parserHalf && main.vocabulary != nil:
		other = w.need(main, main.vocabulary, "the lexer")
	case main.half == parserHalf && lexerInText != nil:
		other = lexerInText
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
	other, err := w.open(name, func(fileName string) (*syntax.Scanner, error) { return w.Open(f.scanner, fileName) })
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		f.scanner.Fail(f.name.At, "cannot read "+name+extension+": "+err.Error())
	}
	return other
}

// need returns the file of a grammar that another names, or nil if it has been read already.
func (w *whole) need(f *file, name *syntax.Expr, what string) *file {
	needed, err := w.open(name.Name, func(fileName string) (*syntax.Scanner, error) { return w.search(f, fileName) })
	if err != nil {
		f.scanner.Fail(name.At, "cannot read "+what+" "+name.Name+extension+": "+err.Error(),
			"it must lie in the folder of this file, in imports/ there, or in the folder above",
			"if it lies elsewhere, pass --with FOLDER/"+name.Name+extension)
	}
	return needed
}

// search opens a file that lies near another, or else the file of --with that has the name.
func (w *whole) search(beside *file, fileName string) (*syntax.Scanner, error) {
	for _, folder := range nearFolders {
		if s, err := w.Open(beside.scanner, folder+fileName); !errors.Is(err, fs.ErrNotExist) {
			return s, err
		}
	}
	return w.OpenWith(fileName)
}

// open returns a grammar of the text, or else the one in the file that find opens. It is nil the second time.
func (w *whole) open(name string, find func(fileName string) (*syntax.Scanner, error)) (*file, error) {
	if w.opened[name] {
		return nil, nil
	}
	w.opened[name] = true
	if found := w.findInText(func(f *file) bool { return f.name.Name == name }); found != nil {
		return found, nil
	}
	s, err := find(name + extension)
	if fault, ok := errors.AsType[*source.Diagnostic](err); ok {
		panic(fault)
	}
	if err != nil {
		return nil, err
	}
	opened := readFile(&reading.Reader{Scanner: s})
	if !s.AtEnd() {
		s.Fail(s.Pos(), "a second grammar begins here", "give it a file of its own")
	}
	return opened, nil
}

// join adds the rules of a file and then those of its imports. Of two with one name, the first counts.
func (w *whole) join(f *file, ignoresCase bool) {
	f.isJoined = true
	w.Doc.BaseClasses = append(w.Doc.BaseClasses, f.classes...)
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
