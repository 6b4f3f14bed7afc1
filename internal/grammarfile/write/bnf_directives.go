package write

import (
	"slices"
	"strconv"
	"strings"

	"earley/internal/automaton"
	"earley/internal/grammar"
	"earley/internal/grammarfile/syntax"
	"earley/internal/lexer"
)

// directives returns the lines that go before the rules, once those have been written.
func (w *bnfWriter) directives() string {
	const tokensInLine = 8
	ignored := w.lexical.Ignored()
	lines := []string{"%start " + angled(w.namer.names[w.g.Start])}
	if w.lexical.Mode != lexer.Chars || len(w.tokens)+len(ignored) > 0 {
		lines = append(lines, "%mode "+string(w.lexical.Mode))
	}
	for chunk := range slices.Chunk(w.tokens, tokensInLine) {
		lines = append(lines, "%token "+strings.Join(chunk, " "))
	}
	for _, rule := range ignored {
		lines = append(lines, "%ignore ("+rule.Source+")")
	}
	for i, associativity := range w.g.Levels {
		if operators := w.operators(grammar.Level(i + 1)); len(operators) > 0 {
			lines = append(lines, "%"+string(associativity)+" "+strings.Join(operators, " "))
		}
	}
	return strings.Join(lines, "\n") + "\n"
}

// operators returns what to declare a level for.
func (w *bnfWriter) operators(level grammar.Level) []string {
	var operators []string
	declared := map[string]bool{}
	for s := range grammar.Symbol(len(w.g.Symbols)) {
		if w.g.Symbols[s].Level != level {
			continue
		}
		text, word := w.operator(s)
		if text != "" && !declared[word] {
			declared[word] = true
			operators = append(operators, text)
		}
	}
	if name := w.precNames[level]; name != "" {
		operators = append(operators, name)
	}
	return operators
}

// operator returns how to write a symbol in a declaration, and its word there: "if", "if"i and <if> are one word.
func (w *bnfWriter) operator(s grammar.Symbol) (text, word string) {
	rule := w.ruleOf[s]
	switch {
	case rule == nil && !w.namer.isNamed(s):
		return "", ""
	case rule == nil:
		return angled(w.namer.names[s]), w.g.Name(s)
	case rule.Form == lexer.Literal:
		return strconv.Quote(rule.Text), rule.Text
	case rule.Automaton.OneChar():
		class := syntax.ClassSource(rule.Automaton.Next(automaton.Start))
		return class, class
	}
	return rule.Source, w.g.Name(s)
}
