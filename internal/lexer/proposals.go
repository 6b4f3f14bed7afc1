package lexer

import (
	"cmp"
	"iter"
	"slices"
	"strings"
	"unicode/utf8"

	"earley/internal/automaton"
	"earley/internal/grammar"
)

// proposer finds short texts for the terminals that a parser expects, and remembers them.
type proposer struct {
	lexer *Lexer
	// emitters holds the rules of each terminal. It is filled when it is first needed.
	emitters  map[grammar.Symbol][]*Rule
	texts     map[terminalIn]string
	lists     map[expectedIn][]string
	distances map[*automaton.DFA][]int
}

type terminalIn struct {
	terminal  grammar.Symbol
	condition Condition
}

type expectedIn struct {
	expectedKey
	condition Condition
}

func newProposer(l *Lexer) proposer {
	return proposer{
		lexer:     l,
		texts:     map[terminalIn]string{},
		lists:     map[expectedIn][]string{},
		distances: map[*automaton.DFA][]int{},
	}
}

// Proposals returns a text for each position that could come here: the shortest first, and signs before words.
func (w *Walker) Proposals(expected []Expectation) []string {
	const mostKept = 1 << 12
	key := expectedIn{keyOf(expected), w.reader.conditions.present}
	if texts, known := w.proposals.lists[key]; known {
		return texts
	}
	var texts []string
	if w.lexer.Mode().Tokenised() {
		for _, x := range expected {
			texts = append(texts, w.textOf(x.Terminal, key.condition))
		}
	} else {
		texts = w.charsFor(expected)
	}
	slices.SortFunc(texts, compareProposals)
	texts = slices.DeleteFunc(slices.Compact(texts), func(text string) bool { return text == "" })
	if len(w.proposals.lists) > mostKept {
		clear(w.proposals.lists)
	}
	w.proposals.lists[key] = texts
	return texts
}

func compareProposals(a, b string) int {
	rank := func(text string) int {
		first, _ := utf8.DecodeRuneInString(text)
		if strings.ContainsRune(`,;)]}:`, first) {
			return -1 // these are what people forget
		}
		return automaton.ReadabilityRank(first)
	}
	return cmp.Or(cmp.Compare(len(a), len(b)), cmp.Compare(rank(a), rank(b)), cmp.Compare(a, b))
}

func (w *Walker) charsFor(expected []Expectation) []string {
	var texts []string
	for _, c := range w.lexer.Classes() {
		reads := func(x Expectation) bool { return w.lexer.Step(x.Terminal, x.State, c) != automaton.Dead }
		if slices.ContainsFunc(expected, reads) {
			texts = append(texts, w.lexer.Sample(c))
		}
	}
	return texts
}

// CanSpell reports whether a text is known that the lexer takes for a terminal, or the off-side rule makes it.
func (w *Walker) CanSpell(t grammar.Symbol) bool {
	if !w.lexer.Mode().Tokenised() {
		return true
	}
	return slices.ContainsFunc(w.emittersOf(t), func(r *Rule) bool {
		return r.IsTried() && (r.Conditions[0] == Layout || w.textOf(t, r.Conditions[0]) != "")
	})
}

func (w *Walker) emittersOf(t grammar.Symbol) []*Rule {
	p := &w.proposals
	if p.emitters == nil {
		p.emitters = map[grammar.Symbol][]*Rule{}
		for i := range w.lexer.Spec.Rules {
			if r := &w.lexer.Spec.Rules[i]; r.Action == Emit {
				p.emitters[r.Terminal] = append(p.emitters[r.Terminal], r)
			}
		}
	}
	return p.emitters[t]
}

// textOf returns a short text that is one token of a terminal in a condition, or nothing.
func (w *Walker) textOf(t grammar.Symbol, c Condition) string {
	key := terminalIn{t, c}
	if _, known := w.proposals.texts[key]; !known {
		w.proposals.texts[key] = w.findText(t, c)
	}
	return w.proposals.texts[key]
}

