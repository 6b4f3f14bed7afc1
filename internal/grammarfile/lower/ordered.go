package lower

import (
	"slices"

	"earley/internal/grammar"
	"earley/internal/grammarfile/syntax"
	"earley/internal/lexer"
	"earley/internal/source"
)

var (
	actions = map[syntax.LexerAction]lexer.Action{
		syntax.Emit: lexer.Emit,
		syntax.Skip: lexer.Skip,
		syntax.More: lexer.More,
	}
	changeKinds = map[syntax.ModeChangeKind]lexer.ChangeKind{
		syntax.SwitchMode: lexer.Switch,
		syntax.PushMode:   lexer.Push,
		syntax.PopMode:    lexer.Pop,
	}
)

// orderLexer replaces the rules of the lexer, of which each terminal has one so far, by those that the file lists.
func (l *lowerer) orderLexer(listed *syntax.Lexer) {
	lexical := l.out.Lexical
	own := lexical.Rules
	byName := map[string]*lexer.Rule{}
	for i := range own {
		byName[own[i].Name] = &own[i]
	}
	byTerminal := lexical.RulesByTerminal(len(l.spec.Symbols))
	isListed := map[string]bool{}
	var named []lexer.Rule
	for _, r := range listed.Rules {
		if slices.ContainsFunc(l.doc.Ignored, func(e *syntax.Expr) bool { return isName(e.Unwrapped(), r.Name) }) {
			r.Action = syntax.Skip
		}
		if l.isOffsideName(r.Token) {
			if isName(r.Token, l.doc.Indent[0]) { // line ends are read in its mode, and with its commands
				r.Action = syntax.Skip
				named = append(named, l.listedRule(r, lineEndRule(), &lexer.Rule{}))
			}
			continue
		}
		isListed[r.Name.Name] = true
		l.keepToken(r.Name)
		if symbol, _ := l.names.defined(r.Name.Name); listed.IsScanner {
			l.spec.Symbols[symbol].At = source.NoPos // the file has no such name, so lists leave it out
		}
		if r.Token.Kind == syntax.Literal {
			named = append(named, l.listedRule(r, *byName[r.Name.Name], byTerminal[l.terminalOfToken(r.Token)]))
			continue
		}
		if token := byName[r.Token.Name]; token == nil || token.Automaton.Empty() || !isDeclared(listed, token) {
			isListed[r.Token.Name] = true
		}
		if byName[r.Name.Name] != nil && byName[r.Token.Name] != nil { // or else it has an undefined part
			named = append(named, l.listedRule(r, *byName[r.Name.Name], byName[r.Token.Name]))
		}
		l.keepToken(r.Token)
	}

	var first, guests, skips []lexer.Rule
	for _, rule := range own {
		if rule.Name != "" && !rule.IsTried() {
			rule.Conditions = lexer.InitialOnly
		}
		switch {
		case isListed[rule.Name], l.isLeftToScanner(&rule):
		case rule.Action == lexer.Skip:
			skips = append(skips, rule)
		case l.isGuest(listed, &rule):
			rule.Unbeaten = true
			guests = append(guests, rule)
		default:
			first = append(first, rule)
		}
	}
	lexical.Rules = slices.Concat(first, named, guests, skips)
	if lexical.Offside != nil {
		lexical.Rules = append(lexical.Rules, lineEndRule())
	}
	for i := range lexical.Rules {
		rule := &lexical.Rules[i]
		rule.Priority = lexer.Priority(len(lexical.Rules) - i)
		rule.Contextual = l.mode == lexer.Contextual && rule.Action == lexer.Emit
		canMatch := !rule.Automaton.Empty() || rule.MatchesEmpty
		if rule.Action == lexer.Emit && canMatch {
			l.spec.Symbols[rule.Terminal].Lengths = grammar.Lengths{Least: 1, Most: 1}
		}
	}
	lexical.IsOrdered = true
	lexical.IsExact = listed.IsExact && l.mode == lexer.Tokens
	lexical.IsScanner = listed.IsScanner
	l.describeUnemitted(own)
	l.describeMadeByChanges()
	l.checkModeFits()
}

