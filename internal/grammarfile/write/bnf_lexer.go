package write

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"earley/internal/automaton"
	"earley/internal/grammar"
	"earley/internal/grammarfile/syntax"
	"earley/internal/lexer"
)

// CheckBNF returns an error if a lexer does something that the bnf notation cannot say.
func CheckBNF(g *grammar.Grammar, lexical *lexer.Spec) error {
	if lexical.IsDynamic {
		const message = "bnf cannot express Lark's lexer, which tries tokens of several lengths and skips only %ignore"
		return g.Files.ErrorAt(g.Symbols[g.Start].At, message,
			"see --mode contextual, which takes the longest expected token and skips all white space")
	}
	if lexical.IsScanner {
		return refuseScanner(g, "bnf")
	}
	emitters := lexical.RulesByTerminal(len(g.Symbols))
	for i := range lexical.Rules {
		rule := &lexical.Rules[i]
		if !rule.IsTried() {
			continue
		}
		what := unwritableCode(rule)
		switch {
		case rule.LeavesCondition() || rule.Conditions[0] > lexer.Initial:
			what = "the modes of a lexer"
		case rule.Action == lexer.More:
			what = "a match that is kept for the next, as by more"
		case rule.Action == lexer.Emit && emitters[rule.Terminal] != rule:
			what = "a token that several rules make, as by type"
		case lexical.IsOrdered && rule.Unbeaten && hasRival(lexical, rule):
			what = "a terminal that is offered beside the tokens of another file's lexer"
		case rule.ReadsEnd:
			what = "EOF within a token"
		case rule.IsLazy && rule.Nests():
			what = "a lazy loop in a nested token"
		case rule.IsLazy && rule.Nested != nil:
			what = "a lazy loop in a token whose automaton is large"
		}
		if what != "" {
			const hint = "use the grammar as it is: every command reads it"
			return g.Files.ErrorAt(rule.At, "bnf cannot express "+what, hint)
		}
	}
	return nil
}

func refuseScanner(g *grammar.Grammar, notation string) error {
	return g.Files.ErrorAt(g.Symbols[g.Start].At, notation+" cannot express a scanner for flex",
		"use the pair as it is, or convert the grammar without its scanner")
}

// hasRival reports whether another rule of the lexer matches some text that this one does.
func hasRival(lexical *lexer.Spec, rule *lexer.Rule) bool {
	return slices.ContainsFunc(lexer.New(lexical).TokenAlphabet().Matches(), func(m lexer.Match) bool {
		return len(m.Rules) > 1 && slices.Contains(m.Rules, rule)
	})
}

// nameLexicalRules names the terminals that the directives must name, and returns the rules that tokens need.
func (w *bnfWriter) nameLexicalRules() []lexer.Definition {
	var definitions []lexer.Definition
	for _, rule := range w.lexical.Rules {
		for _, d := range rule.Definitions {
			if w.namer.uses[d.Name] == 0 {
				w.namer.uses[d.Name] = 1
				definitions = append(definitions, d)
			}
		}
	}
	if w.lexical.Offside != nil {
		for _, t := range w.lexical.Offside.Terminals() {
			w.nameToken(t)
		}
	}
	var tokens []lexer.Definition
	for i := range w.lexical.Rules {
		if rule := &w.lexical.Rules[i]; w.isInOrder(rule) {
			w.nameToken(rule.Terminal)
			tokens = append(tokens, w.definitionsOf(rule)...)
		}
	}
	return append(tokens, definitions...)
}

// isInOrder reports whether %order lists a rule.
func (w *bnfWriter) isInOrder(rule *lexer.Rule) bool {
	return w.lexical.IsOrdered && rule.Name != "" && slices.Contains(rule.Conditions, lexer.Initial)
}

// nameToken gives one name to a terminal and to the symbol of its token, which then needs no rule written for it.
func (w *bnfWriter) nameToken(t grammar.Symbol) {
	w.namer.names[t] = w.namer.fresh(w.ruleOf[t].Name)
	for _, use := range w.g.Uses(t) {
		if token := w.g.LHS(use); w.isToken(token) && w.g.Name(token) == w.ruleOf[t].Name {
			w.namer.names[token] = w.namer.names[t]
		}
	}
}

// definitionsOf returns the rules for a token. One with a lazy loop gets a rule for each state of its automaton.
func (w *bnfWriter) definitionsOf(rule *lexer.Rule) []lexer.Definition {
	name := w.namer.names[rule.Terminal]
	if !rule.IsLazy {
		return []lexer.Definition{{Name: name, Source: sourceOf(rule)}}
	}
	dfa := rule.Automaton
	definitions := []lexer.Definition{{Name: name}}
	for range dfa.States() - 1 {
		definitions = append(definitions, lexer.Definition{Name: w.namer.fresh(name)})
	}
	for s := range automaton.State(dfa.States()) {
		var alternatives []string
		for _, move := range dfa.Moves(s) {
			alternatives = append(alternatives, syntax.ClassSource(move.On)+" "+angled(definitions[move.To].Name))
		}
		if dfa.Accepts(s) {
			alternatives = append(alternatives, `""`)
		}
		definitions[s].Source = cmp.Or(strings.Join(alternatives, " | "), automaton.Set{}.String())
	}
	return definitions
}

// orderDirectives returns the lines that list the rules of an ordered lexer.
func (w *bnfWriter) orderDirectives() []string {
	var listed, lines []string
	for i := range w.lexical.Rules {
		if rule := &w.lexical.Rules[i]; w.isInOrder(rule) {
			name := angled(w.namer.names[rule.Terminal])
			listed = append(listed, name)
			if rule.Action == lexer.Skip {
				lines = append(lines, "%ignore "+name)
			}
		}
	}
	if w.lexical.IsOrdered && len(listed) == 0 { // a lexer of literals alone must skip nothing either
		listed = []string{angled(w.namer.fresh("nothing"))}
		fmt.Fprintf(&w.rules, "%s ::= %s\n", listed[0], automaton.Set{})
	}
	for chunk := range slices.Chunk(listed, namesInLine) {
		lines = append(lines, "%order "+strings.Join(chunk, " "))
	}
	return lines
}
