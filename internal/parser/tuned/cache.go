package tuned

// The cache holds what the engine has learnt about the grammar, and outlives an input. Once it has grown by its budget
// it is emptied whole, which bounds its memory without any bookkeeping on a hit. Working a plan out is the work that an
// engine without a cache would do, so input that never repeats pays only for storing the plans.

import (
	"math/bits"

	"earley/internal/grammar"
	"earley/internal/lexer"
)

// cacheBudget is how many bytes the cache may gain. The plans of a programming language fit many times over.
const cacheBudget = 24 << 20

// planKey is all that a span's plan depends on.
type planKey struct {
	shape Shape
	seeds seedSet
	next  lookahead
}

type cache struct {
	points   *Points
	work     *Work
	shapes   interner
	seeds    interner
	variants variants

	// plans is a hash table with open addressing. With a map, the whole parse would take up to twice as long.
	// Its size is a power of two, and shift takes a hash down to an index.
	plans     []*plan
	planCount int
	shift     uint
	// predictions holds the symbols that each shape predicts, and expectations what each can read.
	predictions  *ShapeTable[noKey, []grammar.Symbol]
	expectations *ShapeTable[noKey, []lexer.Expectation]
	// needed holds the answers of Engine.Needed.
	needed *ShapeTable[grammar.Symbol, []Point]
	// tables lists every ShapeTable, those of other packages too.
	tables []interface{ clear() }
	// lookaheads are small and slow to work out, so they have a budget of their own and outlive the rest.
	lookaheads map[lookahead]*grammar.Lookahead

	// bytes estimates the size of the plans and the tables.
	bytes int
	// The cache is full when its size passes fullAt, which is at least budget more than it began with.
	budget, fullAt int
}

func (c *cache) init(p *Points, work *Work) {
	*c = cache{points: p, work: work, budget: cacheBudget, lookaheads: map[lookahead]*grammar.Lookahead{}}
	c.variants = newVariants(p)
	c.predictions = newShapeTable[noKey, []grammar.Symbol](c)
	c.expectations = newShapeTable[noKey, []lexer.Expectation](c)
	c.needed = newShapeTable[grammar.Symbol, []Point](c)
	c.clear()
	c.fullAt = c.size() + c.budget
}

// clear forgets all but the lookaheads and the variants.
func (c *cache) clear() {
	const firstTableSize = 256
	c.shapes = newInterner(c.points.count)
	c.seeds = newInterner(0)
	for _, table := range c.tables {
		table.clear()
	}
	c.bytes = 0
	c.plans = nil
	c.planCount = 0
	c.resize(firstTableSize)
}

func (c *cache) size() int { return c.bytes + c.shapes.bytes() + c.seeds.bytes() }

func (c *cache) isFull() bool { return c.size() > c.fullAt }

// SetCacheBudget sets by how many bytes the cache may grow before it is emptied.
func (e *Engine) SetCacheBudget(bytes int) {
	e.cache.budget = bytes
	e.cache.fullAt = e.cache.size() + bytes
}

// EmptyCache clears the cache, and gives new numbers to the shapes that sets and links still name.
// The engine calls it by itself whenever the cache is full.
func (e *Engine) EmptyCache() {
	c := &e.cache
	old := c.shapes
	c.clear()
	for i := range e.sets.sets {
		s := &e.sets.sets[i]
		s.shape = c.shapes.intern(old.list(s.shape))
	}
	for i := range e.leo.links {
		l := &e.leo.links[i]
		l.shape = c.shapes.intern(old.list(l.shape))
	}
	// The more there was to renumber, the longer the wait until the next time, so that the total stays linear.
	c.fullAt = 2*c.size() + c.budget + len(e.sets.sets) + len(e.leo.links)
}

// entry returns where a key is in the table, or the empty entry where it would be.
func (c *cache) entry(key planKey) **plan {
	hash := (uint64(key.shape)<<42 ^ uint64(key.next)<<24 ^ uint64(key.seeds)) * goldenRatio
	// The mask on the shift changes nothing, but spares the compiler a check.
	for i := hash >> (c.shift & 63); ; i = (i + 1) & uint64(len(c.plans)-1) {
		if p := c.plans[i]; p == nil || p.key == key {
			return &c.plans[i]
		}
	}
}

func (c *cache) resize(size int) {
	old := c.plans
	c.plans = make([]*plan, size)
	c.shift = uint(bits.LeadingZeros64(uint64(size - 1)))
	for _, p := range old {
		if p != nil {
			*c.entry(p.key) = p
		}
	}
}

func (c *cache) addPlan(p *plan, bytes int) {
	c.planCount++
	if 3*c.planCount > len(c.plans) { // a table that is a third full has few collisions
		c.resize(2 * len(c.plans))
	}
	*c.entry(p.key) = p
	c.bytes += bytes
}

// seedSet returns the number of a sorted list of points.
func (c *cache) seedSet(seeds []Point) seedSet {
	if len(seeds) == 1 {
		return pointSeeds(seeds[0])
	}
	return seedSet(c.points.count) + seedSet(c.seeds.intern(seeds))
}

// seedPoints returns the points of a seed set that is not a class.
func (c *cache) seedPoints(s seedSet) []Point {
	firstList := seedSet(c.points.count)
	if s < firstList {
		return c.shapes.list(singleton(Point(s)))
	}
	return c.seeds.list(listID(s - firstList))
}

// lookahead returns which symbols can begin with a lookahead, and which can stand before it.
func (c *cache) lookahead(next lookahead) *grammar.Lookahead {
	if l, known := c.lookaheads[next]; known {
		return l
	}
	g := c.variants.before(next).g
	l := g.Lookahead(c.points.openers(next), next.mayEnd())
	c.work.Planning += g.Items()
	bytesEach := 8 * (len(l.Begins) + len(l.Precedes))
	if len(c.lookaheads)*bytesEach > c.budget {
		clear(c.lookaheads)
	}
	c.lookaheads[next] = l
	return l
}
