package explore

import (
	"slices"

	"earley/internal/forest"
	"earley/internal/grammar"
	"earley/internal/lexer"
	"earley/internal/limit"
)

const noNode forest.Number = -1

// packed is the forest, with the numbers of its listing. Taking the first way of each node always gives a tree.
type packed struct {
	// These columns have a row for each node. Symbol is NoSymbol for an intermediate node and for ε.
	Symbol []grammar.Symbol `json:"symbol"`
	Start  []lexer.Position `json:"start"`
	End    []lexer.Position `json:"end"`
	// Readings counts as if each named child had one tree, up to forest.ManyReadings.
	Readings []int `json:"readings"`
	// FirstWay has one more row: the ways of a node end where those of the next begin.
	FirstWay []int `json:"firstWay"`
	// Cyclic lists the nodes that derive themselves.
	Cyclic []forest.Number `json:"cyclic"`

	// These columns have a row for each way. Left is noNode if there is only one child.
	Rule  []grammar.RuleID `json:"rule"`
	Dot   []int            `json:"dot"`
	Left  []forest.Number  `json:"left"`
	Right []forest.Number  `json:"right"`
	// ruleCopy holds the rules as the forest has them, with their precedence applied.
	ruleCopy []*grammar.Rule
}

func newPacked(f *forest.Forest, ambiguities *forest.Ambiguities, written *originals, meter *limit.Meter) *packed {
	p := &packed{Cyclic: []forest.Number{}}
	for entry := range f.Listing(meter) {
		p.Symbol = append(p.Symbol, written.symbol(entry.Symbol))
		p.Start = append(p.Start, entry.Start)
		p.End = append(p.End, entry.End)
		p.Readings = append(p.Readings, ambiguities.ReadingsOf(entry.ID))
		p.FirstWay = append(p.FirstWay, len(p.Rule))
		if ambiguities.DerivesItself(entry.ID) {
			p.Cyclic = append(p.Cyclic, entry.Number)
		}
		for _, way := range entry.Packed {
			left := noNode
			if len(way.Children) == 2 {
				left = way.Children[0].Number
			}
			rule := f.Grammar.RuleOf(way.Item)
			p.ruleCopy = append(p.ruleCopy, rule)
			p.Rule = append(p.Rule, written.rule(rule))
			p.Dot = append(p.Dot, f.Grammar.Dot(way.Item))
			p.Left = append(p.Left, left)
			p.Right = append(p.Right, way.Children[len(way.Children)-1].Number)
		}
	}
	p.FirstWay = append(p.FirstWay, len(p.Rule))
	p.leadOutOfCycles(meter)
	return p
}

func (p *packed) ways(n forest.Number) int { return p.FirstWay[n+1] - p.FirstWay[n] }

// leadOutOfCycles gives each node on a cycle a first way that leads out of it. A cycle keeps to one span, so a way
// does if each child with that span is known to. The passes are at most as many as the nodes of one span.
func (p *packed) leadOutOfCycles(meter *limit.Meter) {
	open := map[forest.Number]bool{}
	for _, n := range p.Cyclic {
		open[n] = true
	}
	staysIn := func(n, child forest.Number) bool {
		return open[child] && p.Start[child] == p.Start[n] && p.End[child] == p.End[n]
	}
	for len(open) > 0 {
		for _, n := range slices.Backward(p.Cyclic) {
			meter.Check()
			for way := p.FirstWay[n]; open[n] && way < p.FirstWay[n+1]; way++ {
				if !staysIn(n, p.Left[way]) && !staysIn(n, p.Right[way]) {
					p.swapWays(p.FirstWay[n], way)
					delete(open, n)
				}
			}
		}
	}
}

func (p *packed) swapWays(i, j int) {
	p.Rule[i], p.Rule[j] = p.Rule[j], p.Rule[i]
	p.ruleCopy[i], p.ruleCopy[j] = p.ruleCopy[j], p.ruleCopy[i]
	p.Dot[i], p.Dot[j] = p.Dot[j], p.Dot[i]
	p.Left[i], p.Left[j] = p.Left[j], p.Left[i]
	p.Right[i], p.Right[j] = p.Right[j], p.Right[i]
}
