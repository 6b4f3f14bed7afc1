package antlr

import (
	"earley/internal/grammarfile/notation/antlr/inline"
	"earley/internal/grammarfile/notation/reading"
	"earley/internal/grammarfile/syntax"
)

// half says which rules a file holds.
type half uint8

const (
	bothHalves half = iota
	lexerHalf
	parserHalf
)

// file is one .g4 file as it is written.
type file struct {
	scanner *syntax.Scanner
	half    half
	name    *syntax.Expr
	// vocabulary is the name that the option tokenVocab gives, or nil.
	vocabulary  *syntax.Expr
	ignoresCase bool
	imports     []*syntax.Expr
	declared    []*syntax.Expr
	rules       []*rule
	// sets holds each class as it is written.
	sets map[*syntax.Expr]writtenSet
	// classes holds those that its code relies on.
	classes  []syntax.BaseClass
	isJoined bool
}

type fileReader struct {
	*syntax.Scanner
	nesting *reading.Reader
	file    *file
	// mode is the lexer mode of the rules from here on.
	mode                    string
	inLexerRule, inFragment bool
	// offset is how many characters of its token a lexer rule has read here, or inline.Unknown.
	offset int
	inline inline.Reader
	// actions counts the actions and predicates so far.
	actions int
}

// readFile reads a grammar, up to the end of the text or the opening line of another.
func readFile(in *reading.Reader) *file {
	f := &file{scanner: in.Scanner, sets: map[*syntax.Expr]writtenSet{}}
	r := &fileReader{Scanner: in.Scanner, nesting: in, file: f}
	r.header()
	for r.skipLayout(); !r.AtEnd() && !Begins(r.Copy()); r.skipLayout() {
		r.statement()
	}
	f.classes = append(f.classes, r.inline.Classes...)
	return f
}

func (r *fileReader) header() {
	switch {
	case r.acceptWord("lexer"):
		r.file.half = lexerHalf
	case r.acceptWord("parser"):
		r.file.half = parserHalf
	case r.acceptWord("tree"):
		r.Fail(r.Pos(), "this is a tree grammar of ANTLR 3, which reads trees and no text")
	}
	if !r.acceptWord("grammar") {
		r.FailExpecting(`"grammar"`, "an ANTLR grammar begins with a line such as: grammar Expr;")
	}
	r.file.name = r.name("the name of the grammar")
	r.expect(";")
}

func (r *fileReader) statement() {
	switch {
	case r.acceptBlock("options"):
		r.options(r.grammarOption)
	case r.acceptBlock("tokens"):
		r.file.declared = append(r.file.declared, r.namesInBraces()...)
	case r.acceptBlock("channels"):
		r.namesInBraces()
	case r.acceptWord("import"):
		r.imports()
	case r.acceptWord("mode"):
		r.mode = modeName(r.name("the name of a mode").Name)
		r.expect(";")
	case r.at("@"):
		r.namedAction()
	default:
		r.file.rules = append(r.file.rules, r.rule())
	}
}

// modeName returns a name as the lexer knows it, where the first mode has none.
func modeName(written string) string {
	if written == "DEFAULT_MODE" {
		return ""
	}
	return written
}

// options reads on from the opening brace, and hands each option to set.
func (r *fileReader) options(set func(name, value *syntax.Expr)) {
	for !r.accept("}") {
		name := r.name("the name of an option")
		r.expect("=")
		set(name, r.optionValue())
		r.expect(";")
	}
}

// optionValue returns a value as a name, without any quotes.
func (r *fileReader) optionValue() *syntax.Expr {
	r.skipLayout()
	value := syntax.NewName(r.Pos(), "")
	switch {
	case r.At("'"):
		value.Name = r.quoted().String()
	case r.At("{"):
		r.code("{", "}")
	case r.skipStringOfCode():
	default:
		value.Name = r.TakeWhile(func(c rune) bool { return isNameChar(c) || c == '.' })
		if value.Name == "" {
			r.FailExpecting("a value")
		}
	}
	return value
}

func (r *fileReader) grammarOption(name, value *syntax.Expr) {
	switch name.Name {
	case "tokenVocab":
		r.file.vocabulary = value
	case "caseInsensitive":
		r.file.ignoresCase = value.Name == "true"
	case "superClass":
		r.noteBaseClass(value)
	}
}

func (r *fileReader) namesInBraces() []*syntax.Expr {
	var names []*syntax.Expr
	for !r.accept("}") {
		names = append(names, r.name("a name"))
		if !r.accept(",") && !r.at("}") {
			r.FailExpecting(`"," or "}"`, olderVersionHint)
		}
	}
	return names
}

const olderVersionHint = "only ANTLR 4 is read, and this may be a grammar for ANTLR 3"

func (r *fileReader) imports() {
	for more := true; more; more = r.accept(",") {
		name := r.name("the name of a grammar")
		if r.accept("=") {
			name = r.name("the name of a grammar")
		}
		r.file.imports = append(r.file.imports, name)
	}
	r.expect(";")
}

// namedAction reads a block such as @lexer::members { }.
func (r *fileReader) namedAction() {
	r.expect("@")
	scope, name := "", r.name("the name of an action")
	if r.accept("::") {
		scope, name = name.Name, r.name("the name of an action")
	}
	if code := r.code("{", "}"); name.Name == "members" {
		r.noteMembers(name.At, scope, code)
	}
}
