// Package grammar holds an immutable context-free grammar and what follows from
// it alone: its flow graph, nullable symbols, lookahead, cycles and rewrites.
package grammar

import (
	"encoding/binary"
	"slices"
	"strings"

	"earley/internal/automaton"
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

// A helper is the nonterminal that an operator stands for.
const (
	Named Kind = iota
	// Undefined is a name that is used and has no rule.
	Undefined
	Group
	Option
	Star
	Plus
	Literal
	Class
	Pattern
)

// IsTerminal reports whether symbols of this kind match text by themselves.
func (k Kind) IsTerminal() bool { return k >= Literal }

// IsHelper reports whether symbols of this kind stand for an operator.
func (k Kind) IsHelper() bool { return k >= Group && k <= Plus }

// Definition describes a symbol.
type Definition struct {
	// Name has no angle brackets. A terminal's name is how messages show it: "if", [0-9].
	Name string
	Kind Kind
	// At is the first rule of a defined name, and the first use of anything else.
	At source.Offset
	// Operand is what an Option, Star or Plus applies to.
	Operand []Symbol
	// Inlined marks a rule that was compiled into a token or an exception.
	Inlined bool
	Level   Level
	*Terminal
}

// Terminal says what text a terminal matches.
type Terminal struct {
	Automaton *automaton.DFA
	// Text is the one text that the terminal matches, if it is a literal that heeds case.
	Text string
	// Source is the terminal in the bnf notation.
	Source string
	// Token names the rule that this terminal is the body of, if that rule is read as one token.
	Token string
	// Unused keeps the terminal from the tokeniser: no rule that counts mentions it.
	Unused bool
}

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
	Level Level
	At    source.Offset
}

// Item is a rule with a dot in it. The items of a rule are consecutive, so
// item+1 has the dot one symbol on, and earlier alternatives have lower items.
type Item int32

// Mode says what one position of the input is.
type Mode string

// The input modes.
const (
	Chars  Mode = "chars"
	Tokens Mode = "tokens"
	Words  Mode = "words"
	Bytes  Mode = "bytes"
)

// Modes lists every mode.
var Modes = []Mode{Chars, Tokens, Words, Bytes}

// Tokenised reports whether a terminal matches one position, however long its text.
func (m Mode) Tokenised() bool { return m == Tokens || m == Words }

// Unit names one position.
func (m Mode) Unit() string {
	if m == Chars {
		return "character"
	}
	return strings.TrimSuffix(string(m), "s")
}

// Spec is all that defines a grammar.
type Spec struct {
	File    *source.File
	Mode    Mode
	Start   Symbol
	Symbols []Definition
	// Rules of one symbol stand in the order of their alternatives.
	Rules []Rule
	// Ignored is what the tokeniser skips besides white space.
	Ignored []*Terminal
	// Levels holds the associativity of each precedence level, from Level 1 up.
	Levels []Associativity
	// Weighted reports whether the file gave any weight.
	Weighted bool
}

// Grammar is a Spec with its indexes. It must not be changed.
type Grammar struct {
	Spec
	rulesOf   [][]RuleID
	firstItem []Item
	items     []itemInfo
	uses      [][]Item
	corners   [][]Item
	nullable  SymbolSet
	reachable SymbolSet
}

type itemInfo struct {
	rule      RuleID
	dot       int32
	lhs, next Symbol
}

