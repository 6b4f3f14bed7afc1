package lower

import (
	"strings"
	"unicode"

	"earley/internal/automaton"
	"earley/internal/grammar"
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
		expression, missing := l.regular.compile(e)
		if missing != nil {
			l.report.fail(missing.At, "<"+missing.Name+"> is never defined", suggest(&l.spec, missing.Name)...)
		}
		expression.Source = l.regular.spell(e)
		rule := lexer.Rule{Expression: expression, Action: lexer.Skip, At: e.At}
		l.out.Lexical.Rules = append(l.out.Lexical.Rules, rule)
	}
	if len(l.doc.Ignored) > 0 && !l.mode.Tokenised() {
		l.report.warn(l.doc.Ignored[0].At, "nothing is skipped in "+string(l.mode)+" mode, so this has no effect")
	}
	for _, symbol := range l.regular.inlined {
		l.spec.Symbols[symbol].Inlined = true
	}
}

// finishLexer says when each rule of the lexer is tried and which wins, and adds the rule that skips white space.
func (l *lowerer) finishLexer(usualStart grammar.Symbol) {
	g := l.out.Grammar
	// With --start the input is still split as for the whole grammar, so that keywords stay keywords.
	used := g.ReachableFrom(usualStart, g.Start)
	lexical := l.out.Lexical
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
	}
	if !l.mode.Tokenised() {
		return
	}
	l.warnOfSpace()
	lexical.Rules = append(lexical.Rules, lexer.Rule{
		Expression: lexer.Expression{Automaton: automaton.RunOf(lexer.WhiteSpace)},
		Priority:   skipPriority,
		Conditions: lexer.InitialOnly,
		Action:     lexer.Skip,
	})
}

func (l *lowerer) priorityOf(rule *lexer.Rule) lexer.Priority {
	switch {
	case rule.Action == lexer.Skip:
		return skipPriority
	case rule.Form == lexer.Literal && l.mode != lexer.Words:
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
