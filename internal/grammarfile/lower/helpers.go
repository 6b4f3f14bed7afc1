package lower

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"earley/internal/grammar"
	"earley/internal/grammarfile/syntax"
	"earley/internal/source"
)

// A counted repeat is spelled out, so its count, times those around it, is bounded, and so is the whole grammar.
const (
	maxCopies  = 1_000_000
	maxSymbols = 8_000_000
)

// evenOdds is the probability that an option is taken, or that a repeat goes on.
const evenOdds = 0.5

var helperNames = map[grammar.Kind]string{
	grammar.Group:  "group",
	grammar.Option: "opt",
	grammar.Star:   "star",
	grammar.Plus:   "plus",
}

// helperKey is the same for the equal parts of one rule, which share a helper.
type helperKey struct {
	owner   grammar.Symbol
	kind    grammar.Kind
	content string
}

// helper returns the helper of a kind for some content, and whether it still needs its rules.
func (l *lowerer) helper(kind grammar.Kind, content string, at source.Pos) (symbol grammar.Symbol, isNew bool) {
	key := helperKey{l.owner, kind, content}
	if symbol, known := l.helpers[key]; known {
		return symbol, false
	}
	l.ownerHelpers++
	name := l.spec.Name(l.owner) + "." + helperNames[kind] + strconv.Itoa(l.ownerHelpers)
	symbol = l.spec.Add(grammar.Definition{Name: name, Kind: kind, At: at, Owner: l.owner})
	l.helpers[key] = symbol
	return symbol, true
}

// group returns the helper for a choice, or for one alternative in brackets that has a %prec or a %prob.
func (l *lowerer) group(choice *syntax.Expr) grammar.Symbol {
	groups := l.levels.annotations.groups
	if symbol, known := groups[choice]; known {
		return symbol
	}
	rules := l.lowerAlternatives(choice.Parts)
	var content strings.Builder
	for _, rule := range rules {
		fmt.Fprint(&content, rule.RHS, rule.Weight, rule.Level)
	}
	symbol, isNew := l.helper(grammar.Group, content.String(), choice.At)
	if isNew {
		l.addRules(symbol, rules)
	}
	groups[choice] = symbol
	return symbol
}

// operator returns the helper H for x?, which is "" | x; for x*, which is "" | H x; or for x+, which is x | H x.
func (l *lowerer) operator(kind grammar.Kind, x []grammar.Symbol, repeat *syntax.Expr) grammar.Symbol {
	at := repeat.At
	symbol, isNew := l.helper(kind, grammar.Key(x)+strconv.FormatBool(repeat.Is(syntax.Lazy)), at)
	if !isNew {
		return symbol
	}
	l.spec.Symbols[symbol].Operand = x
	least := grammar.Rule{Weight: evenOdds, At: at}
	more := grammar.Rule{RHS: x, Alt: 1, Weight: evenOdds, At: at}
	if kind == grammar.Plus {
		least.RHS = x
	}
	if kind == grammar.Option {
		least.IsReluctant = !repeat.Is(syntax.Lazy)
	} else {
		more.RHS = append([]grammar.Symbol{symbol}, x...)
		more.Fixity = grammar.Suffix
		more.IsReluctant = repeat.Is(syntax.Lazy)
	}
	l.addRules(symbol, []grammar.Rule{least, more})
	return symbol
}

// repeat writes x{2,4} as x x (x x?)?, which has one tree for each number of copies.
func (l *lowerer) repeat(e *syntax.Expr) []grammar.Symbol {
	if e.Max == 0 {
		return nil
	}
	x := l.repeatedPart(e)
	switch {
	case e.Max == syntax.Unbounded && e.Min == 0:
		return []grammar.Symbol{l.operator(grammar.Star, x, e)}
	case e.Max == syntax.Unbounded:
		return append(slices.Repeat(x, e.Min-1), l.operator(grammar.Plus, x, e))
	}
	var optional []grammar.Symbol
	for range e.Max - e.Min {
		optional = []grammar.Symbol{l.operator(grammar.Option, slices.Concat(x, optional), e)}
	}
	return append(slices.Repeat(x, e.Min), optional...)
}

// repeatedPart returns the symbols that a repeat copies, unless the copies would be too many.
func (l *lowerer) repeatedPart(e *syntax.Expr) []grammar.Symbol {
	const hint = "use an open repeat such as * or +"
	count := max(e.Min, e.Max, 1)
	outerCopies := l.copies
	l.copies *= count
	if l.copies > maxCopies {
		l.report.fail(e.At, fmt.Sprintf("this repeat and those around it ask for more than %d copies", maxCopies), hint)
	}
	x := l.appendSymbols(nil, e.Parts[0])
	l.copies = outerCopies
	l.spelledOut += count * len(x)
	if l.spelledOut > maxSymbols {
		message := fmt.Sprintf("with this repeat spelled out, the grammar has more than %d symbols", maxSymbols)
		l.report.fail(e.At, message, hint)
	}
	return x
}
