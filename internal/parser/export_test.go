package parser

// StarveCache makes a tuned parser empty its cache at every chance.
func StarveCache(p Parser) { SetCacheBudget(p, -1<<30) }

// SetCacheBudget sets how many bytes a tuned parser's cache may gain.
func SetCacheBudget(p Parser, bytes int) {
	c := &engineOf(p).cache
	c.budget = bytes
	c.fullAt = c.size() + bytes
}

// EmptyCache empties a tuned parser's cache now.
func EmptyCache(p Parser) { engineOf(p).emptyCache() }

// Cached returns how many plans and lookaheads a tuned parser holds.
func Cached(p Parser) (plans, lookaheads int) {
	c := &engineOf(p).cache
	return c.planCount, len(c.lookaheads)
}

func engineOf(p Parser) *tuned {
	if m, remembers := p.(*memo); remembers {
		return m.engine
	}
	return p.(*tuned)
}

// SetMemoBudget sets how many sets and steps a recogniser may gain before it drops them.
func SetMemoBudget(p Parser, budget int) {
	m := p.(*memo)
	m.budget = budget
	m.fullAt = budget
}

// Held returns how many sets, slots, links and steps a recogniser holds.
func Held(p Parser) int {
	m := p.(*memo)
	return len(m.engine.sets.sets) + len(m.engine.sets.slots) + len(m.engine.leo.links) + m.transitions
}

// IsSelector reports whether a parser tries to do without a forest.
func IsSelector(p Parser) bool {
	_, is := p.(*selector)
	return is
}
