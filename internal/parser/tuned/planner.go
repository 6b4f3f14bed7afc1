package tuned

// The planner is Earley's completer, confined to one span and free of positions. From the seeds it follows each item
// once: a finished item advances the items that the origin predicted, and any other steps over a nullable symbol and
// is kept if it can read the lookahead. The time depends on the grammar, never on the input.

import (
	"slices"

	"earley/internal/automaton"
	"earley/internal/grammar"
	"earley/internal/lexer"
)

type planner struct {
	g         *grammar.Grammar
	points    *Points
	cache     *cache
	predictor predictor
	work      *Work
	// nonEmpty holds the symbols that can read something.
	nonEmpty grammar.SymbolSet
	// conditional holds those that can be empty by way of a predicate.
	conditional grammar.SymbolSet

	// Each plan has a new round, and only the marks of the present round count. So the marks need no clearing.
	round   int
	items   []itemMark
	symbols []symbolMark

	// The other fields describe the plan in hand.
	draft plan
	shape []Point
	next  lookahead
	ahead *grammar.Lookahead
	// atEnd is the grammar where the span ends.
	atEnd *variant
	// pending holds the items that are still to be followed, and finished those with the dot at the end.
	pending, finished []grammar.Item
	// ambiguous is set once an item or a symbol has been derived twice.
	ambiguous bool

	// template is that of the plan in hand, once it is drafted. nodeItems holds the item of each of its nodes that has
	// no symbol, and ways holds the ways of all its nodes.
	template  Template
	nodeItems []grammar.Item
	ways      []Way
}

// itemMark is for an item that is in the span.
type itemMark struct {
	round int
	// kinds has a bit for each kind of way that derives the item.
	kinds WayKind
	node  NodeIndex
}

// symbolMark is for a symbol that derives the whole span.
type symbolMark struct {
	round int
	node  NodeIndex
}

func newPlanner(p *Points, c *cache, work *Work) *planner {
	return &planner{
		g:           p.g,
		points:      p,
		cache:       c,
		predictor:   newPredictor(p, c, work),
		work:        work,
		nonEmpty:    c.lookahead(anything).Begins,
		conditional: p.g.Conditional(),
		items:       make([]itemMark, p.g.Items()),
		symbols:     make([]symbolMark, len(p.g.Symbols)),
	}
}

func (b *planner) plan(key planKey) *plan {
	b.begin(key)
	if key.seeds.isClass() {
		b.seedWithClass(key.seeds)
	} else {
		b.seedWithArrivals(key.seeds)
	}
	for len(b.pending) > 0 {
		item := b.pending[len(b.pending)-1]
		b.pending = b.pending[:len(b.pending)-1]
		b.follow(item)
	}
	b.draftExports()
	b.draftBars()

	d := &b.draft
	onlyExports := len(d.keeps) == 0 && !d.accepts
	return &plan{
		key:           key,
		keeps:         slices.Clone(d.keeps),
		exports:       slices.Clone(d.exports),
		accepts:       d.accepts,
		passesOn:      onlyExports && len(d.exports) == 1 && !b.ambiguous && !d.isConditional,
		isConditional: d.isConditional,
	}
}

func (b *planner) begin(key planKey) {
	b.round++
	d := &b.draft
	*d = plan{keeps: d.keeps[:0], exports: d.exports[:0]}
	b.shape = b.cache.shapes.list(key.shape)
	b.next = key.next
	b.ahead = b.cache.lookahead(key.next)
	b.atEnd = b.cache.variants.before(key.next)
	b.finished = b.finished[:0]
	b.ambiguous = false
	b.predictor.predict(key.shape)
}

// seedWithArrivals starts a span off with the points that shorter spans have advanced.
func (b *planner) seedWithArrivals(seeds seedSet) {
	arrivals := b.cache.seedPoints(seeds)
	b.work.Planning += len(arrivals)
	for _, p := range arrivals {
		if b.points.isMatch(p) {
			b.followMatch(b.points.match(p))
		} else {
			b.reach(grammar.Item(p), Arrived)
		}
	}
}

