package lower

import (
	"earley/internal/automaton"
	"earley/internal/grammar"
	"earley/internal/grammarfile/syntax"
	"earley/internal/lexer"
	"earley/internal/source"
)

// terminalKey is the same for all uses of one terminal.
type terminalKey struct{ token, source string }

// terminal returns the terminal for a string, a class, a pattern or an exception, or for the body of the named token.
func (l *lowerer) terminal(e *syntax.Expr, token string) grammar.Symbol {
	var expression lexer.Expression
	if !isAtom(e) {
		// Compiling comes first, as it refuses what would be too large to spell.
		compiled, missing := l.regular.compile(e)
		if missing != nil {
			return l.appendSymbols(nil, missing)[0]
		}
		expression = compiled
	}
	key := terminalKey{token, l.regular.spell(e)}
	if symbol, known := l.terminals[key]; known {
		return symbol
	}
	if isAtom(e) {
		expression, _ = l.regular.compile(e)
	}
	rule := lexer.Rule{Name: token, Expression: expression, At: e.At}
	rule.Source = key.source
	isPlainClass := e.Kind == syntax.Class && token == ""
	isClassLessSome := e.Kind == syntax.Except && !isLongToken(&rule) && rule.Automaton.OneChar()
	if isPlainClass || isClassLessSome {
		rule.Form = lexer.CharClass
	}
	symbol := l.addTerminal(terminalName(e, &rule), rule)
	l.terminals[key] = symbol
	return symbol
}

// isAtom reports whether an expression has no parts and names no rule.
func isAtom(e *syntax.Expr) bool {
	return e.Kind == syntax.Literal || e.Kind == syntax.Class || e.Kind == syntax.Pattern
}

const longestName = 40

func isLongToken(rule *lexer.Rule) bool { return rule.Name != "" && len(rule.Source) > longestName }

// terminalName returns how rules and messages show a terminal.
func terminalName(e *syntax.Expr, rule *lexer.Rule) string {
	switch {
	case rule.Form == lexer.Literal:
		return rule.Source
	case rule.Form == lexer.CharClass && e.Kind == syntax.Class:
		return source.Shorten(e.Set.String(), 2*longestName)
	case rule.Form == lexer.CharClass:
		return source.Shorten(rule.Automaton.Next(automaton.Start).String(), 2*longestName)
	case isLongToken(rule):
		return "/" + rule.Name + "/"
	case e.Kind == syntax.Except:
		return source.Shorten(rule.Source, 2*longestName)
	}
	return rule.Source
}

// addTerminal adds a terminal to the grammar, and the rule that emits it to the lexer.
func (l *lowerer) addTerminal(name string, rule lexer.Rule) grammar.Symbol {
	d := grammar.Definition{Name: name, Kind: grammar.Terminal, At: rule.At, Lengths: l.mode.LengthsOf(rule.Automaton)}
	if !rule.IsFixed() {
		d.Title = rule.Name
	}
	rule.Terminal = l.spec.Add(d)
	l.out.Lexical.Rules = append(l.out.Lexical.Rules, rule)
	return rule.Terminal
}

// lowerToken gives the rule in hand one alternative: the terminal that all its alternatives are compiled into.
func (l *lowerer) lowerToken(alternatives []*syntax.Expr) {
	at := l.spec.Symbols[l.owner].At
	body := syntax.NewChoice(at, alternatives...).Unwrapped()
	var terminal grammar.Symbol
	l.regular.within(l.owner, func() { terminal = l.terminal(body, l.spec.Name(l.owner)) })
	l.addRules(l.owner, []grammar.Rule{{RHS: []grammar.Symbol{terminal}, Weight: 1, At: at}})
}
