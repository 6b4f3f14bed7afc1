package grammar

import (
	"encoding/binary"
	"math"

	"earley/internal/graph"
	"earley/internal/source"
)

// Symbol is an index into Grammar.Symbols.
type Symbol int32

// NoSymbol stands where there is no symbol, such as after the last one of a rule.
const NoSymbol Symbol = -1

// SymbolSet is a set of symbols.
type SymbolSet = graph.Set[Symbol]

// Key returns a map key for a string of symbols. The keys of two strings join to the key of both.
func Key(symbols []Symbol) string {
	key := make([]byte, 0, 2*len(symbols))
	for _, s := range symbols {
		key = binary.AppendUvarint(key, uint64(s))
	}
	return string(key)
}

// Kind tells terminals, named nonterminals and helpers apart.
type Kind uint8

const (
	// Named is a nonterminal that the user wrote a rule for.
	Named Kind = iota
	// Undefined is a name that is used and has no rule.
	Undefined
	// Group is the helper for (x | y). A helper is the nonterminal that an operator stands for.
	Group
	// Option is the helper for x?.
	Option
	// Star is the helper for x*.
	Star
	// Plus is the helper for x+.
	Plus
	// Terminal is matched by the input itself. The lexer knows by what text.
	Terminal
)

// IsTerminal reports whether symbols of this kind match text by themselves.
func (k Kind) IsTerminal() bool { return k == Terminal }

// IsHelper reports whether symbols of this kind stand for an operator.
func (k Kind) IsHelper() bool { return k >= Group && k <= Plus }

// Operator returns the sign that a helper stands for. A group has none.
func (k Kind) Operator() string { return operators[k] }

var operators = [Terminal + 1]string{Option: "?", Star: "*", Plus: "+"}

// Definition describes a symbol.
type Definition struct {
	// Name has no angle brackets. A terminal's name is how rules show it: "if", [0-9].
	Name string
	Kind Kind
	// At is the first rule of a defined name, and the first use of anything else.
	At    source.Pos
	Level Level
	// Inlined marks a rule that was compiled into a token or an exception.
	Inlined bool
	// IsToken marks a name for one terminal, which an LALR parser reads in the name's place.
	IsToken bool
	Display Display

	// Owner is the named symbol in whose rules a helper stands.
	Owner Symbol
	// Operand is what an Option, Star or Plus applies to.
	Operand []Symbol
	// Predicate is set for a helper that is one.
	Predicate Predicate

	// Title, if set, is what lists of terminals call this one: the name of the token that it is.
	Title string
	// LarkName is the same for the terminals that are one to Lark, and empty in any other grammar.
	LarkName string
	// Lengths is how many positions a terminal can take.
	Lengths Lengths
}

// Never is the length of the shortest text where there is none, and of the longest where there is no end to them.
const Never = math.MaxInt32

// Lengths bounds the number of positions in some texts.
type Lengths struct{ Least, Most int }

// Hold reports whether a length lies within the bounds.
func (l Lengths) Hold(length int) bool { return l.Least <= length && length <= l.Most }

// MatchesSomething reports whether the symbol is a terminal that some text matches.
func (d *Definition) MatchesSomething() bool { return d.Kind == Terminal && d.Lengths.Least != Never }

// MatchesEmpty reports whether the symbol is a terminal that the empty text matches.
func (d *Definition) MatchesEmpty() bool { return d.Kind == Terminal && d.Lengths.Least == 0 }
