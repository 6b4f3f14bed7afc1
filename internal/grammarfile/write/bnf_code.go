package write

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"earley/internal/grammar"
	"earley/internal/grammarfile/syntax"
	"earley/internal/lexer"
	"earley/internal/predicate"
)

var (
	testWords = map[predicate.Kind]string{
		predicate.After: "after", predicate.Before: "before", predicate.Behind: "behind", predicate.Ahead: "ahead",
		predicate.Gap: "gap", predicate.Matched: "text", predicate.Marked: "marked", predicate.InMode: "in",
	}
	commandWords = map[lexer.ChangeKind]string{
		lexer.Keep: "keep", lexer.Split: "split", lexer.Mark: "mark", lexer.Unmark: "unmark",
	}
)

// HasCode reports whether a grammar has predicates or actions of its own.
func HasCode(g *grammar.Grammar, lexical *lexer.Spec) bool {
	hasActions := func(rule lexer.Rule) bool { return rule.IsTried() && rule.HasActions() }
	return g.HasPredicates() || slices.ContainsFunc(lexical.Predicates(), isWritten) ||
		slices.ContainsFunc(lexical.Rules, hasActions)
}

// unwritableCode names what bnf cannot say of the predicates and actions of a rule, or returns nothing.
func unwritableCode(rule *lexer.Rule) string {
	hasCases := func(c lexer.Change) bool { return c.Cases != nil }
	isOneAction := len(rule.Changes) == 1 && rule.Changes[0].Kind == lexer.Choose
	switch {
	case slices.ContainsFunc(rule.Predicates, isWritten) && rule.TestedSource == "":
		return "a predicate in a token that is nested or has a lazy loop"
	case slices.ContainsFunc(rule.Changes, hasCases) && !isOneAction:
		return "a token with several actions, or with one on only some of its ways"
	case rule.Changes != nil && rule.Name == "":
		return "the action of a rule that %ignore names, and %order does not"
	case rule.Changes != nil && rule.Action == lexer.Emit && rule.Priority == 0:
		return "a token that only an action makes"
	}
	return ""
}

// isWritten reports whether a predicate stands in the grammar. Any other has been added by a guess.
func isWritten(p *lexer.Predicate) bool { return p.Name != "" }

// LostPredicates returns those of a lexer that are not written.
func LostPredicates(lexical *lexer.Spec) []*lexer.Predicate {
	return slices.DeleteFunc(lexical.Predicates(), isWritten)
}

// sourceOf returns the expression of a rule, with the names of its predicates.
func sourceOf(rule *lexer.Rule) string { return cmp.Or(rule.TestedSource, rule.Source) }

// reservePredicateNames keeps the names that tokens have for their predicates from being given to rules.
func (w *bnfWriter) reservePredicateNames() {
	for _, p := range w.lexical.Predicates() {
		if isWritten(p) {
			w.namer.uses[p.Name] = 1
		}
	}
}

// predicateName returns the name by which the rules of the parser use a predicate.
func (w *bnfWriter) predicateName(p grammar.Predicate) string {
	if w.predicateNames[p] == "" {
		preferred := w.lexical.Asked[p-1].Source
		if strings.ContainsFunc(preferred, func(c rune) bool { return !syntax.IsWordChar(c) }) {
			preferred = "predicate"
		}
		w.predicateNames[p] = angled(w.namer.fresh(preferred))
	}
	return w.predicateNames[p]
}

// codeDirectives returns a line for each predicate and action, once the rules have been written.
func (w *bnfWriter) codeDirectives() []string {
	var lines []string
	for i, asked := range w.lexical.Asked {
		if name := w.predicateNames[grammar.Predicate(i+1)]; name != "" {
			lines = append(lines, "%predicate "+name+" "+w.test(asked.Test))
		}
	}
	for _, p := range w.lexical.Predicates() {
		if isWritten(p) {
			lines = append(lines, "%predicate "+angled(p.Name)+" "+w.test(p.Test))
		}
	}
	for i := range w.lexical.Rules {
		if rule := &w.lexical.Rules[i]; rule.IsTried() && rule.Changes != nil {
			lines = append(lines, "%action "+w.token(rule.Terminal)+" "+w.commands(rule.Changes))
		}
	}
	return lines
}

