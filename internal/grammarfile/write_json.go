package grammarfile

import (
	"cmp"
	"encoding/json"
	"fmt"
	"regexp"
	"strings"
	"unicode"

	"earley/internal/automaton"
	"earley/internal/grammar"
	"earley/internal/limit"
	"earley/internal/source"
)

// fuzzingbook has no classes, so each character is an alternative. This many still hold any script.
const largestClass = 1 << 16

type jsonWriter struct {
	namer
	g     *grammar.Grammar
	meter *limit.Meter
	// rules holds the entries of the symbols, and extras those for what fuzzingbook cannot say in place.
	rules, extras []string
	classes       map[string]string
	angle         string
	looksLikeName *regexp.Regexp
}

// WriteJSON writes a grammar as The Fuzzing Book has it: expansions that are strings, from <start>, every
// symbol in use. Read back, it gives each input as many trees. Precedence must have been applied.
func WriteJSON(g *grammar.Grammar, meter *limit.Meter) (text string, err error) {
	defer catch(&err)
	if !g.Productive().Has(g.Start) {
		return "", g.File.ErrorAt(g.Symbols[g.Start].At, "<"+g.Name(g.Start)+"> derives no text, which fuzzingbook does not allow", "earley lint says why")
	}
	if g = g.Pruned(); g.Mode.Tokenised() {
		g = withExplicitSpace(g, meter)
	}
	w := &jsonWriter{namer: newNamer(false), g: g, meter: meter, classes: map[string]string{}, looksLikeName: regexp.MustCompile(`<[^<> ]*>`)}
	if g.Name(g.Start) != "start" {
		start := w.fresh("start")
		w.rules = append(w.rules, entry(start, []string{w.nameOf(g.Start, g.Name(g.Start))}, nil))
	}
	for w.nameOf(g.Start, g.Name(g.Start)); len(w.pending) > 0; w.pending = w.pending[1:] {
		if s := w.pending[0]; g.Kind(s).IsTerminal() {
			w.definePattern(s)
		} else {
			w.define(s)
		}
	}
	return "{\n" + strings.Join(append(w.rules, w.extras...), ",\n") + "\n}\n", nil
}

func entry(name string, expansions []string, weights []float64) string {
	const lineLength = 100
	texts := make([]string, len(expansions))
	for i, expansion := range expansions {
		if texts[i] = jsonString(expansion); weights != nil {
			texts[i] = "[" + texts[i] + `, {"prob": ` + weightText(weights[i]) + "}]"
		}
	}
	list := strings.Join(texts, ", ")
	if len(list) > lineLength && len(list) > len(texts)*len(`"\u0000", `) {
		list = "\n    " + strings.Join(texts, ",\n    ") + "\n  "
	}
	return "  " + jsonString(name) + ": [" + list + "]"
}

func jsonString(text string) string {
	var b strings.Builder
	encoder := json.NewEncoder(&b)
	encoder.SetEscapeHTML(false)
	_ = encoder.Encode(text) // a string always encodes
	return strings.TrimSuffix(b.String(), "\n")
}

func (w *jsonWriter) extra(wish string, expansions ...string) (name string) {
	name = w.fresh(wish)
	w.extras = append(w.extras, entry(name, expansions, nil))
	return name
}

func (w *jsonWriter) define(s grammar.Symbol) {
	var expansions []string
	written := map[string]bool{}
	for _, id := range w.g.RulesOf(s) {
		w.meter.Check()
		text := w.expansion(w.g.Rules[id].RHS)
		if written[text] { // as "a" "b" and "ab" would count once
			text = w.extra(w.g.Name(s), text)
		}
		written[text], expansions = true, append(expansions, text)
	}
	w.rules = append(w.rules, entry(w.names[s], expansions, normalised(unevenWeights(w.g, s))))
}

// normalised makes up for the rules that were pruned or copied, since fuzzingbook checks the sum.
func normalised(weights []float64) []float64 {
	sum := 0.0
	for _, weight := range weights {
		sum += weight
	}
	even := true
	for i := range weights {
		weights[i] /= sum
		even = even && weights[i] == weights[0]
	}
	if even || sum == 0 {
		return nil
	}
	return weights
}

func (w *jsonWriter) expansion(symbols []grammar.Symbol) string {
	var done, run strings.Builder
	endRun := func() {
		done.WriteString(w.looksLikeName.ReplaceAllStringFunc(run.String(), func(text string) string {
			if w.angle == "" {
				w.angle = w.extra("left-angle", "<")
			}
			return w.angle + text[1:]
		}))
		run.Reset()
	}
	for _, s := range symbols {
		d := &w.g.Symbols[s]
		if d.Terminal != nil && w.g.Mode == grammar.Bytes && len(d.Automaton.Used().Intersect(automaton.Set{{Lo: 0x80, Hi: unicode.MaxRune}})) > 0 {
			panic(w.g.File.ErrorAt(d.At, "fuzzingbook's grammars are over characters, and cannot match a byte above 0x7F", "convert with --to bnf"))
		}
		if d.Terminal != nil && d.Text != "" {
			run.WriteString(d.Text)
			continue
		}
		switch endRun(); {
		case d.Terminal == nil:
			done.WriteString(w.nameOf(s, d.Name))
		case d.Automaton.OneChar():
			done.WriteString(w.class(d, d.Automaton.Next(automaton.Start)))
		default:
			done.WriteString(w.nameOf(s, cmp.Or(d.Token, "pattern")))
		}
	}
	endRun()
	return done.String()
}

// class returns what stands for one character of a set.
func (w *jsonWriter) class(of *grammar.Definition, chars automaton.Set) string {
	if chars.Size() == 1 && chars[0].Lo != '<' {
		return string(chars[0].Lo)
	}
	key := chars.String()
	if w.classes[key] != "" {
		return w.classes[key]
	}
	if chars.Size() > largestClass {
		panic(w.g.File.ErrorAt(of.At, fmt.Sprintf("fuzzingbook has no classes, and %s would take %d alternatives", source.Shorten(of.Name, 40), chars.Size()),
			`narrow it, as to the printable ASCII characters [ -~], or convert with --to bnf`))
	}
	expansions := make([]string, 0, chars.Size())
	for _, r := range chars {
		for c := r.Lo; c <= r.Hi; c++ {
			expansions = append(expansions, string(c))
		}
	}
	wish := "char"
	if of.Automaton.OneChar() {
		wish = cmp.Or(of.Token, wish)
	}
	w.classes[key] = w.extra(wish, expansions...)
	return w.classes[key]
}

// definePattern writes a rule for each state of a terminal's automaton, so that each match has one tree.
func (w *jsonWriter) definePattern(s grammar.Symbol) {
	d := &w.g.Symbols[s]
	names := map[automaton.State]string{automaton.Start: w.names[s]}
	for queue := []automaton.State{automaton.Start}; len(queue) > 0; queue = queue[1:] {
		w.meter.Check()
		var expansions []string
		if d.Automaton.Accepts(queue[0]) {
			expansions = append(expansions, "")
		}
		for _, move := range d.Automaton.Moves(queue[0]) {
			if names[move.To] == "" && len(d.Automaton.Edges(move.To)) > 0 {
				names[move.To], queue = w.fresh(normalName(w.names[s])+"-rest"), append(queue, move.To)
			}
			expansions = append(expansions, w.class(d, move.On)+names[move.To])
		}
		w.rules = append(w.rules, entry(names[queue[0]], expansions, nil))
	}
}
