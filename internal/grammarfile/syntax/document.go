// Package syntax holds the expression tree that every reader builds, and the scanner that they read with.
package syntax

import "earley/internal/source"

// Document is what a reader makes of a file.
type Document struct {
	Rules   []Rule
	Imports []Import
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

	// These are what its notation implies.
	DefaultMode Mode
	Dialect     Dialect
	// FoldsNames makes names that differ only in letter case the same name.
	FoldsNames bool
	// CapitalsAreTokens lets an undefined upper-case name match itself where the input is split into tokens.
	CapitalsAreTokens bool
	// AllowsProse makes prose match nothing, with a warning, where it would be an error.
	AllowsProse bool
	// AllowsUndefined does the same for a name without a rule.
	AllowsUndefined bool
	// AllowsUndefinedTokens does so only for a name that begins with a capital.
	AllowsUndefinedTokens bool
	// StartsAtStart makes a rule named start the start symbol, even where it is not the top of the grammar.
	StartsAtStart bool
	// StartsAtFirst makes the first rule the start symbol, even where another is named start.
	StartsAtFirst bool

	Warnings []*source.Diagnostic
	// LiteralOperator points at the first sign that looks like an operator and was read as text.
	LiteralOperator *source.Diagnostic
}

// Dialect is what a grammar for another tool needs to mean the same here. Of several files, the main one has the say.
type Dialect struct {
	// Tool is the one whose tree parse prints, or empty.
	Tool Tool
	// Displays says, by the names of rules, how trees show them. It may be nil.
	Displays map[string]Display
	// EndOfInput is the name of a rule that matches the empty string only where the input ends, or empty.
	EndOfInput string
	// Lexer is set if the file spells out its own.
	Lexer *Lexer
}

// Tool names a parser generator.
type Tool string

// The tools whose choice among trees is followed.
const (
	ANTLR Tool = "ANTLR"
	Bison Tool = "bison"
)

// ImpliesTokens reports whether the document declares something that makes tokens the default mode.
func (d *Document) ImpliesTokens() bool { return len(d.Tokens)+len(d.Ignored)+len(d.Indent) > 0 }

// Rule gives a name some alternatives, each of which is a Sequence.
type Rule struct {
	Name         *Expr
	Alternatives []*Expr
	// Extends is set if it says that it adds to another rule, which may be in another file.
	Extends bool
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
