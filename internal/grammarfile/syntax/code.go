package syntax

import "earley/internal/source"

// Code is a predicate or an action, at its place in a rule. It stands on an empty Sequence.
type Code struct {
	// Source is how it was written, for messages.
	Source string
	// Test is set for a predicate, and Action for an action.
	Test   *Test
	Action Cases
	// Assumed takes the place of an Action that no directive gives a meaning.
	Assumed Cases
}

// NewCode returns the expression that holds a predicate or an action. It matches the empty string.
func NewCode(at source.Pos, code *Code) *Expr { return &Expr{Kind: Sequence, At: at, Code: code} }

// Test is a condition on the surroundings of a place in the input. Its Kind says which other fields it uses.
type Test struct {
	Kind TestKind
	At   source.Pos
	// Parts are those of Not, All and Any.
	Parts []*Test
	// Operands are names, literals and patterns. The test holds if one of them fits.
	Operands []*Expr
	// Distance says which token After and Before look at. The nearest is 1.
	Distance int
	// Min and Max bound a Column, which counts from 1. Max may be Unbounded.
	Min, Max int
	Call     *Call
}

// TestKind tells the nodes of a test apart.
type TestKind uint8

// The kinds of test. All without parts is true, and Any without parts is false.
const (
	All TestKind = iota
	Any
	Not
	// After holds if an earlier token is of a kind, or has a text, that the operands give. Before looks at a later
	// one. Where there is no such token, only the name of the end of the input fits.
	After
	Before
	// Behind holds if the text up to the place ends with an operand, and Ahead if the text from there begins with one.
	Behind
	Ahead
	// Gap holds if an operand occurs in the skipped text before the next token.
	Gap
	// Column holds if the place is in one of some columns.
	Column
	// Matched holds if an operand matches all that the lexer has read of the present token.
	Matched
	// Marked holds if an operand gives the latest mark. See DoMark.
	Marked
	// InMode holds if an operand names the lexer's mode.
	InMode
	// Called stands for what a Call means. None is left after binding.
	Called
)

// Cases are an action. The commands of the first case whose test holds are done.
type Cases []Case

// Case is some commands, and the test for them. That is nil if they are always done.
type Case struct {
	Commands []Command
	If       *Test
}

// Command is one thing that a lexer does after a match.
type Command struct {
	Kind CommandKind
	At   source.Pos
	// Name is that of a token or a mode. A character token is a literal.
	Name *Expr
	// Operand is a literal or a pattern, or for DoMark also a name.
	Operand *Expr
	// Rest, if a DoKeep has one, must match all that is read again.
	Rest *Expr
	Call *Call
}

// CommandKind says what a Command does.
type CommandKind uint8

// The commands.
const (
	// DoSkip drops the match, DoMore keeps it as the beginning of the next, and DoType makes it the token Name.
	DoSkip CommandKind = iota
	DoMore
	DoType
	// DoMode, DoPush and DoPop change the mode.
	DoMode
	DoPush
	DoPop
	// DoKeep ends the match after the longest beginning that Operand matches. The rest is read again.
	DoKeep
	// DoSplit makes that beginning a token Name of its own. The match is then the rest.
	DoSplit
	// DoMark puts a mark on the lexer's stack of marks: a name or a literal as it is, or the first part of the match
	// that a pattern finds. DoUnmark takes the latest one off.
	DoMark
	DoUnmark
	// DoCall stands for what a Call means. None is left after binding.
	DoCall
)
