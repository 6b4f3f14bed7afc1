package parser

// The cache holds what the engine has learnt about the grammar, and outlives an
// input. When it has gained its budget it is emptied whole, which bounds its
// memory without any bookkeeping on a hit. Working a plan out is the work that an
// engine without a cache would do, so input that never repeats pays only for storing it.

import (
	"math/bits"

	"earley/internal/grammar"
	"earley/internal/lexer"
)

// cacheBudget is how many bytes the cache may gain. The plans of a programming language fit many times over.
const cacheBudget = 24 << 20

// mapEntryBytes estimates what a map takes for an entry that holds a slice.
const mapEntryBytes = 64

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

type cache struct {
	points *points
	work   *Work
	shapes interner
	seeds  interner

	// plans is a hash table with open addressing, as with a map the whole parse takes up to twice as long.
	// Its size is a power of two, and shift takes a hash down to an index.
	plans     []planEntry
	planCount int
	shift     uint
	// predictions holds the symbols that each shape predicts, and expectations what each can read.
	predictions  map[listID][]grammar.Symbol
	expectations map[listID][]Expectation
	// These serve canonical sets.
	climbs          map[climb]bool
	needed          map[shapeAnd[grammar.Symbol]][]point
	alike           map[shapeAnd[lexer.Class]]lexer.Class
	classWithEffect map[string]lexer.Class
	// lookaheads are small and slow to work out, so they have a budget of their own and outlive the rest.
	lookaheads map[lookahead]*grammar.Lookahead

	// bytes estimates the size of the plans, predictions and expectations.
	bytes int
	// The cache is full when its size passes fullAt, which is at least budget more than it began with.
	budget, fullAt int
}

func (c *cache) init(p *points, work *Work) {
	*c = cache{points: p, work: work, budget: cacheBudget, lookaheads: map[lookahead]*grammar.Lookahead{}}
	c.clear()
	c.fullAt = c.size() + c.budget
}

// clear forgets all but the lookaheads.
func (c *cache) clear() {
	const firstTableSize = 256
	c.shapes = newInterner(c.points.count)
	c.seeds = newInterner(0)
	c.predictions = map[listID][]grammar.Symbol{}
	c.expectations = map[listID][]Expectation{}
	c.needed = map[shapeAnd[grammar.Symbol]][]point{}
	c.alike = map[shapeAnd[lexer.Class]]lexer.Class{}
	c.classWithEffect = map[string]lexer.Class{}
	c.climbs = map[climb]bool{}
	c.bytes = 0
	c.plans = nil
	c.planCount = 0
	c.resize(firstTableSize)
}

func (c *cache) size() int { return c.bytes + c.shapes.bytes() + c.seeds.bytes() }

func (c *cache) isFull() bool { return c.size() > c.fullAt }

// emptyCache clears the cache, and gives new numbers to the shapes that sets and links still name.
func (t *tuned) emptyCache() {
	c := &t.cache
	old := c.shapes
	c.clear()
	for i := range t.sets.sets {
		s := &t.sets.sets[i]
		s.shape = c.shapes.intern(old.list(s.shape))
	}
	for i := range t.leo.links {
		l := &t.leo.links[i]
		l.shape = c.shapes.intern(old.list(l.shape))
	}
	// The next time must be far enough off to pay for this renumbering.
	c.fullAt = 2*c.size() + c.budget + len(t.sets.sets) + len(t.leo.links)
}

// entry returns where a key is in the table, or the empty entry where it would be.
func (c *cache) entry(key planKey) *planEntry {
	hash := (uint64(key.shape)<<42 ^ uint64(key.next)<<24 ^ uint64(key.seeds)) * goldenRatio
	// The mask on the shift changes nothing, but spares the compiler a check.
	for i := hash >> (c.shift & 63); ; i = (i + 1) & uint64(len(c.plans)-1) {
		if e := &c.plans[i]; e.key == key || e.plan == nil {
			return e
		}
	}
}

func (c *cache) resize(size int) {
	old := c.plans
	c.plans = make([]planEntry, size)
	c.shift = uint(bits.LeadingZeros64(uint64(size - 1)))
	for _, e := range old {
		if e.plan != nil {
			*c.entry(e.key) = e
		}
	}
}

// plan returns the plan for a key, from the cache if it is there.
func (t *tuned) plan(key planKey) *plan {
	if p := t.cache.entry(key).plan; p != nil {
		return p
	}
	return t.newPlan(key)
}

func (t *tuned) newPlan(key planKey) *plan {
	t.meter.Check()
	t.work.Plans++
	p := t.planner.plan(key)
	t.cache.addPlan(key, p)
	return p
}

func (c *cache) addPlan(key planKey, p *plan) {
	c.planCount++
	if 3*c.planCount > len(c.plans) { // a table that is a third full has few collisions
		c.resize(2 * len(c.plans))
	}
	*c.entry(key) = planEntry{key, p}
	c.bytes += p.bytes()
}

func (c *cache) addPredictions(shape listID, symbols []grammar.Symbol) {
	c.predictions[shape] = symbols
	c.bytes += mapEntryBytes + 4*cap(symbols)
}

func (c *cache) addExpectations(shape listID, expected []Expectation) {
	c.expectations[shape] = expected
	c.bytes += mapEntryBytes + 8*cap(expected)
}

// seedSet returns the number of a sorted list of points.
func (c *cache) seedSet(seeds []point) seedSet {
	if len(seeds) == 1 {
		return pointSeeds(seeds[0])
	}
	return seedSet(c.points.count) + seedSet(c.seeds.intern(seeds))
}

// seedPoints returns the points of a seed set that is not a class.
func (c *cache) seedPoints(s seedSet) []point {
	firstList := seedSet(c.points.count)
	if s < firstList {
		return c.shapes.list(singleton(point(s)))
	}
	return c.seeds.list(listID(s - firstList))
}

// lookahead returns which symbols can begin with a lookahead, and which can stand before it.
func (c *cache) lookahead(next lookahead) *grammar.Lookahead {
	if l, known := c.lookaheads[next]; known {
		return l
	}
	g := c.points.g
	l := g.Lookahead(c.points.openers(next), next.mayEnd())
	c.work.Planning += g.Items()
	bytesEach := 8 * (len(l.Begins) + len(l.Precedes))
	if len(c.lookaheads)*bytesEach > c.budget {
		clear(c.lookaheads)
	}
	c.lookaheads[next] = l
	return l
}
