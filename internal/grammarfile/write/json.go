package write

import (
	"cmp"
	"encoding/json"
	"fmt"
	"regexp"
	"strings"
	"unicode"

	"earley/internal/automaton"
	"earley/internal/grammar"
	"earley/internal/lexer"
	"earley/internal/limit"
	"earley/internal/source"
)

// fuzzingbook has no classes, so each character is an alternative. This many still hold any script.
const largestClass = 1 << 16

type jsonWriter struct {
	g      *grammar.Grammar
	ruleOf []*lexer.Rule
	meter  *limit.Meter
	namer  *namer

	// entries holds those of the symbols, and extras those for what fuzzingbook cannot say in place.
	entries, extras []string
	classNames      map[string]string
	leftAngleName   string
	looksLikeName   *regexp.Regexp
}

// JSON writes a grammar as The Fuzzing Book has it: expansions that are strings, from <start>, every
// symbol in use. Read back, it gives each input as many trees. Precedence must have been applied.
func JSON(g *grammar.Grammar, lexical *lexer.Spec, meter *limit.Meter) (string, error) {
	if !g.Productive().Has(g.Start) {
		message := angled(g.Name(g.Start)) + " derives no text, which fuzzingbook does not allow"
		return "", g.Files.ErrorAt(g.Symbols[g.Start].At, message, "earley lint says why")
	}
	g = g.Pruned()
	if HasCode(g, lexical) {
		const message = "fuzzingbook has no predicates and no actions"
		return "", g.Files.ErrorAt(source.NoPos, message, "convert the grammar to bnf, which has them")
	}
	if lexical.Mode.Tokenised() {
		if err := checkTokeniserDecidesNothing(g, lexical, meter); err != nil {
			return "", err
		}
		g, lexical = withExplicitSpace(g, lexical)
	}
	w := &jsonWriter{
		g:             g,
		ruleOf:        lexical.RulesByTerminal(len(g.Symbols)),
		meter:         meter,
		namer:         newNamer(false),
		classNames:    map[string]string{},
		looksLikeName: regexp.MustCompile(`<[^<> ]*>`),
	}
	if err := w.checkTerminals(lexical.Mode); err != nil {
		return "", err
	}
	w.defineStart()
	w.namer.eachPending(w.define)
	return "{\n" + strings.Join(append(w.entries, w.extras...), ",\n") + "\n}\n", nil
}

// checkTerminals refuses those that fuzzingbook cannot spell out.
func (w *jsonWriter) checkTerminals(mode lexer.Mode) error {
	beyondASCII := automaton.Set{{Lo: unicode.MaxASCII + 1, Hi: unicode.MaxRune}}
	for s, d := range w.g.Symbols {
		if !d.Kind.IsTerminal() || !w.g.Reachable(grammar.Symbol(s)) {
			continue
		}
		dfa := w.ruleOf[s].Automaton
		if mode == lexer.Bytes && dfa.Used().Meets(beyondASCII) {
			const message = "fuzzingbook's grammars are over characters, and cannot match a byte above 0x7F"
			return w.g.Files.ErrorAt(d.At, message, "convert with --to bnf")
		}
		if size := widestMove(dfa); size > largestClass {
			name := source.Shorten(d.Name, 40)
			message := fmt.Sprintf("fuzzingbook has no classes, and %s would take %d alternatives", name, size)
			return w.g.Files.ErrorAt(d.At, message,
				"narrow it, as to the printable ASCII characters [ -~], or convert with --to bnf")
		}
	}
	return nil
}

func widestMove(dfa *automaton.DFA) int {
	widest := 0
	for state := range automaton.State(dfa.States()) {
		for _, move := range dfa.Moves(state) {
			widest = max(widest, move.On.Size())
		}
	}
	return widest
}

func (w *jsonWriter) defineStart() {
	name := w.g.Name(w.g.Start)
	// The book's parsers need <start> to have just one alternative.
	if name == "start" && len(w.g.RulesOf(w.g.Start)) == 1 {
		w.namer.nameOf(w.g.Start, name)
		return
	}
	start := w.namer.fresh("start")
	w.entries = append(w.entries, entry(start, []string{w.reference(w.g.Start, name)}, nil))
}

func (w *jsonWriter) reference(s grammar.Symbol, preferred string) string {
	return angled(w.namer.nameOf(s, preferred))
}

// extra adds a rule that no symbol stands for, and returns how to refer to it.
func (w *jsonWriter) extra(preferred string, expansions ...string) string {
	name := w.namer.fresh(preferred)
	w.extras = append(w.extras, entry(name, expansions, nil))
	return angled(name)
}

