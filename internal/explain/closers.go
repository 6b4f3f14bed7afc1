package explain

import (
	"slices"
	"strconv"

	"earley/internal/automaton"
	"earley/internal/grammar"
	"earley/internal/lexer"
	"earley/internal/nesting"
	"earley/internal/parser"
)

// rank is higher for a terminal that a message lists earlier.
type rank int

const (
	ordinary rank = iota
	// closesRule is for a terminal such as "end", which closes what another has opened.
	closesRule
	endsLine
	// lastSign is for the last of closingSigns. Each earlier one has a higher rank.
	lastSign
)

// closingSigns holds the usual closers and separators, in the order in which a message lists them.
const closingSigns = nesting.Closers + ";,:"

// findRanks returns the rank of each terminal that is not ordinary, by how a list shows it.
func (e *Explainer) findRanks() map[string]rank {
	ranks := map[string]rank{`"\n"`: endsLine}
	for i, sign := range closingSigns {
		ranks[strconv.Quote(string(sign))] = lastSign + rank(len(closingSigns)-1-i)
	}
	closers := closersOf(e.g)
	for _, terminal := range e.lexer.Terminals() {
		r := e.rankOf(e.lexer.RuleOf(terminal), ranks)
		if r == ordinary && closers[terminal] {
			r = closesRule
		}
		if r == ordinary {
			continue
		}
		for _, shown := range e.listed([]parser.Expectation{{Terminal: terminal, State: automaton.Start}}) {
			ranks[shown] = max(ranks[shown], r)
		}
	}
	return ranks
}

// rankOf returns the rank of a pattern that matches a closing sign or a line end, and is shown by its name.
func (e *Explainer) rankOf(rule *lexer.Rule, ranks map[string]rank) rank {
	d := rule.Automaton
	if !e.lexer.Mode().Tokenised() || rule.Form == lexer.Literal || d.Matches("a") {
		return ordinary
	}
	for _, sign := range closingSigns {
		if d.Matches(string(sign)) {
			return ranks[strconv.Quote(string(sign))]
		}
	}
	offside := e.lexer.Spec.Offside
	if offside != nil && rule.Terminal == offside.Newline || d.Matches("\n") && !d.Matches(" ") {
		return endsLine
	}
	return ordinary
}

// closersOf returns the terminals that close what an earlier terminal of their rule has opened. One that begins some
// rule does not count.
func closersOf(g *grammar.Grammar) map[grammar.Symbol]bool {
	closers := map[grammar.Symbol]bool{}
	var openers []grammar.Symbol
	isPhrase := func(s grammar.Symbol) bool { return g.TerminalOf(s) == grammar.NoSymbol }
	for _, rule := range g.Rules {
		first := slices.IndexFunc(rule.RHS, func(s grammar.Symbol) bool { return !isPhrase(s) })
		if first < 0 || len(rule.RHS) < 2 {
			continue
		}
		if first == 0 {
			openers = append(openers, g.TerminalOf(rule.RHS[0]))
		}
		// The closer is the first terminal after the last phrase, as in `"while" e "do" s "end" "while" ";"`.
		for i := len(rule.RHS) - 1; i > first+1; i-- {
			if !isPhrase(rule.RHS[i]) && isPhrase(rule.RHS[i-1]) {
				closers[g.TerminalOf(rule.RHS[i])] = true
				break
			}
		}
	}
	for _, opener := range openers {
		delete(closers, opener)
	}
	return closers
}
