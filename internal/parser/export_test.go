package parser

// StarveCache makes a tuned parser empty its cache at every chance.
func StarveCache(p Parser) {
	c := &p.(*tuned).cache
	c.budget, c.full = -1<<30, 0
}
