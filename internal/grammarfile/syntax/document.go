// Package syntax holds the expression tree that every reader builds, and the scanner that they read with.
package syntax

import (
	"strings"

	"earley/internal/source"
)

// Document is what a reader makes of a file.
type Document struct {
	Rules []Rule
	// SpareTokens holds the rules of tokens that the file does not use. They count only if another file names them.
	SpareTokens []Rule
	Imports     []Import
	// Origins holds the documents that this one was joined from, in the order of their places.
	Origins []Origin

	// These are what the file declares. Start and each of Tokens are names.
	Start   *Expr
	Mode    Mode
	Tokens  []*Expr
	Ignored []*Expr
	// Reserved holds terminals and names that the input is split by even if no rule uses them.
	Reserved []*Expr
	Levels   []Level
	// Indent holds the three names of %indent or the one of %newline, or is nil.
	Indent []*Expr
	// NamedCode holds its %predicate and %action directives, and BaseClasses the classes that its code relies on.
	NamedCode   []NamedCode
	BaseClasses []BaseClass

	// These are what its notation implies.
	DefaultMode Mode
	Dialect     Dialect
	// FoldsNames makes names that differ only in letter case the same name.
	FoldsNames bool
	// AllowsProse makes prose match nothing, with a warning, where it would be an error.
	AllowsProse bool
	Undefined   UndefinedPolicy
	Starts      StartPolicy

	// Guessed is what --infer has added that no directive can say.
	Guessed Guessed

	Warnings []*source.Diagnostic
	// LiteralOperator points at the first sign that looks like an operator and was read as text.
	LiteralOperator *source.Diagnostic
}

// UndefinedPolicy says what a notation makes of a name without a rule. A name that it does not cover is an error.
type UndefinedPolicy uint8

// The policies for such names.
const (
	AllAreErrors UndefinedPolicy = iota
	// CapitalsMatchThemselves makes a name in capitals a terminal, where the input is split into tokens.
	CapitalsMatchThemselves
	// TokensMatchNothing only warns of a name that begins with a capital.
	TokensMatchNothing
	// AllMatchNothing only warns of any name.
	AllMatchNothing
)

// StartPolicy says when a rule named start is the start symbol of a file that declares none.
// Otherwise the first rule is.
type StartPolicy uint8

// The policies for the start symbol.
const (
	// StartUnlessInner takes that rule, unless it is a mere part of the first one.
	StartUnlessInner StartPolicy = iota
	AlwaysStart
	AlwaysFirst
)

// Dialect is what a grammar for another tool needs to mean the same here.
type Dialect struct {
	// Tool is the one whose tree parse prints, or empty.
	Tool Tool
	// IsLALR is set if Lark's LALR parser gives the verdict and the tree.
	IsLALR bool
	// Expected is what the file declares of bison's conflicts, or nil.
	Expected *Conflicts
	// Displays says, by the names of rules, how trees show them. It may be nil.
	Displays map[string]Display
	// EndOfInput is the name of a rule that matches the empty string only where the input ends, or empty.
	EndOfInput string
	// Lexer is set if the file spells out its own.
	Lexer *Lexer
	// Copied holds the names whose rules the reader has built into others, which do not follow if they are replaced.
	Copied map[string]bool
	// TokenPrefix stands before the name of each token in the code of a scanner.
	TokenPrefix string
	// TokenNumbers holds the numbers that the file gives its named tokens. That of the end of the input is 0.
	TokenNumbers map[string]int
}

// Conflicts counts those of an LALR(1) parser, as %expect and %expect-rr do.
type Conflicts struct{ ShiftReduce, ReduceReduce int }

// Tool names a parser generator.
type Tool string

// The tools whose choice among trees is followed.
const (
	ANTLR Tool = "ANTLR"
	Bison Tool = "bison"
)

// ImpliesTokens reports whether the document declares something that makes tokens the default mode.
func (d *Document) ImpliesTokens() bool { return len(d.Tokens)+len(d.Ignored)+len(d.Indent) > 0 }

// Key returns a text that two names share exactly if they are the same name in this document.
func (d *Document) Key(name string) string {
	if d.FoldsNames {
		return strings.ToLower(name)
	}
	return name
}

// Defined returns the Key of each name that has a rule.
func (d *Document) Defined() map[string]bool {
	defined := map[string]bool{}
	for _, rule := range d.Rules {
		defined[d.Key(rule.Name.Name)] = true
	}
	return defined
}

// Walk calls visit on all that the right sides of some rules are made of.
func Walk(rules []Rule, visit func(*Expr)) {
	for _, rule := range rules {
		for _, alternative := range rule.Alternatives {
			alternative.Walk(visit)
		}
	}
}

// UsedNames returns the names that the right sides of some rules hold.
func UsedNames(rules ...Rule) map[string]bool {
	used := map[string]bool{}
	Walk(rules, func(e *Expr) {
		if e.Kind == Name {
			used[e.Name] = true
		}
	})
	return used
}

// Rule gives a name some alternatives, each of which is a Sequence.
type Rule struct {
	Name         *Expr
	Alternatives []*Expr
	// Extends is set if it says that it adds to another rule, which may be in another file.
	Extends bool
	// IsPlaceholder is set if it matches nothing only because the file does not say what the name stands for.
	IsPlaceholder bool
}

// Level is one declaration of precedence. A later one binds tighter.
type Level struct {
	Associativity Associativity
	Operators     []*Expr
}

// Associativity is the word of a precedence declaration: left, right or nonassoc.
type Associativity string

// Mode names what one position of the input is.
type Mode string

// The modes that a file can declare.
const (
	Chars      Mode = "chars"
	Tokens     Mode = "tokens"
	Contextual Mode = "contextual"
	Words      Mode = "words"
	Bytes      Mode = "bytes"
)