func (w *Walker) findText(t grammar.Symbol, c Condition) string {
	m := w.tokens.matcher
	isOffered := func(o outcome) bool { return slices.Contains(w.lexer.Openers(o.class), t) }
	// lastResort is a text that only loses a tie, which under a guide it may not.
	lastResort := ""
	for _, r := range w.emittersOf(t) {
		if !slices.Contains(r.Conditions, c) {
			continue
		}
		for text := range w.samplesOf(r) {
			s := scanner{matcher: m, text: text}
			if match, end := s.longestMatch(m.start(c)); end == len(text) && isOffered(match) {
				return text
			}
			lastResort = cmp.Or(lastResort, text)
		}
	}
	if w.lexer.isGuided {
		return lastResort
	}
	asksForMore := func(r Rule) bool { return r.Action == More && slices.Contains(r.Conditions, c) }
	if slices.ContainsFunc(w.lexer.Spec.Rules, asksForMore) && len(w.emittersOf(t)) > 0 {
		return w.textAfterMore(t, c)
	}
	return ""
}

// textAfterMore is findText for a token that other rules begin.
func (w *Walker) textAfterMore(t grammar.Symbol, c Condition) string {
	writer := w.lexer.TokenAlphabet().NewWriter(w.lexer.Mode().Universe(), nil)
	writer.matcher = w.tokens.matcher
	writer.mostPartials = 20_000
	isOffered := func(o outcome) bool { return slices.Contains(w.lexer.Openers(o.class), t) }
	for text := range writer.matches(wake{conditions: conditionStack{present: c}}, "", isOffered) {
		return text
	}
	return ""
}

// samplesOf yields some short matches of a rule, none of them empty.
func (w *Walker) samplesOf(r *Rule) iter.Seq[string] {
	const mostSamples = 64
	type prefix struct {
		text  string
		state automaton.State
	}
	return func(yield func(string) bool) {
		if r.Form == Literal && r.Text != "" {
			yield(r.Text)
			return
		}
		queue := []prefix{{"", automaton.Start}}
		for i := 0; i < len(queue) && i < mostSamples; i++ {
			p := queue[i]
			if text := p.text + w.rest(r.Automaton, p.state); text != "" && !yield(text) {
				return
			}
			for _, move := range r.Automaton.Moves(p.state) {
				if on := move.On.Intersect(w.lexer.Mode().Universe()); len(on) > 0 {
					queue = append(queue, prefix{p.text + string(on.Sample()), move.To})
				}
			}
		}
	}
}

// Remaining returns how many more characters a terminal needs from a state.
func (w *Walker) Remaining(x Expectation) int {
	return w.distancesOf(w.lexer.RuleOf(x.Terminal).Automaton)[x.State]
}

func (w *Walker) distancesOf(d *automaton.DFA) []int {
	if w.proposals.distances[d] == nil {
		w.proposals.distances[d] = d.Distances()
	}
	return w.proposals.distances[d]
}

// rest returns the shortest and most readable text that finishes a match from a state.
func (w *Walker) rest(d *automaton.DFA, s automaton.State) string {
	distances := w.distancesOf(d)
	var text strings.Builder
	for distances[s] > 0 {
		var nearer automaton.Set
		for _, move := range d.Moves(s) {
			if distances[move.To] == distances[s]-1 {
				nearer = nearer.Union(move.On)
			}
		}
		c := nearer.Sample()
		if c != automaton.EndOfText {
			text.WriteString(w.lexer.Mode().Spell(c))
		}
		s = d.Step(s, c)
	}
	return text.String()
}

// Closings returns the ways to finish, as a token that is expected, one that begins at an offset and is cut short.
// Each replaces its beginning by the whole.
func (w *Walker) Closings(start int, expected []Expectation) []Splice {
	var closings []Splice
	for _, x := range expected {
		d := w.lexer.RuleOf(x.Terminal).Automaton
		state, end := automaton.Start, start
		for _, c := range w.text[start:] {
			next := d.Step(state, c)
			if next == automaton.Dead || c == '\n' {
				break
			}
			state = next
			end += utf8.RuneLen(c)
		}
		if end > start && !d.Accepts(state) {
			closings = append(closings, Splice{start, end, w.text[start:end] + w.rest(d, state)})
		}
	}
	return closings
}
