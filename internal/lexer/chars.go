package lexer

import (
	"sync"
	"unicode/utf8"

	"earley/internal/automaton"
	"earley/internal/grammar"
)

// CharAlphabet is the Alphabet of chars and bytes mode. A class is the characters that no terminal tells apart.
type CharAlphabet struct {
	*terminalTable
	mode      Mode
	partition *automaton.Partition
	// ofByte holds the classes of the first 256 characters, and samples one character of each class.
	ofByte  [256]Class
	samples []rune
	// openers finds those of each class when they are first asked for, since that goes through all terminals.
	openers []func() []grammar.Symbol
}

func newCharAlphabet(mode Mode, terminals *terminalTable) *CharAlphabet {
	a := &CharAlphabet{terminalTable: terminals, mode: mode, partition: automaton.NewPartition(terminals.automata())}
	for c := range a.ofByte {
		a.ofByte[c] = a.ClassOf(rune(c))
	}
	for _, block := range a.partition.Blocks {
		sample := block.Sample()
		a.samples = append(a.samples, sample)
		a.openers = append(a.openers, sync.OnceValue(func() []grammar.Symbol { return a.findOpeners(sample) }))
	}
	return a
}

// ClassOf returns the class of a character.
func (a *CharAlphabet) ClassOf(c rune) Class { return Class(a.partition.BlockOf(c)) }

// Members returns the characters of a class.
func (a *CharAlphabet) Members(c Class) automaton.Set {
	return a.partition.Blocks[c].Intersect(a.mode.Universe())
}

// Openers implements Alphabet.
func (a *CharAlphabet) Openers(c Class) []grammar.Symbol { return a.openers[c]() }

func (a *CharAlphabet) findOpeners(c rune) []grammar.Symbol {
	var openers []grammar.Symbol
	for _, t := range a.tried {
		if a.automatonOf(t).Step(automaton.Start, c) != automaton.Dead {
			openers = append(openers, t)
		}
	}
	return openers
}

// States implements Alphabet.
func (a *CharAlphabet) States(t grammar.Symbol) int { return a.automatonOf(t).States() }

// Step implements Alphabet.
func (a *CharAlphabet) Step(t grammar.Symbol, s automaton.State, c Class) automaton.State {
	return a.automatonOf(t).Step(s, a.samples[c])
}

// Accepts implements Alphabet.
func (a *CharAlphabet) Accepts(t grammar.Symbol, s automaton.State) bool {
	return a.automatonOf(t).Accepts(s)
}

// Continues implements Alphabet.
func (a *CharAlphabet) Continues(t grammar.Symbol, s automaton.State) bool {
	return len(a.automatonOf(t).Edges(s)) > 0
}

// Classes implements Catalogue.
func (a *CharAlphabet) Classes() []Class {
	var classes []Class
	for c := range Class(len(a.samples)) {
		if len(a.Members(c)) > 0 {
			classes = append(classes, c)
		}
	}
	return classes
}

// Sample implements Catalogue.
func (a *CharAlphabet) Sample(c Class) string { return a.mode.Spell(a.samples[c]) }

// charsInBatch makes a call cheap beside its work, and keeps a batch in the processor's nearest cache.
const charsInBatch = 2048

// readChars is the stage of chars and bytes mode. It reads a batch at once, and keeps nothing of it.
func (c *Cursor) readChars() {
	// A line end waits until it is known whether it is the last.
	end := c.lexer.FinalLineEnd(c.text)
	isAtFinalLineEnd := false
	if c.at >= end {
		if c.extend(c.at) {
			return
		}
		isAtFinalLineEnd = c.at == end
		end = len(c.text)
	}
	if c.chars == nil {
		c.chars = make([]Class, charsInBatch)
	}
	batch := c.chars
	switch {
	case c.takesRuns:
		batch = batch[:runLength(c.text[c.at:min(end, c.at+charsInBatch)])]
	case c.isEager:
		batch = batch[:1]
	}
	count, size := c.lexer.CharAlphabet().classify(c.text[c.at:end], batch)
	c.latest = token{batch[0], c.at, c.at + size}
	if c.lexer.isAsked {
		c.judgeChars(batch[:count], c.at)
	}
	if isAtFinalLineEnd {
		c.reachFinalLineEnd(batch[0])
	}
	c.moveTo(c.at + size)
	c.feed(batch[:count])
}

// classify fills a batch with the classes of the first characters of a text. It returns how many, and their size.
func (a *CharAlphabet) classify(text string, batch []Class) (count, size int) {
	ofByte, binary := &a.ofByte, a.mode == Bytes
	for ; size < len(text) && count < len(batch); count++ {
		if b := text[size]; b < utf8.RuneSelf || binary {
			batch[count] = ofByte[b]
			size++
			continue
		}
		c, width := utf8.DecodeRuneInString(text[size:])
		batch[count] = a.ClassOf(c)
		size += width
	}
	return count, size
}
