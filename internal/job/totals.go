package job

import (
	"sync"

	"earley/internal/parser"
)

// Work sums up what was done for some inputs.
type Work struct {
	Inputs, Positions int
	Parser            parser.Work
}

func (w *Work) add(other Work) {
	w.Inputs += other.Inputs
	w.Positions += other.Positions
	w.Parser.Add(other.Parser)
}

// Totals is the work of all workers. It is safe for concurrent use.
type Totals struct {
	mu   sync.Mutex
	work Work
}

func (t *Totals) add(work Work) {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.work.add(work)
}

// Work returns the sum so far.
func (t *Totals) Work() Work {
	t.mu.Lock()
	defer t.mu.Unlock()
	return t.work
}
