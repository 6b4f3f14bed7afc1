package lalr

// Conflicts are counted as bison counts them for %expect. Those that levels settle do not count, and neither do those
// of a state that can no longer be reached once they are settled.

import (
	"fmt"
	"slices"

	"earley/internal/grammar"
	"earley/internal/limit"
)

// Kind says what competes in a conflict.
type Kind string

// The kinds.
const (
	ShiftReduce  Kind = "shift/reduce"
	ReduceReduce Kind = "reduce/reduce"
)

// EndOfInput stands among the tokens of a conflict for the end.
const EndOfInput = grammar.NoSymbol

// Conflict is a choice that one state has before each of some tokens. Its rules and items are of Tables.Grammar.
type Conflict struct {
	Kind   Kind
	Tokens []grammar.Symbol
	// Shifts holds the items that could read one of the tokens, for ShiftReduce.
	Shifts []grammar.Item
	// Reductions holds the rules that are complete. If the parser reduces, it does so by the first.
	Reductions []grammar.RuleID
	// Input leads to the state. It has terminals, but a nonterminal stays if its shortest text is long.
	Input []grammar.Symbol
}

// Count returns how many conflicts this is to bison.
func (c *Conflict) Count() int {
	if c.Kind == ShiftReduce {
		return len(c.Tokens)
	}
	return len(c.Tokens) * (len(c.Reductions) - 1)
}

// Conflicts returns those that only the shift or the order of the rules settles, in the order of their states.
func (t *Tables) Conflicts(meter *limit.Meter) []Conflict {
	paths := t.shortestPaths(meter)
	var all []Conflict
	for s := range stateID(len(t.states)) {
		meter.Check()
		if !paths.reaches(s) {
			continue
		}
		for _, c := range t.conflictsIn(s) {
			if c.Kind == ShiftReduce {
				c.Shifts = t.itemsReading(s, c.Tokens)
			}
			c.Input = paths.inputTo(s)
			all = append(all, t.restated(c))
		}
	}
	return all
}

// conflictsIn returns one conflict for all the tokens before which the same rules compete.
func (t *Tables) conflictsIn(s stateID) []Conflict {
	var conflicts []Conflict
	indexes := map[string]int{}
	add := func(kind Kind, token grammar.Symbol, rules []grammar.RuleID) {
		key := fmt.Sprint(kind, rules)
		if _, known := indexes[key]; !known {
			indexes[key] = len(conflicts)
			conflicts = append(conflicts, Conflict{Kind: kind, Reductions: slices.Clone(rules)})
		}
		c := &conflicts[indexes[key]]
		c.Tokens = append(c.Tokens, token)
	}
	if state := &t.states[s]; len(state.shifts) == 0 && len(state.reductions) < 2 {
		return nil
	}
	for token := range t.lookaheadsOf(s).All() {
		c := t.contestOf(s, token)
		if c.shift != noState && len(c.rules) > 0 {
			add(ShiftReduce, token, c.rules)
		}
		if len(c.rules) > 1 {
			add(ReduceReduce, token, c.rules)
		}
	}
	return conflicts
}

// itemsReading returns the items of a state that have one of some tokens next.
func (t *Tables) itemsReading(s stateID, tokens []grammar.Symbol) []grammar.Item {
	var items []grammar.Item
	for _, token := range tokens {
		for _, advanced := range t.states[t.target(s, token)].kernel {
			items = append(items, advanced-1)
		}
	}
	slices.Sort(items)
	return items
}

// restated turns the symbols and rules of the states into those of Grammar. The rule for the end is not among them.
func (t *Tables) restated(c Conflict) Conflict {
	for i, token := range c.Tokens {
		if int(token) >= len(t.Grammar.Symbols) {
			c.Tokens[i] = EndOfInput
		}
	}
	for i, id := range c.Reductions {
		c.Reductions[i] = t.origins[id].rule
	}
	var shifts []grammar.Item
	for _, item := range c.Shifts {
		if rule := t.origins[t.g.RuleIDOf(item)].rule; rule != noRule {
			shifts = append(shifts, t.Grammar.FirstItem(rule)+grammar.Item(t.g.Dot(item)))
		}
	}
	c.Shifts = shifts
	return c
}
