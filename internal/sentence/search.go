package sentence

import (
	"cmp"
	"slices"

	"earley/internal/automaton"
	"earley/internal/grammar"
	"earley/internal/input"
	"earley/internal/limit"
)

// Search looks for a shortest sentence with two trees. Its fields are right even if a limit cuts Run short.
type Search struct {
	// Checked is the length up to which no sentence has two trees. It is -1 until the empty one is checked.
	Checked  int
	Found    bool
	Sentence string
}

// Run searches the sentences of at most the given length.
func (s *Search) Run(g *grammar.Grammar, alphabet *input.Alphabet, most int, meter *limit.Meter) {
	*s = Search{Checked: -1}
	l := newLanguage(g, alphabet, meter)
	letters := l.samples()
	for length, d := range l.sentences(most) {
		s.Checked = length - 1
		for text := range l.paths(d, letters, func(d diagram) bool { return l.ambiguous[d] }) {
			s.Found, s.Sentence = true, text
			return
		}
		s.Checked = length
	}
	s.Checked = most
}

// samples returns one text for each class, the most readable first.
func (l *language) samples() []letter {
	rank := func(c input.Class) int {
		first := []rune(l.alphabet.Sample(c))[0]
		if i := slices.IndexFunc(automaton.Pleasant, func(kind automaton.Set) bool { return kind.Contains(first) }); i >= 0 {
			return i
		}
		return len(automaton.Pleasant)
	}
	var letters []letter
	for _, c := range slices.SortedStableFunc(slices.Values(l.classes), func(a, b input.Class) int { return cmp.Compare(rank(a), rank(b)) }) {
		letters = append(letters, letterOf(c, l.alphabet.Sample(c)))
	}
	return letters
}