// token returns how a test or a command names a terminal.
func (w *bnfWriter) token(t grammar.Symbol) string {
	if w.namer.isNamed(t) {
		return angled(w.namer.names[t])
	}
	return cmp.Or(w.tokenNames[t], w.ruleOf[t].Source)
}

func (w *bnfWriter) test(t *predicate.Test) string {
	switch t.Kind {
	case predicate.All:
		return w.joinedTests(t.Parts, " and ", "true")
	case predicate.Any:
		return w.joinedTests(t.Parts, " or ", "false")
	case predicate.Not:
		return "not " + w.test(t.Parts[0])
	case predicate.Column:
		return columnTest(t)
	}
	operands := w.operands(t)
	switch {
	case len(operands) == 0:
		return "false"
	case t.Distance > 1:
		return fmt.Sprint(testWords[t.Kind], " ", t.Distance, " ", strings.Join(operands, " "))
	}
	return testWords[t.Kind] + " " + strings.Join(operands, " ")
}

func (w *bnfWriter) joinedTests(parts []*predicate.Test, word, ifNone string) string {
	if len(parts) == 0 {
		return ifNone
	}
	written := make([]string, len(parts))
	for i, part := range parts {
		written[i] = w.test(part)
	}
	return "(" + strings.Join(written, word) + ")"
}

func columnTest(t *predicate.Test) string {
	switch t.Max {
	case t.Min:
		return fmt.Sprint("column ", t.Min)
	case math.MaxInt:
		return fmt.Sprint("column ", t.Min, "-")
	}
	return fmt.Sprint("column ", t.Min, "-", t.Max)
}

func (w *bnfWriter) operands(t *predicate.Test) []string {
	var operands []string
	for _, terminal := range t.Terminals {
		if w.ruleOf[terminal].IsTried() { // or else no token is of that kind
			operands = append(operands, w.token(terminal))
		}
	}
	for _, word := range t.Words {
		if t.Kind == predicate.InMode { // a lexer that is written has no other
			operands = append(operands, syntax.FirstMode)
		} else {
			operands = append(operands, strconv.Quote(word))
		}
	}
	if t.Source != "" {
		operands = append(operands, t.Source)
	}
	if t.AllowsNone {
		operands = append(operands, syntax.NoToken)
	}
	return operands
}

func (w *bnfWriter) commands(changes []lexer.Change) string {
	written := make([]string, len(changes))
	for i, change := range changes {
		written[i] = w.command(change)
	}
	return cmp.Or(strings.Join(written, ", "), "nothing")
}

func (w *bnfWriter) command(c lexer.Change) string {
	switch {
	case c.Kind == lexer.Choose:
		return w.cases(c.Cases)
	case c.Kind == lexer.Become && c.Action == lexer.Skip:
		return "skip"
	case c.Kind == lexer.Become && c.Action == lexer.More:
		return "more"
	case c.Kind == lexer.Become:
		return "type " + w.token(c.Terminal)
	case c.Kind == lexer.Split:
		return "split " + c.Source + " " + w.token(c.Terminal)
	case c.Kind == lexer.Keep, c.Kind == lexer.Mark:
		return commandWords[c.Kind] + " " + cmp.Or(c.Source, strconv.Quote(c.Word))
	}
	return commandWords[c.Kind]
}

func (w *bnfWriter) cases(cases []lexer.Case) string {
	written := make([]string, len(cases))
	for i, c := range cases {
		written[i] = w.commands(c.Changes)
		if c.If != nil {
			written[i] += " if " + w.test(c.If)
		}
	}
	return strings.Join(written, " | ")
}
