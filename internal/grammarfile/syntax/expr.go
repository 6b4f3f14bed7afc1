package syntax

import (
	"slices"
	"strings"

	"earley/internal/automaton"
	"earley/internal/source"
)

const (
	// MaxNesting bounds the recursion of the readers and of all that walks their trees. Real grammars stay below 20.
	MaxNesting = 1000
	// MaxRepeat is the largest count of a repeat, which is spelled out as so many copies.
	MaxRepeat = 100_000
	// Unbounded is the upper count of a repeat that has none.
	Unbounded = automaton.Unbounded
)

// Kind tells the nodes of an expression apart.
type Kind uint8

// The kinds of node.
const (
	// Name refers to a rule.
	Name Kind = iota
	// Literal matches its Text.
	Literal
	// Class matches one character of its Set.
	Class
	// Pattern matches a regular expression.
	Pattern
	// Prose is words that stand in place of a rule.
	Prose
	// Sequence matches its Parts one after the other.
	Sequence
	// Choice matches any one of its Parts.
	Choice
	// Repeat matches from Min to Max copies of its one part.
	Repeat
	// Except matches what its first part matches and its second does not.
	Except
)

// Expr is a node of the expression tree that all notations share. Its Kind says which other fields it uses.
type Expr struct {
	Kind  Kind
	Flags Flags
	At    source.Pos
	// Name is that of a Name, the source of a Pattern with its slashes, or the words of Prose.
	// A Class may have one, by which it is shown. That of a Sequence is its label, as an alternative of ANTLR.
	Name string
	Text Text
	Set  automaton.Set
	// Regexp is that of a Pattern, or of a Literal of Lark that ignores case.
	Regexp *automaton.Expr
	// Matching is set for a terminal of Lark.
	Matching *Matching
	// Code is set for an empty Sequence that stands for a predicate or an action.
	Code *Code

	Parts    []*Expr
	Min, Max int

	// A Sequence that is an alternative may have a probability, the operand of a %prec, and a fixity.
	Weight *float64
	Prec   *Expr
	Fixity Fixity
}

// Flags is a set of properties of a node.
type Flags uint8

// The flags.
const (
	// InAngles marks a Name that was written in angle brackets.
	InAngles Flags = 1 << iota
	// Bare marks a Literal without quotes, which may have been meant as the name of a token.
	Bare
	// AnyCase marks a Literal that ignores letter case.
	AnyCase
	// TwoCases narrows AnyCase to the lower and the upper case of each character, so that σ does not match ς.
	TwoCases
	// Wide marks a Class or Pattern that was typed with a character of several bytes, which bytes mode refuses.
	Wide
	// Lazy marks a Repeat that tries to end before it tries another copy.
	Lazy
	// Action marks an empty Sequence in the place of code. An LR parser must know its rule by then.
	Action
)

// Is reports whether the node has a flag.
func (e *Expr) Is(flag Flags) bool { return e.Flags&flag != 0 }

// SetFlag turns a flag on or off.
func (e *Expr) SetFlag(flag Flags, isOn bool) {
	e.Flags &^= flag
	if isOn {
		e.Flags |= flag
	}
}

// NewName returns a reference to a rule.
func NewName(at source.Pos, name string) *Expr { return &Expr{Kind: Name, At: at, Name: name} }

// NewLiteral returns an expression that matches one text.
func NewLiteral(at source.Pos, text Text) *Expr { return &Expr{Kind: Literal, At: at, Text: text} }

// NewBare returns a literal that was written without quotes.
func NewBare(at source.Pos, text string) *Expr {
	return &Expr{Kind: Literal, Flags: Bare, At: at, Text: TextOf(text)}
}

// NewClass returns an expression that matches one character of a set.
func NewClass(at source.Pos, set automaton.Set) *Expr { return &Expr{Kind: Class, At: at, Set: set} }

// NewProse returns words that stand in place of a rule.
func NewProse(at source.Pos, words string) *Expr { return &Expr{Kind: Prose, At: at, Name: words} }

// NewSequence returns an expression that matches its parts in turn. Without parts it matches the empty string.
func NewSequence(at source.Pos, parts ...*Expr) *Expr {
	return &Expr{Kind: Sequence, At: at, Parts: parts}
}

// NewAction returns what stands for code within the alternative at some place.
func NewAction(at source.Pos) *Expr { return &Expr{Kind: Sequence, At: at, Flags: Action} }

// NewChoice returns an expression that matches any one of the alternatives.
func NewChoice(at source.Pos, alternatives ...*Expr) *Expr {
	return &Expr{Kind: Choice, At: at, Parts: alternatives}
}

// NewRepeat returns an expression that matches from least to most copies of e.
func NewRepeat(e *Expr, least, most int) *Expr {
	return &Expr{Kind: Repeat, At: e.At, Parts: []*Expr{e}, Min: least, Max: most}
}

// NewExcept returns an expression that matches what e matches and the exception does not.
func NewExcept(e, exception *Expr) *Expr {
	return &Expr{Kind: Except, At: e.At, Parts: []*Expr{e, exception}}
}

// Char returns the character of a literal that has just one, or else 0.
func (e *Expr) Char() rune {
	e = e.Unwrapped()
	if e.Kind != Literal || len(e.Text) != 1 {
		return 0
	}
	return e.Text[0].Rune()
}

// Unwrapped returns e without the groups of one part that surround it.
func (e *Expr) Unwrapped() *Expr {
	for (e.Kind == Sequence || e.Kind == Choice) && len(e.Parts) == 1 {
		e = e.Parts[0]
	}
	return e
}

// Equal reports whether two expressions are written alike, wherever they stand.
func (e *Expr) Equal(other *Expr) bool {
	isSameNode := e.Kind == other.Kind && e.Name == other.Name && e.Is(AnyCase) == other.Is(AnyCase) &&
		e.Min == other.Min && e.Max == other.Max && e.HasCodeOf(other)
	return isSameNode && slices.Equal(e.Text, other.Text) && slices.Equal(e.Set, other.Set) &&
		slices.EqualFunc(e.Parts, other.Parts, (*Expr).Equal)
}

// HasCodeOf reports whether two nodes have code that is written alike, or both have none.
func (e *Expr) HasCodeOf(other *Expr) bool {
	if e.Code == nil || other.Code == nil {
		return e.Code == other.Code
	}
	return e.Code.Source == other.Code.Source && (e.Code.Test == nil) == (other.Code.Test == nil)
}

// WithParts returns a copy of e that has other parts.
func (e *Expr) WithParts(parts []*Expr) *Expr {
	copied := *e
	copied.Parts = parts
	return &copied
}

// Walk calls visit on e and on all below it.
func (e *Expr) Walk(visit func(*Expr)) {
	visit(e)
	for _, part := range e.Parts {
		part.Walk(visit)
	}
}

// NormalName drops a name's angle brackets and evens out its spaces.
func NormalName(name string) string {
	if len(name) > 2 && name[0] == '<' && name[len(name)-1] == '>' {
		name = name[1 : len(name)-1]
	}
	return strings.Join(strings.Fields(name), " ")
}
