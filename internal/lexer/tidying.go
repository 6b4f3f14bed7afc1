package lexer

// A byte-order mark, the CR of CRLF and a final line end are passed over, unless the grammar has a use for them.

import (
	"slices"
	"strings"

	"earley/internal/automaton"
	"earley/internal/grammar"
)

// KeepsMark reports whether a byte-order mark must stay in a text. It does if a rule of ANTLR or Lark names it.
// A rule that also matches the character next to it has only a wide range, which happens to hold the mark.
func (l *Lexer) KeepsMark() bool {
	const mark, neighbour = '\uFEFF', '\uFEFE'
	return (l.Spec.IsExact || l.Spec.IsDynamic) && slices.ContainsFunc(l.Spec.Rules, func(r Rule) bool {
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
		return slices.ContainsFunc(l.Spec.Rules, asksForCR)
	}
	hasLineEndToken := l.Mode().Tokenised() && l.hasTokenFor('\n') && !l.hasTokenFor('\r')
	return l.Mentions('\r') && !hasLineEndToken
}

// asksForCR reports whether a rule has a place at which a CR fits, and no other white space does. Without such a rule,
// a dynamic lexer gets its line ends as Python reads them from a file.
func asksForCR(r Rule) bool {
	others := automaton.One('\n').Union(automaton.One('\t')).Union(automaton.One(' '))
	// A wide range that only happens to hold a CR holds this too.
	const neighbour = '\r' + 1
	for s := range automaton.State(r.Automaton.States()) {
		if r.Automaton.Step(s, '\r') == automaton.Dead {
			continue
		}
		if next := r.Automaton.Next(s); !next.Meets(others) && !next.Contains(neighbour) {
			return true
		}
	}
	return false
}

// needsFinalLineEnd reports whether the last line end of a text is like any other.
func (l *Lexer) needsFinalLineEnd() bool {
	return l.Binary() || l.Spec.Offside != nil || l.Spec.IsDynamic || l.Spec.IsExact && l.hasRuleFor('\n')
}

// FinalLineEnd returns the offset of the line end that ends a text, if a sentence may stop before it.
// Otherwise it returns the length of the text.
func (l *Lexer) FinalLineEnd(text string) int {
	line, isEnded := strings.CutSuffix(text, "\n")
	if !isEnded || l.keepsFinalLineEnd {
		return len(text)
	}
	return len(strings.TrimSuffix(line, "\r"))
}

// isFinalLineEnd reports whether a token is one that the text would lack without its final line end.
func (in *Input) isFinalLineEnd(start, end int) bool {
	return end == len(in.File.Text) && start < end && start >= in.lexer.FinalLineEnd(in.File.Text)
}

// BeforeLineEnd returns the position of the final line end, or Len if a sentence cannot stop before one.
func (in *Input) BeforeLineEnd() Position {
	if !in.Mode.Tokenised() {
		return in.Len() - Position(len(in.File.Text)-in.lexer.FinalLineEnd(in.File.Text))
	}
	if last := in.Len() - 1; last >= 0 && in.isFinalLineEnd(int(in.starts[last]), int(in.ends[last])) {
		return last
	}
	return in.Len()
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
