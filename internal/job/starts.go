package job

// This file is the remedy for an input that is meant for another rule than the start symbol.

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"sync"

	"earley/internal/explain"
	"earley/internal/grammar"
	"earley/internal/lexer"
)

// Of the entry rules, only so many are tried, and fewer of those for which the grammar must be loaded again at once.
const mostEntries, mostUnsieved = 16, 4

// otherStarts is the rules that an input may be meant for.
type otherStarts struct {
	// better is the name of a rule that reaches more than the first one does, if that was taken. It may be empty.
	better  string
	entries []entry
}

// entry is a rule that no other uses, or that ends the input.
type entry struct {
	name string
	// sieve is as in a candidate.
	sieve func() *Language
}

func otherStart(t *trouble) []candidate {
	var candidates []candidate
	propose := func(start, wording string, sieve func() *Language) {
		c := candidate{setup: t.setup, wording: wording, sieve: sieve}
		c.grammar.Start = start
		candidates = append(candidates, c)
	}
	g := t.loaded.Grammar
	if better := t.starts.better; better != "" {
		const form = "the first rule, <%s>, was taken as the start, but <%s> reaches more of the grammar"
		propose(better, fmt.Sprintf(form, g.Name(g.Start), better)+": try --start "+shellWord(better), nil)
	}
	// Some prefix is a sentence of too many rules for that to say anything.
	if t.prefix || t.failure.Code != explain.Rejected {
		return candidates
	}
	for _, e := range t.starts.entries {
		const form = "%s with --start %s, in place of <%s>"
		propose(e.name, fmt.Sprintf(form, claimOfAcceptance, shellWord(e.name), g.Name(g.Start)), e.sieve)
	}
	return candidates
}

func shellWord(text string) string {
	if strings.ContainsAny(text, " '") {
		return strconv.Quote(text)
	}
	return text
}

func findOtherStarts(l *Language) otherStarts {
	var starts otherStarts
	g := l.Loaded.Grammar
	if better, ok := l.Loaded.BetterStart(); ok {
		starts.better = g.Name(better)
	}
	unsieved := 0
	for _, rule := range entryRules(g) {
		e := entry{name: g.Name(rule.symbol)}
		if hasTerminals(l.Lexer, g, rule.reached) {
			e.sieve = sync.OnceValue(func() *Language { return l.roughlyFrom(rule.symbol) })
		} else {
			unsieved++
		}
		if e.name != starts.better && (e.sieve != nil || unsieved <= mostUnsieved) {
			starts.entries = append(starts.entries, e)
		}
	}
	return starts
}

type entryRule struct {
	symbol  grammar.Symbol
	reached grammar.SymbolSet
}

// entryRules returns the likeliest of them other than the start symbol: those that reach most of the grammar.
func entryRules(g *grammar.Grammar) []entryRule {
	const mostWalks = 200
	var rules []entryRule
	for s := grammar.Symbol(0); int(s) < len(g.Symbols) && len(rules) < mostWalks; s++ {
		if s != g.Start && isEntry(g, s) {
			rules = append(rules, entryRule{s, g.ReachableFrom(s)})
		}
	}
	slices.SortStableFunc(rules, func(a, b entryRule) int { return b.reached.Len() - a.reached.Len() })
	return rules[:min(len(rules), mostEntries)]
}

func isEntry(g *grammar.Grammar, s grammar.Symbol) bool {
	d := &g.Symbols[s]
	isToken := d.Inlined || g.TerminalOf(s) != grammar.NoSymbol
	if d.Kind != grammar.Named || isToken || g.HasEndOfInput && s == g.EndOfInput {
		return false
	}
	isUseByOther := func(use grammar.Item) bool { return g.OwnerName(g.LHS(use)) != d.Name }
	endsInput := func(id grammar.RuleID) bool {
		return g.HasEndOfInput && slices.Contains(g.Rules[id].RHS, g.EndOfInput)
	}
	return !slices.ContainsFunc(g.Uses(s), isUseByOther) || slices.ContainsFunc(g.RulesOf(s), endsInput)
}

// hasTerminals reports whether a lexer serves a part of a grammar. It may lack what the start symbol does not reach.
func hasTerminals(lex *lexer.Lexer, g *grammar.Grammar, part grammar.SymbolSet) bool {
	for s := range part.All() {
		if g.Kind(s).IsTerminal() && !lex.Spec.IsOrdered && !lex.RuleOf(s).IsTried() {
			return false
		}
	}
	return true
}

// roughlyFrom returns the language of another start symbol, with the same lexer and without precedence.
func (l *Language) roughlyFrom(start grammar.Symbol) *Language {
	return &Language{Loaded: l.Loaded, Lexer: l.Lexer, Resolved: l.Loaded.Grammar.WithStart(start)}
}
