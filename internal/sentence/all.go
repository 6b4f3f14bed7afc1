package sentence

import (
	"cmp"
	"iter"
	"slices"

	"earley/internal/automaton"
	"earley/internal/grammar"
	"earley/internal/lexer"
	"earley/internal/limit"
)

// A token with more spellings than this, such as a number, is listed in one.
const mostSpellings = 1000

// All returns every sentence of at most the given length once: the shortest first, then in the order of their texts.
// sampled names the terminals of which it shows only one spelling.
func All(
	g *grammar.Grammar, lex *lexer.Lexer, most int, meter *limit.Meter,
) (sentences iter.Seq[string], sampled []grammar.Symbol) {
	l := newLanguage(g, lex, meter)
	var letters []letter
	if lex.Mode().Tokenised() {
		letters, sampled = l.tokenLetters()
	} else {
		letters = l.charLetters()
	}
	isSentence := func(d diagram) bool { return d != none }
	return func(yield func(string) bool) {
		// Only under a lexer that is not regular can two rows of tokens have one text.
		isRegular := lex.Spec.IsRegular()
		given := map[string]bool{}
		for _, d := range l.sentences(most) {
			for pieces := range l.paths(d, letters, isSentence) {
				text, readable := l.joiner.join(pieces)
				if !readable || given[text] {
					continue
				}
				if !isRegular {
					given[text] = true
				}
				if !yield(text) {
					return
				}
			}
		}
	}, sampled
}

// charLetters returns all characters in order.
func (l *language) charLetters() []letter {
	type run struct {
		chars automaton.Range
		class lexer.Class
	}
	var runs []run
	for _, c := range l.classes {
		for _, r := range l.lexer.CharAlphabet().Members(c) {
			runs = append(runs, run{r, c})
		}
	}
	slices.SortFunc(runs, func(a, b run) int { return cmp.Compare(a.chars.Lo, b.chars.Lo) })
	letters := make([]letter, len(runs))
	for i, r := range runs {
		letters[i] = letter{r.class, spellEach(r.chars, l.lexer.Mode())}
	}
	return letters
}

func spellEach(chars automaton.Range, mode lexer.Mode) iter.Seq[string] {
	return func(yield func(string) bool) {
		for c := chars.Lo; c <= chars.Hi; c++ {
			if !yield(mode.Spell(c)) {
				return
			}
		}
	}
}

// tokenLetters returns the spellings of all tokens in order, and the terminals that have too many for that.
func (l *language) tokenLetters() (letters []letter, sampled []grammar.Symbol) {
	var pieces []lexer.Piece
	for _, c := range l.classes {
		pieces = append(pieces, lexer.Piece{Class: c, Text: l.lexer.Sample(c)})
	}
	for _, t := range l.lexer.Terminals() {
		texts, areFew := spellings(l.lexer.RuleOf(t).Automaton)
		areFew = areFew && l.lexer.RuleOf(t).Nested == nil
		if !areFew && l.g.Reachable(t) {
			sampled = append(sampled, t)
		}
		for _, text := range texts {
			for _, c := range l.joiner.classesOf(text) {
				pieces = append(pieces, lexer.Piece{Class: c, Text: text})
			}
		}
	}
	slices.SortFunc(pieces, func(a, b lexer.Piece) int {
		return cmp.Or(cmp.Compare(a.Text, b.Text), cmp.Compare(a.Class, b.Class))
	})
	for _, p := range slices.Compact(pieces) {
		letters = append(letters, letterOf(p.Class, p.Text))
	}
	return letters, sampled
}

// spellings returns the matches of an automaton if they are few.
func spellings(dfa *automaton.DFA) (texts []string, areFew bool) {
	if dfa.Loops() {
		return nil, false
	}
	var collect func(state automaton.State, read string)
	collect = func(state automaton.State, read string) {
		if dfa.Accepts(state) {
			texts = append(texts, read)
		}
		for _, e := range dfa.Edges(state) {
			for c := e.Lo; c <= e.Hi && len(texts) <= mostSpellings; c++ {
				collect(e.To, read+string(c))
			}
		}
	}
	collect(automaton.Start, "")
	if len(texts) > mostSpellings {
		return nil, false
	}
	return texts, true
}
