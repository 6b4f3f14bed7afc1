package lower

import (
	"fmt"

	"earley/internal/grammar"
	"earley/internal/grammarfile/syntax"
)

// lowerRule adds the rules of a defined name.
func (l *lowerer) lowerRule(symbol grammar.Symbol) {
	l.owner = symbol
	l.ownerHelpers = 0
	alternatives := l.names.bodies[symbol]
	if l.names.isToken(l.spec.Name(symbol)) {
		l.lowerToken(alternatives)
		return
	}
	l.addRules(symbol, l.lowerAlternatives(alternatives, l.levels.formsOf))
}

// splitter returns the forms that an alternative is spelled out as.
type splitter func(alternative *syntax.Expr) []*syntax.Expr

// lowerAlternatives returns rules without their left side: one for each form of each alternative.
func (l *lowerer) lowerAlternatives(alternatives []*syntax.Expr, formsOf splitter) []grammar.Rule {
	rules := make([]grammar.Rule, 0, len(alternatives))
	weights := l.weights(alternatives)
	for alt, alternative := range alternatives {
		forms := formsOf(alternative)
		for _, form := range forms {
			rules = append(rules, grammar.Rule{
				RHS:    l.appendSymbols(nil, form),
				Alt:    alt,
				Weight: weights[alt] / float64(len(forms)),
				Level:  l.precLevel(alternative),
				At:     alternative.At,
			})
		}
	}
	return rules
}

func asWritten(alternative *syntax.Expr) []*syntax.Expr { return []*syntax.Expr{alternative} }

// weights gives the alternatives without a weight equal shares of what the others leave.
func (l *lowerer) weights(alternatives []*syntax.Expr) []float64 {
	const tolerance = 0.01 // NLTK's, for thirds written as 0.33
	name := l.spec.Name(l.owner)
	sum := 0.0
	unweighted := 0
	for _, a := range alternatives {
		if !a.HasWeight {
			unweighted++
			continue
		}
		l.spec.Weighted = true
		sum += a.Weight
		if sum > 1+tolerance {
			l.report.fail(a.At, fmt.Sprintf("the probabilities of %s add up to more than 1", name))
		}
	}
	if unweighted == 0 && len(alternatives) > 0 && sum < 1-tolerance {
		l.report.warn(alternatives[0].At, fmt.Sprintf("the probabilities of %s add up to %.4g, not 1", name, sum))
	}
	weights := make([]float64, len(alternatives))
	for i, a := range alternatives {
		weights[i] = a.Weight
		if !a.HasWeight {
			weights[i] = max(1-sum, 0) / float64(unweighted)
		}
	}
	return weights
}

// addRules gives a symbol its rules. One that is written twice counts once, with both weights.
func (l *lowerer) addRules(lhs grammar.Symbol, rules []grammar.Rule) {
	added := make(map[string]grammar.RuleID, len(rules))
	for _, rule := range rules {
		key := grammar.Key(rule.RHS)
		if id, repeated := added[key]; repeated {
			l.merge(&l.spec.Rules[id], rule)
			continue
		}
		rule.LHS = lhs
		added[key] = grammar.RuleID(len(l.spec.Rules))
		l.spec.Rules = append(l.spec.Rules, rule)
	}
}

func (l *lowerer) merge(first *grammar.Rule, again grammar.Rule) {
	first.Weight = min(first.Weight+again.Weight, 1)
	if first.At != again.At {
		l.out.Duplicates = append(l.out.Duplicates, Duplicate{l.owner, again.At, first.At})
	}
}

// appendSymbols appends the symbols that an expression stands for.
func (l *lowerer) appendSymbols(symbols []grammar.Symbol, e *syntax.Expr) []grammar.Symbol {
	e = e.Unwrapped()
	switch e.Kind {
	case syntax.Sequence:
		for _, part := range e.Parts {
			symbols = l.appendSymbols(symbols, part)
		}
		return symbols
	case syntax.Repeat:
		return append(symbols, l.repeat(e)...)
	case syntax.Choice:
		return append(symbols, l.group(e))
	case syntax.Name:
		return append(symbols, l.reference(e))
	case syntax.Prose:
		return append(symbols, l.proseSymbol(e))
	case syntax.Literal:
		if len(e.Text) == 0 {
			return symbols
		}
	}
	return append(symbols, l.terminal(e, ""))
}
