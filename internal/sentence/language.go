// Package sentence goes from a grammar to its sentences: random ones, all of
// them up to a length, and a shortest one that has two trees.
//
// The last two never parse. They compute, for each symbol and length, a diagram
// of all its texts over the classes of the alphabet. Sentences share their parts
// in it, so it stays small where a list of them would not.
package sentence

import (
	"iter"

	"earley/internal/automaton"
	"earley/internal/grammar"
	"earley/internal/input"
	"earley/internal/limit"
)

// bounds holds lengths outside which something has no text.
type bounds struct{ least, most int }

func (b bounds) hold(length int) bool { return b.least <= length && length <= b.most }

// language computes diagrams on demand.
type language struct {
	*diagrams
	g        *grammar.Grammar
	alphabet *input.Alphabet
	// classes holds those that some text has.
	classes []input.Class
	// symbolBounds holds the bounds of each symbol, and restBounds those of what follows each item's dot.
	symbolBounds, restBounds []bounds
	// cycles holds, for a symbol that derives itself, all that are on its cycles.
	cycles map[grammar.Symbol][]grammar.Symbol

	symbols map[stateOfLength]diagram
	rests   map[itemOfLength]diagram
}

// stateOfLength is a symbol with a length; a terminal may be part of the way through its automaton.
type stateOfLength struct {
	symbol grammar.Symbol
	state  automaton.State
	length int
}

type itemOfLength struct {
	item   grammar.Item
	length int
}

func newLanguage(g *grammar.Grammar, alphabet *input.Alphabet, meter *limit.Meter) *language {
	g = g.Pruned()
	l := &language{
		diagrams: newDiagrams(meter), g: g, alphabet: alphabet, restBounds: make([]bounds, g.Items()),
		cycles: map[grammar.Symbol][]grammar.Symbol{}, symbols: map[stateOfLength]diagram{}, rests: map[itemOfLength]diagram{},
	}
	for c := range input.Class(alphabet.Classes()) {
		if g.Mode.Tokenised() && alphabet.Sample(c) != "" || !g.Mode.Tokenised() && len(alphabet.Members(c)) > 0 {
			l.classes = append(l.classes, c)
		}
	}
	shortest := g.Shortest()
	for s, longest := range g.Longest() {
		l.symbolBounds = append(l.symbolBounds, bounds{shortest.Length[s], longest})
	}
	for item := grammar.Item(g.Items()) - 1; item >= 0; item-- {
		if next := g.Next(item); next != grammar.NoSymbol {
			head, tail := l.symbolBounds[next], l.restBounds[item+1]
			l.restBounds[item] = bounds{min(head.least+tail.least, grammar.Never), min(head.most+tail.most, grammar.Never)}
		}
	}
	for _, cycle := range g.Units().Loops() {
		for _, s := range cycle {
			l.cycles[s] = cycle
		}
	}
	return l
}

// sentences yields the diagram of each length that a sentence may have, up to most.
func (l *language) sentences(most int) iter.Seq2[int, diagram] {
	return func(yield func(int, diagram) bool) {
		b := l.symbolBounds[l.g.Start]
		for length := b.least; length <= min(most, b.most); length++ {
			if l.meter.Reach(length); !yield(length, l.symbol(l.g.Start, length)) {
				return
			}
		}
	}
}

func (l *language) symbol(s grammar.Symbol, length int) diagram {
	if !l.symbolBounds[s].hold(length) {
		return none
	}
	key := stateOfLength{s, automaton.Start, length}
	if l.g.Kind(s).IsTerminal() {
		return l.terminal(key)
	}
	if _, known := l.symbols[key]; known {
		return l.symbols[key]
	}
	if cycle := l.cycles[s]; cycle != nil {
		l.settle(cycle, length)
	} else {
		l.symbols[key] = l.alternatives(s, length)
	}
	return l.symbols[key]
}

// settle goes round a cycle until nothing grows. That is soon, since counts stop at two.
func (l *language) settle(cycle []grammar.Symbol, length int) {
	for _, s := range cycle {
		l.symbols[stateOfLength{s, automaton.Start, length}] = none
	}
	for grew := true; grew; {
		grew = false
		for _, s := range cycle {
			key := stateOfLength{s, automaton.Start, length}
			if d := l.alternatives(s, length); d != l.symbols[key] {
				l.symbols[key], grew = d, true
			}
		}
	}
}

func (l *language) alternatives(s grammar.Symbol, length int) diagram {
	sum := none
	for _, id := range l.g.RulesOf(s) {
		sum = l.sum(sum, l.rest(l.g.FirstItem(id), length))
	}
	return sum
}

// rest returns the texts of what follows an item's dot. It remembers only shorter
// results, since those of this length may rest on a cycle that is not yet settled.
func (l *language) rest(item grammar.Item, length int) diagram {
	if l.meter.Check(); !l.restBounds[item].hold(length) {
		return none
	}
	next := l.g.Next(item)
	if next == grammar.NoSymbol {
		return once
	}
	head, tail, sum := l.symbolBounds[next], l.restBounds[item+1], none
	for taken := max(head.least, length-tail.most); taken <= min(head.most, length-tail.least); taken++ {
		key := itemOfLength{item + 1, length - taken}
		after, known := l.rests[key]
		if !known {
			if after = l.rest(key.item, key.length); taken > 0 {
				l.rests[key] = after
			}
		}
		if after != none {
			sum = l.sum(sum, l.product(l.symbol(next, taken), after))
		}
	}
	return sum
}

func (l *language) terminal(key stateOfLength) diagram {
	if key.length == 0 && l.alphabet.Accepts(key.symbol, key.state) {
		return once
	}
	d, known := l.symbols[key]
	if known || key.length == 0 {
		return d
	}
	var edges []edge
	for _, c := range l.classes {
		if state := l.alphabet.Step(key.symbol, key.state, c); state != automaton.Dead {
			if to := l.terminal(stateOfLength{key.symbol, state, key.length - 1}); to != none {
				edges = append(edges, edge{c, to})
			}
		}
	}
	l.symbols[key] = l.with(edges)
	return l.symbols[key]
}
