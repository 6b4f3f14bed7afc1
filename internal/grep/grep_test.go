package grep_test

import (
	"slices"
	"strings"
	"testing"

	"earley/internal/console"
	"earley/internal/grammartest"
	"earley/internal/grep"
	"earley/internal/job"
	"earley/internal/limit"
	"earley/internal/render"
	"earley/internal/search"
	"earley/internal/source"
	"earley/internal/tree"
)

const calls = `%token name
program ::= (expr ";")*
expr    ::= name | call | expr "+" expr
call    ::= name "(" expr ")"
name    ::= [a-z]+`

// run is a search with one worker, and what it has met.
type run struct {
	search *grep.Search
	// each, if set, sees the inputs that are parsed.
	each       func(*grep.Input)
	found      []string
	passedOver int
	failures   int
	totals     job.Totals
}

func (r *run) Report(in *grep.Input) {
	if r.each != nil {
		r.each(in)
	}
	for _, m := range in.Matches {
		r.found = append(r.found, in.Reply.Text.File.Text[m.Start:m.End])
	}
}

func (r *run) ReportNone(*job.Worker, *render.Outcome) { r.passedOver++ }
func (r *run) Rejected()                               { panic("a search rejects nothing") }
func (r *run) Failed(error)                            { r.failures++ }

func (r *run) find(t *testing.T, pattern string, options job.Options, texts ...string) {
	t.Helper()
	l := grammartest.BNF(t, calls)
	parsed, err := search.Parse(pattern)
	if err != nil {
		t.Fatal(err)
	}
	request := grep.Request{Patterns: []*search.Pattern{parsed}}
	r.search, err = grep.New(l.Language, request, func(d *source.Diagnostic) { t.Error(d) })
	if err != nil {
		t.Fatal(err)
	}
	var origins []job.Origin
	for _, text := range texts {
		origins = append(origins, job.FromText(text))
	}
	watchdog := limit.Watch(limit.Limits{}, func(reached error) { t.Error(reached) })
	defer watchdog.Close()
	options.Jobs = 1
	var output strings.Builder
	runner := job.Runner{
		Language: l.Language,
		Options:  options,
		Console:  console.New(nil, &output, &output, func(err error) { t.Error(err) }),
		Watchdog: watchdog,
		Observer: r,
		Totals:   &r.totals,
	}
	runner.Ask(r.search.Question(r), origins)
}

func (r *run) wantFound(t *testing.T, want ...string) {
	t.Helper()
	if !slices.Equal(r.found, want) || r.search.HasMatched() != (len(want) > 0) {
		t.Errorf("found %q, want %q; HasMatched is %v", r.found, want, r.search.HasMatched())
	}
}

func TestOnlyInputsWithThePatternsWordsAreParsed(t *testing.T) {
	var r run
	r.find(t, "get($X)", job.Options{}, "put(a);", "get(b);", "((", "get(")
	r.wantFound(t, "get(b)")
	if parsed := r.totals.Work().Inputs; parsed != 2 || r.passedOver != 2 || r.failures != 1 {
		t.Errorf("%d were parsed, %d passed over and %d failed", parsed, r.passedOver, r.failures)
	}
}

func TestAMendedInputIsNoFailure(t *testing.T) {
	var r run
	r.find(t, "get($X)", job.Options{Recover: true}, "a ))) ; get(b) get(c);")
	r.wantFound(t, "get(b)", "get(c)")
	if r.failures > 0 {
		t.Error("the input counts as a failure")
	}
}

func TestAmbiguousInputsShareOneNote(t *testing.T) {
	var plain, ambiguous run
	plain.find(t, "z", job.Options{}, "az + b;")
	plain.wantFound(t)
	if note := plain.search.Note(); note != nil {
		t.Errorf("an input with one tree gets %v", note)
	}
	ambiguous.find(t, "a", job.Options{}, "a + b + c;", "a;", "a + a + a;", "c + b + a;")
	if note := ambiguous.search.Note(); note == nil || !strings.Contains(note.Message, "and 2 more") {
		t.Errorf("three ambiguous inputs get %v", note)
	}
}

func TestParsingAnotherTextLeavesTheTree(t *testing.T) {
	textOf := func(whole *tree.Tree) string {
		start, end := whole.Bytes(tree.Root)
		return whole.Input.File.Text[start:end]
	}
	r := run{each: func(in *grep.Input) {
		other, _ := in.Parse(&source.File{Text: " x; y(z); "})
		if _, failure := in.Parse(&source.File{Text: "x y"}); failure == nil || failure.At != 2 {
			t.Errorf("a text that is no sentence gives %v", failure)
		}
		if textOf(other) != "x; y(z);" || textOf(in.Tree) != "get(a);" {
			t.Errorf("the trees have %q and %q", textOf(other), textOf(in.Tree))
		}
	}}
	r.find(t, "get($X)", job.Options{}, "get(a);", "get(a);")
	r.wantFound(t, "get(a)", "get(a)")
}
