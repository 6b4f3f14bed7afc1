// Package grammar holds an immutable context-free grammar and what follows from it alone: its flow graph, nullable
// symbols, lookahead and cycles. Its terminals are numbers; package lexer knows how text becomes them.
package grammar

import "slices"

// Item is a rule with a dot in it. The items of a rule are consecutive, so
// item+1 has the dot one symbol on, and earlier alternatives have lower items.
type Item int32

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

	hasDisplays   bool
	lastPredicate Predicate
	// failing is empty unless the grammar comes from Given.
	failing Failing
}

type itemInfo struct {
	rule      RuleID
	dot       int32
	lhs, next Symbol
}

// New indexes a specification, which it keeps.
func New(spec Spec) *Grammar {
	ruleCounts := make([]int32, len(spec.Symbols))
	useCounts := make([]int32, len(spec.Symbols))
	itemCount := 0
	for _, rule := range spec.Rules {
		ruleCounts[rule.LHS]++
		itemCount += len(rule.RHS) + 1
		for _, s := range rule.RHS {
			useCounts[s]++
		}
	}
	g := &Grammar{
		Spec:      spec,
		rulesOf:   emptyLists[RuleID](ruleCounts),
		firstItem: make([]Item, len(spec.Rules)),
		items:     make([]itemInfo, 0, itemCount),
		uses:      emptyLists[Item](useCounts),
		corners:   emptyLists[Item](useCounts),
	}
	for id := range RuleID(len(spec.Rules)) {
		g.addItems(id)
	}
	g.nullable = g.Deriving((*Definition).MatchesEmpty)
	g.hasDisplays = slices.ContainsFunc(spec.Symbols, hasDisplay)
	for s := range spec.Symbols {
		g.lastPredicate = max(g.lastPredicate, spec.Symbols[s].Predicate)
	}
	g.reachable = g.ReachableFrom(spec.Start)
	for id := range RuleID(len(spec.Rules)) {
		for item := range g.Corners(id) {
			next := g.Next(item)
			g.corners[next] = append(g.corners[next], item)
		}
	}
	return g
}

func (g *Grammar) addItems(id RuleID) {
	rule := &g.Rules[id]
	g.rulesOf[rule.LHS] = append(g.rulesOf[rule.LHS], id)
	g.firstItem[id] = Item(len(g.items))
	for dot, s := range rule.RHS {
		g.uses[s] = append(g.uses[s], Item(len(g.items)))
		g.items = append(g.items, itemInfo{id, int32(dot), rule.LHS, s})
	}
	g.items = append(g.items, itemInfo{id, int32(len(rule.RHS)), rule.LHS, NoSymbol})
}

// emptyLists returns empty lists of the given capacities out of one allocation.
func emptyLists[T RuleID | Item](capacities []int32) [][]T {
	total := 0
	for _, c := range capacities {
		total += int(c)
	}
	lists := make([][]T, len(capacities))
	rest := make([]T, total)
	for i, c := range capacities {
		lists[i] = rest[:0:c]
		rest = rest[c:]
	}
	return lists
}

// Draft returns a copy of the specification that a rewrite may change. It has the symbols and no rules.
func (g *Grammar) Draft() Spec {
	spec := g.Spec
	spec.Symbols = slices.Clone(g.Symbols)
	spec.Rules = nil
	return spec
}

// WithStart returns the grammar of another start symbol. It shares the indexes, and so is cheap.
func (g *Grammar) WithStart(start Symbol) *Grammar {
	other := *g
	other.Start = start
	other.reachable = g.ReachableFrom(start)
	return &other
}

// AsWritten returns the grammar before its precedence was applied. Its symbols have the same numbers here.
func (g *Grammar) AsWritten() *Grammar {
	if g.Written != nil {
		return g.Written
	}
	return g
}

// RulesOf returns the rules of a symbol.
func (g *Grammar) RulesOf(s Symbol) []RuleID { return g.rulesOf[s] }

// TerminalOf returns the terminal that a symbol is, or is only a name for. Otherwise it returns NoSymbol.
func (g *Grammar) TerminalOf(s Symbol) Symbol {
	if rules := g.rulesOf[s]; g.Kind(s) == Named && len(rules) == 1 && len(g.Rules[rules[0]].RHS) == 1 {
		s = g.Rules[rules[0]].RHS[0]
	}
	if !g.Kind(s).IsTerminal() {
		return NoSymbol
	}
	return s
}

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
