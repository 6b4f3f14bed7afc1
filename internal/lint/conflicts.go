package lint

import (
	"cmp"
	"iter"
	"slices"

	"earley/internal/grammar"
	"earley/internal/graph"
	"earley/internal/lexer"
	"earley/internal/limit"
	"earley/internal/source"
)

// Conflict is a symbol whose alternative one symbol of lookahead does not decide.
type Conflict struct {
	// Symbol is the name of the rule that the user wrote, and At the place of the choice in it.
	Symbol    string
	At        source.Pos
	Lookahead []string
	Rules     []Alternative
}

// Alternative is a rule with its place.
type Alternative struct {
	Text string
	At   source.Pos
}

type conflictFinder struct {
	table *table
	// lookaheads holds the titles of the terminals on which each symbol has a conflict, and rules the rules that do.
	lookaheads map[grammar.Symbol][]string
	rules      graph.Set[grammar.RuleID]
}

func newConflictFinder(t *table) *conflictFinder {
	return &conflictFinder{
		table:      t,
		lookaheads: map[grammar.Symbol][]string{},
		rules:      graph.NewSet[grammar.RuleID](len(t.g.Rules)),
	}
}

// compare notes the symbols for which two columns that the same input can select hold different rules.
func (c *conflictFinder) compare(a, b grammar.Symbol) {
	t := c.table
	left, right := t.columns[a], t.columns[b]
	for len(left) > 0 && len(right) > 0 {
		s := min(t.g.Rules[left[0]].LHS, t.g.Rules[right[0]].LHS)
		var ofA, ofB []grammar.RuleID
		ofA, left = t.cell(left, s)
		ofB, right = t.cell(right, s)
		agree := len(ofA) == 1 && slices.Equal(ofA, ofB)
		if len(ofA) == 0 || len(ofB) == 0 || agree {
			continue
		}
		c.lookaheads[s] = appendOnce(c.lookaheads[s], t.title(a))
		c.lookaheads[s] = appendOnce(c.lookaheads[s], t.title(b))
		for _, id := range slices.Concat(ofA, ofB) {
			c.rules.Add(id)
		}
	}
}

// openEndedTerminals returns those that can both stop and read on at one place, which is a choice like that of a rule.
func openEndedTerminals(g *grammar.Grammar, lex *lexer.Lexer) []grammar.Symbol {
	return slices.DeleteFunc(slices.Clone(lex.Terminals()), func(t grammar.Symbol) bool {
		if lex.Mode().Tokenised() {
			return !g.Nullable(t)
		}
		return !lex.RuleOf(t).Automaton.CanRunOn()
	})
}

// runsInto reports whether one piece of input can both carry on an open-ended terminal and begin the next.
func runsInto(lex *lexer.Lexer, openEnded, next grammar.Symbol) bool {
	if !lex.Mode().Tokenised() {
		return lex.RuleOf(openEnded).Automaton.RunsInto(lex.RuleOf(next).Automaton)
	}
	return slices.ContainsFunc(lex.Classes(), func(c lexer.Class) bool {
		return slices.Contains(lex.Openers(c), openEnded) && slices.Contains(lex.Openers(c), next)
	})
}

// addOpenEnd notes the rules in which a terminal stands before another that it runs into.
func (c *conflictFinder) addOpenEnd(openEnded, next grammar.Symbol, ahead *grammar.Lookahead) {
	g := c.table.g
	for _, use := range g.Uses(openEnded) {
		if s := g.LHS(use); g.Reachable(s) && ahead.Allows(use+1) {
			c.lookaheads[s] = appendOnce(c.lookaheads[s], g.Title(next))
			c.rules.Add(g.RuleIDOf(use))
		}
	}
}

// list returns the conflicts in the order of the file.
func (c *conflictFinder) list() []Conflict {
	g := c.table.g
	var conflicts []Conflict
	for s := range grammar.Symbol(len(g.Symbols)) {
		titles := c.lookaheads[s]
		if titles == nil {
			continue
		}
		slices.Sort(titles)
		conflict := Conflict{Symbol: g.OwnerName(s), At: g.Symbols[s].At, Lookahead: slices.Compact(titles)}
		for _, id := range g.RulesOf(s) {
			if rule := &g.Rules[id]; c.rules.Has(id) {
				conflict.Rules = append(conflict.Rules, Alternative{g.RuleSource(rule), rule.At})
			}
		}
		conflicts = append(conflicts, conflict)
	}
	slices.SortStableFunc(conflicts, func(a, b Conflict) int { return cmp.Compare(a.At, b.At) })
	return conflicts
}

// overlapping yields the pairs of different terminals that one piece of input can both be.
func overlapping(lex *lexer.Lexer, meter *limit.Meter) iter.Seq2[grammar.Symbol, grammar.Symbol] {
	overlap := func(a, b grammar.Symbol) bool {
		return lex.Mode().Tokenised() || lex.RuleOf(a).Automaton.Overlaps(lex.RuleOf(b).Automaton)
	}
	return func(yield func(a, b grammar.Symbol) bool) {
		yielded := map[[2]grammar.Symbol]bool{}
		for _, class := range lex.Classes() {
			openers := lex.Openers(class)
			for i, a := range openers {
				for _, b := range openers[:i] {
					meter.Check()
					pair := [2]grammar.Symbol{a, b}
					if yielded[pair] || !overlap(a, b) {
						continue
					}
					yielded[pair] = true
					if !yield(a, b) {
						return
					}
				}
			}
		}
	}
}
