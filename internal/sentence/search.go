package sentence

import (
	"cmp"
	"slices"
	"unicode/utf8"

	"earley/internal/automaton"
	"earley/internal/grammar"
	"earley/internal/lexer"
	"earley/internal/limit"
)

// Search looks for a shortest sentence with two trees. Its fields are right even if a limit cuts Run short.
type Search struct {
	// Mode says what its lengths count.
	Mode lexer.Mode
	// Checked is the length up to which no sentence has two trees. It is -1 until the empty one is checked.
	Checked  int
	Found    bool
	Sentence string
}

// Run searches the sentences of at most the given length.
func (s *Search) Run(g *grammar.Grammar, lex *lexer.Lexer, most int, meter *limit.Meter) {
	*s = Search{Mode: lex.Mode(), Checked: -1}
	l := newLanguage(g, lex, meter)
	letters := l.sampleLetters()
	isAmbiguous := func(d diagram) bool { return l.diagrams.ambiguous[d] }
	for length, d := range l.sentences(most) {
		s.Checked = length - 1
		for pieces := range l.paths(d, letters, isAmbiguous) {
			if text, readable := l.joiner.joinClasses(pieces); readable {
				s.Found = true
				s.Sentence = text
				return
			}
		}
		s.Checked = length
	}
	s.Checked = most
}

// sampleLetters returns one text for each class, the most readable first.
func (l *language) sampleLetters() []letter {
	rank := func(c lexer.Class) int {
		first, _ := utf8.DecodeRuneInString(l.lexer.Sample(c))
		return automaton.ReadabilityRank(first)
	}
	classes := slices.Clone(l.classes)
	slices.SortStableFunc(classes, func(a, b lexer.Class) int { return cmp.Compare(rank(a), rank(b)) })
	letters := make([]letter, len(classes))
	for i, c := range classes {
		letters[i] = letterOf(c, l.lexer.Sample(c))
	}
	return letters
}
