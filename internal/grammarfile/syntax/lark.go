package syntax

import "earley/internal/automaton"

// Lark is the Tool of a grammar whose terminals are each tried where they are expected, and take their first match.
const Lark Tool = "Lark"

// Matching is what Lark's lexers know of a terminal besides its expression.
type Matching struct {
	// Name is the same for all that are one terminal to Lark, such as IF and the string that it is defined as.
	Name     string
	Priority int
	// Longest is the most characters that a match can have, and Length how many the terminal is written with.
	Longest int64
	Length  int
	// Backtracker is set if the expression is only an automaton's approximation of the terminal.
	Backtracker *automaton.Backtracker
}

// Display says how trees show the nodes of a rule. grammar.Display describes its fields.
type Display struct {
	Label    string
	Priority int

	IsInlined, YieldsToOnlyChild, KeepsTokens, IsAlias, IsFiltered bool
}
