package sentence

import (
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"strings"

	"earley/internal/automaton"
	"earley/internal/grammar"
	"earley/internal/input"
	"earley/internal/limit"
	"earley/internal/source"
)

// ErrUnreadable is the error when the tokens of a sentence never come back as they were written.
var ErrUnreadable = errors.New("the tokens of every sentence tried run together when they are read back")

// Generator makes random sentences.
//
// It expands the open symbols in random order, and chooses only among the rules
// that still fit the length, so every sentence ends. Weights are followed as they
// are. Without any, each sentence gets a length to aim at, because even choices
// alone give sentences that are nearly all tiny or nearly all as long as allowed.
type Generator struct {
	g        *grammar.Grammar
	speller  speller
	random   *rand.Rand
	meter    *limit.Meter
	shortest *grammar.Shortest
	// extra is how much longer than its symbol's each rule's shortest text is, and grows whether it has texts of any length.
	extra   []int
	grows   []bool
	longest int
	// seen holds short sentences that have been given, since there are few and they would come again and again.
	seen map[string]bool

	nodes []node
	open  []nodeID
	// slack is how much longer than it must the sentence may still get, and boost how much it favours rules that grow.
	slack int
	boost float64
}

type nodeID int32

// node is a node of the derivation. Its children are consecutive.
type node struct {
	symbol      grammar.Symbol
	first, last nodeID
	text        string
	class       input.Class
}

// NewGenerator returns a generator of the sentences that consist of some characters.
func NewGenerator(g *grammar.Grammar, alphabet *input.Alphabet, chars automaton.Set, random *rand.Rand, meter *limit.Meter) *Generator {
	gen := &Generator{speller: newSpeller(alphabet, chars, random), random: random, meter: meter, seen: map[string]bool{}}
	g = g.Within(gen.speller.allowed).Pruned()
	gen.g, gen.speller.g, gen.shortest = g, g, g.Shortest()
	longest, visible := g.Longest(), visibleSymbols(g)
	for _, rule := range g.Rules {
		gen.extra = append(gen.extra, gen.shortest.Of(rule.RHS)-gen.shortest.Length[rule.LHS])
		gen.grows = append(gen.grows, slices.ContainsFunc(rule.RHS, func(s grammar.Symbol) bool {
			return longest[s] == grammar.Never && visible.Has(s)
		}))
	}
	gen.longest = longest[g.Start]
	return gen
}

// visibleSymbols returns those that can derive more than white space, which is a dull way to make a sentence long.
func visibleSymbols(g *grammar.Grammar) grammar.SymbolSet {
	var terminals []grammar.Symbol
	ink := input.WhiteSpace.Complement()
	for s, d := range g.Symbols {
		if d.Terminal != nil && len(d.Automaton.Used().Intersect(ink)) > 0 {
			terminals = append(terminals, grammar.Symbol(s))
		}
	}
	return g.Above(terminals, func(grammar.Item) bool { return true })
}

// Shortest returns the length of the shortest sentence, or grammar.Never.
func (gen *Generator) Shortest() int { return gen.shortest.Length[gen.g.Start] }

// Longest returns a length that no sentence exceeds, or grammar.Never.
func (gen *Generator) Longest() int { return gen.longest }

// Next returns a sentence of at most the given length, which must not be less than Shortest.
func (gen *Generator) Next(most int) (string, error) {
	const tries, repeats, longestSeen, mostSeen = 200, 2, 16, 4096
	for try := range tries {
		text, readable := gen.aim(most - gen.Shortest())
		if !readable || try < repeats && gen.seen[text] {
			continue
		}
		if gen.aims() && len(text) <= longestSeen && len(gen.seen) < mostSeen {
			gen.seen[text] = true
		}
		return text, nil
	}
	return "", ErrUnreadable
}

func (gen *Generator) aims() bool { return !gen.g.Weighted && gen.longest == grammar.Never }

