package lark

import (
	"earley/internal/grammarfile/syntax"
	"earley/internal/source"
)

// place is where something was written. A grammar may have several files, each with its scanner.
type place struct {
	in *syntax.Scanner
	at source.Pos
}

func (p place) fail(message string, hints ...string) { p.in.Fail(p.at, message, hints...) }

type kind uint8

const (
	ruleName kind = iota
	terminalName
	// A literal is a string, a regular expression or a range.
	literal
	// An instance is a template with its arguments.
	instance
	sequence
	choice
	repeat
)

// node is a part of a definition, as it was written.
type node struct {
	place
	kind    kind
	name    string
	pattern pattern
	parts   []*node
	// These describe a repeat. sign is how a regular expression writes it.
	least, most int
	sign        string
	// alias is what follows the -> of a sequence, or nil.
	alias *node
	// target is the definition that a name within a terminal is bound to.
	target *definition
	// isResolved is set for the name of the rule that the use of a template has made.
	isResolved bool
	// isKept is set for a string that a !rule gives a template. It stays in the tree there too.
	isKept bool
}

func (n *node) walk(visit func(*node)) {
	visit(n)
	for _, part := range n.parts {
		part.walk(visit)
	}
}

// definition is a rule, a template or a terminal.
type definition struct {
	place
	name       string
	isTerminal bool
	parameters []string
	priority   int
	// length is set for a terminal of a built-in library.
	length int
	// These are the signs ? and ! before the name of a rule.
	yieldsToOnlyChild, keepsTokens bool
	// body is a choice. It is nil for a terminal of %declare.
	body *node
}

// verb says what a statement does with its definition.
type verb uint8

const (
	define verb = iota
	override
	extend
)

type statement struct {
	verb       verb
	definition *definition
}

// request is all that a file imports from one other.
type request struct {
	place
	path       []string
	isRelative bool
	names      []importedName
}

type importedName struct {
	place
	name, alias string
}

// file is what one text says.
type file struct {
	requests   []*request
	statements []statement
	ignored    []*node
}
