package job

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"earley/internal/console"
	"earley/internal/grammarfile"
	"earley/internal/limit"
	"earley/internal/source"
)

const letters = `<s> ::= [a-zé]+`

func mustLoad(tb testing.TB, text string) *Language {
	tb.Helper()
	l, err := Load(&source.File{Name: "g.bnf", Text: text}, grammarfile.Options{})
	if err != nil {
		tb.Fatal(err)
	}
	return l
}

func writeFile(t *testing.T, name, text string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func wantEqual[T comparable](t *testing.T, what string, got, want T) {
	t.Helper()
	if got != want {
		t.Errorf("%s: got %#v, want %#v", what, got, want)
	}
}

// transcript is all that a run printed and reported.
type transcript struct {
	stdout, stderr bytes.Buffer
	totals         Totals

	mu       sync.Mutex
	rejected int
	failures []error
}

func (tr *transcript) Rejected() {
	tr.mu.Lock()
	defer tr.mu.Unlock()
	tr.rejected++
}

func (tr *transcript) Failed(err error) {
	tr.mu.Lock()
	defer tr.mu.Unlock()
	tr.failures = append(tr.failures, err)
}

func ask(t *testing.T, options Options, stdin string, q Question, origins ...Origin) *transcript {
	t.Helper()
	tr := &transcript{}
	tr.ask(t, options, stdin, q, origins...)
	return tr
}

func (tr *transcript) ask(t *testing.T, options Options, stdin string, q Question, origins ...Origin) {
	t.Helper()
	watchdog := limit.Watch(limit.Limits{}, func(reached error) { t.Error(reached) })
	defer watchdog.Close()
	runner := Runner{
		Language: mustLoad(t, letters),
		Options:  options,
		Console:  console.New(strings.NewReader(stdin), &tr.stdout, &tr.stderr, func(err error) { t.Error(err) }),
		Watchdog: watchdog,
		Observer: tr,
		Totals:   &tr.totals,
	}
	runner.Ask(q, origins)
}

func texts(all ...string) []Origin {
	var origins []Origin
	for _, text := range all {
		origins = append(origins, FromText(text))
	}
	return origins
}

// echo prints each accepted text, after a call of before, and the code of each failure.
func echo(before func(w *Worker, text string)) Question {
	return Question{Answer: func(w *Worker, r *Reply) {
		if r.Failure != nil {
			w.Out.Results.Line(fmt.Sprintf("(%s)", r.Failure.Code))
			return
		}
		if before != nil {
			before(w, r.Input.File.Text)
		}
		w.Out.Results.Line(r.Input.File.Text)
	}}
}

// reach unwinds as a stopped meter does.
func reach(cause error) { panic(&limit.Error{Cause: cause, Limit: "the limit"}) }

func TestAnswersKeepTheOrderOfTheInputs(t *testing.T) {
	secondDone := make(chan struct{})
	q := echo(func(_ *Worker, text string) {
		switch text {
		case "first":
			<-secondDone
		case "second":
			close(secondDone)
		}
	})
	file := FromPath(writeFile(t, "in", "second"))
	tr := ask(t, Options{Jobs: 2}, "third", q, FromText("first"), file, FromPath(StdinPath))
	wantEqual(t, "output", tr.stdout.String(), "first\nsecond\nthird\n")
	wantEqual(t, "inputs", tr.totals.Work().Inputs, 3)
	wantEqual(t, "positions", tr.totals.Work().Positions, 16)
}

func TestAnInputThatCannotBeReadFailsAlone(t *testing.T) {
	folder := t.TempDir()
	for _, lines := range []bool{false, true} {
		missing := FromPath("sentence")
		tr := ask(t, Options{Jobs: 1, Lines: lines}, "", echo(nil), missing, FromPath(folder), FromText("a"))
		wantEqual(t, "output", tr.stdout.String(), "(unreadable)\n(unreadable)\na\n")
		wantEqual(t, "failures", len(tr.failures), 2)
		for _, hint := range []string{"put --text before it", "name one file in it"} {
			wantEqual(t, hint, strings.Contains(tr.stderr.String(), hint), true)
		}
	}
}

func TestARejectionIsAnErrorUnlessItIsWanted(t *testing.T) {
	q := echo(nil)
	wantEqual(t, "rejections", ask(t, Options{}, "", q, FromText("1")).rejected, 1)
	q.WantsRejection = true
	tr := ask(t, Options{}, "", q, FromText("1"))
	wantEqual(t, "wanted rejections", tr.rejected, 0)
	wantEqual(t, "messages", tr.stderr.String(), "")
}

func TestTheEncodingIsForFilesAndNotForTypedText(t *testing.T) {
	latin1, err := source.LookupEncoding("latin1")
	if err != nil {
		t.Fatal(err)
	}
	tr := ask(t, Options{Encoding: latin1}, "\xe9", echo(nil), FromText("é"), FromPath(StdinPath))
	wantEqual(t, "output", tr.stdout.String(), "é\né\n")
}

func TestOnlyWhatIsNeededIsBuilt(t *testing.T) {
	for _, need := range []Need{NeedVerdict, NeedForest, NeedChart} {
		var reply Reply
		ask(t, Options{}, "", Question{Need: need, Answer: func(_ *Worker, r *Reply) { reply = *r }}, FromText("ab"))
		wantEqual(t, "accepted", reply.Result.Accepted, true)
		wantEqual(t, "has a forest", reply.Result.Forest != nil, need == NeedForest)
		wantEqual(t, "has a chart", reply.Chart != nil, need == NeedChart)
	}
}

func TestWorkersAreBounded(t *testing.T) {
	wantEqual(t, "by the origins", Options{Jobs: 8}.workers(3), 3)
	wantEqual(t, "by the jobs", Options{Jobs: 8, Lines: true}.workers(1), 8)
	wantEqual(t, "in any case", Options{Jobs: 1 << 30, Lines: true}.workers(1), 1024)
}
