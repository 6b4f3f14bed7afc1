package lower

import (
	"fmt"
	"iter"
	"slices"
	"unicode"
	"unicode/utf8"

	"earley/internal/automaton"
	"earley/internal/grammar"
	"earley/internal/grammarfile/syntax"
	"earley/internal/lexer"
)

// regularCompiler makes one automaton of an expression whose names have been resolved.
type regularCompiler struct {
	mode   lexer.Mode
	report *reporter
	// universe is all that can be read.
	universe automaton.Set
	// known holds what has been translated, since resolved expressions share their parts.
	known     map[*syntax.Expr]*automaton.Expr
	hasWarned map[*syntax.Expr]bool
	// isDynamic is set if the terminals are matched as Lark matches them.
	isDynamic bool

	// These serve the rules that hold themselves. definitions and isDefined are for the expression in hand.
	resolver    *resolver
	rules       map[grammar.Symbol]*automaton.Expr
	ruleNames   map[grammar.Symbol]string
	definitions []lexer.Definition
	isDefined   map[grammar.Symbol]bool
}

func newRegularCompiler(mode lexer.Mode, resolver *resolver, report *reporter) *regularCompiler {
	return &regularCompiler{
		mode:      mode,
		report:    report,
		universe:  mode.Universe().Union(automaton.One(automaton.EndOfText)),
		known:     map[*syntax.Expr]*automaton.Expr{},
		hasWarned: map[*syntax.Expr]bool{},
		resolver:  resolver,
		rules:     map[grammar.Symbol]*automaton.Expr{},
		ruleNames: map[grammar.Symbol]string{},
		isDefined: map[grammar.Symbol]bool{},
	}
}

func (c *regularCompiler) compile(e *syntax.Expr) lexer.Expression {
	if c.mode.Tokenised() && firstName(e, map[*syntax.Expr]bool{}) != nil {
		return c.compileNested(e)
	}
	var compiled lexer.Expression
	if e.Kind == syntax.Literal {
		compiled = lexer.Expression{Form: lexer.Literal, Text: c.textOf(e), IgnoresCase: ignoresCase(e)}
	}
	if compiled.IsFixed() {
		compiled.Automaton = automaton.Literal(c.charsOf(compiled.Text))
	} else {
		compiled.IsLazy, compiled.ReadsEnd = c.featuresOf(e)
		compile := automaton.Compile
		if compiled.IsLazy && c.mode.Tokenised() {
			compile = automaton.CompileCheaply
		}
		var err error
		compiled.Automaton, err = compile(c.whole(e), c.universe)
		if err != nil && c.mode.Tokenised() { // it has too many states, so its threads are run
			return c.compileNested(e)
		}
		c.refuseIf(err, e)
		c.warnOfOpenEnds(e, c.mode.Tokenised(), map[*syntax.Expr]bool{})
	}
	compiled.Matching = matchingOf(e)
	// Spelling comes last, as compiling refuses what would be too large to spell.
	compiled.Source = c.spell(e)
	return compiled
}

func (c *regularCompiler) automatonOf(e *syntax.Expr) *automaton.DFA {
	dfa, err := automaton.Compile(c.whole(e), c.universe)
	c.refuseIf(err, e)
	return dfa
}

// ignoresCase reports whether a literal asks for that and has a letter for it to matter.
func ignoresCase(literal *syntax.Expr) bool {
	return literal.Is(syntax.AnyCase) && slices.ContainsFunc(literal.Text, func(c syntax.Char) bool {
		hasTwoCases := literal.Is(syntax.TwoCases) && unicode.ToLower(c.Rune()) != unicode.ToUpper(c.Rune())
		return hasTwoCases || !c.IsHighByte() && automaton.Folded(c.Rune()).Size() > 1
	})
}

// featuresOf reports whether an expression, with the rules in it, has a lazy loop, and whether it names the end.
func (c *regularCompiler) featuresOf(e *syntax.Expr) (isLazy, readsEnd bool) {
	for part := range c.partsOf(e) {
		isLazy = isLazy || part.Is(syntax.Lazy)
		readsEnd = readsEnd || part.Set.Contains(automaton.EndOfText)
	}
	return isLazy, readsEnd
}

