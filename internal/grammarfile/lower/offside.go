package lower

import (
	"slices"

	"earley/internal/automaton"
	"earley/internal/grammar"
	"earley/internal/grammarfile/syntax"
	"earley/internal/lexer"
)

// withOffsideRules returns a document in which each name of %indent has a rule, and is reserved.
func withOffsideRules(doc *syntax.Document, options Options) *syntax.Document {
	if doc.Indent == nil || isDynamic(doc, options) {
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
func (l *lowerer) lowerOffside() []grammar.Symbol {
	if l.doc.Indent == nil || l.regular.isDynamic {
		return nil
	}
	if !l.mode.SettlesTies() {
		message := l.offsideDirective() + " needs tokens or contextual mode, not " + string(l.mode) + " mode"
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
