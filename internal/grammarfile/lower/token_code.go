package lower

// A token is first compiled as if it had no predicates and no actions, which is how the tools that write tokens see it.
// This file then gives its rule the automaton that asks, and commands.go gives it its changes.

import (
	"slices"
	"strconv"

	"earley/internal/automaton"
	"earley/internal/grammarfile/syntax"
	"earley/internal/lexer"
	"earley/internal/source"
)

// withoutCode returns an expression, whose names are not resolved, without its predicates and actions.
func withoutCode(e *syntax.Expr) *syntax.Expr {
	if !hasCode(e) {
		return e
	}
	var parts []*syntax.Expr
	for _, part := range e.Parts {
		if part.Code == nil || e.Kind != syntax.Sequence {
			parts = append(parts, withoutCode(part))
		}
	}
	plain := e.WithParts(parts)
	plain.Code = nil
	return plain.Unwrapped()
}

func hasCode(e *syntax.Expr) bool { return e.Code != nil || slices.ContainsFunc(e.Parts, hasCode) }

// addCode gives the latest rule of the lexer the predicates of the expression that it was made of, and the actions of
// its own alternatives. As in ANTLR, those of the rules that it names are not done.
func (l *lowerer) addCode(written *syntax.Expr, own []*syntax.Expr) {
	if !l.hasCode {
		return
	}
	resolved, _ := l.resolver.resolve(written)
	index := len(l.out.Lexical.Rules) - 1
	rule := &l.out.Lexical.Rules[index]
	places := l.regular.predicatesIn(resolved)
	for _, place := range places {
		l.refuseWithoutTokens(place)
		rule.Predicates = append(rule.Predicates, l.predicateOf(place.Code))
	}
	if places != nil {
		l.regular.addQuestions(&rule.Expression, resolved, places)
	}
	if places != nil && rule.Nested == nil && !rule.IsLazy {
		rule.TestedSource = l.regular.spell(l.withPredicateNames(withoutNonEmpty(resolved)))
	}
	body := syntax.NewChoice(written.At, own...)
	if actions := actionsIn(body); actions != nil {
		l.refuseWithoutTokens(actions[0])
		l.acting = append(l.acting, actingRule{index, body, resolved, places})
	}
}

func (l *lowerer) refuseWithoutTokens(code *syntax.Expr) {
	const message = "a predicate or an action within a token needs tokens or contextual mode"
	switch {
	case l.regular.isDynamic:
		l.report.fail(code.At, message+", not Lark's lexer", "add --mode contextual")
	case !l.mode.SettlesTies():
		l.report.fail(code.At, message+", not "+string(l.mode)+" mode")
	}
}

func (l *lowerer) predicateOf(code *syntax.Code) *lexer.Predicate {
	const longest = 60
	if l.predicates[code] == nil {
		meaning := source.Shorten(code.Source, longest) + " must hold"
		name := "test " + strconv.Itoa(len(l.predicates)+1)
		l.predicates[code] = &lexer.Predicate{Test: l.lowerTest(code.Test), Name: name, Meaning: meaning}
	}
	return l.predicates[code]
}

// withPredicateNames returns an expression that is spelled with the name of each predicate in its place.
func (l *lowerer) withPredicateNames(e *syntax.Expr) *syntax.Expr {
	if e.Code != nil && e.Code.Test != nil {
		return syntax.NewProse(e.At, "<"+l.predicateOf(e.Code).Name+">")
	}
	parts := make([]*syntax.Expr, len(e.Parts))
	for i, part := range e.Parts {
		parts[i] = l.withPredicateNames(part)
	}
	return e.WithParts(parts)
}

// predicatesIn returns the places of the predicates in a resolved expression and in the rules that it still names.
func (c *regularCompiler) predicatesIn(e *syntax.Expr) (places []*syntax.Expr) {
	for part := range c.partsOf(e) {
		if part.Code != nil && part.Code.Test != nil {
			places = append(places, part)
		}
	}
	return places
}

// asking returns a compiler for which each of some places asks the question with its index.
func (c *regularCompiler) asking(places []*syntax.Expr) *regularCompiler {
	asking := newRegularCompiler(c.mode, c.resolver, c.report)
	for i, place := range places {
		asking.known[place] = automaton.Ask(automaton.Question(i))
	}
	return asking
}

// addQuestions gives a compiled expression the automaton that asks at some places.
func (c *regularCompiler) addQuestions(compiled *lexer.Expression, e *syntax.Expr, places []*syntax.Expr) {
	regular := c.asking(places).whole(withoutNonEmpty(e))
	var err error
	if compiled.Nested == nil {
		compiled.Tested, err = automaton.Compile(regular, c.universe)
	}
	if compiled.Tested == nil {
		compiled.Nested, err = automaton.CompileNested(regular, c.universe)
	}
	c.refuseIf(err, e)
}

// guard puts a predicate before all that a rule of the lexer matches, which is a resolved expression without any.
func (l *lowerer) guard(rule *lexer.Rule, e *syntax.Expr, p *lexer.Predicate) {
	if !l.mode.SettlesTies() || l.regular.isDynamic { // which choose no longest match
		return
	}
	place := syntax.NewSequence(e.At)
	rule.Predicates = []*lexer.Predicate{p}
	l.regular.addQuestions(&rule.Expression, syntax.NewSequence(e.At, place, e), []*syntax.Expr{place})
}
