package explain

// This file finds the rules by which a message names the many terminals that begin them.
//
// It starts from the symbols that the parser waits for. Those are often mere wrappers, such as a list of arguments or
// an initialiser, of what a person calls an expression. So among the rules that can stand for all of an awaited one,
// and that begin with nearly all its terminals, it takes the one that the grammar uses most.

import (
	"cmp"
	"slices"
	"strings"

	"earley/internal/automaton"
	"earley/internal/grammar"
	"earley/internal/graph"
	"earley/internal/parser"
)

const (
	// leastNamed is how many entries of a list a rule must stand for.
	leastNamed = 6
	// mostLeftOver is how many terminals of an awaited rule the one that is named in its place may lack.
	mostLeftOver = 2
	// mostWalks bounds the walks through the grammar for one message.
	mostWalks = 400
)

// ruleIndex is what naming needs to know of the grammar as written.
type ruleIndex struct {
	byName map[string]grammar.Symbol
	units  grammar.Relation
	// uses counts, for each symbol, the places at which the rules that the start symbol reaches name it.
	uses []int
}

func newRuleIndex(g *grammar.Grammar) *ruleIndex {
	index := &ruleIndex{byName: map[string]grammar.Symbol{}, units: g.Units()}
	index.uses = make([]int, len(g.Symbols))
	for _, rule := range g.Rules {
		for _, s := range rule.RHS {
			if g.Reachable(rule.LHS) {
				index.uses[s]++
			}
		}
	}
	for s, d := range slices.Backward(g.Symbols) {
		if d.Kind == grammar.Named {
			index.byName[d.Name] = grammar.Symbol(s)
		}
	}
	return index
}

// namer serves one message.
type namer struct {
	*Explainer
	*ruleIndex
	// unnamed holds the expectations for which no rule has been named yet.
	unnamed []parser.Expectation
	// predicted holds, for each symbol that was walked from, all that it can begin with.
	predicted map[grammar.Symbol]grammar.SymbolSet
}

// nameRules returns the names of some rules, and the expectations that they do not stand for.
func (e *Explainer) nameRules(r parser.Rejection) (names []string, others []parser.Expectation) {
	if len(r.Expected) < leastNamed {
		return nil, r.Expected
	}
	n := &namer{e, e.rules(), slices.Clone(r.Expected), map[grammar.Symbol]grammar.SymbolSet{}}
	rules, terminals := n.awaited(r.Awaited)
	for i, rule := range rules {
		rules[i] = n.usualFor(rule)
	}
	// A closer or a separator that is awaited for its own sake is shown, even if it can also begin a rule.
	n.unnamed = slices.DeleteFunc(n.unnamed, func(x parser.Expectation) bool {
		isShown := terminals.Has(x.Terminal) && n.isRanked(x)
		if isShown {
			others = append(others, x)
		}
		return isShown
	})
	for len(names) < longestList {
		best, found := n.widest(rules)
		if !found {
			break
		}
		names = append(names, "<"+e.g.Name(best)+">")
		n.unnamed = slices.DeleteFunc(n.unnamed, func(x parser.Expectation) bool { return n.begins(x, best) })
	}
	return names, append(others, n.unnamed...)
}

func (n *namer) isRanked(x parser.Expectation) bool {
	return slices.ContainsFunc(n.listed([]parser.Expectation{x}), func(shown string) bool {
		return n.ranks()[shown] != ordinary
	})
}

// awaited looks through the symbols that a person would not name. It returns the written rules and the terminals that
// some symbols of the parser's grammar begin with. The rules that must come stand before those that are optional.
func (n *namer) awaited(symbols []grammar.Symbol) (rules []grammar.Symbol, terminals grammar.SymbolSet) {
	g := n.resolved
	terminals = graph.NewSet[grammar.Symbol](len(g.Symbols))
	var optional []grammar.Symbol
	graph.Reach(len(g.Symbols), symbols, func(s grammar.Symbol, visit func(grammar.Symbol)) {
		written, hasName := n.byName[g.Name(s)] // a copy for precedence has the name of its original
		switch {
		case g.Kind(s).IsTerminal():
			terminals.Add(s)
		case g.Kind(s) != grammar.Named || !hasName || !n.isWorthNaming(written):
			for _, rule := range g.RulesOf(s) {
				for item := range g.Corners(rule) {
					visit(g.Next(item))
				}
			}
		case isAmong(s, symbols):
			rules = append(rules, written)
		default:
			optional = append(optional, written)
		}
	})
	return slices.Concat(n.byUse(rules), n.byUse(optional)), terminals
}

