package antlr

import (
	"slices"

	"earley/internal/grammarfile/syntax"
	"earley/internal/source"
)

// vocabulary is the tokens that parser rules can use.
type vocabulary struct {
	// byText holds the name of each rule that is just one literal.
	byText map[string]string
	// all holds a literal or a name for each token, those without a rule first.
	all []*syntax.Expr
}

func (w *whole) addParserRules() {
	v := w.newVocabulary()
	if len(w.parserRules) == 0 {
		w.addRuleForAnyTokens(v)
		return
	}
	for _, r := range w.parserRules {
		for _, a := range r.alternatives {
			w.settleTokens(v, r, a.sequence)
		}
		markOperators(r)
		w.AddRule(r.name, sequencesOf(r.alternatives))
	}
	w.Doc.Start = w.topRule()
}

// addRuleForAnyTokens lets a lexer that has no parser accept all that it can split.
func (w *whole) addRuleForAnyTokens(v *vocabulary) {
	if len(w.lexerRules) == 0 {
		w.Fail(w.Pos(), "the grammar has no rules")
	}
	at := w.lexerRules[0].name.At
	anyTokens := syntax.NewRepeat(v.choiceWithout(at, nil), 0, syntax.Unbounded)
	w.Doc.Start = syntax.NewName(at, "tokens")
	w.AddRule(w.Doc.Start, []*syntax.Expr{syntax.NewSequence(at, anyTokens)})
}

func (w *whole) newVocabulary() *vocabulary {
	v := &vocabulary{byText: map[string]string{}}
	for _, r := range w.lexerRules {
		text, isLiteral := onlyLiteral(r)
		earlier := w.byName[v.byText[text]]
		if isLiteral && (earlier == nil || makesOtherToken(earlier)) {
			v.byText[text] = r.name.Name
		}
	}
	seen := map[string]bool{}
	for _, r := range w.parserRules {
		syntax.NewChoice(r.name.At, sequencesOf(r.alternatives)...).Walk(func(e *syntax.Expr) {
			if e.Kind != syntax.Literal {
				return
			}
			settleCase(e, r.ignoresCase)
			if text := e.Text.String(); v.byText[text] == "" && !seen[text] {
				seen[text] = true
				v.all = append(v.all, e)
				w.Doc.Reserved = append(w.Doc.Reserved, e) // it is a token even where its rule is never reached
			}
		})
	}
	clear(seen)
	for _, r := range w.Doc.Dialect.Lexer.Rules {
		if r.Action == syntax.Emit && !seen[r.Token.Name] {
			seen[r.Token.Name] = true
			v.all = append(v.all, r.Token)
		}
	}
	return v
}

// onlyLiteral returns the text of a lexer rule that a literal in a parser rule stands for. ANTLR knows only a few
// forms of such a rule: the literal may be followed by one action, or by two commands with one argument between them.
func onlyLiteral(r *rule) (text string, isLiteral bool) {
	a := r.alternatives[0]
	parts := withoutCode(a.sequence)
	isPlain := !r.isFragment && !r.setsCase && len(r.alternatives) == 1 && !a.beginsWithAction
	if !isPlain || len(parts) != 1 || parts[0].Kind != syntax.Literal {
		return "", false
	}
	switch len(a.commands) {
	case 0:
		isLiteral = a.actions <= 1
	case 1:
		isLiteral = a.actions == 0
	case 2:
		isLiteral = a.actions == 0 && (a.commands[0].argument == nil || a.commands[1].argument == nil)
	}
	return parts[0].Text.String(), isLiteral
}

// makesOtherToken reports whether the matches of a rule go into tokens of another name.
func makesOtherToken(r *rule) bool {
	return slices.ContainsFunc(r.alternatives[0].commands, func(c command) bool {
		return c.name.Name == "type" || c.name.Name == "more"
	})
}

// settleTokens puts the token's name for each literal that has one, and choices for ~ and the dot.
func (w *whole) settleTokens(v *vocabulary, r *rule, e *syntax.Expr) {
	if e.Kind == syntax.Except {
		w.settleTokens(v, r, e.Parts[1])
		*e = *v.choiceWithout(e.At, excludedBy(r, e.Parts[1]))
		return
	}
	for _, part := range e.Parts {
		w.settleTokens(v, r, part)
	}
	switch e.Kind {
	case syntax.Literal:
		if name := v.byText[e.Text.String()]; name != "" {
			*e = *syntax.NewName(e.At, name)
		}
	case syntax.Class:
		r.file.scanner.Fail(e.At, "only a lexer rule can have a range of characters")
	case syntax.Name:
		w.checkName(r, e)
	}
}

func (w *whole) checkName(r *rule, name *syntax.Expr) {
	if named := w.byName[name.Name]; named != nil && named.isFragment {
		message := "<" + name.Name + "> is a fragment, and so no token: it matches nothing here"
		w.Doc.Warnings = append(w.Doc.Warnings, r.file.scanner.WarningAt(name.At, message))
		*name = *syntax.NewClass(name.At, nil)
	}
}

func excludedBy(r *rule, e *syntax.Expr) []*syntax.Expr {
	switch e = e.Unwrapped(); e.Kind {
	case syntax.Name, syntax.Literal, syntax.Class:
		return []*syntax.Expr{e}
	case syntax.Choice:
		var excluded []*syntax.Expr
		for _, part := range e.Parts {
			excluded = append(excluded, excludedBy(r, part)...)
		}
		return excluded
	}
	r.file.scanner.Fail(e.At, "~ in a parser rule takes only tokens")
	return nil
}

func (v *vocabulary) choiceWithout(at source.Pos, excluded []*syntax.Expr) *syntax.Expr {
	choice := syntax.NewChoice(at)
	for _, token := range v.all {
		isToken := func(e *syntax.Expr) bool { return e.Name == token.Name && slices.Equal(e.Text, token.Text) }
		if !slices.ContainsFunc(excluded, isToken) {
			placed := *token
			placed.At = at
			choice.Parts = append(choice.Parts, syntax.NewSequence(at, &placed))
		}
	}
	if len(choice.Parts) == 0 {
		return syntax.NewClass(at, nil)
	}
	return choice
}

// markOperators gives its fixity to each alternative of a rule that is directly left recursive.
func markOperators(r *rule) {
	isSelf := func(e *syntax.Expr) bool { return e.Kind == syntax.Name && e.Name == r.name.Name }
	beginsWithSelf := func(a alternative) bool {
		parts := withoutCode(a.sequence)
		return len(parts) > 1 && isSelf(parts[0])
	}
	if !slices.ContainsFunc(r.alternatives, beginsWithSelf) {
		return
	}
	for _, a := range r.alternatives {
		parts := withoutCode(a.sequence)
		endsWithSelf := len(parts) > 1 && isSelf(parts[len(parts)-1])
		switch {
		case beginsWithSelf(a) && endsWithSelf && a.groupsToRight:
			a.sequence.Fixity = syntax.RightBinary
		case beginsWithSelf(a) && endsWithSelf:
			a.sequence.Fixity = syntax.LeftBinary
		case beginsWithSelf(a):
			a.sequence.Fixity = syntax.Suffix
		case endsWithSelf:
			a.sequence.Fixity = syntax.Prefix
		}
	}
}
