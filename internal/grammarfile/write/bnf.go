package write

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"earley/internal/automaton"
	"earley/internal/grammar"
	"earley/internal/grammarfile/guess"
	"earley/internal/grammarfile/notation"
	"earley/internal/lexer"
	"earley/internal/limit"
	"earley/internal/precedence"
	"earley/internal/source"
)

// A helper that lies deeper than this within others gets a rule of its own.
const deepestOperator = 12

type bnfWriter struct {
	g       *grammar.Grammar
	lexical *lexer.Spec
	ruleOf  []*lexer.Rule
	meter   *limit.Meter
	namer   *namer

	rules strings.Builder
	// open holds the helpers that are being spelled out.
	open   []grammar.Symbol
	tokens []string
	// tokenNames holds the name of the token that each terminal has been written as, and reserved what %reserve takes.
	tokenNames map[grammar.Symbol]string
	reserved   []string
	// precNames holds the names that stand for levels in %prec.
	precNames map[grammar.Level]string
	// predicateNames holds the names of the parser's predicates.
	predicateNames map[grammar.Predicate]string
}

// BNF writes a grammar in the bnf notation. Read back, it gives each input as many trees.
func BNF(g *grammar.Grammar, lexical *lexer.Spec, meter *limit.Meter) string {
	g = precedence.Portable(g)
	w := &bnfWriter{
		g:              g,
		lexical:        lexical,
		ruleOf:         lexical.RulesByTerminal(len(g.Symbols)),
		meter:          meter,
		namer:          newNamer(true),
		precNames:      map[grammar.Level]string{},
		tokenNames:     map[grammar.Symbol]string{},
		predicateNames: map[grammar.Predicate]string{},
	}
	w.reservePredicateNames()
	definitions := w.nameLexicalRules()
	for s := range grammar.Symbol(len(g.Symbols)) {
		d := &g.Symbols[s]
		standsInFile := len(g.RulesOf(s)) > 0 && !d.Inlined && d.At != source.NoPos
		if d.Kind == grammar.Named && (g.Reachable(s) || standsInFile) {
			w.namer.nameOf(s, d.Name)
		}
	}
	w.namer.eachPending(w.define)
	for _, d := range definitions {
		w.writeRule(angled(d.Name), []string{d.Source})
	}
	w.reserveUnreached()
	directives := w.directives()
	text := directives + "\n" + w.rules.String()
	if guess.Alters(text) {
		return "%syntax " + string(notation.BNF) + "\n" + text
	}
	return text
}

func (w *bnfWriter) define(s grammar.Symbol) {
	if w.g.Kind(s) == grammar.Undefined {
		return
	}
	name := angled(w.namer.names[s])
	if w.isToken(s) && !w.namer.isNamed(w.g.Rules[w.g.RulesOf(s)[0]].RHS[0]) {
		w.tokens = append(w.tokens, name)
		w.tokenNames[w.g.Rules[w.g.RulesOf(s)[0]].RHS[0]] = name
	}
	w.open = append(w.open[:0], s)
	w.writeRule(name, w.alternatives(s))
}

// reserveUnreached keeps the terminals that split the input where no rule expects them.
func (w *bnfWriter) reserveUnreached() {
	for t, rule := range w.ruleOf {
		terminal := grammar.Symbol(t)
		isTried := rule != nil && slices.Contains(rule.Conditions, lexer.Initial)
		if !isTried || w.isInOrder(rule) || !w.lexical.Mode.Tokenised() {
			continue
		}
		// In contextual mode %reserve would make a token of what is now tried only where it can stand.
		isContextual := w.lexical.Mode == lexer.Contextual
		if isContextual && !rule.Contextual || !isContextual && !w.g.Reachable(terminal) {
			w.reserved = append(w.reserved, cmp.Or(w.tokenNames[terminal], asOperand(rule)))
		}
	}
}

// asOperand spells a terminal for a directive, where an operator needs brackets around it.
func asOperand(rule *lexer.Rule) string {
	if rule.Form == lexer.Literal {
		return rule.Source
	}
	return "(" + rule.Source + ")"
}

// isToken reports whether all that a symbol derives is the terminal of a token.
func (w *bnfWriter) isToken(s grammar.Symbol) bool {
	rules := w.g.RulesOf(s)
	if len(rules) != 1 {
		return false
	}
	rhs := w.g.Rules[rules[0]].RHS
	return len(rhs) == 1 && w.g.Kind(rhs[0]).IsTerminal() && w.ruleOf[rhs[0]].Name != ""
}

func (w *bnfWriter) writeRule(name string, alternatives []string) {
	const lineLength = 80
	body := strings.Join(alternatives, " | ")
	if len(name)+len(body) > lineLength {
		indent := strings.Repeat(" ", utf8.RuneCountInString(name))
		body = strings.Join(alternatives, "\n"+indent+"   | ")
	}
	fmt.Fprintf(&w.rules, "%s ::= %s\n", name, body)
}

func (w *bnfWriter) alternatives(s grammar.Symbol) []string {
	var alternatives []string
	weights := unevenWeights(w.g, s)
	written := map[string]bool{}
	for i, id := range w.g.RulesOf(s) {
		rule := &w.g.Rules[id]
		text := w.sequence(rule.RHS)
		if written[text] { // it would count once
			name := angled(w.namer.fresh(w.g.Name(s)))
			w.writeRule(name, []string{text})
			text = name
		}
		written[text] = true
		if rule.Level != 0 {
			text += " %prec " + w.precName(rule.Level)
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

func (w *bnfWriter) precName(level grammar.Level) string {
	if w.precNames[level] == "" {
		w.precNames[level] = angled(w.namer.fresh("level " + strconv.Itoa(int(level))))
	}
	return w.precNames[level]
}

func (w *bnfWriter) sequence(symbols []grammar.Symbol) string {
	w.meter.Check()
	if len(symbols) == 0 {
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
	case d.Kind.IsTerminal() && !w.namer.isNamed(s):
		return sourceOf(w.ruleOf[s])
	case d.Predicate != 0:
		return w.predicateName(d.Predicate)
	case w.needsName(s):
		return angled(w.namer.nameOf(s, d.Name))
	}
	w.open = append(w.open, s)
	defer func() { w.open = w.open[:len(w.open)-1] }()
	switch {
	case d.Kind == grammar.Group:
		return "(" + strings.Join(w.alternatives(s), " | ") + ")"
	case len(d.Operand) == 1 && w.g.Kind(d.Operand[0]).Operator() == "":
		return w.symbol(d.Operand[0]) + d.Kind.Operator()
	}
	return "(" + w.sequence(d.Operand) + ")" + d.Kind.Operator()
}

// needsName reports whether a nonterminal cannot be written with an operator or parentheses.
func (w *bnfWriter) needsName(s grammar.Symbol) bool {
	kind := w.g.Kind(s)
	if !kind.IsHelper() || w.namer.isNamed(s) || len(w.open) > deepestOperator {
		return true
	}
	if kind != grammar.Group {
		return false
	}
	// A rewrite can leave a group with one rule, or within itself.
	holdsItself := slices.ContainsFunc(w.g.Uses(s), func(use grammar.Item) bool { return w.g.LHS(use) == s })
	return len(w.g.RulesOf(s)) < 2 || holdsItself || slices.Contains(w.open, s)
}
