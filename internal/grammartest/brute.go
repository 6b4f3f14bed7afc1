package grammartest

import (
	"fmt"
	"math/big"
	"strconv"

	"earley/internal/automaton"
	"earley/internal/forest"
	"earley/internal/grammar"
)

// Brute answers for a text of ASCII letters straight from the definition of a derivation: it tries every split of every rule.
type Brute struct {
	g       *grammar.Grammar
	text    string
	derives map[span]bool
}

type span struct {
	symbol     grammar.Symbol
	start, end int
}

// NewBrute finds which symbols derive which parts of the text.
func NewBrute(g *grammar.Grammar, text string) *Brute {
	b := &Brute{g: g, text: text, derives: map[span]bool{}}
	for length := range len(text) + 1 {
		for start := 0; start+length <= len(text); start++ {
			for grew := true; grew; {
				grew = false
				for s := range grammar.Symbol(len(g.Symbols)) {
					if at := (span{s, start, start + length}); !b.derives[at] && (b.matches(at) || len(b.expansions(at)) > 0) {
						b.derives[at], grew = true, true
					}
				}
			}
		}
	}
	return b
}

func (b *Brute) matches(at span) bool {
	t := b.g.Symbols[at.symbol].Terminal
	if t == nil {
		return false
	}
	state := automaton.Start
	for _, c := range b.text[at.start:at.end] {
		if state = t.Automaton.Step(state, c); state == automaton.Dead {
			return false
		}
	}
	return t.Automaton.Accepts(state)
}

type expansion struct {
	alt      int
	children []span
}

// expansions returns the rules and splits of a span in the fixed order.
func (b *Brute) expansions(at span) []expansion {
	var all []expansion
	for _, id := range b.g.RulesOf(at.symbol) {
		for _, children := range b.splits(b.g.Rules[id].RHS, at.start, at.end) {
			all = append(all, expansion{b.g.Rules[id].Alt, children})
		}
	}
	return all
}

func (b *Brute) splits(symbols []grammar.Symbol, start, end int) [][]span {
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
				all = append(all, append(before[:len(before):len(before)], last))
			}
		}
	}
	return all
}

func (b *Brute) root() span { return span{b.g.Start, 0, len(b.text)} }

// Count returns the number of trees as the count command prints it.
func (b *Brute) Count() string {
	counts, cyclic := map[span]*big.Int{}, false
	var count func(at span) *big.Int
	count = func(at span) *big.Int {
		known, met := counts[at]
		switch {
		case b.g.Kind(at.symbol).IsTerminal():
			return big.NewInt(1)
		case met && known == nil:
			cyclic = true
			return new(big.Int)
		case met:
			return known
		}
		counts[at] = nil
		sum := new(big.Int)
		for _, e := range b.expansions(at) {
			product := big.NewInt(1)
			for _, child := range e.children {
				product.Mul(product, count(child))
			}
			sum.Add(sum, product)
		}
		counts[at] = sum
		return sum
	}
	if total := count(b.root()); !cyclic {
		return total.String()
	}
	return Infinite
}

// Trees returns, as Sketch writes them and in the fixed order, the trees in which
// no node lies below itself more than unroll times. It gives up past so many steps.
func (b *Brute) Trees(unroll, steps int) (trees []string, complete bool) {
	above := map[span]int{}
	var build func(at span) []string
	build = func(at span) []string {
		if b.g.Kind(at.symbol).IsTerminal() {
			return []string{strconv.Quote(b.text[at.start:at.end])}
		}
		if steps--; steps < 0 || above[at] > unroll {
			return nil
		}
		above[at]++
		defer func() { above[at]-- }()
		var all []string
		for _, e := range b.expansions(at) {
			heads := []string{fmt.Sprintf("(%s:%d", b.g.Name(at.symbol), e.alt)}
			for _, child := range e.children {
				var longer []string
				subtrees := build(child)
				if steps -= len(heads) * len(subtrees); steps < 0 {
					return nil
				}
				for _, head := range heads {
					for _, subtree := range subtrees {
						longer = append(longer, head+" "+subtree)
					}
				}
				heads = longer
			}
			for _, head := range heads {
				all = append(all, head+")")
			}
		}
		return all
	}
	trees = build(b.root())
	return trees, steps >= 0
}

// Sketch writes a tree of an ASCII text with its helpers and alternatives, as (s:0 "a" (p:1)).
func Sketch(g *grammar.Grammar, text string, tree forest.Tree) string {
	s := &sketcher{g: g, text: text}
	tree.Visit(forest.View{Raw: true}, s)
	return string(s.sketch[1:])
}

type sketcher struct {
	g      *grammar.Grammar
	text   string
	sketch []byte
}

func (s *sketcher) Enter(b forest.Branch) {
	s.sketch = fmt.Appendf(s.sketch, " (%s:%d", s.g.Name(b.Symbol), b.Rule.Alt)
}

func (s *sketcher) Leaf(n forest.Node) {
	s.sketch = fmt.Appendf(s.sketch, " %q", s.text[n.Start:n.End])
}

func (s *sketcher) Exit() { s.sketch = append(s.sketch, ')') }
