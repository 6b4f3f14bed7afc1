package grammarfile

import (
	"slices"
	"strings"
	"unicode"

	"earley/internal/grammar"
)

// BetterStart returns the rule that reaches most of the grammar, if the first rule was taken and reaches less.
func (l *Loaded) BetterStart() (grammar.Symbol, bool) {
	const mostTries = 200 // each costs a walk of the grammar
	g := l.Grammar
	if !l.StartIsFirstRule {
		return grammar.NoSymbol, false
	}
	covered := g.ReachableFrom(g.Start)
	best, most := g.Start, covered.Len()
	for s, tries := grammar.Symbol(0), 0; int(s) < len(g.Symbols) && tries < mostTries; s++ {
		if g.Kind(s) != grammar.Named || g.Symbols[s].Inlined || covered.Has(s) {
			continue
		}
		tries++
		reached := g.ReachableFrom(s)
		if covered.AddAll(reached); reached.Len() > most {
			best, most = s, reached.Len()
		}
	}
	if best == g.Start {
		return grammar.NoSymbol, false
	}
	// All that lead to it reach as much, and then only a name tells which is meant.
	peers := g.Above([]grammar.Symbol{best}, func(grammar.Item) bool { return true })
	for s := range grammar.Symbol(len(g.Symbols)) {
		if peers.Has(s) && g.Kind(s) == grammar.Named && soundsWhole(g.Name(s)) {
			return s, true
		}
	}
	return best, true
}

func soundsWhole(name string) bool {
	return slices.ContainsFunc(strings.FieldsFunc(strings.ToLower(name), func(c rune) bool { return !unicode.IsLetter(c) }), func(word string) bool {
		return slices.Contains([]string{"start", "root", "main", "top", "program", "document", "complete"}, word)
	})
}
