package tuned

// Cached returns how many plans and lookaheads the engine holds.
func (e *Engine) Cached() (plans, lookaheads int) { return e.cache.planCount, len(e.cache.lookaheads) }
