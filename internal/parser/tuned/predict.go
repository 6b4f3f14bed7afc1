package tuned

// Predicted items are never stored. A shape predicts the symbols that it waits for and their left corners. That list
// is cached, and a plan asks it only for the items that wait for a symbol which has just been finished.

import "earley/internal/grammar"

// predictor answers for one shape at a time.
type predictor struct {
	points *Points
	cache  *cache
	work   *Work
	// variant is that of the shape in hand.
	*variant

	// A symbol is predicted if its mark is the number of this round, so the marks need no clearing.
	round int
	marks []int
	// symbols lists the predicted symbols.
	symbols []grammar.Symbol
	// found is scratch space for uses.
	found []grammar.Item
}

func newPredictor(p *Points, c *cache, work *Work) predictor {
	return predictor{points: p, cache: c, work: work, marks: make([]int, len(p.g.Symbols))}
}

// predict marks the symbols that a shape predicts, in place of those of the shape before.
func (p *predictor) predict(shape Shape) {
	p.round++
	p.variant = p.cache.variants.at(p.cache.shapes.list(shape))
	symbols, known := p.cache.predictions.Get(shape, noKey{})
	p.symbols = symbols
	if !known {
		p.findSymbols(shape)
		p.cache.predictions.Put(shape, noKey{}, p.symbols, 4*cap(p.symbols))
		return
	}
	p.work.Planning += len(symbols)
	for _, s := range symbols {
		p.marks[s] = p.round
	}
}

// findSymbols lists and marks the symbols that a shape waits for, and the nonterminals that can begin them.
func (p *predictor) findSymbols(shape Shape) {
	for _, at := range p.cache.shapes.list(shape) {
		if p.points.awaits(at) {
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
		p.marks[s] = p.round
		p.symbols = append(p.symbols, s)
	}
}

func (p *predictor) isPredicted(s grammar.Symbol) bool { return p.marks[s] == p.round }

// uses returns the predicted items that wait for a symbol. They are valid until the next call.
func (p *predictor) uses(s grammar.Symbol) []grammar.Item {
	all := p.g.CornerUses(s)
	p.work.Planning += len(all)
	p.found = p.found[:0]
	for _, use := range all {
		if p.isPredicted(p.g.LHS(use)) {
			p.found = append(p.found, use)
		}
	}
	return p.found
}
