package parser

import (
	"cmp"
	"math/bits"

	"earley/internal/grammar"
)

// cacheBudget is how many bytes the cache may gain before it is emptied. The
// plans of a programming language fit many times over. Working a plan out is
// the work that an engine without a cache would do, so input that never repeats pays only for storing it.
const cacheBudget = 24 << 20

// planKey is all that a span's plan depends on.
type planKey struct {
	shape listID
	seeds seedSet
	next  lookahead
}

type planEntry struct {
	key  planKey
	plan *plan
}

// cache holds what the engine has learnt about the grammar. It outlives an input.
type cache struct {
	points *points
	shapes interner
	seeds  interner
	// plans is a hash table with open addressing, as with a map the whole parse takes up to twice as long.
	plans     []planEntry
	planCount int
	shift     uint
	// predictions holds the nonterminals that each shape predicts.
	predictions map[listID][]grammar.Symbol
	// lookaheads are small and slow to work out, so they have a budget of their own and outlive the rest.
	lookaheads map[lookahead]*grammar.Lookahead
	// bytes estimates the size of the plans and predictions; the cache is emptied when its whole size passes full.
	bytes, full int
	budget      int
}

func (c *cache) init(p *points) {
	const firstSize = 256
	*c = cache{
		points: p, shapes: newInterner(p.count), seeds: newInterner(0), budget: cmp.Or(c.budget, cacheBudget),
		predictions: map[listID][]grammar.Symbol{}, lookaheads: c.lookaheads,
	}
	c.resize(firstSize)
	c.full = c.size() + c.budget
}

func (c *cache) size() int { return c.bytes + c.shapes.bytes() + c.seeds.bytes() }

// trimCache empties a full cache, but for the shapes that sets and links still name.
func (t *tuned) trimCache() {
	c := &t.cache
	if c.size() <= c.full {
		return
	}
	old := c.shapes
	c.init(t.points)
	for i := range t.sets.sets {
		t.sets.sets[i].shape = c.shapes.intern(old.list(t.sets.sets[i].shape))
	}
	for i := range t.leo.links {
		t.leo.links[i].shape = c.shapes.intern(old.list(t.leo.links[i].shape))
	}
	// The next trim must be far enough off to pay for this renaming.
	c.full = 2*c.size() + c.budget + len(t.sets.sets) + len(t.leo.links)
}

// entry returns where a key is, or would be, in the table.
func (c *cache) entry(key planKey) *planEntry {
	hash := (uint64(key.shape)<<42 ^ uint64(key.next)<<24 ^ uint64(key.seeds)) * goldenRatio
	for i := hash >> (c.shift & 63); ; i = (i + 1) & uint64(len(c.plans)-1) {
		if e := &c.plans[i]; e.key == key || e.plan == nil {
			return e
		}
	}
}

func (c *cache) resize(size int) {
	old := c.plans
	c.plans, c.shift = make([]planEntry, size), uint(bits.LeadingZeros64(uint64(size-1)))
	for _, e := range old {
		if e.plan != nil {
			*c.entry(e.key) = e
		}
	}
}

func (t *tuned) plan(key planKey) *plan {
	if p := t.cache.entry(key).plan; p != nil {
		return p
	}
	return t.newPlan(key)
}

func (t *tuned) newPlan(key planKey) *plan {
	t.meter.Check()
	c, p := &t.cache, t.planner.plan(key)
	t.work.Plans++
	if c.planCount++; 3*c.planCount > len(c.plans) {
		c.resize(2 * len(c.plans))
	}
	*c.entry(key) = planEntry{key, p}
	c.bytes += p.bytes()
	return p
}

func (c *cache) seedSet(seeds []point) seedSet {
	if len(seeds) == 1 {
		return seedSet(seeds[0])
	}
	return c.points.firstList + seedSet(c.seeds.intern(seeds))
}

// seedPoints returns the points of a seed set that is no token.
func (c *cache) seedPoints(s seedSet) []point {
	if s < c.points.firstList {
		return c.shapes.list(listID(s))
	}
	return c.seeds.list(listID(s - c.points.firstList))
}

func (c *cache) lookahead(next lookahead) *grammar.Lookahead {
	l := c.lookaheads[next]
	if l == nil {
		l = c.points.g.Lookahead(c.points.openers(next), next.mayEnd())
		if c.lookaheads == nil || len(c.lookaheads)*8*(len(l.Begins)+len(l.Precedes)) > cacheBudget {
			c.lookaheads = map[lookahead]*grammar.Lookahead{}
		}
		c.lookaheads[next] = l
	}
	return l
}
