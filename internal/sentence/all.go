package sentence

import (
	"cmp"
	"iter"
	"maps"
	"slices"

	"earley/internal/automaton"
	"earley/internal/grammar"
	"earley/internal/input"
	"earley/internal/limit"
)

// A token with more spellings than this, such as a number, is listed in one.
const mostSpellings = 1000

// All returns every sentence of at most the given length once, the shortest first and then in the order of their texts.
// sampled names the terminals of which it shows only one spelling.
func All(g *grammar.Grammar, alphabet *input.Alphabet, most int, meter *limit.Meter) (sentences iter.Seq[string], sampled []grammar.Symbol) {
	l := newLanguage(g, alphabet, meter)
	var letters []letter
	if g.Mode.Tokenised() {
		letters, sampled = l.tokens()
	} else {
		letters = l.characters()
	}
	return func(yield func(string) bool) {
		for _, d := range l.sentences(most) {
			for text := range l.paths(d, letters, func(d diagram) bool { return d != none }) {
				if !yield(text) {
					return
				}
			}
		}
	}, sampled
}

func (l *language) characters() []letter {
	type run struct {
		automaton.Range
		class input.Class
	}
	var runs []run
	for _, c := range l.classes {
		for _, r := range l.alphabet.Members(c) {
			runs = append(runs, run{r, c})
		}
	}
	slices.SortFunc(runs, func(a, b run) int { return cmp.Compare(a.Lo, b.Lo) })
	letters := make([]letter, len(runs))
	for i, r := range runs {
		letters[i] = letter{r.class, func(yield func(string) bool) {
			for c := r.Lo; c <= r.Hi; c++ {
				if !yield(l.alphabet.Spell(c)) {
					return
				}
			}
		}}
	}
	return letters
}

func (l *language) tokens() (letters []letter, sampled []grammar.Symbol) {
	classes := map[string]input.Class{}
	for _, c := range l.classes {
		classes[l.alphabet.Sample(c)] = c
	}
	var in input.Input
	for _, t := range l.alphabet.Terminals() {
		dfa := l.g.Symbols[t].Automaton
		var texts []string
		if dfa.Loops() || !appendMatches(&texts, dfa, automaton.Start, "") {
			if l.g.Reachable(t) {
				sampled = append(sampled, t)
			}
			continue
		}
		for _, text := range texts {
			classes[text] = classOf(l.alphabet, text, &in)
		}
	}
	for _, text := range slices.Sorted(maps.Keys(classes)) {
		letters = append(letters, letterOf(classes[text], text))
	}
	return letters, sampled
}

// appendMatches appends the matches of an automaton without loops, unless they are too many.
func appendMatches(texts *[]string, dfa *automaton.DFA, state automaton.State, read string) (fits bool) {
	if dfa.Accepts(state) {
		*texts = append(*texts, read)
	}
	for _, e := range dfa.Edges(state) {
		for c := e.Lo; c <= e.Hi; c++ {
			if !appendMatches(texts, dfa, e.To, read+string(c)) {
				return false
			}
		}
	}
	return len(*texts) <= mostSpellings
}
