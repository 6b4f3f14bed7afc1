package tuned

// Work counts what a parse did, whatever the machine.
type Work struct {
	Sets int
	// Items counts the items that the engine handled one by one.
	Items int
	// Nodes counts the forest nodes built, whether the root reaches them or not.
	Nodes int

	// The textbook engine leaves the rest at zero.

	// Plans counts the spans that had to be worked out; Spans counts all.
	Spans, Plans int
	// Planning counts the items and symbols that were looked at to work out plans, lookaheads and expectations.
	Planning int
	// Queued counts the arrivals that waited in the agenda.
	Queued int
	// Links counts the items recorded for Leo's optimisation, and Jumps the chains of completions that it skipped.
	Links, Jumps int
	// MissedJumps counts the completions that a jump might have spared, had the Builder allowed jumps.
	MissedJumps int
	// Deepest is the greatest number of sets that were held at once.
	Deepest int
}

// Add adds the work of another parse.
func (w *Work) Add(other Work) {
	w.Sets += other.Sets
	w.Items += other.Items
	w.Nodes += other.Nodes
	w.Spans += other.Spans
	w.Plans += other.Plans
	w.Planning += other.Planning
	w.Queued += other.Queued
	w.Links += other.Links
	w.Jumps += other.Jumps
	w.MissedJumps += other.MissedJumps
	w.Deepest = max(w.Deepest, other.Deepest)
}

// Work returns what the engine has done since Start or Resume.
func (e *Engine) Work() Work {
	w := e.work
	w.Sets = int(e.position) + 1
	w.Links = len(e.leo.links)
	w.Deepest = e.sets.deepest
	return w
}

// Items returns Work().Items, which does not depend on earlier inputs.
func (e *Engine) Items() int { return e.work.Items }
