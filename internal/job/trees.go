package job

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"slices"

	"earley/internal/console"
	"earley/internal/explain"
	"earley/internal/forest"
	"earley/internal/lexer"
	"earley/internal/parser"
	"earley/internal/prefer"
	"earley/internal/render"
	"earley/internal/source"
)

// TreeChoice says which trees of an input to print. Its zero value chooses the first.
type TreeChoice struct {
	// All chooses every tree, and Best the most probable.
	All, Best bool
	// Limit chooses so many first trees, and Sample so many random ones.
	Limit, Sample Bound
	Seed          uint64
	// Unroll is how often a node of a cyclic forest may lie below itself.
	Unroll int
	View   forest.View
	// Positions gives every node its location, in the formats that have fields.
	Positions bool
}

// locates reports whether some nodes get their locations in a format.
func (c *TreeChoice) locates(format render.Format) bool {
	return c.Positions && format.HasFields() || c.View.Select != nil && format == render.JSON
}

// Enumerates reports whether the trees are listed in their order.
func (c *TreeChoice) Enumerates() bool { return c.All || c.Limit.Given }

// Question returns the question whose answer is the chosen trees in a format.
func (c *TreeChoice) Question(format render.Format) Question {
	q := Question{Need: NeedForest, Locates: c.locates(format), Answer: c.Answer}
	wantsFirst := !c.Enumerates() && !c.Best && !c.Sample.Given
	q.showsPreferredTree = wantsFirst
	if !wantsFirst {
		q.Splits = parser.DistinctSplits
	}
	selectsSymbols := c.View.Select != nil && len(c.View.Select.Alternatives) == 0
	if wantsFirst && format == render.Text && selectsSymbols && c.View.Hide == nil {
		q.Selects = c.View.Select.Symbols
	}
	return q
}

// Answer prints the chosen trees of an input, with a note if there are others.
func (c *TreeChoice) Answer(w *Worker, r *Reply) {
	format := w.options.Format
	wholeTrees := c.View.Select == nil
	var alignment *explain.Alignment
	if r.IsMended() && !w.quiet {
		alignment = w.parser.parseMended(r, w.Meter)
	}
	if r.Failure != nil && !r.IsMended() {
		if wholeTrees {
			w.Out.Results.Failed(&r.Outcome, format)
		}
		return
	}
	if selection := r.Result.Selection; selection != nil {
		w.Out.Results.Selected(r.Input, selection.Spans(), w.Meter)
		if selection.Ambiguous {
			c.noteAmbiguity(w, r, false)
		}
		return
	}
	w.Show(r, "parse a shorter input, or use --select, --collapse or --hide", func() {
		hasMore := false
		trees, one := c.choose(w, r.Result.Forest, func() { hasMore = true })
		trees.Alignment = alignment
		if c.locates(format) {
			trees.Locator = r.Locator()
			trees.Positions = c.Positions
		}
		trees.Ambiguous = trees.Ambiguous || r.Result.HasOtherSplits
		if wholeTrees {
			w.Heading(r)
		}
		depth := w.Out.Results.Trees(&r.Outcome, trees, format)
		switch {
		case c.Best && format != render.JSON:
			note(w, r, "this tree has probability "+render.Probability(trees.LogProbability))
		case one.Refusal != nil && !c.Enumerates() && !c.Sample.Given:
			w.Out.Say(refusalWarning(r.Input, one.Refusal))
		case trees.Ambiguous && !c.Best && !c.Sample.Given:
			c.noteAmbiguity(w, r, hasMore)
		}
		if depth > jqDepth {
			message := fmt.Sprintf("the tree is %d levels deep, and jq 1.6 reads about 85", depth)
			note(w, r, message, "use --flatten, --select or --format flat")
		}
	})
}

// jqDepth is the deepest tree that jq 1.6 reads: it allows 256 levels, and a branch takes three.
const jqDepth = 83

// choose returns the trees to print, and the tree that is preferred or, with Best, most probable.
// Printing them calls onMore if the limit leaves some out.
func (c *TreeChoice) choose(w *Worker, f *forest.Forest, onMore func()) (trees render.Trees, one prefer.Choice) {
	meter := w.Meter
	trees = render.Trees{Grammar: f.Grammar, View: c.View, Best: c.Best, Meter: meter}
	if c.Best {
		one.Tree, trees.LogProbability = f.Best(meter)
		one.IsAmbiguous = one.Tree.Ambiguous()
	} else {
		one = w.chooser().Choose(f, meter)
	}
	trees.Ambiguous = one.IsAmbiguous
	switch {
	case c.Sample.Given:
		trees.All = take(f.Samples(newRandom(c.Seed), c.Unroll, meter), c.Sample.Value, nil)
	case c.Limit.Given:
		trees.All = take(f.Trees(c.Unroll, meter), c.Limit.Value, onMore)
	case c.All:
		trees.All = f.Trees(c.Unroll, meter)
	default:
		trees.All = slices.Values([]forest.Tree{one.Tree})
	}
	atMostOne := c.Limit.Given && c.Limit.Value <= 1
	if c.Enumerates() && !atMostOne {
		trees.View.Distinguisher = f.Distinguisher(w.options.Format.Shown(), meter)
	}
	return trees, one
}

func refusalWarning(in *lexer.Input, r *prefer.Refusal) *source.Diagnostic {
	return in.File.WarningAt(in.Offset(r.At), r.Message, r.Hint)
}

// notePreference says which tree of an ambiguous input was printed, and how to see others.
func notePreference(w *Worker, r *Reply) {
	preference := w.chooser().Note()
	note(w, r, cmp.Or(doubtfulPreference(w.Language.Loaded), preference.Message), preference.Hint)
}

func (c *TreeChoice) noteAmbiguity(w *Worker, r *Reply, hasMore bool) {
	switch {
	case hasMore:
		note(w, r, fmt.Sprintf("the input is ambiguous, and has more trees than the %d shown", c.Limit.Value))
	case !c.Enumerates():
		notePreference(w, r)
	default:
		if _, finite := r.Result.Forest.Count(w.Meter); !finite {
			note(w, r, "the input is ambiguous through a cycle, and has infinitely many trees",
				"--unroll N goes round the cycle up to N times")
		}
	}
}

// warnOfOtherSplits says so if an answer about all trees has seen only some.
func (w *Worker) warnOfOtherSplits(r *Reply) {
	if r.Result.HasOtherSplits && !w.question.showsPreferredTree {
		const message = "the text can be split into tokens in several ways, and this covers only the preferred one"
		w.Out.Say(console.Remark(source.Warning, r.Title(), message, "earley ambiguity shows where the splits part"))
	}
}

func note(w *Worker, r *Reply, message string, hints ...string) {
	w.Out.Say(console.Remark(source.Note, r.Title(), message, hints...))
}

func newRandom(seed uint64) *rand.Rand { return rand.New(rand.NewPCG(seed, 0)) }