// New indexes a specification, which it keeps.
func New(spec Spec) *Grammar {
	g := &Grammar{Spec: spec, firstItem: make([]Item, len(spec.Rules))}
	ruleCounts, useCounts := make([]int32, len(spec.Symbols)), make([]int32, len(spec.Symbols))
	itemCount := 0
	for _, rule := range spec.Rules {
		ruleCounts[rule.LHS]++
		itemCount += len(rule.RHS) + 1
		for _, s := range rule.RHS {
			useCounts[s]++
		}
	}
	g.rulesOf, g.uses, g.items = carve[RuleID](ruleCounts), carve[Item](useCounts), make([]itemInfo, 0, itemCount)
	for id, rule := range spec.Rules {
		g.rulesOf[rule.LHS] = append(g.rulesOf[rule.LHS], RuleID(id))
		g.firstItem[id] = Item(len(g.items))
		for dot, s := range rule.RHS {
			g.uses[s] = append(g.uses[s], Item(len(g.items)))
			g.items = append(g.items, itemInfo{RuleID(id), int32(dot), rule.LHS, s})
		}
		g.items = append(g.items, itemInfo{RuleID(id), int32(len(rule.RHS)), rule.LHS, NoSymbol})
	}
	g.nullable = g.Deriving(func(d *Definition) bool { return d.Terminal != nil && d.Automaton.Accepts(automaton.Start) })
	g.reachable = g.ReachableFrom(spec.Start)
	g.corners = carve[Item](useCounts)
	for id := range spec.Rules {
		for item := range g.Corners(RuleID(id)) {
			g.corners[g.Next(item)] = append(g.corners[g.Next(item)], item)
		}
	}
	return g
}

// carve returns empty lists of the given capacities out of one allocation.
func carve[T RuleID | Item](capacities []int32) [][]T {
	total := 0
	for _, c := range capacities {
		total += int(c)
	}
	lists, slab := make([][]T, len(capacities)), make([]T, total)
	for i, c := range capacities {
		lists[i], slab = slab[:0:c], slab[c:]
	}
	return lists
}

// draft returns a copy of the specification that a rewrite may change, without rules.
func (g *Grammar) draft() Spec {
	spec := g.Spec
	spec.Symbols, spec.Rules = slices.Clone(g.Symbols), nil
	return spec
}

// Add appends a symbol and returns it.
func (s *Spec) Add(d Definition) Symbol {
	s.Symbols = append(s.Symbols, d)
	return Symbol(len(s.Symbols) - 1)
}

// Name returns a symbol's name.
func (s *Spec) Name(symbol Symbol) string { return s.Symbols[symbol].Name }

// Title returns what a list of expected symbols calls one: a token goes by the name of its rule.
func (s *Spec) Title(symbol Symbol) string {
	if t := s.Symbols[symbol].Terminal; t != nil && t.Token != "" && t.Text == "" {
		return t.Token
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

// RulesOf returns the rules of a symbol.
func (g *Grammar) RulesOf(s Symbol) []RuleID { return g.rulesOf[s] }

// Items returns the number of items.
func (g *Grammar) Items() int { return len(g.items) }

// FirstItem returns a rule with the dot at its start.
func (g *Grammar) FirstItem(r RuleID) Item { return g.firstItem[r] }

// LastItem returns a rule with the dot at its end.
func (g *Grammar) LastItem(r RuleID) Item { return g.firstItem[r] + Item(len(g.Rules[r].RHS)) }

// RuleOf returns the rule of an item.
func (g *Grammar) RuleOf(i Item) *Rule { return &g.Rules[g.items[i].rule] }

// RuleIDOf returns the number of an item's rule.
func (g *Grammar) RuleIDOf(i Item) RuleID { return g.items[i].rule }

// LHS returns the symbol whose rule an item is in.
func (g *Grammar) LHS(i Item) Symbol { return g.items[i].lhs }

// Dot returns how many symbols stand before an item's dot.
func (g *Grammar) Dot(i Item) int { return int(g.items[i].dot) }

// Next returns the symbol after the dot, or NoSymbol.
func (g *Grammar) Next(i Item) Symbol { return g.items[i].next }

// Uses returns the items whose dot stands before a symbol.
func (g *Grammar) Uses(s Symbol) []Item { return g.uses[s] }

// CornerUses returns the uses of a symbol that only nullable symbols precede.
func (g *Grammar) CornerUses(s Symbol) []Item { return g.corners[s] }

// Nullable reports whether a symbol derives the empty string.
func (g *Grammar) Nullable(s Symbol) bool { return g.nullable.Has(s) }

// Reachable reports whether the start symbol leads to a symbol.
func (g *Grammar) Reachable(s Symbol) bool { return g.reachable.Has(s) }
