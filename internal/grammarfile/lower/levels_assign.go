package lower

import (
	"cmp"
	"slices"
	"strconv"
	"unicode"

	"earley/internal/automaton"
	"earley/internal/grammar"
	"earley/internal/grammarfile/syntax"
	"earley/internal/lexer"
	"earley/internal/source"
)

// assignLevels gives the symbols their levels, and warns of what was declared or annotated in vain.
func (l *lowerer) assignLevels() {
	if l.levels.count > 0 {
		for s, rule := range l.out.Lexical.RulesByTerminal(len(l.spec.Symbols)) {
			d := &l.spec.Symbols[s]
			switch {
			case rule != nil:
				d.Level = l.terminalLevel(rule)
			case d.Kind == grammar.Named:
				d.Level = l.levels.byOperator[operatorKey{syntax.Name, l.names.doc.Key(d.Name)}].use()
			}
		}
	}
	if l.spec.Tool == grammar.Bison {
		l.rankOtherRules()
		return // its levels also settle conflicts that are not about an operand
	}
	l.warnOfIdleAnnotations()
	for _, d := range l.levels.all {
		l.warnIfUnused(d)
	}
}

// isForBison reports whether a place is in a file for bison, whose reader gives each alternative its level as a %prec.
func (l *lowerer) isForBison(at source.Pos) bool {
	return l.doc.OriginOf(at).Dialect.Tool == syntax.Bison
}

// rankOtherRules gives each rule that another file adds to a grammar for bison the level of its last operator.
func (l *lowerer) rankOtherRules() {
	for i := range l.spec.Rules {
		rule := &l.spec.Rules[i]
		if l.isForBison(rule.At) {
			continue
		}
		for _, s := range slices.Backward(rule.RHS) {
			rule.Level = cmp.Or(rule.Level, l.spec.Symbols[s].Level)
		}
	}
}

func (l *lowerer) terminalLevel(rule *lexer.Rule) grammar.Level {
	v := l.levels
	var level grammar.Level
	switch rule.Form {
	case lexer.Literal:
		level = l.literalLevel(rule.Text)
	case lexer.CharClass:
		level = v.byOperator[operatorKey{syntax.Class, rule.Automaton.Next(automaton.Start).String()}].use()
	default:
		level = v.byOperator[operatorKey{syntax.Pattern, rule.Source}].use()
	}
	if level == 0 && rule.Automaton.OneChar() {
		return v.useChars(rule.Automaton.Next(automaton.Start))
	}
	return level
}

// literalLevel returns the level of a literal's text, or of a name that stands for just this text.
func (l *lowerer) literalLevel(text string) grammar.Level {
	v := l.levels
	d := v.byOperator[operatorKey{syntax.Literal, text}]
	if d == nil {
		d = v.byOperator[operatorKey{syntax.Name, v.names.doc.Key(text)}]
	}
	if d == nil || d.operator.Kind == syntax.Literal || l.standsForItsText(d.operator) {
		return d.use()
	}
	quoted := strconv.Quote(text)
	message := "this gives a precedence to the name <" + text + ">, and none to the terminal " + quoted
	l.report.warn(d.operator.At, message, "if the terminal is meant, write "+quoted)
	return 0
}

// standsForItsText reports whether a name in a declaration means the literal that it spells.
func (l *lowerer) standsForItsText(name *syntax.Expr) bool {
	if _, defined := l.names.defined(name.Name); !defined {
		return !name.Is(syntax.InAngles) || l.matchesItself(name)
	}
	literal := l.levels.onlyLiteral(name)
	return literal != nil && wordOf(literal) == name.Name
}

// onlyLiteral returns the literal that is the whole rule of a name, or nil.
func (v *levels) onlyLiteral(name *syntax.Expr) *syntax.Expr {
	symbol, defined := v.names.defined(name.Name)
	if !defined {
		return nil
	}
	if body := syntax.NewChoice(name.At, v.names.bodies[symbol]...).Unwrapped(); body.Kind == syntax.Literal {
		return body
	}
	return nil
}

// warnIfUnused lets a word pass, since it may be there for %prec. An unused sign is a slip, as is a rule's name.
func (l *lowerer) warnIfUnused(d *declaration) {
	if d.isUsed || d.operator.Kind != syntax.Literal {
		return
	}
	word := wordOf(d.operator)
	message := strconv.Quote(word) + " has a precedence, but no rule uses it"
	first := d.operator.Text[0].Rune()
	isSign := first != '_' && !unicode.In(first, unicode.L, unicode.N, unicode.M)
	if _, defined := l.names.defined(word); defined {
		l.report.warn(d.operator.At, message, "if the rule is meant, write <"+word+">")
	} else if isSign {
		l.report.warn(d.operator.At, message)
	}
}
