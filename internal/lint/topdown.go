package lint

import (
	"cmp"
	"slices"

	"earley/internal/automaton"
	"earley/internal/grammar"
	"earley/internal/lexer"
	"earley/internal/limit"
)

// End stands in a FOLLOW set for the end of the input.
const End = "$"

// Facts describes a named symbol. A repeat does not make it left-recursive.
type Facts struct {
	Name                    string
	Nullable, LeftRecursive bool
	First, Follow           []string
}

// addTopDownFacts works out FIRST, FOLLOW and LL(1), for a grammar whose repeats recur on the right.
func (r *Report) addTopDownFacts(g *grammar.Grammar, named []grammar.Symbol, lex *lexer.Lexer, meter *limit.Meter) {
	leftRecursive := g.LeftCorners().Looping()
	for _, s := range named {
		facts := Facts{Name: g.Name(s), Nullable: g.Nullable(s), LeftRecursive: leftRecursive.Has(s)}
		r.Symbols = append(r.Symbols, facts)
	}
	t := newTable(g)
	conflicts := newConflictFinder(t)
	openEnded := openEndedTerminals(g, lex)
	for _, terminal := range append(readingTerminals(g, lex), endOfInput) {
		meter.Check()
		ahead := t.fill(terminal)
		title := t.title(terminal)
		for i, s := range named {
			facts := &r.Symbols[i]
			if ahead.Begins.Has(s) {
				facts.First = appendOnce(facts.First, title)
			}
			if ahead.Precedes.Has(s) {
				facts.Follow = appendOnce(facts.Follow, title)
			}
		}
		conflicts.compare(terminal, terminal)
		for _, before := range openEnded {
			if terminal != endOfInput && ahead.Precedes.Has(before) && runsInto(lex, before, terminal) {
				conflicts.addOpenEnd(before, terminal, ahead)
			}
		}
	}
	for a, b := range overlapping(lex, meter) {
		conflicts.compare(a, b)
	}
	r.Conflicts = conflicts.list()
	loops := func(s grammar.Symbol) bool { return leftRecursive.Has(s) && g.Reachable(s) }
	r.LL1 = len(r.Conflicts) == 0 && !slices.ContainsFunc(named, loops)
}

// appendOnce adds to a sorted list of titles, of which two terminals can have the same.
func appendOnce(titles []string, title string) []string {
	if len(titles) > 0 && titles[len(titles)-1] == title {
		return titles
	}
	return append(titles, title)
}

// readingTerminals returns those that can read something, in the order of their titles.
func readingTerminals(g *grammar.Grammar, lex *lexer.Lexer) []grammar.Symbol {
	var terminals []grammar.Symbol
	for s := range grammar.Symbol(len(g.Symbols)) {
		if g.Kind(s).IsTerminal() && lex.Continues(s, automaton.Start) {
			terminals = append(terminals, s)
		}
	}
	slices.SortStableFunc(terminals, func(a, b grammar.Symbol) int { return cmp.Compare(g.Title(a), g.Title(b)) })
	return terminals
}
