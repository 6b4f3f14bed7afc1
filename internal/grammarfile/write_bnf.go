package grammarfile

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"earley/internal/automaton"
	"earley/internal/grammar"
	"earley/internal/limit"
	"earley/internal/source"
)

// A helper that lies deeper than this within others gets a rule of its own.
const deepestOperator = 12

type bnfWriter struct {
	namer
	g     *grammar.Grammar
	meter *limit.Meter
	rules strings.Builder
	// inHand holds the helpers that are being spelled out.
	inHand []grammar.Symbol
	tokens []string
	// precs holds the names that stand for levels in %prec.
	precs map[grammar.Level]string
}

// WriteBNF writes a grammar in the bnf notation. Read back, it gives each input as many trees.
func WriteBNF(g *grammar.Grammar, meter *limit.Meter) string {
	w := &bnfWriter{namer: newNamer(true), g: g, meter: meter, precs: map[grammar.Level]string{}}
	for s := range grammar.Symbol(len(g.Symbols)) {
		d := &g.Symbols[s]
		if d.Kind == grammar.Named && (g.Reachable(s) || len(g.RulesOf(s)) > 0 && !d.Inlined && d.At != source.Nowhere) {
			w.nameOf(s, d.Name)
		}
	}
	for ; len(w.pending) > 0; w.pending = w.pending[1:] {
		if s := w.pending[0]; g.Kind(s) != grammar.Undefined {
			w.define(s)
		}
	}
	text := w.directives() + "\n" + w.rules.String()
	if detect(&source.File{Text: text}) != BNF {
		text = syntaxDirective + " " + string(BNF) + "\n" + text
	}
	return text
}

func (w *bnfWriter) directives() string {
	lines := []string{"%start " + w.names[w.g.Start]}
	if w.g.Mode != grammar.Chars || len(w.tokens)+len(w.g.Ignored) > 0 {
		lines = append(lines, "%mode "+string(w.g.Mode))
	}
	for chunk := range slices.Chunk(w.tokens, 8) {
		lines = append(lines, "%token "+strings.Join(chunk, " "))
	}
	for _, ignored := range w.g.Ignored {
		lines = append(lines, "%ignore ("+ignored.Source+")")
	}
	for i, associativity := range w.g.Levels {
		if operators := w.operators(grammar.Level(i + 1)); len(operators) > 0 {
			lines = append(lines, "%"+string(associativity)+" "+strings.Join(operators, " "))
		}
	}
	return strings.Join(lines, "\n") + "\n"
}

// operators returns what to declare a level for. To a declaration "if", "if"i and <if> are one word.
func (w *bnfWriter) operators(level grammar.Level) []string {
	var operators []string
	declared := map[string]bool{}
	for s, d := range w.g.Symbols {
		text, word := w.names[grammar.Symbol(s)], d.Name
		switch {
		case d.Level != level:
			continue
		case d.Kind == grammar.Literal:
			text = strings.TrimSuffix(d.Source, "i")
			word, _ = strconv.Unquote(text)
		case d.Terminal != nil && d.Automaton.OneChar():
			text = classEscaper.Replace(d.Automaton.Next(automaton.Start).String())
			word = text
		case d.Terminal != nil:
			text = d.Source
		}
		if text != "" && !declared[word] {
			declared[word], operators = true, append(operators, text)
		}
	}
	if name := w.precs[level]; name != "" {
		operators = append(operators, name)
	}
	return operators
}

func (w *bnfWriter) define(s grammar.Symbol) {
	if rules := w.g.RulesOf(s); len(rules) == 1 {
		if rhs := w.g.Rules[rules[0]].RHS; len(rhs) == 1 && w.g.Kind(rhs[0]).IsTerminal() && w.g.Symbols[rhs[0]].Token != "" {
			w.tokens = append(w.tokens, w.names[s])
		}
	}
	w.inHand = append(w.inHand[:0], s)
	w.rule(w.names[s], w.alternatives(s))
}

func (w *bnfWriter) rule(name string, alternatives []string) {
	const lineLength = 80
	body := strings.Join(alternatives, " | ")
	if len(name)+len(body) > lineLength {
		body = strings.Join(alternatives, "\n"+strings.Repeat(" ", utf8.RuneCountInString(name))+"   | ")
	}
	fmt.Fprintf(&w.rules, "%s ::= %s\n", name, body)
}

func (w *bnfWriter) alternatives(s grammar.Symbol) []string {
	var alternatives []string
	weights, written := unevenWeights(w.g, s), map[string]bool{}
	for i, id := range w.g.RulesOf(s) {
		rule := &w.g.Rules[id]
		text := w.sequence(rule.RHS)
		if written[text] { // it would count once
			name := w.fresh(w.g.Name(s))
			w.rule(name, []string{text})
			text = name
		}
		if written[text] = true; rule.Level != 0 {
			if w.precs[rule.Level] == "" {
				w.precs[rule.Level] = w.fresh("level " + strconv.Itoa(int(rule.Level)))
			}
			text += " %prec " + w.precs[rule.Level]
		}
		if weights != nil {
			text += " %prob " + weightText(weights[i])
		}
		alternatives = append(alternatives, text)
	}
	if len(alternatives) == 0 {
		return []string{automaton.Set{}.String()}
	}
	return alternatives
}

func (w *bnfWriter) sequence(symbols []grammar.Symbol) string {
	if w.meter.Check(); len(symbols) == 0 {
		return `""`
	}
	words := make([]string, len(symbols))
	for i, s := range symbols {
		words[i] = w.symbol(s)
	}
	return strings.Join(words, " ")
}

func (w *bnfWriter) symbol(s grammar.Symbol) string {
	d := &w.g.Symbols[s]
	switch {
	case d.Terminal != nil:
		return d.Source
	case !d.Kind.IsHelper() || w.names[s] != "" || len(w.inHand) > deepestOperator || d.Kind == grammar.Group && !w.isPlainGroup(s):
		return w.nameOf(s, d.Name)
	}
	w.inHand = append(w.inHand, s)
	defer func() { w.inHand = w.inHand[:len(w.inHand)-1] }()
	switch {
	case d.Kind == grammar.Group:
		return "(" + strings.Join(w.alternatives(s), " | ") + ")"
	case len(d.Operand) == 1 && w.g.Kind(d.Operand[0]).Operator() == "":
		return w.symbol(d.Operand[0]) + d.Kind.Operator()
	}
	return "(" + w.sequence(d.Operand) + ")" + d.Kind.Operator()
}

// isPlainGroup reports whether parentheses can stand for a group. A rewrite leaves others: with one rule, or within themselves.
func (w *bnfWriter) isPlainGroup(s grammar.Symbol) bool {
	return len(w.g.RulesOf(s)) > 1 && !slices.Contains(w.inHand, s) &&
		!slices.ContainsFunc(w.g.Uses(s), func(use grammar.Item) bool { return w.g.LHS(use) == s })
}
