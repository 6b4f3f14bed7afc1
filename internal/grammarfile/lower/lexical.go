package lower

import (
	"slices"
	"strings"

	"earley/internal/grammar"
	"earley/internal/grammarfile/syntax"
	"earley/internal/lexer"
)

// Of matches of one length, a literal beats a pattern, and anything beats text that is skipped.
const (
	skipPriority lexer.Priority = iota
	patternPriority
	literalPriority
)

func (l *lowerer) lowerIgnored() {
	for _, e := range l.doc.Ignored {
		if l.isListed(e.Unwrapped()) {
			continue
		}
		resolved, missing := l.resolver.resolve(e)
		if missing != nil {
			l.report.fail(missing.At, "<"+missing.Name+"> is never defined", suggest(&l.spec, missing.Name)...)
		}
		if l.isTooDeepForChars(resolved) {
			continue // it would have no effect
		}
		rule := lexer.Rule{Expression: l.regular.compile(resolved), Action: lexer.Skip, At: e.At}
		rule.DroppedAs = l.nameOfIgnored(e)
		l.out.Lexical.Rules = append(l.out.Lexical.Rules, rule)
		l.addCode(e, l.alternativesNamedBy(e))
	}
	l.skipGuessedComments()
	if len(l.doc.Ignored) > 0 && !l.mode.Tokenised() {
		l.report.warn(l.doc.Ignored[0].At, "nothing is skipped in "+string(l.mode)+" mode, so this has no effect")
	}
}

// nameOfIgnored returns the name of the rule, or of Lark's terminal, that an %ignore names. It is empty for a pattern.
func (l *lowerer) nameOfIgnored(e *syntax.Expr) string {
	e = e.Unwrapped()
	if symbol, isDefined := l.names.defined(e.Name); e.Kind == syntax.Name && isDefined {
		return l.spec.Symbols[symbol].Name
	}
	if name := matchingOf(e).Name; !strings.HasPrefix(name, "__") { // Lark begins the names that it makes up so
		return name
	}
	return ""
}

// alternativesNamedBy returns those of a rule if an expression is just its name.
func (l *lowerer) alternativesNamedBy(e *syntax.Expr) []*syntax.Expr {
	e = e.Unwrapped()
	if symbol, isDefined := l.names.defined(e.Name); e.Kind == syntax.Name && isDefined {
		return l.names.bodies[symbol]
	}
	return nil
}

func (l *lowerer) lowerReserved() {
	for _, e := range l.doc.Reserved {
		e = e.Unwrapped()
		if e.Kind != syntax.Name {
			l.reserved = append(l.reserved, l.terminal(e, ""))
			continue
		}
		symbol := l.reference(e)
		if l.spec.Kind(symbol) == grammar.Undefined {
			l.report.fail(e.At, "<"+e.Name+"> is never defined", suggest(&l.spec, e.Name)...)
		}
		l.reserved = append(l.reserved, symbol)
	}
}

// finishLexer says when each rule of the lexer is tried and which wins, and adds the rule that skips white space.
func (l *lowerer) finishLexer(usualStart grammar.Symbol) {
	g := l.out.Grammar
	// With --start the input is still split as for the whole grammar, so that keywords stay keywords.
	used := g.ReachableFrom(append(l.reserved, usualStart, g.Start)...)
	l.out.Reserved = g.ReachableFrom(l.reserved...)
	l.settleNewline()
	l.keepNumbersApart()
	lexical := l.out.Lexical
	for i := range lexical.Rules {
		rule := &lexical.Rules[i]
		isUsed := rule.Action == lexer.Skip || used.Has(rule.Terminal)
		skipsIt := func(r lexer.Rule) bool { return r.Action == lexer.Skip && r.Source == rule.Source }
		isOnlyForChanges := !isUsed && rule.Changes != nil && !slices.ContainsFunc(lexical.Rules, skipsIt)
		isUnemitted := lexical.IsOrdered && rule.Name != "" || l.isLeftToScanner(rule)
		if (isUsed || isOnlyForChanges) && !rule.IsTried() && !isUnemitted {
			rule.Conditions = lexer.InitialOnly
		}
		if lexical.IsOrdered {
			continue
		}
		rule.Priority = l.priorityOf(rule)
		rule.Unbeaten = rule.Form == lexer.CharClass
		isTriedAnywhere := rule.Action != lexer.Emit || l.out.Reserved.Has(rule.Terminal) || isOnlyForChanges
		rule.Contextual = l.mode == lexer.Contextual && !isTriedAnywhere
	}
	if l.regular.isDynamic {
		l.makeDynamic()
		return
	}
	if l.mode.Tokenised() && !lexical.IsOrdered {
		l.settleWhiteSpace()
	}
}

func (l *lowerer) priorityOf(rule *lexer.Rule) lexer.Priority {
	switch {
	case rule.Action == lexer.Skip:
		return skipPriority
	case rule.Form == lexer.Literal && l.mode.SettlesTies():
		return literalPriority
	}
	return patternPriority
}
