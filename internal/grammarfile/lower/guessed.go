package lower

// This file gives the lexer what --infer has guessed of comments and numbers.

import (
	"slices"

	"earley/internal/automaton"
	"earley/internal/grammar"
	"earley/internal/grammarfile/syntax"
	"earley/internal/lexer"
	"earley/internal/predicate"
	"earley/internal/source"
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
			l.guard(&rule, comment.Pattern, l.notBetweenTokens(comment.Opener))
		}
		lexical.Rules = append(lexical.Rules, rule)
	}
}

// statementEnds are the signs after which an opener is no operator, however close it stands.
var statementEnds = []string{";", "{", "}"}

// notBetweenTokens returns the predicate against an opener that has a token close on each side.
func (l *lowerer) notBetweenTokens(opener string) *lexer.Predicate {
	var touched []grammar.Symbol
	var beginnings automaton.Set
	for i := range l.out.Lexical.Rules {
		rule := &l.out.Lexical.Rules[i]
		if rule.Action != lexer.Emit {
			continue
		}
		beginnings = beginnings.Union(firstChars(rule))
		if !rule.IsFixed() || !slices.Contains(statementEnds, rule.Text) {
			touched = append(touched, rule.Terminal)
		}
	}
	ahead := syntax.NewSequence(source.NoPos,
		syntax.NewLiteral(source.NoPos, syntax.TextOf(opener)),
		syntax.NewClass(source.NoPos, beginnings.Without(lexer.WhiteSpace)))
	return &lexer.Predicate{
		Test:    notGlued(touched, l.regular.automatonOf(ahead)),
		Meaning: opener + " opens no comment where it is glued between two tokens",
	}
}

// notGlued returns a test that fails where a token of some terminals ends, not in white space, and some texts begin.
func notGlued(touched []grammar.Symbol, ahead *automaton.DFA) *predicate.Test {
	not := func(t *predicate.Test) *predicate.Test {
		return &predicate.Test{Kind: predicate.Not, Parts: []*predicate.Test{t}}
	}
	return not(&predicate.Test{Kind: predicate.All, Parts: []*predicate.Test{
		not(&predicate.Test{Kind: predicate.Gap, Texts: automaton.OneOf(automaton.Set{}.Complement())}),
		not(&predicate.Test{Kind: predicate.Behind, Texts: automaton.OneOf(lexer.WhiteSpace)}),
		{Kind: predicate.After, Distance: 1, Terminals: touched},
		{Kind: predicate.Ahead, Texts: ahead},
	}})
}

func (l *lowerer) keepNumbersApart() {
	if len(l.doc.Guessed.Numbers) == 0 {
		return
	}
	apart := &lexer.Predicate{Meaning: "two guessed numbers do not touch"}
	var numbers []grammar.Symbol
	for i := range l.out.Lexical.Rules {
		rule := &l.out.Lexical.Rules[i]
		isSource := func(pattern *syntax.Expr) bool { return l.regular.spell(pattern) == rule.Source }
		if index := slices.IndexFunc(l.doc.Guessed.Numbers, isSource); rule.Action == lexer.Emit && index >= 0 {
			l.guard(rule, l.doc.Guessed.Numbers[index], apart)
			numbers = append(numbers, rule.Terminal)
		}
	}
	// A pattern for any literal also matches strings, which may touch.
	beginnings := automaton.NewSet(automaton.Range{Lo: '0', Hi: '9'}).
		Union(automaton.One('+')).Union(automaton.One('-')).Union(automaton.One('.'))
	apart.Test = notGlued(numbers, automaton.OneOf(beginnings))
}
