package grep

import (
	"cmp"
	"slices"

	"earley/internal/explain"
	"earley/internal/job"
	"earley/internal/lexer"
	"earley/internal/limit"
	"earley/internal/memory"
	"earley/internal/prefer"
	"earley/internal/render"
	"earley/internal/search"
	"earley/internal/source"
	"earley/internal/tree"
)

const matching limit.Phase = "matching"

// Input is an input that has been searched. It is valid until its worker goes on to the next.
type Input struct {
	Worker *job.Worker
	Reply  *job.Reply
	// Tree is that of the mended text, if the input was mended. The offsets of Matches are always those of Reply.Text.
	Tree     *tree.Tree
	Matches  []search.Match
	Searcher *search.Searcher
}

// Parse returns the tree of another text in the same language, or else why that is no sentence.
// All earlier trees stay valid.
func (in *Input) Parse(file *source.File) (*tree.Tree, *explain.Failure) {
	tokens := &lexer.Input{}
	choice, failure := in.Worker.ParseOther(file, tokens)
	if failure != nil {
		return nil, failure
	}
	t := in.Searcher.NewTree()
	t.Build(choice.Tree, in.Worker.Language.Resolved, tokens)
	return t, nil
}

// finder is the job.Tool that searches the inputs of one worker.
type finder struct {
	run      *Search
	reporter Reporter
	worker   *job.Worker
	searcher *search.Searcher
	tree     *tree.Tree
}

func (f *finder) Needs(text string) bool { return f.searcher.MayMatch(text) }

func (f *finder) PassOver(o *render.Outcome) { f.reporter.ReportNone(f.worker, o) }

func (f *finder) Use(r *job.Reply, choice prefer.Choice) {
	w := f.worker
	w.Begin(matching, r)
	f.tree.Build(choice.Tree, w.Language.Resolved, r.Input)
	matches := f.searcher.Find(f.tree, w.Meter)
	if f.run.dropped != nil {
		matches = f.withDropped(matches, r.Input)
	}
	if r.IsMended() {
		matches = inOriginal(matches, explain.NewMendedOffsets(r.Recovery.Edits()))
	}
	if len(matches) > 0 {
		f.run.hasMatched.Store(true)
	}
	f.reporter.Report(&Input{Worker: w, Reply: r, Tree: f.tree, Matches: matches, Searcher: f.searcher})
	if choice.IsAmbiguous {
		f.run.ambiguous.add(&r.Outcome)
	}
}

// withDropped adds the matches among the skipped tokens, in their order.
func (f *finder) withDropped(matches []search.Match, in *lexer.Input) []search.Match {
	for _, token := range in.Dropped() {
		f.worker.Meter.Check()
		if !slices.Contains(f.run.dropped, token.Name) {
			continue
		}
		stretch := search.Stretch{Symbol: token.Name, Start: token.Start, End: token.End}
		if match, isFound := f.searcher.MatchSkipped(f.tree, stretch); isFound {
			matches = memory.Append(matches, match)
		}
	}
	slices.SortStableFunc(matches, func(a, b search.Match) int { return cmp.Compare(a.Start, b.Start) })
	return matches
}

// inOriginal moves the matches of a mended text to the text as it was read. It drops those that a mend has made up.
func inOriginal(matches []search.Match, offsets explain.MendedOffsets) []search.Match {
	move := func(s *search.Stretch) { s.Start, s.End = offsets.Original(s.Start, s.End) }
	for i := range matches {
		move(&matches[i].Stretch)
		for j := range matches[i].Holes {
			move(&matches[i].Holes[j].Stretch)
		}
	}
	return slices.DeleteFunc(matches, func(m search.Match) bool { return m.Start == m.End })
}
