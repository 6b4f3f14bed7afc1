package search

// All that the matcher knows of a language, it learns here from the form of its rules and tokens.

import (
	"slices"
	"strings"
	"unicode"

	"earley/internal/automaton"
	"earley/internal/grammar"
	"earley/internal/lexer"
)

// role is the part that the nodes of a symbol play in an outline.
type role uint8

const (
	// A ruleRole makes a node, and a listRole makes one for a whole recursion that only lists items.
	ruleRole role = iota
	listRole
	// A tokenRole only gives its leaf a name.
	tokenRole
	leafRole
	// The others give their children to the parent. plusRole is also that of a rule like T ::= x T?.
	groupRole
	optionRole
	starRole
	plusRole
)

var helperRoles = map[grammar.Kind]role{
	grammar.Terminal: leafRole,
	grammar.Group:    groupRole,
	grammar.Option:   optionRole,
	grammar.Star:     starRole,
	grammar.Plus:     plusRole,
}

// traits are what the matcher knows of a symbol.
type traits struct {
	role       role
	isNullable bool
	// hasInk is set if some text of the symbol is more than white space.
	hasInk bool
	// These describe a terminal. It is fixed if it has one spelling, perhaps in any letter case.
	isFixed, ignoresCase, mayHaveSpace, mayBeLineEnd bool
	// blockStep is 1 for an INDENT, and -1 for a DEDENT.
	blockStep int16
}

func traitsOf(g *grammar.Grammar, lex *lexer.Lexer) []traits {
	all := make([]traits, len(g.Symbols))
	var inked []grammar.Symbol
	for _, t := range lex.Terminals() {
		d := lex.RuleOf(t).Automaton
		all[t].isFixed, all[t].ignoresCase = spellingOf(d)
		all[t].mayBeLineEnd = d.Matches("\n")
		used := d.Used()
		all[t].mayHaveSpace = used.Meets(lexer.WhiteSpace)
		if len(used.Without(lexer.WhiteSpace)) > 0 {
			inked = append(inked, t)
		}
	}
	if offside := lex.Spec.Offside; offside != nil {
		all[offside.Newline].mayHaveSpace = true
		if offside.HasBlocks() {
			all[offside.Indent].blockStep, all[offside.Dedent].blockStep = 1, -1
		}
	}
	hasInk := g.Above(inked, grammar.AnyUse)
	for s := range grammar.Symbol(len(g.Symbols)) {
		all[s].role = roleOf(g, lex, s)
		all[s].isNullable = g.Nullable(s)
		all[s].hasInk = hasInk.Has(s)
	}
	return all
}

// spellingOf reports whether an automaton has one text, and whether it takes its letters in any case.
func spellingOf(d *automaton.DFA) (isFixed, ignoresCase bool) {
	state := automaton.Start
	for range d.States() {
		edges := d.Edges(state)
		if len(edges) == 0 || d.Accepts(state) {
			return len(edges) == 0, ignoresCase && len(edges) == 0
		}
		first := edges[0].Lo
		for _, e := range edges {
			if e.Hi > e.Lo+1 || !isCaseOf(first, e.Lo) || !isCaseOf(first, e.Hi) {
				return false, false
			}
		}
		ignoresCase = ignoresCase || len(edges) > 1
		state = edges[0].To
	}
	return false, false
}

func isCaseOf(a, b rune) bool {
	return unicode.ToLower(a) == unicode.ToLower(b) || unicode.ToUpper(a) == unicode.ToUpper(b)
}

func roleOf(g *grammar.Grammar, lex *lexer.Lexer, s grammar.Symbol) role {
	if r, isHelper := helperRoles[g.Kind(s)]; isHelper {
		return r
	}
	switch t := g.TerminalOf(s); {
	case t != grammar.NoSymbol && g.Reachable(t) && lex.RuleOf(t).Name == g.Name(s):
		return tokenRole
	case endsInItsOwnOption(g, s):
		return plusRole
	case onlyListsItems(g, s):
		return listRole
	}
	return ruleRole
}

// endsInItsOwnOption reports whether each rule of a symbol T ends in T?.
func endsInItsOwnOption(g *grammar.Grammar, s grammar.Symbol) bool {
	for _, id := range g.RulesOf(s) {
		rhs := g.Rules[id].RHS
		if len(rhs) == 0 {
			return false
		}
		last := &g.Symbols[rhs[len(rhs)-1]]
		if last.Kind != grammar.Option || !slices.Equal(last.Operand, []grammar.Symbol{s}) {
			return false
		}
	}
	return len(g.RulesOf(s)) > 0
}

// onlyListsItems reports whether a symbol is recursive, and each round only adds what could also stand alone:
// L ::= L x | "", or L ::= x | x "," L. The operators of an expression add more than that.
func onlyListsItems(g *grammar.Grammar, s grammar.Symbol) bool {
	var rounds, bases [][]grammar.Symbol
	for _, id := range g.RulesOf(s) {
		rhs := g.Rules[id].RHS
		switch last := len(rhs) - 1; {
		case last > 0 && rhs[0] == s:
			rounds = append(rounds, rhs[1:])
		case last > 0 && rhs[last] == s:
			rounds = append(rounds, rhs[:last])
		default:
			bases = append(bases, rhs)
		}
	}
	isParting := func(s grammar.Symbol) bool {
		t := g.TerminalOf(s)
		return t != grammar.NoSymbol && isSeparator(strings.Trim(g.Name(t), `"`))
	}
	for _, round := range rounds {
		item := slices.DeleteFunc(slices.Clone(round), isParting)
		standsAlone := func(base []grammar.Symbol) bool {
			return len(base) == 0 || slices.Equal(base, item) || slices.Equal(base, round)
		}
		if slices.Contains(round, s) || !slices.ContainsFunc(bases, standsAlone) {
			return false
		}
	}
	return len(rounds) > 0
}
