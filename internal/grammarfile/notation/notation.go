// Package notation lists the notations of grammars, recognises which one a file is in, and reads it into a tree.
// Each notation is a reader in a package of its own, and a row of the table here.
package notation

import (
	"strings"

	"earley/internal/grammarfile/notation/abnf"
	"earley/internal/grammarfile/notation/antlr"
	"earley/internal/grammarfile/notation/bnf"
	"earley/internal/grammarfile/notation/ebnf"
	"earley/internal/grammarfile/notation/flex"
	"earley/internal/grammarfile/notation/fuzzingbook"
	"earley/internal/grammarfile/notation/gbnf"
	"earley/internal/grammarfile/notation/lark"
	"earley/internal/grammarfile/notation/nltk"
	"earley/internal/grammarfile/notation/reading"
	"earley/internal/grammarfile/notation/textbook"
	"earley/internal/grammarfile/notation/w3c"
	"earley/internal/grammarfile/notation/yacc"
	"earley/internal/grammarfile/syntax"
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
	Lark            Name = "lark"
	LarkLALR        Name = "lark-lalr"
	ANTLR           Name = "antlr"
	Yacc            Name = "yacc"
	Flex            Name = "flex"
)

// IsInformal reports whether people write the notation for each other, with no tool to hold them to it.
func (n Name) IsInformal() bool { return n == BNF || n == W3C || n == EBNF || n.IsTextbook() }

// IsTextbook reports whether a word without a rule is a terminal in the notation.
func (n Name) IsTextbook() bool { return n == Textbook || n == TextbookEBNF }

// row is a notation: its reader, and how a file in it is recognised.
type row struct {
	name Name
	read func(*reading.Reader)
	// readUnnamed, if set, reads a file for which neither a name nor an extension has chosen the notation.
	readUnnamed func(*reading.Reader)
	// Detection goes through all rows four times, from the surest evidence to the weakest, and takes the first that
	// fits: the extension, the form of the whole file, telltales, and habits. Each may be left out.
	extensions                    []string
	byForm, byTelltales, byHabits test
}

var table = []row{
	{name: Flex, read: flex.Read, byForm: isScanner},
	{name: BNF, read: bnf.Read, byForm: hasCodeDirectives, byTelltales: isPlainYacc},
	{name: Textbook, read: textbook.Read, byHabits: isTextbook},
	{name: TextbookEBNF, read: textbook.ReadEBNF, byHabits: isTextbookEBNF},
	{name: Fuzzingbook, read: fuzzingbook.Read, extensions: []string{".py"}, byForm: isDict},
	{name: FuzzingbookEBNF, read: fuzzingbook.ReadEBNF},
	{name: ABNF, read: abnf.Read, extensions: []string{".abnf"}, byTelltales: isABNF},
	{name: W3C, read: w3c.Read, byTelltales: hasW3CTelltales, byHabits: isPlainW3C},
	{name: EBNF, read: ebnf.Read, byTelltales: isISOOrWirth},
	{name: GBNF, read: gbnf.Read, readUnnamed: gbnf.ReadAddingUp, extensions: []string{".gbnf"}, byHabits: isPlainGBNF},
	{name: NLTK, read: nltk.Read, byForm: isNLTK},
	{name: Lark, read: lark.Read, extensions: []string{".lark"}, byForm: hasLarkDirectives},
	{name: LarkLALR, read: lark.ReadLALR},
	{name: ANTLR, read: antlr.Read, byForm: isANTLR},
	{name: Yacc, read: yacc.Read, byForm: needsYacc},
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

// IsDeclared reports whether a text names its own notation.
func IsDeclared(text string) bool {
	return strings.HasPrefix(syntax.Trim(text), reading.SyntaxDirective)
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
