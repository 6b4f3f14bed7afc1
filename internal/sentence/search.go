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
	// Undecided is set if some tokens have two trees, and it is not known whether any text is split into them.
	Undecided bool
}

// Run searches the sentences of at most the given length.
func (s *Search) Run(g *grammar.Grammar, lex *lexer.Lexer, most int, meter *limit.Meter) {
	*s = Search{Mode: lex.Mode(), Checked: -1}
	l := newLanguage(g, lex, meter)
	l.joiner.wantsTwoTrees = true
	letters := l.sampleLetters()
	s.Undecided = lex.Mode().Tokenised() && lex.TokenAlphabet().MayLackClasses()
	for length, d := range l.sentences(most) {
		s.check(length - 1)
		s.findText(l, d, letters)
		if !s.Found && lex.MayOverlap() {
			s.findTwoSplits(l, d, letters)
		}
		if s.Found {
			return
		}
		s.check(length)
	}
	s.check(most)
}

func (s *Search) check(length int) {
	if !s.Undecided {
		s.Checked = length
	}
}

// findText looks for a text of the strings of a diagram that have two trees.
func (s *Search) findText(l *language, d diagram, letters []letter) {
	const mostDoubts = 10_000
	isRegular := l.lexer.Spec.IsRegular()
	doubts := 0
	for pieces := range l.paths(d, letters, func(d diagram) bool { return l.diagrams.ambiguous[d] }) {
		s.Sentence, s.Found = l.joiner.joinClasses(pieces)
		if !s.Found && !isRegular {
			s.Undecided = true
			doubts++
		}
		if s.Found || doubts > mostDoubts {
			return
		}
	}
}

// findTwoSplits looks for a text that can be split into tokens in two ways. A diagram cannot tell that, so it parses
// the first strings, with and without spaces between their tokens.
func (s *Search) findTwoSplits(l *language, d diagram, letters []letter) {
	const mostStrings = 2000
	tried := 0
	for pieces := range l.paths(d, letters, func(d diagram) bool { return d != none }) {
		for _, separator := range []string{" ", ""} {
			if text := l.joiner.layOut(pieces, separator); l.joiner.isSentence(text) {
				s.Sentence, s.Found = text, true
				return
			}
		}
		tried++
		if tried == mostStrings {
			return
		}
	}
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
