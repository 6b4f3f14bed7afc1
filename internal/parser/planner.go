package parser

import (
	"slices"

	"earley/internal/automaton"
	"earley/internal/grammar"
)

// planner works out plans. This is Earley's completer, confined to one span and free of positions.
type planner struct {
	*points
	cache   *cache
	empties *empties // nil when only recognising
	corners grammar.Relation
	// reads holds the symbols that can begin with anything at all.
	reads grammar.SymbolSet

	// The marks count for the plan in hand if they bear its number.
	round   int
	items   []itemMark
	symbols []symbolMark

	predicted      []grammar.Symbol
	predictedRules int
	uses           []grammar.Item

	next      lookahead
	ahead     *grammar.Lookahead
	pending   []grammar.Item
	finished  []grammar.Item
	ambiguous bool
	draft     plan
	labels    []label
}

type itemMark struct {
	round int
	how   derivation
	node  nodeRef
}

type symbolMark struct {
	predictedIn, finishedIn int
	node                    nodeRef
}

func newPlanner(p *points, c *cache, e *empties) *planner {
	return &planner{
		points: p, cache: c, empties: e, corners: p.g.LeftCorners(), reads: c.lookahead(anything).Begins,
		items: make([]itemMark, p.g.Items()), symbols: make([]symbolMark, len(p.g.Symbols)),
	}
}

func (b *planner) plan(key planKey) *plan {
	b.round++
	b.next, b.ahead, b.ambiguous, b.finished = key.next, b.cache.lookahead(key.next), false, b.finished[:0]
	b.draft = plan{keeps: b.draft.keeps[:0], exports: b.draft.exports[:0], nodes: b.draft.nodes[:0], ways: b.draft.ways[:0]}
	b.predict(key.shape)
	b.sow(key)
	for len(b.pending) > 0 {
		item := b.pending[len(b.pending)-1]
		b.pending = b.pending[:len(b.pending)-1]
		b.follow(item)
	}
	b.export(key.shape)
	if b.empties != nil {
		b.draftNodes(key.shape)
	}
	p := b.draft
	p.keeps, p.exports, p.nodes, p.ways = slices.Clone(p.keeps), slices.Clone(p.exports), slices.Clone(p.nodes), slices.Clone(p.ways)
	p.passesOn = len(p.keeps) == 0 && len(p.exports) == 1 && !p.accepts && !b.ambiguous
	return &p
}

// predict marks the symbols that the origin's set waits for, and the nonterminals that can begin them.
func (b *planner) predict(shape listID) {
	symbols, known := b.cache.predictions[shape]
	b.predicted, b.predictedRules = symbols, 0
	mark := func(s grammar.Symbol) {
		b.symbols[s].predictedIn = b.round
		b.predictedRules += len(b.g.RulesOf(s))
	}
	for _, s := range symbols {
		mark(s)
	}
	if known {
		return
	}
	add := func(s grammar.Symbol) {
		if !b.isPredicted(s) {
			mark(s)
			symbols = append(symbols, s)
		}
	}
	for _, p := range b.cache.shapes.list(shape) {
		if !b.isState(p) {
			add(b.awaited(p))
		}
	}
	for i := 0; i < len(symbols); i++ {
		for _, corner := range b.corners[symbols[i]] {
			add(corner)
		}
	}
	b.predicted, b.cache.predictions[shape] = symbols, symbols
	b.cache.bytes += 64 + 4*cap(symbols)
}

func (b *planner) isPredicted(s grammar.Symbol) bool { return b.symbols[s].predictedIn == b.round }