// aim draws sentences with ever more boost until one is near a random length. One in three is left to chance alone.
func (gen *Generator) aim(slack int) (text string, readable bool) {
	if !gen.aims() || gen.random.IntN(3) == 0 {
		gen.draw(slack, 1)
		return gen.read()
	}
	const draws, leastLastBoost = 16, 50
	slack = int(math.Pow(float64(slack+2), gen.random.Float64())) - 1
	steepness := math.Pow(float64(max(slack, leastLastBoost)), 1.0/(draws-1))
	leastLeft := slack + 1
	for i := 0; i < draws && 2*leastLeft > slack; i++ {
		if gen.draw(slack, math.Pow(steepness, float64(i))); gen.slack < leastLeft {
			leastLeft = gen.slack
			text, readable = gen.read()
		}
	}
	return text, readable
}

func (gen *Generator) draw(slack int, boost float64) {
	// Rules that read nothing could go on for ever, so past this many steps each symbol takes its shortest way.
	steps := 1000 + 100*slack + len(gen.g.Rules)
	gen.slack, gen.boost = slack, boost
	gen.nodes, gen.open = append(gen.nodes[:0], node{symbol: gen.g.Start}), append(gen.open[:0], 0)
	for ; len(gen.open) > 0; steps-- {
		gen.meter.Check()
		pick, last := gen.random.IntN(len(gen.open)), len(gen.open)-1
		id := gen.open[pick]
		gen.open[pick], gen.open = gen.open[last], gen.open[:last]
		switch n := &gen.nodes[id]; {
		case steps < 0 && gen.shortest.Length[n.symbol] == 0:
		case gen.g.Kind(n.symbol).IsTerminal():
			var length int
			n.text, n.class, length = gen.speller.spell(n.symbol, gen.shortest.Length[n.symbol]+gen.slack, boost)
			gen.slack -= length - gen.shortest.Length[n.symbol]
		case steps < 0:
			gen.expand(id, gen.shortest.Rule[n.symbol])
		default:
			gen.expand(id, gen.choose(n.symbol))
		}
	}
}

// choose lets each rule that fits replace the pick with the chance that it has among those so far.
func (gen *Generator) choose(s grammar.Symbol) grammar.RuleID {
	picked, total := gen.shortest.Rule[s], 0.0
	for _, id := range gen.g.RulesOf(s) {
		weight := gen.g.Rules[id].Weight
		if gen.grows[id] {
			weight *= gen.boost
		}
		if gen.extra[id] <= gen.slack {
			if total += weight; gen.random.Float64()*total < weight {
				picked = id
			}
		}
	}
	return picked
}

func (gen *Generator) expand(id nodeID, rule grammar.RuleID) {
	gen.slack -= gen.extra[rule]
	first := nodeID(len(gen.nodes))
	for _, s := range gen.g.Rules[rule].RHS {
		gen.open, gen.nodes = append(gen.open, nodeID(len(gen.nodes))), append(gen.nodes, node{symbol: s})
	}
	gen.nodes[id].first, gen.nodes[id].last = first, nodeID(len(gen.nodes))
}

// read returns the text of the derivation, and whether it is read back as it was meant.
func (gen *Generator) read() (text string, readable bool) {
	var texts []string
	var classes []input.Class
	for stack := []nodeID{0}; len(stack) > 0; {
		n := &gen.nodes[stack[len(stack)-1]]
		if stack = stack[:len(stack)-1]; n.text != "" {
			texts, classes = append(texts, n.text), append(classes, n.class)
		}
		for child := n.last - 1; child >= n.first; child-- {
			stack = append(stack, child)
		}
	}
	alphabet := gen.speller.alphabet
	text = join(alphabet, texts)
	return text, splitsAs(alphabet, text, classes, &gen.speller.scratch) && (alphabet.Mode() == grammar.Bytes || !strings.HasPrefix(text, source.ByteOrderMark))
}
