package lower

import (
	"fmt"
	"slices"
	"unicode/utf8"

	"earley/internal/automaton"
	"earley/internal/grammar"
	"earley/internal/grammarfile/syntax"
	"earley/internal/lexer"
)

// regularCompiler makes one automaton of an expression, with the rules that it names put in their place.
type regularCompiler struct {
	mode   lexer.Mode
	names  *names
	report *reporter

	// known holds the rules that have been inlined, open those that are being inlined now, and inlined both.
	known   map[grammar.Symbol]*automaton.Expr
	open    map[grammar.Symbol]bool
	inlined []grammar.Symbol
}

func newRegularCompiler(mode lexer.Mode, names *names, report *reporter) *regularCompiler {
	return &regularCompiler{
		mode:   mode,
		names:  names,
		report: report,
		known:  map[grammar.Symbol]*automaton.Expr{},
		open:   map[grammar.Symbol]bool{},
	}
}

// compile returns what an expression matches, without its Source; or else the first name or prose that has no rule.
func (c *regularCompiler) compile(e *syntax.Expr) (compiled lexer.Expression, missing *syntax.Expr) {
	if e.Kind == syntax.Literal {
		compiled = lexer.Expression{Form: lexer.Literal, Text: c.textOf(e), IgnoresCase: ignoresCase(e)}
		if compiled.IsFixed() {
			compiled.Automaton = automaton.Literal(c.charsOf(compiled.Text))
			return compiled, nil
		}
	}
	regular, missing := c.regular(e)
	if missing != nil {
		return compiled, missing
	}
	dfa, err := automaton.Compile(regular, c.mode.Universe())
	if err != nil {
		const hint = "write it as rules, or with smaller counts"
		c.report.fail(e.At, "this cannot be matched as one terminal: "+err.Error(), hint)
	}
	compiled.Automaton = dfa
	return compiled, nil
}

// ignoresCase reports whether a literal asks for that and has a letter for it to matter.
func ignoresCase(literal *syntax.Expr) bool {
	return literal.IgnoresCase && slices.ContainsFunc(literal.Text, func(c syntax.Char) bool {
		return !c.IsHighByte() && automaton.Folded(c.Rune()).Size() > 1
	})
}

// within runs work while a rule is open, so that a reference back to the rule is found out.
func (c *regularCompiler) within(rule grammar.Symbol, work func()) {
	c.open[rule] = true
	work()
	delete(c.open, rule)
}

func (c *regularCompiler) regular(e *syntax.Expr) (regular *automaton.Expr, missing *syntax.Expr) {
	if e.HasWideChar && c.mode == lexer.Bytes {
		const message = "in bytes mode a class or a pattern matches bytes, and this one holds a character of several"
		c.report.fail(e.At, message, `write a byte as \xHH, or put the character in a string`)
	}
	parts := make([]*automaton.Expr, len(e.Parts))
	for i, part := range e.Parts {
		parts[i], missing = c.regular(part)
		if missing != nil {
			return nil, missing
		}
	}
	switch e.Kind {
	case syntax.Name:
		return c.inline(e)
	case syntax.Literal:
		return c.literal(e), nil
	case syntax.Class:
		return automaton.Chars(e.Set), nil
	case syntax.Pattern:
		return e.Regexp, nil
	case syntax.Sequence:
		return automaton.Sequence(parts...), nil
	case syntax.Choice:
		return automaton.Choice(parts...), nil
	case syntax.Repeat:
		return automaton.Repeat(parts[0], e.Min, e.Max), nil
	case syntax.Except:
		return automaton.Minus(parts[0], parts[1]), nil
	}
	return nil, e
}

func (c *regularCompiler) inline(name *syntax.Expr) (regular *automaton.Expr, missing *syntax.Expr) {
	symbol, defined := c.names.defined(name.Name)
	switch {
	case !defined:
		return nil, name
	case c.open[symbol]:
		c.report.fail(name.At, "<"+name.Name+"> is recursive, so it cannot be part of a token or an exception",
			`write it with * or +; or, if a - was meant as a terminal, write "-"`)
	case c.known[symbol] != nil:
		return c.known[symbol], nil
	case len(c.open) > syntax.MaxNesting:
		message := fmt.Sprintf("this is nested more than %d levels deep", syntax.MaxNesting)
		c.report.fail(name.At, message, "give an inner part a rule of its own")
	}
	c.inlined = append(c.inlined, symbol)
	c.within(symbol, func() { regular, missing = c.regular(syntax.NewChoice(name.At, c.names.bodies[symbol]...)) })
	c.known[symbol] = regular
	return regular, missing
}

func (c *regularCompiler) literal(e *syntax.Expr) *automaton.Expr {
	if !e.IgnoresCase || c.mode != lexer.Bytes {
		return automaton.Text(c.charsOf(c.textOf(e)), e.IgnoresCase)
	}
	// The cases of a character can differ in any of their bytes.
	parts := make([]*automaton.Expr, len(e.Text))
	for i, char := range e.Text {
		var spellings []*automaton.Expr
		cases := automaton.Folded(rune(char))
		for n := range cases.Size() {
			spellings = append(spellings, c.literal(syntax.NewLiteral(e.At, syntax.Text{syntax.Char(cases.At(n))})))
		}
		parts[i] = automaton.Choice(spellings...)
	}
	return automaton.Sequence(parts...)
}

// textOf returns the text of a literal as input would hold it.
func (c *regularCompiler) textOf(literal *syntax.Expr) string {
	text := make([]byte, 0, len(literal.Text))
	for _, char := range literal.Text {
		switch {
		case char.IsHighByte() && c.mode == lexer.Bytes:
			text = append(text, byte(char.Rune()))
		case automaton.Surrogates.Contains(char.Rune()):
			message := fmt.Sprintf("U+%04X is half of a surrogate pair, which no text can hold", char.Rune())
			c.report.fail(literal.At, message, `write the whole character, as in \U0001F600`)
		default:
			text = utf8.AppendRune(text, char.Rune())
		}
	}
	return string(text)
}

// charsOf returns what the automata read for a text: its characters, or in bytes mode its bytes.
func (c *regularCompiler) charsOf(text string) []rune {
	if c.mode != lexer.Bytes {
		return []rune(text)
	}
	chars := make([]rune, len(text))
	for i := range chars {
		chars[i] = rune(text[i])
	}
	return chars
}
