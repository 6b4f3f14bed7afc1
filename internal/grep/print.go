package grep

import (
	"earley/internal/job"
	"earley/internal/render"
)

// Lister is the Reporter that prints each match.
type Lister struct {
	Style render.MatchStyle
}

// Report prints the matches of an input.
func (l Lister) Report(in *Input) {
	w, r := in.Worker, in.Reply
	if len(in.Matches) == 0 {
		return
	}
	w.Show(r, "", func() {
		found := render.Matches{Text: r.Text, All: in.Matches, Meter: w.Meter}
		w.Out.Results.Matches(&r.Outcome, found, l.Style)
	})
}

// ReportNone prints nothing.
func (Lister) ReportNone(*job.Worker, *render.Outcome) {}
