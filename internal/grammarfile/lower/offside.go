package lower

import (
	"slices"

	"earley/internal/automaton"
	"earley/internal/grammar"
	"earley/internal/grammarfile/syntax"
	"earley/internal/lexer"
)

// hasOwnNewline reports whether the names of %indent are terminals of a Lark grammar, which keep their own rules.
func hasOwnNewline(doc *syntax.Document, options Options) bool {
	isNoToken := func(name *syntax.Expr) bool {
		return !slices.ContainsFunc(doc.Tokens, func(token *syntax.Expr) bool { return isName(token, name) })
	}
	return isDynamic(doc, options) && len(doc.Indent) == 3 && !slices.ContainsFunc(doc.Indent, isNoToken)
}

// withOffsideRules returns a document in which each name of %indent has a rule, and is reserved.
func withOffsideRules(doc *syntax.Document, options Options) *syntax.Document {
	if doc.Indent == nil || hasOwnNewline(doc, options) {
		return doc
	}
	extended := *doc
	extended.Rules = slices.Clone(doc.Rules)
	extended.Reserved = slices.Concat(doc.Reserved, doc.Indent)
	for _, name := range doc.Indent {
		lineEnd := syntax.NewSequence(name.At, syntax.NewClass(name.At, automaton.One('\n')))
		extended.Rules = append(extended.Rules, syntax.Rule{Name: name, Alternatives: []*syntax.Expr{lineEnd}})
	}
	return &extended
}

// lowerOffside makes tokens of the names of %indent, whatever rules they have, and returns their symbols.
func (l *lowerer) lowerOffside(options Options) []grammar.Symbol {
	if l.doc.Indent == nil || hasOwnNewline(l.doc, options) {
		return nil
	}
	if !l.mode.Tokenised() {
		message := l.offsideDirective() + " needs tokens, contextual or words mode, not " + string(l.mode) + " mode"
		l.report.fail(l.doc.Indent[0].At, message)
	}
	var names, terminals []grammar.Symbol
	for _, name := range l.doc.Indent {
		symbol, _ := l.names.defined(name.Name)
		if slices.Contains(names, symbol) {
			l.report.fail(name.At, "%indent takes three different names")
		}
		terminal := l.addTerminal("/"+name.Name+"/", lexer.Rule{
			Name:       l.spec.Name(symbol),
			Expression: lexer.Expression{Automaton: automaton.OneOf(automaton.One('\n'))},
			Conditions: []lexer.Condition{lexer.Layout},
			At:         name.At,
		})
		l.addRules(symbol, []grammar.Rule{{RHS: []grammar.Symbol{terminal}, Weight: 1, At: name.At}})
		names = append(names, symbol)
		terminals = append(terminals, terminal)
	}
	terminals = append(terminals, grammar.NoSymbol, grammar.NoSymbol) // for %newline, which has one name
	l.out.Lexical.Offside = &lexer.Offside{Newline: terminals[0], Indent: terminals[1], Dedent: terminals[2]}
	return names
}

// adoptOffside makes the terminals of a Lark grammar those of the off-side rule.
func (l *lowerer) adoptOffside() {
	lexical := l.out.Lexical
	var terminals []grammar.Symbol
	for i, name := range l.doc.Indent {
		index := slices.IndexFunc(lexical.Rules, func(r lexer.Rule) bool { return r.Name == name.Name })
		if index < 0 {
			l.report.fail(name.At, "the off-side rule needs <"+name.Name+"> to be a token")
		}
		rule := &lexical.Rules[index]
		rule.Conditions = []lexer.Condition{lexer.Layout}
		if i == 0 {
			rule.Conditions = lexer.InitialOnly
		}
		terminals = append(terminals, rule.Terminal)
	}
	lexical.Offside = &lexer.Offside{
		Newline: terminals[0], Indent: terminals[1], Dedent: terminals[2], HasOwnNewline: true,
	}
}

// lineEndRule skips a line end and the indentation after it, for a lexer that skips no white space unasked.
func lineEndRule() lexer.Rule {
	cr, lf := automaton.Chars(automaton.One('\r')), automaton.Chars(automaton.One('\n'))
	blank := automaton.Chars(automaton.One(' ').Union(automaton.One('\t')))
	lineEnd := automaton.Sequence(automaton.Repeat(cr, 0, 1), lf, automaton.Repeat(blank, 0, automaton.Unbounded))
	compiled, _ := automaton.Compile(lineEnd, lexer.Tokens.Universe()) // which fails only for a huge automaton
	return lexer.Rule{
		Expression: lexer.Expression{Automaton: compiled},
		Conditions: lexer.InitialOnly,
		Action:     lexer.Skip,
	}
}

// isOffsideName reports whether %indent or %newline names a rule.
func (l *lowerer) isOffsideName(name *syntax.Expr) bool {
	return slices.ContainsFunc(l.doc.Indent, func(e *syntax.Expr) bool { return isName(e, name) })
}

func (l *lowerer) offsideDirective() string {
	if len(l.doc.Indent) == 1 {
		return "%newline"
	}
	return "%indent"
}

// settleNewline keeps the lexer from making line ends that no rule names.
func (l *lowerer) settleNewline() {
	if offside := l.out.Lexical.Offside; offside != nil {
		newline, _ := l.names.defined(l.doc.Indent[0].Name)
		offside.SkipsNewline = len(l.out.Grammar.Uses(newline)) == 0 && newline != l.out.Grammar.Start
	}
}
