package grep

import (
	"cmp"
	"fmt"
	"sync"

	"earley/internal/console"
	"earley/internal/render"
	"earley/internal/source"
)

// ambiguousInputs counts the inputs that have several trees. With many grammars nearly all do, and a note for each
// would drown the matches.
type ambiguousInputs struct {
	mu    sync.Mutex
	count int
	// example is the first by name and line, so that the order in which workers finish does not show.
	example render.Outcome
}

func (a *ambiguousInputs) add(o *render.Outcome) {
	a.mu.Lock()
	defer a.mu.Unlock()
	a.count++
	isFirst := cmp.Or(cmp.Compare(o.Label, a.example.Label), cmp.Compare(o.Line, a.example.Line)) < 0
	if a.count == 1 || isFirst {
		a.example = render.Outcome{Label: o.Label, Line: o.Line}
	}
}

func (a *ambiguousInputs) note() *source.Diagnostic {
	a.mu.Lock()
	defer a.mu.Unlock()
	if a.count == 0 {
		return nil
	}
	message := "the input is ambiguous; only the tree that parse prints was searched"
	if a.count > 1 {
		const several = "this input and %d more are ambiguous; only the tree that parse prints of each was searched"
		message = fmt.Sprintf(several, a.count-1)
	}
	return console.Remark(source.Note, a.example.Title(), message, "earley ambiguity shows where the trees part")
}
