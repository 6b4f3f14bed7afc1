package parser

// StarveCache makes a tuned parser empty its cache at every chance.
func StarveCache(p Parser) { SetCacheBudget(p, -1<<30) }

// SetCacheBudget sets how many bytes a tuned parser's cache may gain.
func SetCacheBudget(p Parser, bytes int) {
	c := &p.(*tuned).cache
	c.budget = bytes
	c.fullAt = c.size() + bytes
}

// EmptyCache empties a tuned parser's cache now.
func EmptyCache(p Parser) { p.(*tuned).emptyCache() }

// Cached returns how many plans and lookaheads a tuned parser holds.
func Cached(p Parser) (plans, lookaheads int) {
	c := &p.(*tuned).cache
	return c.planCount, len(c.lookaheads)
}
