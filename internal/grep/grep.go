// Package grep searches many inputs by their structure. It joins package job, which reads and parses them, to package
// search, which finds the matches in one tree.
package grep

import (
	"sync/atomic"

	"earley/internal/job"
	"earley/internal/render"
	"earley/internal/search"
	"earley/internal/source"
)

// Request says what to look for.
type Request struct {
	Patterns []*search.Pattern
	Where    []search.Where
	// These hold names of rules, tokens and alternatives.
	Rules, Inside, NotInside []string
}

// Reporter does something with the matches of each input. Several workers may call it at once.
type Reporter interface {
	// Report gets each input that was parsed, even if it has no match.
	Report(*Input)
	// ReportNone gets each input that was not parsed, as its text shows that it has no match.
	ReportNone(*job.Worker, *render.Outcome)
}

// Search is one run over many inputs. It is safe for concurrent use.
type Search struct {
	query search.Query
	// dropped holds the names of the skipped tokens that are asked for.
	dropped []string

	hasMatched atomic.Bool
	ambiguous  ambiguousInputs
}

// New looks up the names of a request in a language. It warns of those that can be in no tree.
func New(l *job.Language, r Request, warn func(*source.Diagnostic)) (*Search, error) {
	s := &Search{query: search.Query{Patterns: r.Patterns, Where: r.Where}}
	var rules []string
	s.dropped, rules = sortNames(l, r.Rules)
	var err error
	s.query.Rules, err = kindOf(l, "--rule", rules, warn)
	if err != nil {
		return nil, withDroppedHint(err, l, rules)
	}
	if rules == nil && s.dropped != nil {
		s.query.Rules = noNode
	}
	s.query.Inside, err = surroundingsOf(l, "--inside", r.Inside, warn)
	if err != nil {
		return nil, err
	}
	s.query.NotInside, err = surroundingsOf(l, "--not-inside", r.NotInside, warn)
	return s, err
}

// Question returns the question that searches each input, and gives its matches to a reporter.
func (s *Search) Question(reporter Reporter) job.Question {
	newFinder := func(w *job.Worker) job.Tool {
		searcher := search.New(s.query, w.Language.Resolved, w.Language.Lexer)
		return &finder{run: s, reporter: reporter, worker: w, searcher: searcher, tree: searcher.NewTree()}
	}
	return job.Question{Need: job.NeedForest, ListsDropped: s.dropped != nil, NewTool: newFinder}
}

// HasMatched reports whether any input so far had a match.
func (s *Search) HasMatched() bool { return s.hasMatched.Load() }

// Note returns what is to be said of all inputs together, or nil.
func (s *Search) Note() *source.Diagnostic { return s.ambiguous.note() }
