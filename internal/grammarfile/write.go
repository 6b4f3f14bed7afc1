package grammarfile

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"earley/internal/grammar"
)

// namer gives each symbol that is written out a name of its own, in angle brackets.
type namer struct {
	// spaces is whether a name may hold them.
	spaces bool
	taken  map[string]int
	names  map[grammar.Symbol]string
	// pending holds the symbols that have been named and not yet defined.
	pending []grammar.Symbol
}

func newNamer(spaces bool) namer {
	return namer{spaces: spaces, taken: map[string]int{}, names: map[grammar.Symbol]string{}}
}

// fresh returns a new name that is as near to the wish as the notation allows.
func (n *namer) fresh(wish string) string {
	base := strings.Map(func(c rune) rune {
		if c == '<' || c == '>' || c == ' ' && !n.spaces || !unicode.IsPrint(c) {
			return '_'
		}
		return c
	}, strings.Join(strings.Fields(wish), " "))
	if base == "" {
		base = "_"
	}
	name := base
	for n.taken[name] > 0 {
		n.taken[base]++
		name = base + "-" + strconv.Itoa(n.taken[base])
	}
	n.taken[name] = 1
	return "<" + name + ">"
}

func (n *namer) nameOf(s grammar.Symbol, wish string) string {
	if n.names[s] == "" {
		n.names[s], n.pending = n.fresh(wish), append(n.pending, s)
	}
	return n.names[s]
}

// unevenWeights returns the probabilities of a symbol's rules, or nil if they are what no weights would give.
func unevenWeights(g *grammar.Grammar, s grammar.Symbol) []float64 {
	var weights []float64
	for _, id := range g.RulesOf(s) {
		weights = append(weights, g.Rules[id].Weight)
	}
	if !g.Weighted || !slices.ContainsFunc(weights, func(w float64) bool { return math.Abs(w*float64(len(weights))-1) > 1e-12 }) {
		return nil
	}
	return weights
}

func weightText(weight float64) string { return strconv.FormatFloat(weight, 'g', 14, 64) }
