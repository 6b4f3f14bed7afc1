package grammarfile

import (
	"slices"

	"earley/internal/automaton"
	"earley/internal/grammar"
	"earley/internal/input"
	"earley/internal/limit"
)

// plainSpaces leaves out the rarer white space, with which a fuzzer would fill its output.
var plainSpaces = automaton.NewSet(automaton.Range{Lo: '\t', Hi: '\n'}, automaton.Range{Lo: '\r', Hi: '\r'}, automaton.Range{Lo: ' ', Hi: ' '})

// withExplicitSpace turns a tokenised grammar into one over characters, or fails where that would be another language.
func withExplicitSpace(g *grammar.Grammar, meter *limit.Meter) *grammar.Grammar {
	refuse := func(s grammar.Symbol, why string) {
		panic(g.File.ErrorAt(g.Symbols[s].At, "fuzzingbook has no tokeniser, and "+why,
			"convert with --to bnf; or with --mode chars or --mode words, if that language will do"))
	}
	if len(g.Ignored) > 0 {
		refuse(g.Start, "cannot skip what %ignore does")
	}
	if g.Mode == grammar.Words {
		visible := input.WhiteSpace.Complement()
		return g.Within(func(grammar.Symbol) automaton.Set { return visible }).WithExplicitSpace(plainSpaces)
	}
	alphabet, err := input.NewAlphabet(g)
	if err != nil {
		panic(err)
	}
	terminals := alphabet.Terminals()
	// runsOn holds the characters with which a longer match could go on from each terminal.
	runsOn := map[grammar.Symbol]automaton.Set{}
	for matched, next := range alphabet.Matches() {
		literal := slices.IndexFunc(matched, func(t grammar.Symbol) bool { return g.Kind(t) == grammar.Literal })
		for _, t := range matched {
			if literal >= 0 && g.Kind(t) == grammar.Pattern && g.Reachable(t) {
				refuse(t, "cannot keep "+g.Title(t)+" from matching the keyword "+g.Title(matched[literal]))
			}
			runsOn[t] = automaton.NewSet(slices.Concat(runsOn[t], next)...)
		}
	}
	for _, follower := range terminals {
		meter.Check()
		first := g.Symbols[follower].Automaton.Next(automaton.Start)
		if g.Reachable(follower) && len(first.Intersect(input.WhiteSpace)) > 0 {
			refuse(follower, "cannot keep "+g.Title(follower)+" from beginning with white space")
		}
		first = automaton.NewSet(slices.Concat(first, plainSpaces)...)
		precedes := g.Lookahead([]grammar.Symbol{follower}, false).Precedes
		for _, t := range terminals {
			if precedes.Has(t) && len(runsOn[t]) > 0 && len(runsOn[t].Intersect(first)) > 0 {
				refuse(t, "only the longest match tells where "+g.Title(t)+" ends before "+g.Title(follower))
			}
		}
	}
	return g.WithExplicitSpace(plainSpaces)
}
