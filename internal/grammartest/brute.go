package grammartest

import (
	"fmt"
	"math/big"
	"slices"
	"strconv"

	"earley/internal/automaton"
	"earley/internal/grammar"
	"earley/internal/lexer"
)

// Brute answers for a text straight from the definition of a derivation: it tries every split of every rule.
type Brute struct {
	g        *grammar.Grammar
	alphabet lexer.Alphabet
	in       *lexer.Input
	classes  []lexer.Class
	derives  map[span]bool
}

type span struct {
	symbol     grammar.Symbol
	start, end lexer.Position
}

// NewBrute finds which symbols derive which parts of the text, the shortest parts first.
func NewBrute(l *Language, text string) *Brute {
	b := &Brute{g: l.Resolved, alphabet: l.Lexer, in: l.Split(text), derives: map[span]bool{}}
	b.classes = l.Classes(text)
	for length := range b.in.Len() + 1 {
		for start := range b.in.Len() - length + 1 {
			b.findSymbols(start, start+length)
		}
	}
	return b
}

// findSymbols goes through the symbols until no more turn out to derive a part.
func (b *Brute) findSymbols(start, end lexer.Position) {
	for grew := true; grew; {
		grew = false
		for s := range grammar.Symbol(len(b.g.Symbols)) {
			at := span{s, start, end}
			if !b.derives[at] && (b.matches(at) || len(b.expansions(at)) > 0) {
				b.derives[at] = true
				grew = true
			}
		}
	}
}

func (b *Brute) matches(at span) bool {
	if !b.g.Kind(at.symbol).IsTerminal() || !b.g.Reachable(at.symbol) {
		return false
	}
	state := automaton.Start
	for _, c := range b.classes[at.start:at.end] {
		state = b.alphabet.Step(at.symbol, state, c)
		if state == automaton.Dead {
			return false
		}
	}
	return b.alphabet.Accepts(at.symbol, state)
}

type expansion struct {
	alt      int
	children []span
}

// expansions returns the rules and splits of a span in the fixed order.
func (b *Brute) expansions(at span) []expansion {
	if b.fails(at) {
		return nil
	}
	var all []expansion
	for _, id := range b.g.RulesOf(at.symbol) {
		for _, children := range b.splits(b.g.Rules[id].RHS, at.start, at.end) {
			all = append(all, expansion{b.g.Rules[id].Alt, children})
		}
	}
	return all
}

// fails reports whether a span is that of a predicate which does not hold there.
func (b *Brute) fails(at span) bool {
	d := &b.g.Symbols[at.symbol]
	return d.Predicate != grammar.NoPredicate && !predicateHolds(d.Name, b.in, at.start)
}

func (b *Brute) splits(symbols []grammar.Symbol, start, end lexer.Position) [][]span {
	if len(symbols) == 0 {
		if start == end {
			return [][]span{nil}
		}
		return nil
	}
	var all [][]span
	for split := end; split >= start; split-- {
		if last := (span{symbols[len(symbols)-1], split, end}); b.derives[last] {
			for _, before := range b.splits(symbols[:len(symbols)-1], start, split) {
				all = append(all, append(slices.Clip(before), last))
			}
		}
	}
	return all
}

func (b *Brute) root() span { return span{b.g.Start, 0, b.in.Len()} }

// Count returns the number of trees as the count command prints it.
func (b *Brute) Count() string {
	c := bruteCounter{brute: b, counts: map[span]*big.Int{}, open: map[span]bool{}}
	total := c.count(b.root())
	if c.metCycle {
		return Infinite
	}
	return total.String()
}

type bruteCounter struct {
	brute    *Brute
	counts   map[span]*big.Int
	open     map[span]bool
	metCycle bool
}

func (c *bruteCounter) count(at span) *big.Int {
	switch {
	case c.brute.g.Kind(at.symbol).IsTerminal():
		return big.NewInt(1)
	case c.counts[at] != nil:
		return c.counts[at]
	case c.open[at]:
		c.metCycle = true
		return new(big.Int)
	}
	c.open[at] = true
	sum := new(big.Int)
	for _, e := range c.brute.expansions(at) {
		product := big.NewInt(1)
		for _, child := range e.children {
			product.Mul(product, c.count(child))
		}
		sum.Add(sum, product)
	}
	c.counts[at] = sum
	return sum
}

// Trees returns, as Sketch writes them and in the fixed order, the trees in which
// no node lies below itself more than unroll times. It gives up past so many steps.
func (b *Brute) Trees(unroll, steps int) (trees []string, complete bool) {
	builder := bruteBuilder{brute: b, unroll: unroll, stepsLeft: steps, above: map[span]int{}}
	trees = builder.trees(b.root())
	return trees, builder.stepsLeft >= 0
}

type bruteBuilder struct {
	brute             *Brute
	unroll, stepsLeft int
	// above counts how often each span is on the path from the root.
	above map[span]int
}

func (b *bruteBuilder) trees(at span) []string {
	if b.brute.g.Kind(at.symbol).IsTerminal() {
		return []string{strconv.Quote(b.brute.in.Text(at.start, at.end))}
	}
	b.stepsLeft--
	if b.stepsLeft < 0 || b.above[at] > b.unroll {
		return nil
	}
	b.above[at]++
	var all []string
	for _, e := range b.brute.expansions(at) {
		heads := []string{fmt.Sprintf("(%s:%d", b.brute.g.Name(at.symbol), e.alt)}
		for _, child := range e.children {
			heads = b.extend(heads, b.trees(child))
		}
		for _, head := range heads {
			all = append(all, head+")")
		}
	}
	b.above[at]--
	return all
}

// extend returns each head followed by each subtree.
func (b *bruteBuilder) extend(heads, subtrees []string) []string {
	b.stepsLeft -= len(heads) * len(subtrees)
	if b.stepsLeft < 0 {
		return nil
	}
	var longer []string
	for _, head := range heads {
		for _, subtree := range subtrees {
			longer = append(longer, head+" "+subtree)
		}
	}
	return longer
}
