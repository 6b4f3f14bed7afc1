package lower

import (
	"slices"

	"earley/internal/grammar"
	"earley/internal/grammarfile/syntax"
)

var fixities = [...]grammar.Fixity{
	syntax.Primary:     grammar.Primary,
	syntax.Prefix:      grammar.Prefix,
	syntax.Suffix:      grammar.Suffix,
	syntax.LeftBinary:  grammar.LeftBinary,
	syntax.RightBinary: grammar.RightBinary,
}

// lowerRule adds the rules of a defined name.
func (l *lowerer) lowerRule(symbol grammar.Symbol) {
	l.owner = symbol
	l.ownerHelpers = 0
	alternatives := l.names.bodies[symbol]
	if l.names.isToken(l.spec.Name(symbol)) {
		l.lowerToken(alternatives)
		return
	}
	l.addRules(symbol, l.lowerAlternatives(alternatives))
	l.noteLabels(symbol, alternatives)
}

func (l *lowerer) noteLabels(symbol grammar.Symbol, alternatives []*syntax.Expr) {
	for alt, e := range alternatives {
		if e.Kind == syntax.Sequence && e.Name != "" {
			l.out.Labels[e.Name] = append(l.out.Labels[e.Name], grammar.Alternative{Symbol: symbol, Alt: alt})
		}
	}
}

// lowerAlternatives returns rules without their left side: one for each form of each alternative.
func (l *lowerer) lowerAlternatives(alternatives []*syntax.Expr) []grammar.Rule {
	l.reserveTerminals(alternatives)
	rules := make([]grammar.Rule, 0, len(alternatives))
	for alt, weight := range l.weights(alternatives) {
		for _, f := range l.formsOf(alternatives[alt], nil) {
			rule := grammar.Rule{Alt: alt, Weight: weight * f.weight, At: alternatives[alt].At}
			rule.Level = l.precLevel(f.prec)
			rule.Fixity = fixities[alternatives[alt].Fixity]
			for _, part := range f.parts {
				rule.RHS = l.appendSymbols(rule.RHS, part)
			}
			if f.prec != nil {
				taken := l.levels.annotations.rulesOfPrec
				taken[f.prec] = append(taken[f.prec], leveledRule{l.owner, grammar.Key(rule.RHS), rule.Level})
			}
			rules = append(rules, rule)
		}
	}
	return rules
}

// addRules gives a symbol its rules. One that is written twice counts once, with both weights.
func (l *lowerer) addRules(lhs grammar.Symbol, rules []grammar.Rule) {
	l.spec.Rules = slices.Grow(l.spec.Rules, len(rules))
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
	switch e.Kind {
	case syntax.Sequence:
		if e.Code != nil && e.Code.Test != nil {
			return append(symbols, l.predicateHelper(e))
		}
		if e.Is(syntax.Action) {
			return append(symbols, l.action(e))
		}
		for _, part := range e.Parts {
			symbols = l.appendSymbols(symbols, part)
		}
		return symbols
	case syntax.Repeat:
		return append(symbols, l.repeat(e)...)
	case syntax.Choice:
		if len(e.Parts) == 1 && !isAnnotated(e.Parts[0]) {
			return l.appendSymbols(symbols, e.Parts[0])
		}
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
