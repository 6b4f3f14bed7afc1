package explore

import (
	"cmp"
	"math"
	"slices"

	"earley/internal/grammar"
	"earley/internal/source"
)

// rules is the grammar as written. Symbols and rules keep their numbers.
type rules struct {
	Symbols []symbol `json:"symbols"`
	Rules   []rule   `json:"rules"`
	// Groups holds the symbols that the start symbol reaches: each named one, followed by its helpers.
	Groups [][]grammar.Symbol `json:"groups"`
	Start  grammar.Symbol     `json:"start"`
	// Source is the text of the main file, which also has the tokens and the precedence.
	Source string `json:"source"`
}

type symbol struct {
	Name       string           `json:"name"`
	IsTerminal bool             `json:"isTerminal,omitempty"`
	IsHelper   bool             `json:"isHelper,omitempty"`
	Rules      []grammar.RuleID `json:"rules,omitempty"`
}

type rule struct {
	LHS grammar.Symbol   `json:"lhs"`
	RHS []grammar.Symbol `json:"rhs"`
	// Written is the right side with operators in place of helpers, if it has any.
	Written string `json:"written,omitempty"`
}

func newRules(g *grammar.Grammar) *rules {
	const longestSource = 1 << 20
	text := g.Files.Main().Text
	if len(text) > longestSource {
		text = source.Shorten(text, longestSource)
	}
	r := &rules{
		Rules:  []rule{},
		Start:  g.Start,
		Groups: groupsOf(g),
		Source: printableLines(text),
	}
	for s := range grammar.Symbol(len(g.Symbols)) {
		r.Symbols = append(r.Symbols, symbol{
			Name:       source.Printable(g.Name(s)),
			IsTerminal: g.Kind(s).IsTerminal(),
			IsHelper:   g.Kind(s).IsHelper(),
			Rules:      g.RulesOf(s),
		})
	}
	for i := range g.Rules {
		r.Rules = append(r.Rules, newRule(g, &g.Rules[i]))
	}
	return r
}

func newRule(g *grammar.Grammar, written *grammar.Rule) rule {
	r := rule{LHS: written.LHS, RHS: append([]grammar.Symbol{}, written.RHS...)}
	for _, s := range written.RHS {
		if g.Kind(s).IsHelper() && !g.Kind(written.LHS).IsHelper() {
			r.Written = source.Printable(g.Source(written.RHS...))
			break
		}
	}
	return r
}

// groupsOf returns the groups in the order of their first rules.
func groupsOf(g *grammar.Grammar) [][]grammar.Symbol {
	groups := [][]grammar.Symbol{}
	groupOf := map[grammar.Symbol]int{}
	for _, s := range definedInOrder(g) {
		owner := s
		if g.Kind(s).IsHelper() {
			owner = g.Symbols[s].Owner
		}
		if _, known := groupOf[owner]; !known {
			groupOf[owner] = len(groups)
			groups = append(groups, nil)
		}
		groups[groupOf[owner]] = append(groups[groupOf[owner]], s)
	}
	return groups
}

// definedInOrder returns the nonterminals that are reached: the named ones as their file has them, then the helpers.
func definedInOrder(g *grammar.Grammar) []grammar.Symbol {
	var named, helpers []grammar.Symbol
	for s := range grammar.Symbol(len(g.Symbols)) {
		switch {
		case !g.Reachable(s), g.Kind(s).IsTerminal():
		case g.Kind(s).IsHelper():
			helpers = append(helpers, s)
		default:
			named = append(named, s)
		}
	}
	// What a notation has built in has no place, and comes last.
	place := func(s grammar.Symbol) source.Pos { return cmp.Or(g.Symbols[s].At, math.MaxInt32) }
	slices.SortStableFunc(named, func(a, b grammar.Symbol) int { return cmp.Compare(place(a), place(b)) })
	return append(named, helpers...)
}