// partsOf yields an expression, its parts and those of the rules in it. Only an atom may come twice.
func (c *regularCompiler) partsOf(e *syntax.Expr) iter.Seq[*syntax.Expr] {
	return func(yield func(*syntax.Expr) bool) {
		seen := map[*syntax.Expr]bool{}
		for pending := []*syntax.Expr{e}; len(pending) > 0; pending = pending[1:] {
			part := pending[0]
			if seen[part] {
				continue
			}
			if !yield(part) {
				return
			}
			if isAtom(part) {
				continue
			}
			seen[part] = true
			pending = append(pending, part.Parts...)
			if part.Kind == syntax.Name {
				symbol, _ := c.resolver.names.defined(part.Name)
				pending = append(pending, c.resolver.bodies[symbol])
			}
		}
	}
}

// whole is regular for all of a terminal.
func (c *regularCompiler) whole(e *syntax.Expr) *automaton.Expr {
	if isLazy, _ := c.featuresOf(e); isLazy {
		return automaton.Yielding(c.regular(e))
	}
	return c.regular(e)
}

func (c *regularCompiler) regular(e *syntax.Expr) *automaton.Expr {
	if c.known[e] == nil {
		c.known[e] = c.translate(e)
	}
	return c.known[e]
}

func (c *regularCompiler) translate(e *syntax.Expr) *automaton.Expr {
	if e.Is(syntax.Wide) && c.mode == lexer.Bytes {
		const message = "in bytes mode a class or a pattern matches bytes, and this one holds a character of several"
		c.report.fail(e.At, message, `write a byte as \xHH, or put the character in a string`)
	}
	parts := make([]*automaton.Expr, len(e.Parts))
	for i, part := range e.Parts {
		parts[i] = c.regular(part)
	}
	switch e.Kind {
	case syntax.Literal:
		return c.literal(e)
	case syntax.Class:
		return automaton.Chars(e.Set)
	case syntax.Pattern:
		return c.pattern(e)
	case syntax.Sequence:
		return automaton.Sequence(parts...)
	case syntax.Choice:
		return automaton.Choice(parts...)
	case syntax.Repeat:
		if e.Is(syntax.Lazy) {
			return automaton.Lazy(parts[0], e.Min, e.Max)
		}
		return automaton.Repeat(parts[0], e.Min, e.Max)
	case syntax.Except:
		return automaton.Minus(parts[0], parts[1])
	}
	return c.rule(e)
}

func (c *regularCompiler) literal(e *syntax.Expr) *automaton.Expr {
	if e.Is(syntax.TwoCases) {
		return automaton.TextInTwoCases(c.charsOf(c.textOf(e)))
	}
	if e.Regexp != nil && c.isDynamic {
		return e.Regexp
	}
	if !e.Is(syntax.AnyCase) || c.mode != lexer.Bytes {
		return automaton.Text(c.charsOf(c.textOf(e)), e.Is(syntax.AnyCase))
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

// warnOfOpenEnds speaks up where a lazy pattern can end in several places, and only the lexer's longest match, at the
// end of a token, would find the right one.
func (c *regularCompiler) warnOfOpenEnds(e *syntax.Expr, endsToken bool, seen map[*syntax.Expr]bool) {
	if seen[e] {
		return
	}
	seen[e] = !endsToken
	isLazy := e.Kind == syntax.Pattern && e.Regexp.IsFirstMatch()
	if isLazy && !endsToken && c.automatonOf(e).CanRunOn() && !c.hasWarned[e] {
		c.hasWarned[e] = true
		const message = "this lazy pattern can go on after a match, and may here also end where Go's regexp would go on"
		c.report.warn(e.At, message, "end the pattern with its closing text, and move what follows out of it")
	}
	for i, part := range e.Parts {
		isFollowed := e.Kind == syntax.Sequence && i < len(e.Parts)-1 || e.Kind == syntax.Repeat && e.Max != 1
		c.warnOfOpenEnds(part, endsToken && !isFollowed, seen)
	}
}
