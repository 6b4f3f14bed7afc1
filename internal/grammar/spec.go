package grammar

import "earley/internal/source"

// RuleID is an index into Grammar.Rules.
type RuleID int32

// Rule is one alternative of a nonterminal.
type Rule struct {
	LHS Symbol
	RHS []Symbol
	// Alt is the alternative's number as the user wrote it, from 0.
	Alt int
	// Weight is the probability of this rule among those of LHS.
	Weight float64
	// Level is what %prec gave the rule.
	Level  Level
	Fixity Fixity
	// IsReluctant marks a rule that a backtracking parser tries last, and in a loop only after leaving it.
	IsReluctant bool
	At          source.Pos
}

// Fixity says on which sides a rule of a loop, or of a left-recursive rule of ANTLR, has its own symbol as an operand.
type Fixity uint8

// The fixities. A binary operator groups to the left or to the right.
const (
	Primary Fixity = iota
	Prefix
	Suffix
	LeftBinary
	RightBinary
)

// BeginsWithOperand reports whether the rule is one round of a loop.
func (s Fixity) BeginsWithOperand() bool { return s >= Suffix }

// EndsWithOperand reports whether the rule is a prefix or a binary operator.
func (s Fixity) EndsWithOperand() bool { return s == Prefix || s >= LeftBinary }

// Spec is all that defines a grammar.
type Spec struct {
	Files   *source.FileSet
	Start   Symbol
	Symbols []Definition
	// Rules of one symbol stand in the order of their alternatives.
	Rules []Rule
	// Levels holds the associativity of each precedence level, from Level 1 up.
	Levels []Associativity
	// Weighted reports whether the file gave any weight.
	Weighted bool
	// Tool is the parser generator that the grammar was written for, if its choice among trees is followed.
	Tool Tool
	// IsLALR is set if only those texts are sentences that Lark's LALR parser accepts.
	IsLALR bool
	// EndOfInput is valid if HasEndOfInput is set. It has one empty rule, and may stand only where the input ends.
	EndOfInput    Symbol
	HasEndOfInput bool
	// Written is the grammar that this one was made from by applying precedence, or nil.
	Written *Grammar
}

// Tool names a parser generator.
type Tool string

// The tools.
const (
	ANTLR Tool = "ANTLR"
	Bison Tool = "bison"
	Lark  Tool = "Lark"
)

// Add appends a symbol and returns it.
func (s *Spec) Add(d Definition) Symbol {
	s.Symbols = append(s.Symbols, d)
	return Symbol(len(s.Symbols) - 1)
}

// FileName returns the name of the file that the grammar was loaded from.
func (s *Spec) FileName() string { return s.Files.Main().Name }

// Name returns a symbol's name.
func (s *Spec) Name(symbol Symbol) string { return s.Symbols[symbol].Name }

// Title returns what a list of terminals calls one.
func (s *Spec) Title(symbol Symbol) string {
	if title := s.Symbols[symbol].Title; title != "" {
		return title
	}
	return s.Name(symbol)
}

// OwnerName returns the name of the rule that a helper is part of, or any other symbol's own name.
func (s *Spec) OwnerName(symbol Symbol) string {
	if s.Kind(symbol).IsHelper() {
		return s.Name(s.Symbols[symbol].Owner)
	}
	return s.Name(symbol)
}

// Kind returns a symbol's kind.
func (s *Spec) Kind(symbol Symbol) Kind { return s.Symbols[symbol].Kind }

// Names returns the names that the user defined, in the order of their symbols.
func (s *Spec) Names() []string {
	var names []string
	for _, d := range s.Symbols {
		if d.Kind == Named {
			names = append(names, d.Name)
		}
	}
	return names
}
