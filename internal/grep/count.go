package grep

import (
	"sync"

	"earley/internal/job"
	"earley/internal/render"
)

// Counter is the Reporter that prints one line for each input: its name, and how many matches it has.
type Counter struct {
	// OnlyNames leaves out the count, and the inputs without a match.
	OnlyNames bool
}

// Report prints the line of an input.
func (c Counter) Report(in *Input) { c.print(in.Worker.Out.Results, in.Reply.Label, len(in.Matches)) }

// ReportNone prints the line of an input without a match.
func (c Counter) ReportNone(w *job.Worker, o *render.Outcome) { c.print(w.Out.Results, o.Label, 0) }

func (c Counter) print(p *render.Printer, label string, matches int) {
	switch {
	case !c.OnlyNames:
		p.MatchCount(label, matches)
	case matches > 0:
		p.MatchingInput(label)
	}
}

// LineTally is the Reporter that adds up the matches in the lines of one file, where each line is an input.
type LineTally struct {
	mu sync.Mutex
	// label is empty until a line has been searched.
	label   string
	matches int
}

// Report adds the matches of a line.
func (t *LineTally) Report(in *Input) { t.add(in.Reply.Label, len(in.Matches)) }

// ReportNone notes a line without a match.
func (t *LineTally) ReportNone(_ *job.Worker, o *render.Outcome) { t.add(o.Label, 0) }

func (t *LineTally) add(label string, matches int) {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.label = label
	t.matches += matches
}

// Print prints the sum as a counter would, unless no line was searched.
func (t *LineTally) Print(p *render.Printer, c Counter) {
	t.mu.Lock()
	defer t.mu.Unlock()
	if t.label != "" {
		c.print(p, t.label, t.matches)
	}
}
