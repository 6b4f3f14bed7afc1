// Package antlr reads the grammars of ANTLR 4.
//
// Each file is first read as it is written (file.go, rules.go, elements.go). The other half of a split grammar and
// the imports are then found beside it, and their rules joined (halves.go). Only the whole says what a literal in a
// parser rule means, which tokens ~ and . stand for, and whether case counts (parser_rules.go, lexer_rules.go).
package antlr

import (
	"earley/internal/grammarfile/notation/reading"
	"earley/internal/grammarfile/syntax"
	"earley/internal/source"
)

const endOfInput = "EOF"

// whole is a grammar with all its files.
type whole struct {
	*reading.Reader
	parserRules, lexerRules []*rule
	byName                  map[string]*rule
	// declared holds the names in tokens { }.
	declared []*syntax.Expr
	// inText holds the grammars of the text itself. A page can have several.
	inText []*file
	// opened holds the names of the grammars that have been read.
	opened map[string]bool
}

// Read reads a file, and those that belong with it.
func Read(in *reading.Reader) {
	w := &whole{Reader: in, byName: map[string]*rule{}, opened: map[string]bool{}}
	for len(w.inText) == 0 || !in.AtEnd() {
		w.inText = append(w.inText, readFile(in))
	}
	w.gather(w.mainInText())
	w.warnOfUnjoined()

	doc := w.Doc
	doc.DefaultMode = syntax.Tokens
	doc.Undefined = syntax.TokensMatchNothing
	doc.Dialect = syntax.Dialect{
		Tool: syntax.ANTLR, EndOfInput: endOfInput, Lexer: &syntax.Lexer{IsExact: true}, Copied: map[string]bool{},
	}
	lexerRules := w.finishLexerRules()
	w.addParserRules()
	doc.Rules = append(doc.Rules, lexerRules...)
	end := syntax.NewName(source.NoPos, endOfInput)
	w.AddRule(end, []*syntax.Expr{syntax.NewSequence(end.At)})
}

// Begins reports whether a file opens as only an ANTLR grammar does.
func Begins(s *syntax.Scanner) bool {
	r := &fileReader{Scanner: s}
	found := false
	fault := syntax.Catch(func() {
		_ = r.acceptWord("lexer") || r.acceptWord("parser")
		found = r.acceptWord("grammar") && r.word() != "" && r.accept(";")
	})
	return found && fault == nil
}