func isAmong(s grammar.Symbol, sorted []grammar.Symbol) bool {
	_, found := slices.BinarySearch(sorted, s)
	return found
}

// byUse sorts rules from the one that is used most, and drops repeats.
func (n *namer) byUse(rules []grammar.Symbol) []grammar.Symbol {
	slices.SortFunc(rules, func(a, b grammar.Symbol) int { return cmp.Or(n.uses[b]-n.uses[a], int(a-b)) })
	return slices.Compact(rules)
}

// isWorthNaming leaves out helpers, tokens, the labels of alternatives, the rules that can be empty, and a start symbol
// that is only the whole.
func (n *namer) isWorthNaming(s grammar.Symbol) bool {
	d := &n.g.Symbols[s]
	isRule := d.Kind == grammar.Named && !d.Display.IsAlias && n.g.TerminalOf(s) == grammar.NoSymbol
	return isRule && !n.g.Nullable(s) && n.uses[s] > 0
}

// usualFor returns the rule that is named for an awaited one.
func (n *namer) usualFor(awaited grammar.Symbol) grammar.Symbol {
	least := max(len(n.beginnings(awaited))-mostLeftOver, leastNamed)
	usual := awaited
	graph.Reach(len(n.g.Symbols), []grammar.Symbol{awaited}, func(s grammar.Symbol, visit func(grammar.Symbol)) {
		if len(n.beginnings(s)) < least {
			return
		}
		if n.isWorthNaming(s) && (n.uses[s] > n.uses[usual] || n.isListOf(usual, s)) {
			usual = s
		}
		if !n.isRole(s) {
			for _, unit := range n.units[s] {
				visit(unit)
			}
		}
	})
	return usual
}

var suffixesOfLists = []string{"s", "es", "list", "seq", "sequence"}

// isListOf goes by the names, as in statements or statement_list. The rules of a list and of a sum look alike.
func (n *namer) isListOf(list, item grammar.Symbol) bool {
	suffix, isNamedAfter := strings.CutPrefix(strings.ToLower(n.g.Name(list)), strings.ToLower(n.g.Name(item)))
	return isNamedAfter && slices.Contains(suffixesOfLists, strings.TrimLeft(suffix, "_- "))
}

// isRole reports whether a rule only gives another a name for one purpose, as in `table_name: identifier`.
func (n *namer) isRole(s grammar.Symbol) bool {
	rules := n.g.RulesOf(s)
	if n.g.Kind(s) != grammar.Named || len(rules) != 1 {
		return false
	}
	rhs := n.g.Rules[rules[0]].RHS
	return len(rhs) == 1 && n.g.Kind(rhs[0]) == grammar.Named
}

// widest returns the first rule that stands for most of what is not named yet, if that is enough.
func (n *namer) widest(rules []grammar.Symbol) (best grammar.Symbol, found bool) {
	most := leastNamed - 1
	for _, rule := range rules {
		count := len(n.listed(n.beginnings(rule)))
		if count > most {
			best, most, found = rule, count, true
		}
	}
	return best, found
}

// beginnings returns those of the unnamed expectations that begin a symbol.
func (n *namer) beginnings(s grammar.Symbol) []parser.Expectation {
	if n.predicted[s] == nil {
		if len(n.predicted) == mostWalks || n.g.TerminalOf(s) != grammar.NoSymbol {
			return nil
		}
		n.predicted[s] = n.g.Predicted(s)
	}
	var found []parser.Expectation
	for _, x := range n.unnamed {
		if n.begins(x, s) {
			found = append(found, x)
		}
	}
	return found
}

// begins reports whether an expectation begins a symbol that has been walked from.
func (n *namer) begins(x parser.Expectation, s grammar.Symbol) bool {
	return x.State == automaton.Start && n.predicted[s].Has(x.Terminal)
}
