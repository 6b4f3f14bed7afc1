package sentence

// A derivation expands its open symbols in random order, and chooses only among the rules whose shortest text still
// fits the length that is left. So every derivation ends, within its length, and none is ever thrown away half made.

import (
	"math/rand/v2"
	"slices"

	"earley/internal/grammar"
	"earley/internal/lexer"
	"earley/internal/limit"
)

type deriver struct {
	g        *grammar.Grammar
	speller  *speller
	random   *rand.Rand
	meter    *limit.Meter
	shortest *grammar.Shortest
	longest  []int
	// extra is how much longer each rule's shortest text is than that of its symbol.
	extra []int
	// grows is set for the rules that have visible texts of any length.
	grows []bool

	nodes []node
	open  []nodeID
	// slack is how much longer than it must the sentence may still get, and boost how much it favours rules that grow.
	slack int
	boost float64
}

type nodeID int32

// node is a node of the derivation. Its children are those from first up to end.
type node struct {
	symbol     grammar.Symbol
	first, end nodeID
	piece      lexer.Piece
}

func newDeriver(g *grammar.Grammar, s *speller, random *rand.Rand, meter *limit.Meter) *deriver {
	d := &deriver{g: g, speller: s, random: random, meter: meter, shortest: g.Shortest(), longest: g.Longest()}
	visible := d.visibleSymbols()
	grows := func(s grammar.Symbol) bool { return d.longest[s] == grammar.Never && visible.Has(s) }
	for _, rule := range g.Rules {
		d.extra = append(d.extra, d.shortest.Of(rule.RHS)-d.shortest.Length[rule.LHS])
		d.grows = append(d.grows, slices.ContainsFunc(rule.RHS, grows))
	}
	return d
}

// visibleSymbols returns those that can derive more than white space, which is a dull way to make a sentence long.
func (d *deriver) visibleSymbols() grammar.SymbolSet {
	var terminals []grammar.Symbol
	visible := lexer.WhiteSpace.Complement()
	for t, dfa := range d.speller.automata {
		if dfa.Used().Meets(visible) {
			terminals = append(terminals, t)
		}
	}
	return d.g.Above(terminals, grammar.AnyUse)
}

// derive makes a new derivation, and returns how much of the slack it has not used.
func (d *deriver) derive(slack int, boost float64) (unused int) {
	// Rules that read nothing could go on for ever, so past this many steps each symbol takes its shortest way.
	freeSteps := 1000 + 100*slack + len(d.g.Rules)
	d.slack = slack
	d.boost = boost
	d.nodes = append(d.nodes[:0], node{symbol: d.g.Start})
	d.open = append(d.open[:0], 0)
	for step := 0; len(d.open) > 0; step++ {
		d.meter.Check()
		id := d.takeOpenNode()
		symbol := d.nodes[id].symbol
		mustEnd := step > freeSteps
		switch {
		case mustEnd && d.shortest.Length[symbol] == 0:
		case d.g.Kind(symbol).IsTerminal():
			d.spell(&d.nodes[id])
		case mustEnd:
			d.expand(id, d.shortest.Rule[symbol])
		default:
			d.expand(id, d.choose(symbol))
		}
	}
	return d.slack
}

func (d *deriver) takeOpenNode() nodeID {
	index := d.random.IntN(len(d.open))
	id := d.open[index]
	last := len(d.open) - 1
	d.open[index] = d.open[last]
	d.open = d.open[:last]
	return id
}

func (d *deriver) spell(leaf *node) {
	least := d.shortest.Length[leaf.symbol]
	spelled, length := d.speller.spell(leaf.symbol, least+d.slack, d.boost)
	leaf.piece = spelled
	d.slack -= length - least
}

// choose lets each rule that fits replace the pick with the chance that it has among those so far.
func (d *deriver) choose(s grammar.Symbol) grammar.RuleID {
	picked := d.shortest.Rule[s]
	total := 0.0
	for _, id := range d.g.RulesOf(s) {
		if d.extra[id] > d.slack {
			continue
		}
		weight := d.g.Rules[id].Weight
		if d.grows[id] {
			weight *= d.boost
		}
		total += weight
		if d.random.Float64()*total < weight {
			picked = id
		}
	}
	return picked
}

func (d *deriver) expand(id nodeID, rule grammar.RuleID) {
	d.slack -= d.extra[rule]
	d.nodes[id].first = nodeID(len(d.nodes))
	for _, s := range d.g.Rules[rule].RHS {
		d.open = append(d.open, nodeID(len(d.nodes)))
		d.nodes = append(d.nodes, node{symbol: s})
	}
	d.nodes[id].end = nodeID(len(d.nodes))
}

// pieces returns the leaves of the derivation that have a text, from left to right.
func (d *deriver) pieces() []lexer.Piece {
	var pieces []lexer.Piece
	for stack := []nodeID{0}; len(stack) > 0; {
		n := &d.nodes[stack[len(stack)-1]]
		stack = stack[:len(stack)-1]
		if n.piece.Text != "" {
			pieces = append(pieces, n.piece)
		}
		for child := n.end - 1; child >= n.first; child-- {
			stack = append(stack, child)
		}
	}
	return pieces
}
