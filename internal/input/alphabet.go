// Package input turns text into the positions that a parser reads: characters,
// bytes, tokens or words, each reduced to the class that the grammar sees.
package input

import (
	"iter"
	"sync"
	"unicode"

	"earley/internal/automaton"
	"earley/internal/grammar"
)

// Class stands for all the characters, or all the tokens, that the terminals of a grammar treat alike.
type Class int32

// Alphabet divides the input into classes for one grammar. It is safe for concurrent use.
type Alphabet struct {
	g         *grammar.Grammar
	terminals []grammar.Symbol
	mentioned func() automaton.Set

	// In chars and bytes mode:
	partition *automaton.Partition
	lowChars  [256]Class
	samples   []rune

	// In tokens and words mode:
	lexer *lexer
}

// NewAlphabet returns the alphabet of a grammar. It also serves the grammar's rewrites that keep its terminals.
func NewAlphabet(g *grammar.Grammar) (*Alphabet, error) {
	a := &Alphabet{g: g}
	var automata []*automaton.DFA
	for s, d := range g.Symbols {
		if d.Terminal != nil && !d.Unused {
			a.terminals = append(a.terminals, grammar.Symbol(s))
			automata = append(automata, d.Automaton)
		}
	}
	a.mentioned = sync.OnceValue(func() automaton.Set {
		var ranges []automaton.Range
		for _, d := range automata {
			ranges = append(ranges, d.Used()...)
		}
		return automaton.NewSet(ranges...)
	})
	if g.Mode.Tokenised() {
		var err error
		a.lexer, err = newLexer(g, a.terminals, automata)
		return a, err
	}
	a.partition = automaton.NewPartition(automata)
	for c := range a.lowChars {
		a.lowChars[c] = Class(a.partition.BlockOf(rune(c)))
	}
	for _, block := range a.partition.Blocks {
		a.samples = append(a.samples, block.Sample())
	}
	return a, nil
}

// Mode returns what one position is.
func (a *Alphabet) Mode() grammar.Mode { return a.g.Mode }

// Binary reports whether a position is a byte.
func (a *Alphabet) Binary() bool { return a.g.Mode == grammar.Bytes }

// Classes returns the number of classes.
func (a *Alphabet) Classes() int {
	if a.lexer != nil {
		return len(a.lexer.offers)
	}
	return len(a.samples)
}

// Terminals returns every terminal that input can match.
func (a *Alphabet) Terminals() []grammar.Symbol { return a.terminals }

// Openers returns the terminals that can begin with a class.
func (a *Alphabet) Openers(c Class) []grammar.Symbol {
	if a.lexer != nil {
		return a.lexer.offers[c]
	}
	var openers []grammar.Symbol
	for _, t := range a.terminals {
		if a.Step(t, automaton.Start, c) != automaton.Dead {
			openers = append(openers, t)
		}
	}
	return openers
}

// tokenRead is the state of a terminal that has matched its one token.
const tokenRead = automaton.Start + 1

// States returns how many states Step goes through for a terminal.
func (a *Alphabet) States(t grammar.Symbol) int {
	if a.lexer != nil {
		return int(tokenRead) + 1
	}
	return a.g.Symbols[t].Automaton.States()
}

// Step returns the state of a terminal after it has read one more position.
func (a *Alphabet) Step(t grammar.Symbol, s automaton.State, c Class) automaton.State {
	switch {
	case a.lexer == nil:
		return a.g.Symbols[t].Automaton.Step(s, a.samples[c])
	case s == automaton.Start && a.lexer.isOffered(t, c):
		return tokenRead
	}
	return automaton.Dead
}

// Accepts reports whether a terminal has matched in a state.
func (a *Alphabet) Accepts(t grammar.Symbol, s automaton.State) bool {
	if a.lexer != nil && s != automaton.Start {
		return true
	}
	return a.g.Symbols[t].Automaton.Accepts(s)
}

// Continues reports whether a terminal can read on from a state.
func (a *Alphabet) Continues(t grammar.Symbol, s automaton.State) bool {
	return (a.lexer == nil || s == automaton.Start) && len(a.g.Symbols[t].Automaton.Edges(s)) > 0
}

// Mentions reports whether some terminal can match a text that holds the character.
func (a *Alphabet) Mentions(c rune) bool { return a.mentioned().Contains(c) }

// Matches yields, in a tokenised mode, each group of terminals that match one
// text, with the characters by which a longer match could go on from there.
func (a *Alphabet) Matches() iter.Seq2[[]grammar.Symbol, automaton.Set] {
	return func(yield func([]grammar.Symbol, automaton.Set) bool) {
		for state, matched := range a.lexer.matches {
			if len(matched) > 0 && !yield(matchedTerminals(a.terminals, matched), a.lexer.union.Next(automaton.State(state))) {
				return
			}
		}
	}
}

// Members returns the characters of a class in chars or bytes mode.
func (a *Alphabet) Members(c Class) automaton.Set {
	return a.partition.Blocks[c].Intersect(Universe(a.g.Mode))
}

// Sample returns a short and readable text of a class. A class of tokens that match no terminal has none.
func (a *Alphabet) Sample(c Class) string {
	if a.lexer != nil {
		return a.lexer.samples()[c]
	}
	return a.Spell(a.samples[c])
}

// Spell returns the text of one character, which is one byte in bytes mode.
func (a *Alphabet) Spell(c rune) string {
	if a.g.Mode == grammar.Bytes {
		return string([]byte{byte(c)})
	}
	return string(c)
}

// Universe returns the characters that input can hold in a mode.
func Universe(mode grammar.Mode) automaton.Set {
	if mode == grammar.Bytes {
		return automaton.Set{{Hi: unicode.MaxLatin1}}
	}
	return automaton.Surrogates.Complement()
}
