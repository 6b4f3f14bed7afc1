package lower

// The actions in a token's rule become the changes of its rule in the lexer.

import (
	"slices"

	"earley/internal/automaton"
	"earley/internal/grammar"
	"earley/internal/grammarfile/syntax"
	"earley/internal/lexer"
	"earley/internal/predicate"
)

// actingRule is a rule of the lexer that has actions. They may name any token, and so are lowered after all rules.
type actingRule struct {
	index int
	// body is what was written for it, and resolved what it matches.
	body, resolved *syntax.Expr
	// predicates holds the places of its questions so far.
	predicates []*syntax.Expr
}

var commandKinds = [...]lexer.ChangeKind{
	syntax.DoSkip:   lexer.Become,
	syntax.DoMore:   lexer.Become,
	syntax.DoType:   lexer.Become,
	syntax.DoMode:   lexer.Switch,
	syntax.DoPush:   lexer.Push,
	syntax.DoPop:    lexer.Pop,
	syntax.DoKeep:   lexer.Keep,
	syntax.DoSplit:  lexer.Split,
	syntax.DoMark:   lexer.Mark,
	syntax.DoUnmark: lexer.Unmark,
}

// actionsIn returns the places of the actions in an expression, in order.
func actionsIn(e *syntax.Expr) (places []*syntax.Expr) {
	e.Walk(func(part *syntax.Expr) {
		if part.Code != nil && part.Code.Test == nil {
			places = append(places, part)
		}
	})
	return places
}

// commonActions returns the actions of an expression if every way through it has the same.
func commonActions(e *syntax.Expr) (actions []*syntax.Code, areCommon bool) {
	switch {
	case e.Code != nil && e.Code.Test == nil:
		return []*syntax.Code{e.Code}, true
	case e.Kind == syntax.Repeat:
		return nil, actionsIn(e) == nil
	case e.Kind == syntax.Except:
		return commonActions(e.Parts[0])
	}
	for i, part := range e.Parts {
		ofPart, areCommon := commonActions(part)
		switch {
		case !areCommon:
			return nil, false
		case e.Kind == syntax.Sequence || i == 0:
			actions = append(actions, ofPart...)
		case !slices.Equal(actions, ofPart):
			return nil, false
		}
	}
	return actions, true
}

func (l *lowerer) lowerActions() {
	for _, acting := range l.acting {
		rule := &l.out.Lexical.Rules[acting.index]
		actions, areCommon := commonActions(acting.body)
		if !areCommon {
			l.addRetrace(rule, acting)
		}
		for _, action := range actions {
			rule.Changes = append(rule.Changes, l.changesOf(action.Action)...)
		}
		rule.Changes = slices.Clip(rule.Changes)
	}
}

// addRetrace gives a rule the change that does the actions on the way which its match has taken.
func (l *lowerer) addRetrace(rule *lexer.Rule, acting actingRule) {
	actions := actionsIn(acting.body)
	cases := make([]lexer.Case, len(acting.predicates))
	for _, place := range actions {
		cases = append(cases, lexer.Case{Changes: l.changesOf(place.Code.Action)})
	}
	asking := l.regular.asking(slices.Concat(acting.predicates, actions))
	regular := automaton.Yielding(asking.regular(withoutNonEmpty(acting.resolved)))
	ways, err := automaton.CompileNested(regular, asking.universe)
	asking.refuseIf(err, acting.body)
	rule.Changes = []lexer.Change{{Kind: lexer.Retrace, Cases: cases, Ways: ways}}
}

func (l *lowerer) changesOf(action syntax.Cases) []lexer.Change {
	var cases []lexer.Case
	for _, written := range action {
		var c lexer.Case
		if written.If != nil {
			c.If = l.lowerTest(written.If)
		}
		for _, command := range written.Commands {
			c.Changes = append(c.Changes, l.changeOf(command))
		}
		cases = append(cases, c)
	}
	switch {
	case len(cases) == 0:
		return nil
	case cases[0].If == nil:
		return cases[0].Changes
	}
	return []lexer.Change{{Kind: lexer.Choose, Cases: cases}}
}