// isLeftToScanner reports whether a terminal without a name is a token only where a scanner returns it. So it is with
// a character, and with all of a grammar for bison.
func (l *lowerer) isLeftToScanner(rule *lexer.Rule) bool {
	isUnnamed := rule.Action == lexer.Emit && rule.Name == ""
	isChar := rule.IsFixed() && rule.Automaton.OneChar()
	return l.doc.IsScanner() && isUnnamed && (isChar || l.doc.Dialect.Tool == syntax.Bison)
}

// isGuest reports whether a terminal has no place in the order of a lexer, since another file has added it and it is
// more than one text. It is then offered beside the token that wins, and takes nothing away from that lexer.
func (l *lowerer) isGuest(listed *syntax.Lexer, rule *lexer.Rule) bool {
	if rule.Form == lexer.Literal || rule.Automaton.Empty() || slices.Contains(rule.Conditions, lexer.Layout) {
		return false
	}
	return isDeclared(listed, rule) || listed.IsBorrowed && l.doc.OriginOf(rule.At).Dialect.Lexer == nil
}

func isDeclared(listed *syntax.Lexer, rule *lexer.Rule) bool {
	return slices.ContainsFunc(listed.Declared, func(name *syntax.Expr) bool { return name.Name == rule.Name })
}

func isName(e, name *syntax.Expr) bool { return e.Kind == syntax.Name && e.Name == name.Name }

// isListed reports whether an expression is the name of a rule of the file's own lexer.
func (l *lowerer) isListed(e *syntax.Expr) bool {
	listed := l.doc.Dialect.Lexer
	isNamed := func(r syntax.LexerRule) bool { return isName(e, r.Name) }
	return listed != nil && slices.ContainsFunc(listed.Rules, isNamed)
}

// keepToken reserves a token, which splits the input whether or not a rule uses it.
func (l *lowerer) keepToken(name *syntax.Expr) {
	symbol, defined := l.names.defined(name.Name)
	if !defined {
		l.report.fail(name.At, "<"+name.Name+"> is never defined", suggest(&l.spec, name.Name)...)
	}
	l.reserved = append(l.reserved, symbol)
}

func (l *lowerer) listedRule(r syntax.LexerRule, rule lexer.Rule, token *lexer.Rule) lexer.Rule {
	rule.Conditions = []lexer.Condition{l.conditionOf(r.Mode)}
	for _, mode := range r.OtherModes {
		rule.Conditions = append(rule.Conditions, l.conditionOf(mode))
	}
	rule.Action = actions[r.Action]
	rule.Terminal = token.Terminal
	rule.DroppedAs = token.Name
	if rule.Action == lexer.Emit {
		rule.Name = token.Name
	}
	for _, change := range r.Changes {
		rule.Changes = append(rule.Changes, lexer.Change{Kind: changeKinds[change.Kind], To: l.conditionOf(change.To)})
	}
	return rule
}

// describeUnemitted gives a rule without conditions to each terminal that no rule emits.
func (l *lowerer) describeUnemitted(own []lexer.Rule) {
	lexical := l.out.Lexical
	emitters := lexical.RulesByTerminal(len(l.spec.Symbols))
	for _, rule := range own {
		if rule.Action == lexer.Emit && emitters[rule.Terminal] == nil {
			lexical.Rules = append(lexical.Rules, rule)
		}
	}
}

func (l *lowerer) checkModeFits() {
	rules := l.out.Lexical.Rules
	needsState := func(r lexer.Rule) bool { return r.LeavesCondition() || r.Action == lexer.More }
	hasState := slices.IndexFunc(rules, needsState)
	if hasState >= 0 && l.mode != lexer.Tokens {
		l.report.fail(rules[hasState].At, "a lexer with modes or more works only in tokens mode")
	}
}

func (l *lowerer) refuseMode(listed *syntax.Lexer) {
	const message = " has a lexer of its own, so it needs tokens or contextual mode"
	if listed.IsBorrowed && len(listed.Rules) > 0 {
		l.report.fail(listed.Rules[0].Name.At, "this file"+message)
	}
	l.report.fail(source.NoPos, "the grammar"+message)
}
