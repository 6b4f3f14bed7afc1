package lower

import (
	"errors"
	"maps"
	"slices"

	"earley/internal/automaton"
	"earley/internal/grammar"
	"earley/internal/grammarfile/syntax"
	"earley/internal/lexer"
)

// compileNested compiles an expression in which the rules that hold themselves are left as names, or one that
// is too large for a deterministic automaton.
func (c *regularCompiler) compileNested(e *syntax.Expr) lexer.Expression {
	c.definitions = nil
	clear(c.isDefined)
	matched := withoutNonEmpty(e)
	isNonEmpty := matched != e.Unwrapped()
	regular := c.whole(matched)
	nested, err := automaton.CompileNested(regular, c.universe)
	c.refuseIf(err, e)

	shallow, err := automaton.CompileShallow(regular, c.universe)
	c.refuseIf(err, e)
	if isNonEmpty {
		shallow = shallow.WithoutEmpty()
	}
	compiled := lexer.Expression{Automaton: shallow, Nested: nested, Source: c.spell(e)}
	compiled.Definitions = c.definitions
	compiled.Matching = matchingOf(e)
	compiled.IsLazy, compiled.ReadsEnd = c.featuresOf(e)
	return compiled
}

// withoutNonEmpty returns an expression without an exception of just the empty text, as no token is empty anyway.
func withoutNonEmpty(e *syntax.Expr) *syntax.Expr {
	e = e.Unwrapped()
	if e.Kind == syntax.Except && isEmptyText(e.Parts[1]) {
		return e.Parts[0]
	}
	return e
}

func isEmptyText(e *syntax.Expr) bool {
	e = e.Unwrapped()
	return e.Kind == syntax.Literal && len(e.Text) == 0 || e.Kind == syntax.Sequence && len(e.Parts) == 0
}

func (c *regularCompiler) refuseIf(err error, e *syntax.Expr) {
	switch {
	case err == nil:
	case errors.Is(err, automaton.ErrNested):
		name := firstName(e, map[*syntax.Expr]bool{})
		message := "<" + name.Name + "> is recursive in its middle, so it cannot be in an exception here"
		c.report.fail(name.At, message, `if a - was meant as a terminal, write "-"`)
	case errors.Is(err, automaton.ErrLeftRecursive):
		c.report.fail(e.At, "this cannot be matched as one terminal: "+err.Error(), "write its repeats with * or +")
	default:
		const hint = "write it as rules, or with smaller counts"
		c.report.fail(e.At, "this cannot be matched as one terminal: "+err.Error(), hint)
	}
}

// rule returns the expression for a name that the resolver has left.
func (c *regularCompiler) rule(name *syntax.Expr) *automaton.Expr {
	symbol, _ := c.resolver.names.defined(name.Name)
	if c.rules[symbol] == nil {
		c.rules[symbol] = automaton.NewRule()
		c.rules[symbol].Define(c.regular(c.resolver.bodies[symbol]))
	}
	return c.rules[symbol]
}

// spellRule returns what stands for such a name in a spelling, and notes its definition.
func (c *regularCompiler) spellRule(name *syntax.Expr) string {
	symbol, _ := c.resolver.names.defined(name.Name)
	spelled := c.unusedName(symbol, name.Name)
	if !c.isDefined[symbol] {
		c.isDefined[symbol] = true
		body := c.spell(c.resolver.bodies[symbol])
		c.definitions = append(c.definitions, lexer.Definition{Name: spelled, Source: body})
	}
	return "<" + spelled + ">"
}

// unusedName returns a name for the rule within a token, since the grammar may use that rule outside one too.
func (c *regularCompiler) unusedName(symbol grammar.Symbol, written string) string {
	if c.ruleNames[symbol] == "" {
		name := written
		for isTaken := true; isTaken; {
			name += "-nested"
			_, hasRule := c.resolver.names.lookup(name)
			isTaken = hasRule || slices.Contains(slices.Collect(maps.Values(c.ruleNames)), name)
		}
		c.ruleNames[symbol] = name
	}
	return c.ruleNames[symbol]
}
