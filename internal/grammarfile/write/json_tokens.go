package write

import (
	"slices"

	"earley/internal/automaton"
	"earley/internal/grammar"
	"earley/internal/lexer"
	"earley/internal/limit"
)

// checkTokeniserDecidesNothing returns an error where a tokenised grammar would have another language as one over
// characters: where text is skipped, a keyword is reserved, or only the longest match tells where a token ends.
func checkTokeniserDecidesNothing(g *grammar.Grammar, lexical *lexer.Spec, meter *limit.Meter) error {
	if lexical.IsDynamic {
		return noTokeniser(g, g.Start, "cannot take only the first match of each terminal, as Lark does")
	}
	if lexical.IsScanner {
		return refuseScanner(g, "fuzzingbook")
	}
	if len(lexical.Ignored()) > 0 {
		return noTokeniser(g, g.Start, "cannot skip what %ignore does")
	}
	if lexical.IsOrdered {
		return noTokeniser(g, g.Start, "cannot choose among tokens by their order")
	}
	if lexical.Offside != nil && !lexical.Offside.HasBlocks() {
		return noTokeniser(g, lexical.Offside.Newline, "cannot tell a line with tokens from a blank one")
	}
	if lexical.Offside != nil {
		return noTokeniser(g, lexical.Offside.Indent, "cannot count indentation")
	}
	if lexical.Mode == lexer.Contextual {
		return noTokeniser(g, g.Start, "cannot choose tokens by what can stand at a place")
	}
	if i := slices.IndexFunc(lexical.Rules, func(r lexer.Rule) bool { return r.Nested != nil }); i >= 0 {
		kind := "a token with a large automaton"
		if lexical.Rules[i].Nests() {
			kind = "a nested token"
		}
		return noTokeniser(g, lexical.Rules[i].Terminal, "cannot tell where "+kind+" ends")
	}
	if lexical.Mode == lexer.Words {
		return nil
	}
	lex := lexer.New(lexical)
	runsOn, err := continuations(g, lex.TokenAlphabet().Matches())
	if err != nil {
		return err
	}
	for _, follower := range lex.Terminals() {
		meter.Check()
		first := lex.RuleOf(follower).Automaton.Next(automaton.Start)
		if g.Reachable(follower) && first.Meets(lexer.WhiteSpace) {
			return noTokeniser(g, follower, "cannot keep "+g.Title(follower)+" from beginning with white space")
		}
		first = first.Union(plainSpaces)
		precedes := g.Lookahead([]grammar.Symbol{follower}, false).Precedes
		for _, t := range lex.Terminals() {
			if precedes.Has(t) && runsOn[t].Meets(first) {
				why := "only the longest match tells where " + g.Title(t) + " ends before " + g.Title(follower)
				return noTokeniser(g, t, why)
			}
		}
	}
	return nil
}

// continuations returns the characters with which a longer match could go on from each terminal.
func continuations(g *grammar.Grammar, matches []lexer.Match) (map[grammar.Symbol]automaton.Set, error) {
	runsOn := map[grammar.Symbol]automaton.Set{}
	for _, match := range matches {
		for _, rule := range match.Rules {
			if rule.Action != lexer.Emit {
				continue
			}
			t := rule.Terminal
			winner := slices.IndexFunc(match.Rules, func(other *lexer.Rule) bool { return other.Beats(rule) })
			if winner >= 0 && g.Reachable(t) {
				keyword := g.Title(match.Rules[winner].Terminal)
				return nil, noTokeniser(g, t, "cannot keep "+g.Title(t)+" from matching the keyword "+keyword)
			}
			runsOn[t] = runsOn[t].Union(match.RunsOn)
		}
	}
	return runsOn, nil
}

func noTokeniser(g *grammar.Grammar, s grammar.Symbol, why string) error {
	return g.Files.ErrorAt(g.Symbols[s].At, "fuzzingbook has no tokeniser, and "+why,
		"convert with --to bnf; or with --mode chars or --mode words, if that language will do")
}
