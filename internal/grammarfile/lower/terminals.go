package lower

import (
	"slices"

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
	if !l.hasCode {
		return l.plainTerminal(e, token)
	}
	rulesBefore := len(l.out.Lexical.Rules)
	symbol := l.plainTerminal(withoutCode(e), token)
	if rules := l.out.Lexical.Rules; len(rules) > rulesBefore && rules[len(rules)-1].Terminal == symbol {
		var own []*syntax.Expr
		if token != "" {
			own = l.names.bodies[l.owner]
		}
		l.addCode(e, own)
	}
	return symbol
}

// plainTerminal is terminal without the predicates and actions.
func (l *lowerer) plainTerminal(e *syntax.Expr, token string) grammar.Symbol {
	if isAtom(e) {
		key := terminalKey{token, l.regular.spell(e)}
		if symbol, known := l.terminals[key]; known {
			return symbol
		}
		return l.newTerminal(e, e, token, l.regular.compile(e))
	}
	resolved, missing := l.resolver.resolve(e)
	if missing != nil {
		return l.missingPart(missing, e)
	}
	isNonEmptyToken := e.Kind == syntax.Except && l.mode.Tokenised() && isEmptyText(e.Parts[1])
	if e.Kind == syntax.Except && token == "" && !isNonEmptyToken {
		if nested := firstName(resolved.Parts[0], map[*syntax.Expr]bool{}); nested != nil {
			return l.differenceOf(e, nested)
		}
	}
	expression := l.regular.compile(resolved)
	if symbol, known := l.terminals[terminalKey{token, expression.Source}]; known {
		return symbol
	}
	return l.newTerminal(e, resolved.Unwrapped(), token, expression)
}

func (l *lowerer) newTerminal(written, resolved *syntax.Expr, token string, e lexer.Expression) grammar.Symbol {
	rule := lexer.Rule{Name: token, Expression: e, At: written.At}
	if l.doc.Dialect.Lexer != nil && e.Automaton.Accepts(automaton.Start) { // such a token still takes a position
		rule.Automaton = e.Automaton.WithoutEmpty()
		rule.MatchesEmpty = !l.doc.IsScanner() // flex would rather echo a character
	}
	isPlainClass := written.Kind == syntax.Class && token == ""
	isClassLessSome := written.Kind == syntax.Except && !isLongToken(&rule) && rule.Automaton.OneChar()
	if isPlainClass || isClassLessSome {
		rule.Form = lexer.CharClass
	}
	name := terminalName(written, &rule)
	// Spelled without the names that led to it, it would be read back as a literal or a class, and win other ties.
	changesForm := resolved.Kind == syntax.Literal || resolved.Kind == syntax.Except && rule.Automaton.OneChar()
	if rule.Form == lexer.Pattern && changesForm && l.mode.SettlesTies() {
		rule.Source += "{1}"
	}
	symbol := l.addTerminal(name, rule)
	l.terminals[terminalKey{token, e.Source}] = symbol
	return symbol
}

// isAtom reports whether an expression has no parts and names no rule.
func isAtom(e *syntax.Expr) bool {
	return e.Kind == syntax.Literal || e.Kind == syntax.Class || e.Kind == syntax.Pattern
}

const longestName = 40

func isLongToken(rule *lexer.Rule) bool {
	return rule.Name != "" && (len(rule.Source) > longestName || rule.Nested != nil)
}

// terminalName returns how rules and messages show a terminal.
func terminalName(e *syntax.Expr, rule *lexer.Rule) string {
	switch {
	case rule.Form == lexer.Literal:
		return rule.Source
	case e.Kind == syntax.Class && e.Name != "":
		return e.Name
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

// reserveTerminals makes room at once for a list of words, which append would copy many times over.
func (l *lowerer) reserveTerminals(alternatives []*syntax.Expr) {
	count := 0
	for _, e := range alternatives {
		if isAtom(e.Unwrapped()) {
			count++
		}
	}
	count += count / 8 // for the few that follow the list
	l.spec.Symbols = slices.Grow(l.spec.Symbols, count)
	l.out.Lexical.Rules = slices.Grow(l.out.Lexical.Rules, count)
}

// addTerminal adds a terminal to the grammar, and the rule that emits it to the lexer.
func (l *lowerer) addTerminal(name string, rule lexer.Rule) grammar.Symbol {
	d := grammar.Definition{Name: name, Kind: grammar.Terminal, At: rule.At, Lengths: l.mode.LengthsOf(rule.Automaton)}
	d.LarkName = rule.Matching.Name
	if !rule.IsFixed() {
		d.Title = rule.Name
	}
	rule.Terminal = l.spec.Add(d)
	l.out.Lexical.Rules = append(l.out.Lexical.Rules, rule)
	return rule.Terminal
}

// lowerToken gives the rule in hand one alternative: the terminal that all its alternatives are compiled into.
func (l *lowerer) lowerToken(alternatives []*syntax.Expr) {
	token := l.spec.Symbols[l.owner]
	body := syntax.NewChoice(token.At, alternatives...).Unwrapped()
	if l.names.isNamedIn(l.owner, body) {
		body = syntax.NewName(token.At, token.Name) // so that the rule is solved as a whole
	}
	if resolved, _ := l.resolver.resolve(body); resolved != nil && l.isTooDeepForChars(resolved) {
		message := "<" + token.Name + "> holds a rule within itself, so in " + string(l.mode) + " mode it stays a rule"
		l.report.warn(token.At, message, "to make it one token, use --mode tokens")
		l.addRules(l.owner, l.lowerAlternatives(alternatives))
		return
	}
	terminal := l.terminal(body, token.Name)
	l.spec.Symbols[l.owner].IsToken = true
	l.addRules(l.owner, []grammar.Rule{{RHS: []grammar.Symbol{terminal}, Weight: 1, At: token.At}})
}

func (l *lowerer) isTooDeepForChars(resolved *syntax.Expr) bool {
	return !l.mode.Tokenised() && firstName(resolved, map[*syntax.Expr]bool{}) != nil
}
