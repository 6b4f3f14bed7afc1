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

const namesInLine = 8

// directives returns the lines that go before the rules, once those have been written.
func (w *bnfWriter) directives() string {
	ignored := slices.DeleteFunc(w.lexical.Ignored(), w.isInOrder)
	lines := []string{"%start " + angled(w.namer.names[w.g.Start])}
	if w.lexical.Mode != lexer.Chars || len(w.tokens)+len(ignored) > 0 {
		lines = append(lines, "%mode "+string(w.lexical.Mode))
	}
	if offside := w.lexical.Offside; offside != nil {
		line := "%indent"
		if !offside.HasBlocks() {
			line = "%newline"
		}
		for _, t := range offside.Terminals() {
			line += " " + angled(w.namer.names[t])
		}
		lines = append(lines, line)
	}
	lines = append(lines, w.orderDirectives()...)
	for chunk := range slices.Chunk(w.tokens, namesInLine) {
		lines = append(lines, "%token "+strings.Join(chunk, " "))
	}
	for chunk := range slices.Chunk(w.reserved, namesInLine) {
		lines = append(lines, "%reserve "+strings.Join(chunk, " "))
	}
	for _, rule := range ignored {
		lines = append(lines, "%ignore ("+sourceOf(rule)+")")
	}
	lines = append(lines, w.codeDirectives()...)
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
		if text := w.operator(s); text != "" && !declared[text] {
			declared[text] = true
			operators = append(operators, text)
		}
	}
	if name := w.precNames[level]; name != "" {
		operators = append(operators, name)
	}
	return operators
}

// operator returns how to write a symbol in a declaration, or nothing if it was not written out.
func (w *bnfWriter) operator(s grammar.Symbol) string {
	rule := w.ruleOf[s]
	switch {
	case rule == nil && !w.namer.isNamed(s):
		return ""
	case w.namer.isNamed(s):
		return angled(w.namer.names[s])
	case rule.Form == lexer.Literal:
		return strconv.Quote(rule.Text) // which stands for "if"i as well
	}
	isClass := rule.Form == lexer.CharClass || rule.Name != "" && rule.Automaton.OneChar()
	if isClass {
		return syntax.ClassSource(rule.Automaton.Next(automaton.Start))
	}
	return rule.Source
}