func (l *lowerer) changeOf(command syntax.Command) lexer.Change {
	change := lexer.Change{Kind: commandKinds[command.Kind]}
	switch command.Kind {
	case syntax.DoSkip:
		change.Action = lexer.Skip
	case syntax.DoMore:
		change.Action = lexer.More
	case syntax.DoType, syntax.DoSplit:
		change.Terminal = l.terminalOfToken(command.Name)
	case syntax.DoPop:
		change.NeedsPush = true
	case syntax.DoMode, syntax.DoPush:
		change.To = l.conditionNamed(command.Name)
	}
	if command.Rest != nil {
		change.Rest = l.regular.testedTexts(predicate.Behind, command.Rest)
	}
	switch operand := command.Operand; {
	case operand == nil:
	case operand.Kind == syntax.Name:
		change.Word = operand.Name
	case operand.Kind == syntax.Literal && command.Kind == syntax.DoMark:
		change.Word = operand.Text.String()
	default:
		change.Texts = l.regular.automatonOf(operand)
		change.Source = l.regular.spell(operand)
	}
	return change
}

// terminalOfToken takes the name of a token, or a character.
func (l *lowerer) terminalOfToken(name *syntax.Expr) grammar.Symbol {
	if name.Kind == syntax.Literal {
		spelled := l.regular.spell(name)
		terminal, isUsed := l.terminals[terminalKey{source: spelled}]
		if !isUsed {
			l.report.fail(name.At, "no rule of the grammar has the token "+spelled)
		}
		return terminal
	}
	rules := l.out.Lexical.Rules
	index := slices.IndexFunc(rules, func(r lexer.Rule) bool { return r.Name == name.Name })
	if index < 0 {
		l.report.fail(name.At, "there is no token called "+name.Name, suggest(&l.spec, name.Name)...)
	}
	return rules[index].Terminal
}

func (l *lowerer) conditionNamed(mode *syntax.Expr) lexer.Condition {
	listed := l.doc.Dialect.Lexer
	isIn := func(r syntax.LexerRule) bool { return r.Mode == mode.Name }
	isKnown := listed != nil && (slices.Contains(listed.Modes, mode.Name) || slices.ContainsFunc(listed.Rules, isIn))
	if mode.Name != "" && !isKnown {
		l.report.fail(mode.At, "there is no mode called "+mode.Name)
	}
	return l.conditionOf(mode.Name)
}

// conditionOf numbers the modes of a lexer as they are met. The first has no name.
func (l *lowerer) conditionOf(mode string) lexer.Condition {
	lexical := l.out.Lexical
	if lexical.ConditionNames == nil {
		lexical.ConditionNames = []string{lexer.Initial: ""}
	}
	if !slices.Contains(lexical.ConditionNames, mode) {
		lexical.ConditionNames = append(lexical.ConditionNames, mode)
	}
	return lexer.Condition(slices.Index(lexical.ConditionNames, mode))
}

// describeMadeByChanges serves each terminal that only changes make, such as one that a lexer merely declares. It gets
// a copy of a rule that makes it, which comes last and so never wins. That tells the parser and the writers its texts.
func (l *lowerer) describeMadeByChanges() {
	lexical := l.out.Lexical
	for _, maker := range slices.Clone(lexical.Rules) {
		for _, terminal := range maker.OtherTerminals() {
			emits := func(r lexer.Rule) bool { return r.Action == lexer.Emit && r.Terminal == terminal }
			canEmit := func(r lexer.Rule) bool { return emits(r) && r.IsTried() && !r.Automaton.Empty() }
			if slices.ContainsFunc(lexical.Rules, canEmit) {
				continue
			}
			copied := maker
			copied.Name = lexical.Rules[slices.IndexFunc(lexical.Rules, emits)].Name
			copied.Action, copied.Terminal = lexer.Emit, terminal
			copied.Priority = 0
			asMaker := lexer.Change{Kind: lexer.Become, Action: maker.Action, Terminal: maker.Terminal}
			copied.Changes = slices.Concat([]lexer.Change{asMaker}, maker.Changes)
			lexical.Rules = append(slices.DeleteFunc(lexical.Rules, emits), copied)
			l.spec.Symbols[terminal].Lengths = grammar.Lengths{Least: 1, Most: 1}
		}
	}
}
