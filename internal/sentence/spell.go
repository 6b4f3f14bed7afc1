package sentence

import (
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"

	"earley/internal/automaton"
	"earley/internal/grammar"
	"earley/internal/lexer"
)

// speller makes random texts of terminals.
type speller struct {
	lexer  *lexer.Lexer
	joiner *joiner
	chars  automaton.Set
	random *rand.Rand
	// fallbacks holds, in a tokenised mode, a class that each terminal is offered for.
	fallbacks map[grammar.Symbol]lexer.Class
	// automata holds that of each terminal, confined to the characters that it may use.
	automata  map[grammar.Symbol]*automaton.DFA
	distances map[grammar.Symbol][]int
	moves     map[terminalState][]move
}

type terminalState struct {
	terminal grammar.Symbol
	state    automaton.State
}

// move is a move of an automaton, with those of its characters that are plain ASCII.
type move struct {
	on, plain automaton.Set
	to        automaton.State
}

var plainChars = automaton.Set{{Lo: '\t', Hi: '\n'}, {Lo: '\r', Hi: '\r'}, {Lo: ' ', Hi: '~'}}

// oddCases are the letters that Python takes for cases of i, s and k. Nobody spells a keyword with them.
var oddCases = automaton.Set{{Lo: 'İ', Hi: 'ı'}, {Lo: 'ſ', Hi: 'ſ'}, {Lo: '\u212A', Hi: '\u212A'}}

func newSpeller(j *joiner, chars automaton.Set, random *rand.Rand) *speller {
	s := &speller{
		lexer:     j.lexer,
		joiner:    j,
		chars:     chars,
		random:    random,
		fallbacks: map[grammar.Symbol]lexer.Class{},
		automata:  map[grammar.Symbol]*automaton.DFA{},
		distances: map[grammar.Symbol][]int{},
		moves:     map[terminalState][]move{},
	}
	if !s.lexer.Mode().Tokenised() {
		return s
	}
	isBarred := func(c rune) bool { return !chars.Contains(c) }
	for _, c := range s.lexer.Classes() {
		if !strings.ContainsFunc(s.lexer.Sample(c), isBarred) {
			for _, t := range s.lexer.Openers(c) {
				s.fallbacks[t] = c
			}
		}
	}
	return s
}

// confine narrows a terminal to the characters that it may use, and returns the lengths that are left to it.
// One that the tokeniser never offers may use none.
func (s *speller) confine(t grammar.Symbol) grammar.Lengths {
	allowed := s.chars
	if s.lexer.Mode().Tokenised() && s.fallbacks[t] == lexer.Unknown {
		allowed = nil
	}
	s.automata[t] = s.lexer.RuleOf(t).Automaton.Within(allowed)
	return s.lexer.Mode().LengthsOf(s.automata[t])
}

// spell returns a text of a terminal that takes at most room positions, and how many it takes.
func (s *speller) spell(t grammar.Symbol, room int, boost float64) (spelled lexer.Piece, length int) {
	if !s.lexer.Mode().Tokenised() {
		text, length := s.walk(t, room, boost)
		return lexer.Piece{Text: text}, length
	}
	if room == 0 {
		return lexer.Piece{}, 0
	}
	const tries, longestExtra = 20, 16
	for range tries {
		text, _ := s.walk(t, s.distancesOf(t)[automaton.Start]+longestExtra, 1)
		if text == "" {
			return lexer.Piece{}, 0
		}
		if classes := s.joiner.classesOf(text); len(classes) > 0 && slices.Contains(s.lexer.Openers(classes[0]), t) {
			return lexer.Piece{Class: classes[0], Text: text}, 1
		}
	}
	return lexer.Piece{Class: s.fallbacks[t], Text: s.lexer.Sample(s.fallbacks[t])}, 1
}

func (s *speller) distancesOf(t grammar.Symbol) []int {
	if s.distances[t] == nil {
		s.distances[t] = s.automata[t].Distances()
	}
	return s.distances[t]
}

// walk takes a random path of at most room characters through a terminal's automaton.
func (s *speller) walk(t grammar.Symbol, room int, boost float64) (text string, length int) {
	if rule := s.lexer.RuleOf(t); rule.IsFixed() {
		return rule.Text, s.distancesOf(t)[automaton.Start]
	}
	var b strings.Builder
	for state := automaton.Start; ; length++ {
		picked := s.pickMove(t, state, room-length)
		if picked == nil || s.automata[t].Accepts(state) && s.stops(boost) {
			return b.String(), length
		}
		b.WriteString(s.lexer.Mode().Spell(s.char(picked)))
		state = picked.to
	}
}

// stops draws whether a match ends where it could: one time in three without any boost.
func (s *speller) stops(boost float64) bool { return s.random.Float64()*(1+2*boost) < 1 }

// pickMove draws one of the moves after which a match still fits the room.
// Each counts for its characters, up to a point.
func (s *speller) pickMove(t grammar.Symbol, state automaton.State, room int) *move {
	const heaviest = 16
	distances := s.distancesOf(t)
	moves := s.movesOf(t, state)
	var picked *move
	total := 0
	for i := range moves {
		if distances[moves[i].to] >= room {
			continue
		}
		weight := min(moves[i].on.Size(), heaviest)
		total += weight
		if s.random.IntN(total) < weight {
			picked = &moves[i]
		}
	}
	return picked
}

func (s *speller) movesOf(t grammar.Symbol, state automaton.State) []move {
	key := terminalState{t, state}
	moves, known := s.moves[key]
	if !known {
		for _, m := range s.automata[t].Moves(state) {
			made := move{on: m.On, plain: m.On.Intersect(plainChars), to: m.To}
			if len(made.plain) > 0 && len(m.On.Without(plainChars).Without(oddCases)) == 0 {
				made.on = made.plain
			}
			moves = append(moves, made)
		}
		s.moves[key] = moves
	}
	return moves
}

// char draws mostly from plain ASCII, or [^"] would give nothing but unassigned code points.
func (s *speller) char(m *move) rune {
	const rarity, tries = 32, 16
	if s.lexer.Binary() {
		return s.draw(m.on)
	}
	if len(m.plain) == 0 || m.on.Size() < 2*m.plain.Size() || s.random.IntN(rarity) == 0 {
		for range tries {
			if c := s.draw(m.on); strconv.IsPrint(c) || plainChars.Contains(c) {
				return c
			}
		}
	}
	if len(m.plain) > 0 {
		return s.draw(m.plain)
	}
	return s.draw(m.on)
}

func (s *speller) draw(set automaton.Set) rune { return set.At(s.random.IntN(set.Size())) }
