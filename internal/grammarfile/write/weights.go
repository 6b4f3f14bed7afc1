package write

import (
	"math"
	"slices"
	"strconv"

	"earley/internal/grammar"
)

// unevenWeights returns the probabilities of a symbol's rules, or nil if they are what no weights would give.
func unevenWeights(g *grammar.Grammar, s grammar.Symbol) []float64 {
	const rounding = 1e-12
	var weights []float64
	for _, id := range g.RulesOf(s) {
		weights = append(weights, g.Rules[id].Weight)
	}
	isUneven := func(weight float64) bool { return math.Abs(weight*float64(len(weights))-1) > rounding }
	if !g.Weighted || !slices.ContainsFunc(weights, isUneven) {
		return nil
	}
	return weights
}

// normalised makes up for the rules that were pruned or copied, since fuzzingbook checks the sum.
func normalised(weights []float64) []float64 {
	sum := 0.0
	for _, weight := range weights {
		sum += weight
	}
	even := true
	for i := range weights {
		weights[i] /= sum
		even = even && weights[i] == weights[0]
	}
	if even || sum == 0 {
		return nil
	}
	return weights
}

func weightText(weight float64) string { return strconv.FormatFloat(weight, 'g', 14, 64) }
