package grammarfile

import (
	"strings"

	"earley/internal/automaton"
	"earley/internal/grammar"
	"earley/internal/source"
)

// document is what a reader makes of a file.
type document struct {
	rules []rule
	// start, mode, tokens, ignored and levels are what the file declares.
	start   *expr
	mode    grammar.Mode
	tokens  []*expr
	ignored []*expr
	levels  []levelDeclaration

	// The rest is what the notation implies.
	defaultMode grammar.Mode
	foldsNames  bool
	// capitalsAreTokens lets an undefined upper-case name match itself in tokens and words mode.
	capitalsAreTokens bool
	// proseIsAllowed makes prose match nothing, with a warning, where it would be an error.
	proseIsAllowed bool

	warnings         []*source.Diagnostic
	literalOperators *source.Diagnostic
}

type rule struct {
	name *expr
	// alternatives are sequences.
	alternatives []*expr
}

type levelDeclaration struct {
	associativity grammar.Associativity
	operators     []*expr
}

type operator uint8

const (
	opName operator = iota
	opText
	opClass
	opPattern
	opProse
	opSequence
	opChoice
	opRepeat
	opExcept
)

// expr is a node of the expression tree that all notations share.
type expr struct {
	op operator
	at source.Offset
	// name is that of an opName, the source of an opPattern, or the words of an opProse.
	name string
	// text may hold rawByte characters.
	text    []rune
	fold    bool
	set     automaton.Set
	pattern *automaton.Expr
	// wide is set if a class or pattern was written with a character that is more than one byte.
	wide     bool
	parts    []*expr
	min, max int

	// An alternative may have a weight and a %prec.
	weight   float64
	weighted bool
	prec     *expr
}

// rawByte is added to a character that was given by a number from 0x80 to 0xFF.
// In bytes mode that is one byte, where the same character typed out is its UTF-8.
const rawByte = 0x110000

func numbered(c rune) rune {
	if c >= 0x80 && c <= 0xFF {
		return c + rawByte
	}
	return c
}

func plainChar(c rune) rune { return c % rawByte }

func nameAt(at source.Offset, name string) *expr { return &expr{op: opName, at: at, name: name} }

func textAt(at source.Offset, text []rune) *expr { return &expr{op: opText, at: at, text: text} }

func classAt(at source.Offset, set automaton.Set) *expr { return &expr{op: opClass, at: at, set: set} }

func sequenceAt(at source.Offset, parts ...*expr) *expr {
	return &expr{op: opSequence, at: at, parts: parts}
}

func choiceAt(at source.Offset, alternatives []*expr) *expr {
	return &expr{op: opChoice, at: at, parts: alternatives}
}

func repeated(e *expr, least, most int) *expr {
	return &expr{op: opRepeat, at: e.at, parts: []*expr{e}, min: least, max: most}
}

func except(e, exception *expr) *expr {
	return &expr{op: opExcept, at: e.at, parts: []*expr{e, exception}}
}

// bare returns e without the groups of one that surround it.
func (e *expr) bare() *expr {
	for (e.op == opSequence || e.op == opChoice) && len(e.parts) == 1 {
		e = e.parts[0]
	}
	return e
}

// visit calls f on e and on all below it.
func (e *expr) visit(f func(*expr)) {
	f(e)
	for _, part := range e.parts {
		part.visit(f)
	}
}

// normalName drops a name's angle brackets and evens out its spaces.
func normalName(name string) string {
	if len(name) > 2 && name[0] == '<' && name[len(name)-1] == '>' {
		name = name[1 : len(name)-1]
	}
	return strings.Join(strings.Fields(name), " ")
}

func nameKey(name string, fold bool) string {
	if fold {
		return strings.ToLower(name)
	}
	return name
}
