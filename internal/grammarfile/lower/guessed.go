package lower

// This file gives the lexer what --infer has guessed of comments and numbers.

import (
	"slices"

	"earley/internal/automaton"
	"earley/internal/grammarfile/syntax"
	"earley/internal/lexer"
)

// skipGuessedComments must follow the declared rules that skip, since the first of two equal matches wins.
func (l *lowerer) skipGuessedComments() {
	lexical := l.out.Lexical
	for _, comment := range l.doc.Guessed.Comments {
		rule := lexer.Rule{
			Expression: l.regular.compile(comment.Pattern),
			Action:     lexer.Skip,
			Guess:      &lexer.Guess{Declaration: comment.Declaration},
			At:         comment.Pattern.At,
		}
		if comment.IsMadeOfSigns {
			rule.Guard = betweenTokens(lexical, comment.Opener)
		}
		lexical.Rules = append(lexical.Rules, rule)
	}
}

// statementEnds are the signs after which an opener is no operator, however close it stands.
var statementEnds = []string{";", "{", "}"}

// betweenTokens returns the guard against an opener that has a token close on each side.
func betweenTokens(lexical *lexer.Spec, opener string) *lexer.Guard {
	guard := &lexer.Guard{Meaning: opener + " opens no comment where it is glued between two tokens"}
	var beginnings automaton.Set
	for i := range lexical.Rules {
		rule := &lexical.Rules[i]
		if rule.Action != lexer.Emit {
			continue
		}
		beginnings = beginnings.Union(firstChars(rule))
		if !rule.IsFixed() || !slices.Contains(statementEnds, rule.Text) {
			guard.Touching = append(guard.Touching, rule.Terminal)
		}
	}
	for _, c := range opener {
		guard.Ahead = append(guard.Ahead, automaton.One(c))
	}
	guard.Ahead = append(guard.Ahead, beginnings.Without(lexer.WhiteSpace))
	return guard
}

func (l *lowerer) keepNumbersApart() {
	if len(l.doc.Guessed.Numbers) == 0 {
		return
	}
	// A pattern for any literal also matches strings, which may touch.
	beginnings := automaton.NewSet(automaton.Range{Lo: '0', Hi: '9'}).
		Union(automaton.One('+')).Union(automaton.One('-')).Union(automaton.One('.'))
	guard := &lexer.Guard{Ahead: []automaton.Set{beginnings}, Meaning: "two guessed numbers do not touch"}
	for i := range l.out.Lexical.Rules {
		rule := &l.out.Lexical.Rules[i]
		isSource := func(pattern *syntax.Expr) bool { return l.regular.spell(pattern) == rule.Source }
		if rule.Action == lexer.Emit && slices.ContainsFunc(l.doc.Guessed.Numbers, isSource) {
			rule.Guard = guard
			guard.Touching = append(guard.Touching, rule.Terminal)
		}
	}
}