// predictedUses returns the predicted items that wait for a symbol, which are valid until the next call.
// It looks through the symbol's uses or through the predicted rules, whichever are far fewer.
func (b *planner) predictedUses(s grammar.Symbol) []grammar.Item {
	b.uses = b.uses[:0]
	if all := b.g.CornerUses(s); len(all) <= 4*b.predictedRules {
		for _, use := range all {
			if b.isPredicted(b.g.LHS(use)) {
				b.uses = append(b.uses, use)
			}
		}
		return b.uses
	}
	for _, lhs := range b.predicted {
		for _, id := range b.g.RulesOf(lhs) {
			for item := range b.g.Corners(id) {
				if b.g.Next(item) == s {
					b.uses = append(b.uses, item)
				}
			}
		}
	}
	return b.uses
}

// sow starts the span off with its arrivals, or with the token that it consists of.
func (b *planner) sow(key planKey) {
	token, isToken := b.token(key.seeds)
	if !isToken {
		for _, p := range b.cache.seedPoints(key.seeds) {
			if b.isState(p) {
				b.match(b.state(p))
			} else {
				b.reach(grammar.Item(p), arrived)
			}
		}
		return
	}
	for _, t := range b.alphabet.Openers(token) {
		if b.isPredicted(t) || len(b.predictedUses(t)) > 0 {
			b.match(Expectation{t, b.alphabet.Step(t, automaton.Start, token)})
		}
	}
	for slot, p := range b.cache.shapes.list(key.shape) {
		if b.isState(p) {
			e := b.state(p)
			e.State = b.alphabet.Step(e.Terminal, e.State, token) // never Dead: the token was its lookahead
			b.draft.exports = append(b.draft.exports, export{slot: int32(slot), point: b.ofState(e)})
		}
	}
}

// match handles a terminal that has read the whole span.
func (b *planner) match(e Expectation) {
	if b.continues(e, b.next) {
		b.draft.keeps = append(b.draft.keeps, keep{point: b.ofState(e)})
	}
	if b.alphabet.Accepts(e.Terminal, e.State) {
		b.finish(e.Terminal)
	}
}

// reach adds an item to the span, unless the lookahead rules it out.
func (b *planner) reach(item grammar.Item, how derivation) {
	switch mark := &b.items[item]; {
	case mark.round == b.round:
		mark.how |= how
		b.ambiguous = true
	case b.ahead.Allows(item):
		*mark = itemMark{round: b.round, how: how}
		b.pending = append(b.pending, item)
	}
}

func (b *planner) follow(item grammar.Item) {
	next := b.g.Next(item)
	if next == grammar.NoSymbol {
		b.finished = append(b.finished, item)
		b.finish(b.g.LHS(item))
		return
	}
	if b.ahead.Begins.Has(next) {
		b.draft.keeps = append(b.draft.keeps, keep{point: point(item)})
	}
	if b.g.Nullable(next) {
		b.reach(item+1, overEmpty)
	}
}

// finish advances the predicted items that wait for a symbol which covers the span.
func (b *planner) finish(s grammar.Symbol) {
	mark := &b.symbols[s]
	if mark.finishedIn == b.round {
		b.ambiguous = true
		return
	}
	mark.finishedIn, mark.node = b.round, 0
	for _, use := range b.predictedUses(s) {
		b.reach(use+1, predicted)
	}
}

// export lists the items of the origin's set that wait for a finished symbol.
func (b *planner) export(shape listID) {
	for slot, p := range b.cache.shapes.list(shape) {
		switch {
		case b.isState(p) || b.symbols[b.awaited(p)].finishedIn != b.round:
		case p == b.goal:
			b.draft.accepts = b.next.mayEnd()
		case b.ahead.Allows(grammar.Item(p + 1)):
			b.draft.exports = append(b.draft.exports, export{slot: int32(slot), point: p + 1, finishes: b.onlyFinishes(grammar.Item(p + 1))})
		}
	}
}

// onlyFinishes reports whether the rest of an item can derive nothing but the empty string.
func (b *planner) onlyFinishes(item grammar.Item) bool {
	for ; b.g.Next(item) != grammar.NoSymbol; item++ {
		if b.reads.Has(b.g.Next(item)) {
			return false
		}
	}
	return true
}
