package lower

import (
	"strings"
	"unicode"

	"earley/internal/automaton"
	"earley/internal/grammar"
	"earley/internal/grammarfile/syntax"
	"earley/internal/lexer"
	"earley/internal/source"
)

// Of matches of one length, a literal beats a pattern, and anything beats text that is skipped.
const (
	skipPriority lexer.Priority = iota
	patternPriority
	literalPriority
)

func (l *lowerer) lowerIgnored() {
	for _, e := range l.doc.Ignored {
		resolved, missing := l.resolver.resolve(e)
		if missing != nil {
			l.report.fail(missing.At, "<"+missing.Name+"> is never defined", suggest(&l.spec, missing.Name)...)
		}
		rule := lexer.Rule{Expression: l.regular.compile(resolved), Action: lexer.Skip, At: e.At}
		l.out.Lexical.Rules = append(l.out.Lexical.Rules, rule)
	}
	if len(l.doc.Ignored) > 0 && !l.mode.Tokenised() {
		l.report.warn(l.doc.Ignored[0].At, "nothing is skipped in "+string(l.mode)+" mode, so this has no effect")
	}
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
	lexical := l.out.Lexical
	space := automaton.RunOf(lexer.WhiteSpace)
	for i := range lexical.Rules {
		rule := &lexical.Rules[i]
		if rule.Action == lexer.Skip || used.Has(rule.Terminal) {
			rule.Conditions = lexer.InitialOnly
		}
		rule.Priority = l.priorityOf(rule)
		rule.Unbeaten = rule.Form == lexer.CharClass
		if l.mode.Tokenised() {
			rule.NotFirst = lexer.WhiteSpace
		}
		if rule.Action == lexer.Skip && l.mode.SettlesTies() && rule.Automaton.NeedsLead(lexer.WhiteSpace) {
			rule.NotFirst = nil
			space = automaton.OneOf(lexer.WhiteSpace) // so that the rule is tried at each character of a run
		}
	}
	if !l.mode.Tokenised() {
		return
	}
	l.warnOfSpace()
	lexical.Rules = append(lexical.Rules, lexer.Rule{
		Expression: lexer.Expression{Automaton: space},
		Priority:   skipPriority,
		Conditions: lexer.InitialOnly,
		Action:     lexer.Skip,
	})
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

// warnOfSpace speaks up about the first terminal that the skipping of white space keeps from ever matching.
func (l *lowerer) warnOfSpace() {
	for i := range l.out.Lexical.Rules {
		rule := &l.out.Lexical.Rules[i]
		if rule.Action == lexer.Emit && rule.IsTried() && l.needsSpace(rule) {
			name := source.Shorten(l.spec.Name(rule.Terminal), longestName)
			message := name + " never matches, as " + string(l.mode) + " mode skips white space"
			l.report.warn(rule.At, message, "to match white space, use --mode chars")
			return
		}
	}
}

func (l *lowerer) needsSpace(rule *lexer.Rule) bool {
	if l.mode == lexer.Words && rule.IsFixed() && strings.ContainsFunc(rule.Text, unicode.IsSpace) {
		return true
	}
	first := rule.Automaton.Next(automaton.Start)
	return len(first) > 0 && lexer.WhiteSpace.Contains(first[0].Lo) && len(first.Without(lexer.WhiteSpace)) == 0
}
