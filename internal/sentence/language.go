// Package sentence goes from a grammar to its sentences: random ones, all of
// them up to a length, and a shortest one that has two trees.
//
// The last two never parse. They compute, for each symbol and length, a diagram
// of all its texts over the classes of the alphabet. Sentences share their parts
// in it, so it stays small where a list of them would not.
package sentence

import (
	"iter"
	"slices"

	"earley/internal/automaton"
	"earley/internal/grammar"
	"earley/internal/graph"
	"earley/internal/lexer"
	"earley/internal/limit"
)

// language computes diagrams on demand.
type language struct {
	g        *grammar.Grammar
	lexer    *lexer.Lexer
	joiner   *joiner
	meter    *limit.Meter
	diagrams *diagrams
	// classes holds those that some text has, and sortedClasses the same in the order of a diagram's edges.
	classes, sortedClasses []lexer.Class
	// symbolLengths bounds the texts of each symbol, and restLengths those of what follows each item's dot.
	symbolLengths, restLengths []grammar.Lengths
	// cycles holds, for a symbol that derives itself, all that are on its cycles.
	cycles map[grammar.Symbol][]grammar.Symbol

	symbols map[symbolOfLength]diagram
	rests   map[itemOfLength]diagram
}

// symbolOfLength is a symbol with a length; a terminal may be part of the way through its automaton.
type symbolOfLength struct {
	symbol grammar.Symbol
	state  automaton.State
	length int
}

type itemOfLength struct {
	item   grammar.Item
	length int
}

func newLanguage(g *grammar.Grammar, lex *lexer.Lexer, meter *limit.Meter) *language {
	l := &language{
		g:        withoutUnofferedTerminals(g, lex).Pruned(),
		lexer:    lex,
		joiner:   newJoiner(g, lex, lex.Mode().Universe(), meter),
		meter:    meter,
		diagrams: newDiagrams(meter),
		classes:  lex.Classes(),
		cycles:   map[grammar.Symbol][]grammar.Symbol{},
		symbols:  map[symbolOfLength]diagram{},
		rests:    map[itemOfLength]diagram{},
	}
	l.sortedClasses = slices.Sorted(slices.Values(l.classes))
	l.findLengths()
	for _, cycle := range l.g.Units().Loops() {
		for _, s := range cycle {
			l.cycles[s] = cycle
		}
	}
	return l
}

// withoutUnofferedTerminals takes away the texts of the terminals that always lose to others, so that a grammar which
// needs them is seen to have no longer sentences.
func withoutUnofferedTerminals(g *grammar.Grammar, lex *lexer.Lexer) *grammar.Grammar {
	offered := graph.NewSet[grammar.Symbol](len(g.Symbols))
	for _, c := range lex.Classes() {
		for _, t := range lex.Openers(c) {
			offered.Add(t)
		}
	}
	return g.WithLengths(func(t grammar.Symbol) grammar.Lengths {
		switch {
		case offered.Has(t):
			return g.Symbols[t].Lengths
		case g.Nullable(t):
			return grammar.Lengths{}
		}
		return grammar.Lengths{Least: grammar.Never}
	})
}

func (l *language) findLengths() {
	shortest := l.g.Shortest()
	for s, longest := range l.g.Longest() {
		l.symbolLengths = append(l.symbolLengths, grammar.Lengths{Least: shortest.Length[s], Most: longest})
	}
	l.restLengths = make([]grammar.Lengths, l.g.Items())
	for item := grammar.Item(l.g.Items()) - 1; item >= 0; item-- {
		if next := l.g.Next(item); next != grammar.NoSymbol {
			head, tail := l.symbolLengths[next], l.restLengths[item+1]
			l.restLengths[item].Least = min(head.Least+tail.Least, grammar.Never)
			l.restLengths[item].Most = min(head.Most+tail.Most, grammar.Never)
		}
	}
}

// sentences yields the diagram of each length that a sentence may have, up to most.
func (l *language) sentences(most int) iter.Seq2[int, diagram] {
	return func(yield func(int, diagram) bool) {
		lengths := l.symbolLengths[l.g.Start]
		for length := lengths.Least; length <= min(most, lengths.Most); length++ {
			l.meter.Reach(length)
			if !yield(length, l.symbol(l.g.Start, length)) {
				return
			}
		}
	}
}

func (l *language) symbol(s grammar.Symbol, length int) diagram {
	if !l.symbolLengths[s].Hold(length) {
		return none
	}
	key := symbolOfLength{s, automaton.Start, length}
	if l.g.Kind(s).IsTerminal() {
		return l.terminal(key)
	}
	if d, known := l.symbols[key]; known {
		return d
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
		l.symbols[symbolOfLength{s, automaton.Start, length}] = none
	}
	for grew := true; grew; {
		grew = false
		for _, s := range cycle {
			key := symbolOfLength{s, automaton.Start, length}
			if d := l.alternatives(s, length); d != l.symbols[key] {
				l.symbols[key] = d
				grew = true
			}
		}
	}
}

func (l *language) alternatives(s grammar.Symbol, length int) diagram {
	sum := none
	for _, id := range l.g.RulesOf(s) {
		sum = l.diagrams.sum(sum, l.rest(l.g.FirstItem(id), length))
	}
	return sum
}

// rest returns the texts of what follows an item's dot. It remembers only shorter
// results, since those of this length may rest on a cycle that is not yet settled.
func (l *language) rest(item grammar.Item, length int) diagram {
	l.meter.Check()
	if !l.restLengths[item].Hold(length) {
		return none
	}
	next := l.g.Next(item)
	if next == grammar.NoSymbol {
		return once
	}
	head, tail := l.symbolLengths[next], l.restLengths[item+1]
	sum := none
	for taken := max(head.Least, length-tail.Most); taken <= min(head.Most, length-tail.Least); taken++ {
		key := itemOfLength{item + 1, length - taken}
		after, known := l.rests[key]
		if !known {
			after = l.rest(key.item, key.length)
			if taken > 0 {
				l.rests[key] = after
			}
		}
		if after != none {
			sum = l.diagrams.sum(sum, l.diagrams.product(l.symbol(next, taken), after))
		}
	}
	return sum
}

func (l *language) terminal(key symbolOfLength) diagram {
	if key.length == 0 && l.lexer.Accepts(key.symbol, key.state) {
		return once
	}
	if d, known := l.symbols[key]; known || key.length == 0 {
		return d
	}
	var edges []edge
	for _, c := range l.sortedClasses {
		state := l.lexer.Step(key.symbol, key.state, c)
		if state == automaton.Dead {
			continue
		}
		if to := l.terminal(symbolOfLength{key.symbol, state, key.length - 1}); to != none {
			edges = append(edges, edge{c, to})
		}
	}
	l.symbols[key] = l.diagrams.with(edges)
	return l.symbols[key]
}