func (w *jsonWriter) define(s grammar.Symbol) {
	if w.g.Kind(s).IsTerminal() {
		w.definePattern(s)
		return
	}
	var expansions []string
	written := map[string]bool{}
	for _, id := range w.g.RulesOf(s) {
		w.meter.Check()
		text := w.expansion(w.g.Rules[id].RHS)
		if written[text] { // as "a" "b" and "ab" would count once
			text = w.extra(w.g.Name(s), text)
		}
		written[text] = true
		expansions = append(expansions, text)
	}
	w.entries = append(w.entries, entry(w.namer.names[s], expansions, normalised(unevenWeights(w.g, s))))
}

func (w *jsonWriter) expansion(symbols []grammar.Symbol) string {
	var expansion strings.Builder
	text := ""
	for _, s := range symbols {
		rule := w.ruleOf[s]
		if only, isText := onlyText(rule); isText {
			text += only
			continue
		}
		expansion.WriteString(w.protected(text))
		text = ""
		switch {
		case rule == nil:
			expansion.WriteString(w.reference(s, w.g.Name(s)))
		case rule.Automaton.OneChar():
			expansion.WriteString(w.class(rule.Automaton.Next(automaton.Start), cmp.Or(rule.Name, "char")))
		default:
			expansion.WriteString(w.reference(s, cmp.Or(rule.Name, "pattern")))
		}
	}
	expansion.WriteString(w.protected(text))
	return expansion.String()
}

// onlyText returns the text of a literal, or of a class of one character. A nonterminal has no rule and no text.
func onlyText(rule *lexer.Rule) (text string, isText bool) {
	switch {
	case rule == nil:
		return "", false
	case rule.IsFixed():
		return rule.Text, true
	}
	chars := rule.Automaton.Next(automaton.Start)
	if !rule.Automaton.OneChar() || chars.Size() > 1 {
		return "", false
	}
	return string(chars[0].Lo), true
}

// protected keeps text from being read as a name, by giving the bracket that would open one a rule.
func (w *jsonWriter) protected(text string) string {
	return w.looksLikeName.ReplaceAllStringFunc(text, func(name string) string {
		if w.leftAngleName == "" {
			w.leftAngleName = w.extra("left-angle", "<")
		}
		return w.leftAngleName + name[1:]
	})
}

// class returns what stands for one character of a set.
func (w *jsonWriter) class(chars automaton.Set, preferredName string) string {
	if chars.Size() == 1 && chars[0].Lo != '<' {
		return string(chars[0].Lo)
	}
	key := chars.String()
	if w.classNames[key] == "" {
		expansions := make([]string, 0, chars.Size())
		for _, r := range chars {
			for c := r.Lo; c <= r.Hi; c++ {
				expansions = append(expansions, string(c))
			}
		}
		w.classNames[key] = w.extra(preferredName, expansions...)
	}
	return w.classNames[key]
}

// definePattern writes a rule for each state of a terminal's automaton, so that each match has one tree.
func (w *jsonWriter) definePattern(s grammar.Symbol) {
	dfa := w.ruleOf[s].Automaton
	names := map[automaton.State]string{automaton.Start: w.namer.names[s]}
	for queue := []automaton.State{automaton.Start}; len(queue) > 0; queue = queue[1:] {
		w.meter.Check()
		state := queue[0]
		var expansions []string
		if dfa.Accepts(state) {
			expansions = append(expansions, "")
		}
		for _, move := range dfa.Moves(state) {
			readsOn := len(dfa.Edges(move.To)) > 0
			if readsOn && names[move.To] == "" {
				names[move.To] = w.namer.fresh(w.namer.names[s] + "-rest")
				queue = append(queue, move.To)
			}
			expansion := w.class(move.On, "char")
			if readsOn {
				expansion += angled(names[move.To])
			}
			expansions = append(expansions, expansion)
		}
		w.entries = append(w.entries, entry(names[state], expansions, nil))
	}
}

// entry writes one key with its list. A long list has a line for each expansion, unless those are single characters.
func entry(name string, expansions []string, weights []float64) string {
	const lineLength = 100
	texts := make([]string, len(expansions))
	for i, expansion := range expansions {
		texts[i] = jsonString(expansion)
		if weights != nil {
			texts[i] = "[" + texts[i] + `, {"prob": ` + weightText(weights[i]) + "}]"
		}
	}
	list := strings.Join(texts, ", ")
	if len(list) > lineLength && len(list) > len(texts)*len(`"\u0000", `) {
		list = "\n    " + strings.Join(texts, ",\n    ") + "\n  "
	}
	return "  " + jsonString(angled(name)) + ": [" + list + "]"
}

func jsonString(text string) string {
	var b strings.Builder
	encoder := json.NewEncoder(&b)
	encoder.SetEscapeHTML(false)
	_ = encoder.Encode(text) // a string always encodes
	return strings.TrimSuffix(b.String(), "\n")
}
