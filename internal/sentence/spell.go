package sentence

import (
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"

	"earley/internal/automaton"
	"earley/internal/grammar"
	"earley/internal/input"
)

// speller makes random texts of terminals.
type speller struct {
	g        *grammar.Grammar
	alphabet *input.Alphabet
	chars    automaton.Set
	random   *rand.Rand
	// fallbacks holds, in a tokenised mode, a class that each terminal is offered for.
	fallbacks map[grammar.Symbol]input.Class
	distances map[grammar.Symbol][]int
	moves     map[stateOfLength][]move
	scratch   input.Input
}

// move is a move of an automaton, with those of its characters that are plain ASCII.
type move struct {
	automaton.Move
	plain automaton.Set
}

var plainChars = automaton.Set{{Lo: '\t', Hi: '\n'}, {Lo: '\r', Hi: '\r'}, {Lo: ' ', Hi: '~'}}

func newSpeller(alphabet *input.Alphabet, chars automaton.Set, random *rand.Rand) speller {
	s := speller{
		alphabet: alphabet, chars: chars, random: random,
		fallbacks: map[grammar.Symbol]input.Class{}, distances: map[grammar.Symbol][]int{}, moves: map[stateOfLength][]move{},
	}
	for c := input.Class(0); alphabet.Mode().Tokenised() && int(c) < alphabet.Classes(); c++ {
		if sample := alphabet.Sample(c); sample != "" && !strings.ContainsFunc(sample, func(c rune) bool { return !chars.Contains(c) }) {
			for _, t := range alphabet.Openers(c) {
				s.fallbacks[t] = c
			}
		}
	}
	return s
}

// allowed returns the characters that a terminal may use. One that the tokeniser never offers has none.
func (s *speller) allowed(t grammar.Symbol) automaton.Set {
	if s.alphabet.Mode().Tokenised() && s.fallbacks[t] == input.Unknown {
		return nil
	}
	return s.chars
}

// spell returns a text of a terminal that takes at most room positions, and its class if it is a token.
func (s *speller) spell(t grammar.Symbol, room int, boost float64) (text string, class input.Class, length int) {
	if !s.g.Mode.Tokenised() {
		text, length = s.walk(t, room, boost)
		return text, input.Unknown, length
	}
	if room == 0 {
		return "", input.Unknown, 0
	}
	const tries, longestExtra = 20, 16
	for range tries {
		if text, _ = s.walk(t, s.distancesOf(t)[automaton.Start]+longestExtra, 1); text == "" {
			return "", input.Unknown, 0
		}
		if class = classOf(s.alphabet, text, &s.scratch); slices.Contains(s.alphabet.Openers(class), t) {
			return text, class, 1
		}
	}
	return s.alphabet.Sample(s.fallbacks[t]), s.fallbacks[t], 1
}

func (s *speller) distancesOf(t grammar.Symbol) []int {
	if s.distances[t] == nil {
		s.distances[t] = s.g.Symbols[t].Automaton.Distances()
	}
	return s.distances[t]
}

// walk takes a random path through a terminal's automaton. A move counts for its characters, up to a point.
func (s *speller) walk(t grammar.Symbol, room int, boost float64) (text string, length int) {
	const heaviest = 16
	d, distances := &s.g.Symbols[t], s.distancesOf(t)
	if d.Text != "" {
		return d.Text, distances[automaton.Start]
	}
	var b strings.Builder
	for state := automaton.Start; ; length++ {
		var picked *move
		moves, total := s.movesOf(t, state), 0
		for i := range moves {
			if weight := min(moves[i].On.Size(), heaviest); length+distances[moves[i].To] < room {
				if total += weight; s.random.IntN(total) < weight {
					picked = &moves[i]
				}
			}
		}
		if picked == nil || d.Automaton.Accepts(state) && s.random.Float64()*(1+2*boost) < 1 {
			return b.String(), length
		}
		b.WriteString(s.alphabet.Spell(s.char(picked)))
		state = picked.To
	}
}

func (s *speller) movesOf(t grammar.Symbol, state automaton.State) []move {
	key := stateOfLength{symbol: t, state: state}
	moves, known := s.moves[key]
	if !known {
		for _, m := range s.g.Symbols[t].Automaton.Moves(state) {
			moves = append(moves, move{m, m.On.Intersect(plainChars)})
		}
		s.moves[key] = moves
	}
	return moves
}

// char draws mostly from plain ASCII, or [^"] would give nothing but unassigned code points.
func (s *speller) char(m *move) rune {
	const rarity, tries = 32, 16
	draw := func(set automaton.Set) rune { return set.At(s.random.IntN(set.Size())) }
	if s.g.Mode == grammar.Bytes {
		return draw(m.On)
	}
	if len(m.plain) == 0 || m.On.Size() < 2*m.plain.Size() || s.random.IntN(rarity) == 0 {
		for range tries {
			if c := draw(m.On); strconv.IsPrint(c) || plainChars.Contains(c) {
				return c
			}
		}
	}
	if len(m.plain) > 0 {
		return draw(m.plain)
	}
	return draw(m.On)
}
