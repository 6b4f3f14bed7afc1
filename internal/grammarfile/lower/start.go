package lower

import (
	"slices"
	"strings"
	"unicode"

	"earley/internal/grammar"
	"earley/internal/grammarfile/syntax"
	"earley/internal/graph"
)

// chooseStart sets the start symbol to the one that the user names, if any, and returns the one that the file implies.
func (l *lowerer) chooseStart(chosen string) (usual grammar.Symbol) {
	usual = l.usualStart()
	l.spec.Start = usual
	if chosen == "" {
		return usual
	}
	symbol, defined := l.names.typed(chosen)
	if !defined {
		panic(noSuchName(&l.spec, "--start", chosen))
	}
	l.spec.Start = symbol
	l.out.StartIsFirstRule = false
	return usual
}

func (l *lowerer) usualStart() grammar.Symbol {
	if declared := l.doc.Start; declared != nil {
		symbol, defined := l.names.defined(declared.Name)
		if !defined {
			message := "the start symbol <" + declared.Name + "> is never defined"
			l.report.fail(declared.At, message, suggest(&l.spec, declared.Name)...)
		}
		return symbol
	}
	const firstRule grammar.Symbol = 0
	symbol, found := l.ruleNamedStart()
	if found && !l.doc.StartsAtFirst && (l.doc.StartsAtStart || l.isTop(symbol, firstRule)) {
		return symbol
	}
	l.out.StartIsFirstRule = true
	return firstRule
}

// NamedStart returns the name of a document's start symbol, or nil if that is merely its first rule.
func NamedStart(doc *syntax.Document) *syntax.Expr {
	if doc.Start != nil {
		return doc.Start
	}
	l := &lowerer{doc: doc, out: &Language{}}
	l.names = declareNames(doc, &l.spec)
	symbol := l.usualStart()
	if l.out.StartIsFirstRule {
		return nil
	}
	return syntax.NewName(l.spec.Symbols[symbol].At, l.spec.Name(symbol))
}

func (l *lowerer) ruleNamedStart() (grammar.Symbol, bool) {
	if symbol, defined := l.names.defined("start"); defined {
		return symbol, true
	}
	for symbol := range grammar.Symbol(len(l.names.bodies)) {
		if strings.EqualFold(l.spec.Name(symbol), "start") {
			return symbol, true
		}
	}
	return grammar.NoSymbol, false
}

// isTop reports whether a rule is the first, or else reaches every rule that names it, and no fewer than the first.
func (l *lowerer) isTop(rule, first grammar.Symbol) bool {
	if rule == first {
		return true
	}
	uses := l.names.uses()
	reach := func(root grammar.Symbol) grammar.SymbolSet {
		return graph.Reach(len(uses), []grammar.Symbol{root}, func(s grammar.Symbol, visit func(grammar.Symbol)) {
			for _, used := range uses[s] {
				visit(used)
			}
		})
	}
	reached := reach(rule)
	for user := range grammar.Symbol(len(uses)) {
		if !reached.Has(user) && slices.Contains(uses[user], rule) {
			return false
		}
	}
	return reached.Len() >= reach(first).Len()
}

// BetterStart returns the rule that reaches most of the grammar, if the first rule was taken and reaches less.
func (l *Language) BetterStart() (grammar.Symbol, bool) {
	g := l.Grammar
	if !l.StartIsFirstRule {
		return grammar.NoSymbol, false
	}
	best := widestRule(g)
	if best == g.Start {
		return grammar.NoSymbol, false
	}
	// All that lead to it reach as much, and then only a name tells which is meant.
	peers := g.Above([]grammar.Symbol{best}, grammar.AnyUse)
	for s := range grammar.Symbol(len(g.Symbols)) {
		if peers.Has(s) && g.Kind(s) == grammar.Named && namesAWhole(g.Name(s)) {
			return s, true
		}
	}
	return best, true
}

// widestRule returns the named symbol that reaches most others, which is the start symbol unless one reaches more.
func widestRule(g *grammar.Grammar) grammar.Symbol {
	triesLeft := 200 // each costs a walk of the grammar
	covered := g.ReachableFrom(g.Start)
	best := g.Start
	most := covered.Len()
	for s := grammar.Symbol(0); int(s) < len(g.Symbols) && triesLeft > 0; s++ {
		if g.Kind(s) != grammar.Named || g.Symbols[s].Inlined || covered.Has(s) {
			continue
		}
		triesLeft--
		reached := g.ReachableFrom(s)
		covered.AddAll(reached)
		if reached.Len() > most {
			best = s
			most = reached.Len()
		}
	}
	return best
}

var wordsForAWhole = []string{"start", "root", "main", "top", "program", "document", "complete"}

// namesAWhole reports whether a name has a word such as people call a start symbol.
func namesAWhole(name string) bool {
	words := strings.FieldsFunc(strings.ToLower(name), func(c rune) bool { return !unicode.IsLetter(c) })
	return slices.ContainsFunc(words, func(word string) bool { return slices.Contains(wordsForAWhole, word) })
}
