package lexer

// A byte-order mark, the CR of CRLF and a final line end are passed over, unless the grammar has a use for them.

import (
	"slices"

	"earley/internal/automaton"
	"earley/internal/grammar"
)

// KeepsMark reports whether a byte-order mark must stay in a text. It does if a rule of an exact lexer singles it
// out, and so does not merely take it with the rest of a wide range.
func (l *Lexer) KeepsMark() bool {
	const mark, neighbour = '\uFEFF', '\uFEFE'
	return l.Spec.IsExact && slices.ContainsFunc(l.Spec.Rules, func(r Rule) bool {
		return r.beginsWith(mark) && !r.beginsWith(neighbour)
	})
}

// KeepsCR reports whether the CR of a Windows line end must stay in a text. It does if a terminal can match one,
// unless line ends are tokens and no such token begins with a CR.
func (l *Lexer) KeepsCR() bool {
	if l.Spec.IsExact {
		return l.hasRuleFor('\r') || l.Mentions('\r')
	}
	if l.Spec.IsDynamic {
		return l.Spec.spellsCRLF()
	}
	hasLineEndToken := l.Mode().Tokenised() && l.hasTokenFor('\n') && !l.hasTokenFor('\r')
	return l.Mentions('\r') && !hasLineEndToken
}

// KeepsFinalLineEnd reports whether a sentence must take the last line end of a text, where that is a token.
func (l *Lexer) KeepsFinalLineEnd() bool {
	return l.Spec.Offside != nil || l.Spec.IsDynamic || l.Spec.IsExact && l.hasRuleFor('\n')
}

// hasRuleFor reports whether some rule, be it one that skips, can begin with a character.
func (l *Lexer) hasRuleFor(c rune) bool {
	return slices.ContainsFunc(l.Spec.Rules, func(r Rule) bool { return r.beginsWith(c) })
}

// hasTokenFor reports whether some terminal can begin with a character.
func (l *Lexer) hasTokenFor(c rune) bool {
	return slices.ContainsFunc(l.Terminals(), func(t grammar.Symbol) bool { return l.RuleOf(t).beginsWith(c) })
}

func (r *Rule) beginsWith(c rune) bool {
	return !r.NotFirst.Contains(c) && r.Automaton.Step(automaton.Start, c) != automaton.Dead
}
