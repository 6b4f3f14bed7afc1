package grammar

import (
	"slices"
	"strings"
)

// NoDot is the dot of a rule that is written without one.
const NoDot = -1

// RuleText writes a rule, with a dot after the given number of symbols.
func (g *Grammar) RuleText(rule *Rule, dot int) string {
	words := []string{g.Name(rule.LHS), "::="}
	for _, s := range rule.RHS {
		words = append(words, g.Name(s))
	}
	if dot != NoDot {
		words = slices.Insert(words, 2+dot, "•")
	} else if len(rule.RHS) == 0 {
		words = append(words, "ε")
	}
	return strings.Join(words, " ")
}

// ItemText writes an item.
func (g *Grammar) ItemText(i Item) string { return g.RuleText(g.RuleOf(i), g.Dot(i)) }

// mostSymbols is how many symbols a message shows of one rule.
const mostSymbols = 40

// Source writes a string of symbols as RuleSource does.
func (g *Grammar) Source(symbols ...Symbol) string {
	w := sourceWriter{g: g, room: mostSymbols}
	return w.sequence(symbols)
}

// RuleSource writes a rule for a message, as its author did: with operators in place of helpers. A long one is cut.
func (g *Grammar) RuleSource(rule *Rule) string {
	w := sourceWriter{g: g, room: mostSymbols}
	lhs := g.Name(rule.LHS)
	if g.Kind(rule.LHS).IsHelper() {
		lhs = w.symbol(rule.LHS)
	}
	return lhs + " ::= " + w.sequence(rule.RHS)
}

type sourceWriter struct {
	g *Grammar
	// room is how many more symbols may be written. It also ends the descent into a helper that holds itself.
	room int
}

func (w *sourceWriter) sequence(symbols []Symbol) string {
	if len(symbols) == 0 {
		return "ε"
	}
	var words []string
	for _, s := range symbols {
		w.room--
		if w.room < 0 {
			words = append(words, "…")
			break
		}
		words = append(words, w.symbol(s))
	}
	return strings.Join(words, " ")
}

func (w *sourceWriter) symbol(s Symbol) string {
	d := &w.g.Symbols[s]
	switch {
	case !d.Kind.IsHelper():
		return d.Name
	case d.Kind != Group && len(d.Operand) == 1:
		return w.sequence(d.Operand) + d.Kind.Operator()
	case d.Kind != Group:
		return "(" + w.sequence(d.Operand) + ")" + d.Kind.Operator()
	}
	var alternatives []string
	for _, id := range w.g.RulesOf(s) {
		alternatives = append(alternatives, w.sequence(w.g.Rules[id].RHS))
		if w.room < 0 {
			break
		}
	}
	return "(" + strings.Join(alternatives, " | ") + ")"
}
