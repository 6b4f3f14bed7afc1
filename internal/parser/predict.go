package parser

// Predicted items are never stored. A shape predicts the symbols that it waits for
// and their left corners; that list is cached, and a plan asks it only for the
// items that wait for a symbol which has just been finished.

import "earley/internal/grammar"

// predictor answers for one shape at a time.
type predictor struct {
	g       *grammar.Grammar
	points  *points
	cache   *cache
	work    *Work
	corners grammar.Relation

	// A symbol is predicted if its mark is the number of this round, so the marks need no clearing.
	round int
	marks []int
	// symbols lists the predicted symbols, and rules counts their rules.
	symbols []grammar.Symbol
	rules   int
	// found is scratch space for uses.
	found []grammar.Item
}

func newPredictor(p *points, c *cache, work *Work) predictor {
	return predictor{
		g: p.g, points: p, cache: c, work: work, corners: p.g.LeftCorners(), marks: make([]int, len(p.g.Symbols)),
	}
}

// predict turns to a shape.
func (p *predictor) predict(shape listID) {
	p.round++
	p.rules = 0
	symbols, known := p.cache.predictions[shape]
	p.symbols = symbols
	if !known {
		p.findSymbols(shape)
		p.cache.addPredictions(shape, p.symbols)
		return
	}
	p.work.Planning += len(symbols)
	for _, s := range symbols {
		p.mark(s)
	}
}

// findSymbols lists and marks the symbols that a shape waits for, and the nonterminals that can begin them.
func (p *predictor) findSymbols(shape listID) {
	for _, at := range p.cache.shapes.list(shape) {
		if !p.points.isState(at) {
			p.add(p.points.awaited(at))
		}
	}
	for i := 0; i < len(p.symbols); i++ {
		corners := p.corners[p.symbols[i]]
		p.work.Planning += 1 + len(corners)
		for _, corner := range corners {
			p.add(corner)
		}
	}
}

func (p *predictor) add(s grammar.Symbol) {
	if !p.isPredicted(s) {
		p.mark(s)
		p.symbols = append(p.symbols, s)
	}
}

func (p *predictor) mark(s grammar.Symbol) {
	p.marks[s] = p.round
	p.rules += len(p.g.RulesOf(s))
}

func (p *predictor) isPredicted(s grammar.Symbol) bool { return p.marks[s] == p.round }

// uses returns the predicted items that wait for a symbol, which are valid until the next call.
// It goes through the symbol's uses, unless the predicted rules are far fewer.
func (p *predictor) uses(s grammar.Symbol) []grammar.Item {
	const usesPerRule = 4 // about so many uses can be checked in the time that one rule takes
	p.found = p.found[:0]
	if all := p.g.CornerUses(s); len(all) <= usesPerRule*p.rules {
		p.work.Planning += len(all)
		for _, use := range all {
			if p.isPredicted(p.g.LHS(use)) {
				p.found = append(p.found, use)
			}
		}
		return p.found
	}
	p.work.Planning += p.rules
	for _, lhs := range p.symbols {
		for _, rule := range p.g.RulesOf(lhs) {
			for item := range p.g.Corners(rule) {
				if p.g.Next(item) == s {
					p.found = append(p.found, item)
				}
			}
		}
	}
	return p.found
}
