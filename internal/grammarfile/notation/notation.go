// Package notation lists the notations of grammars, recognises which one a file is in, and reads it into a tree.
// Each notation is a reader in a package of its own, and a row of the table here.
package notation

import (
	"cmp"

	"earley/internal/grammarfile/notation/abnf"
	"earley/internal/grammarfile/notation/bnf"
	"earley/internal/grammarfile/notation/ebnf"
	"earley/internal/grammarfile/notation/fuzzingbook"
	"earley/internal/grammarfile/notation/gbnf"
	"earley/internal/grammarfile/notation/nltk"
	"earley/internal/grammarfile/notation/reading"
	"earley/internal/grammarfile/notation/textbook"
	"earley/internal/grammarfile/notation/w3c"
	"earley/internal/grammarfile/syntax"
	"earley/internal/source"
)

// Name names a notation.
type Name string

// The notations.
const (
	BNF             Name = "bnf"
	Textbook        Name = "textbook"
	TextbookEBNF    Name = "textbook-ebnf"
	Fuzzingbook     Name = "fuzzingbook"
	FuzzingbookEBNF Name = "fuzzingbook-ebnf"
	ABNF            Name = "abnf"
	W3C             Name = "w3c"
	EBNF            Name = "ebnf"
	GBNF            Name = "gbnf"
	NLTK            Name = "nltk"
)

// row is a notation: its reader, and how a file in it is recognised.
type row struct {
	name Name
	read func(*reading.Reader)
	// Detection asks every row for its extensions, then every row byForm, then byMarks, then byHabits,
	// and takes the first that says yes. Each may be left out.
	extensions                []string
	byForm, byMarks, byHabits test
}

var table = []row{
	{name: BNF, read: bnf.Read, byMarks: isYacc},
	{name: Textbook, read: textbook.Read, byHabits: isTextbook},
	{name: TextbookEBNF, read: textbook.ReadEBNF, byHabits: isTextbookEBNF},
	{name: Fuzzingbook, read: fuzzingbook.Read, extensions: []string{".py"}, byForm: isDict},
	{name: FuzzingbookEBNF, read: fuzzingbook.ReadEBNF},
	{name: ABNF, read: abnf.Read, extensions: []string{".abnf"}, byMarks: isABNF},
	{name: W3C, read: w3c.Read, byMarks: hasW3CMarks, byHabits: isPlainW3C},
	{name: EBNF, read: ebnf.Read, byMarks: isISOOrWirth},
	{name: GBNF, read: gbnf.Read, extensions: []string{".gbnf"}, byHabits: isPlainGBNF},
	{name: NLTK, read: nltk.Read, byForm: isNLTK},
}

// Names lists every notation.
func Names() []Name {
	names := make([]Name, len(table))
	for i, row := range table {
		names[i] = row.name
	}
	return names
}

// readerOf returns the reader of a notation, or nil.
func readerOf(name Name) func(*reading.Reader) {
	for _, row := range table {
		if row.name == name {
			return row.read
		}
	}
	return nil
}

// Read adds a file to a set and reads it. Without a name, the notation is the one that the file declares
// with %syntax, or else the one that is detected. The error is a *source.Diagnostic.
func Read(files *source.FileSet, file *source.File, name Name) (*syntax.Document, Name, error) {
	s := syntax.NewScanner(file, files.Add(file))
	var declared Name
	if fault := syntax.Catch(func() { declared = readDeclaration(s) }); fault != nil {
		return nil, name, fault
	}
	subject := newSubject(file, s)
	name = cmp.Or(name, declared)
	if name == "" {
		name = subject.detect()
	}
	read := readerOf(name)
	if read == nil {
		return nil, name, file.ErrorAt(source.Nowhere, "there is no notation called "+string(name))
	}
	result, wasTried := subject.trials[name]
	if !wasTried {
		result = reading.Run(subject.scanner(), read)
	}
	subject.addHints(result)
	if result.Fault != nil {
		return nil, name, result.Fault
	}
	if len(result.Doc.Rules) == 0 {
		const hint = `a rule looks like this: <greeting> ::= "hello" | "hi"`
		return nil, name, file.ErrorAt(0, "the grammar has no rules", hint)
	}
	return result.Doc, name, nil
}

// readDeclaration reads a first line that names the notation, if there is one.
func readDeclaration(s *syntax.Scanner) Name {
	isDeclared := s.Try(func() bool {
		s.SkipSpace()
		return reading.PeekPercentWord(s) == reading.SyntaxDirective
	})
	if !isDeclared {
		return ""
	}
	s.Accept(reading.SyntaxDirective)
	s.SkipBlanks()
	name := Name(syntax.Trim(s.RestOfLine()))
	if readerOf(name) == nil {
		s.FailExpecting("the name of a notation, such as bnf or textbook")
	}
	s.SkipLine()
	s.Accept("\n")
	return name
}