// seedWithClass starts off the span of one class, which begins predicted terminals and carries on matches under way.
func (b *planner) seedWithClass(seeds seedSet) {
	class := seeds.class()
	alphabet := b.points.alphabet
	var openers []grammar.Symbol
	if len(b.predictor.symbols) > 0 { // within a long terminal nothing can begin
		openers = alphabet.Openers(class)
	}
	b.work.Planning += len(openers)
	for _, t := range openers {
		if b.predictor.isPredicted(t) || len(b.predictor.uses(t)) > 0 {
			b.followMatch(lexer.Expectation{Terminal: t, State: alphabet.Step(t, automaton.Start, class)})
		}
	}
	for slot, p := range b.shape {
		if b.points.isMatch(p) {
			e := b.points.match(p)
			// The state cannot be Dead: the set kept this match because it could read the class.
			e.State = alphabet.Step(e.Terminal, e.State, class)
			b.draft.exports = append(b.draft.exports, export{slot: int32(slot), point: b.points.ofMatch(e)})
		}
	}
}

// followMatch handles a terminal that has read the whole span.
func (b *planner) followMatch(e lexer.Expectation) {
	if b.points.continues(e, b.next) {
		b.draft.keeps = append(b.draft.keeps, keep{point: b.points.ofMatch(e)})
	}
	if b.points.alphabet.Accepts(e.Terminal, e.State) {
		b.finish(e.Terminal)
	}
}

// reach adds an item to the span, unless the lookahead rules it out.
func (b *planner) reach(item grammar.Item, kind WayKind) {
	mark := &b.items[item]
	switch {
	case mark.round == b.round:
		mark.kinds |= kind
		b.ambiguous = true
	case b.ahead.Allows(item):
		*mark = itemMark{round: b.round, kinds: kind}
		b.pending = append(b.pending, item)
	}
}

// follow draws the consequences of an item that is in the span.
func (b *planner) follow(item grammar.Item) {
	b.work.Planning++
	next := b.g.Next(item)
	if next == grammar.NoSymbol {
		b.finished = append(b.finished, item)
		b.finish(b.g.LHS(item))
		return
	}
	if b.ahead.Begins.Has(next) {
		b.draft.keeps = append(b.draft.keeps, keep{point: Point(item)})
	}
	if b.atEnd.g.Nullable(next) {
		b.draft.isConditional = b.draft.isConditional || b.conditional.Has(next)
		b.reach(item+1, OverEmpty)
	}
}

// finish advances the predicted items that wait for a symbol which derives the whole span.
func (b *planner) finish(s grammar.Symbol) {
	if b.isFinished(s) {
		b.ambiguous = true
		return
	}
	b.symbols[s] = symbolMark{round: b.round}
	for _, use := range b.predictor.uses(s) {
		b.reach(use+1, Predicted)
	}
}

func (b *planner) isFinished(s grammar.Symbol) bool { return b.symbols[s].round == b.round }

// draftExports lists the items of the origin's set that wait for a finished symbol.
func (b *planner) draftExports() {
	b.work.Planning += len(b.shape)
	for slot, p := range b.shape {
		if !b.points.awaits(p) || !b.isFinished(b.points.awaited(p)) {
			continue
		}
		if p == b.points.goal {
			b.draft.accepts = b.next.mayEnd()
			continue
		}
		advanced := grammar.Item(p) + 1
		if b.ahead.Allows(advanced) {
			e := export{slot: int32(slot), point: Point(advanced), finishes: b.hasNothingToRead(advanced)}
			b.draft.exports = append(b.draft.exports, e)
		}
	}
}

// hasNothingToRead reports whether the rest of an item can derive nothing but the empty string.
func (b *planner) hasNothingToRead(item grammar.Item) bool {
	for ; b.g.Next(item) != grammar.NoSymbol; item++ {
		if b.nonEmpty.Has(b.g.Next(item)) {
			return false
		}
	}
	return true
}
