package job

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"earley/internal/console"
	"earley/internal/grammarfile"
	"earley/internal/limit"
	"earley/internal/parser"
	"earley/internal/source"
)

const letters = `<s> ::= [a-zé]+`

func mustLoad(t *testing.T, text string) *Language {
	t.Helper()
	l, err := Load(&source.File{Name: "g.bnf", Text: text}, grammarfile.Options{})
	if err != nil {
		t.Fatal(err)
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
	watchdog := limit.Watch(limit.Limits{}, func(reached *limit.Error) { t.Error(reached) })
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
	return tr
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
		missing := FromPath(filepath.Join(folder, "1+2"))
		tr := ask(t, Options{Jobs: 1, Lines: lines}, "", echo(nil), missing, FromPath(folder), FromText("a"))
		wantEqual(t, "output", tr.stdout.String(), "(unreadable)\n(unreadable)\na\n")
		wantEqual(t, "failures", len(tr.failures), 2)
		for _, hint := range []string{"put --text before it", "name the files in it"} {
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

func TestOutOfMemoryBesideOthersIsTriedAgainAlone(t *testing.T) {
	var tries atomic.Int32
	var neighbourDone atomic.Bool
	ranOut := make(chan struct{})
	q := echo(func(_ *Worker, text string) {
		if text == "neighbour" {
			<-ranOut
			time.Sleep(100 * time.Millisecond) // lets a second try that does not wait show itself
			neighbourDone.Store(true)
			return
		}
		if tries.Add(1) == 1 {
			close(ranOut)
			reach(limit.ErrMemory)
		}
		wantEqual(t, "the neighbour is done", neighbourDone.Load(), true)
	})
	// Standard input cannot be read again, so its text must have been kept.
	tr := ask(t, Options{Jobs: 2}, "large", q, FromText("neighbour"), FromPath(StdinPath))
	wantEqual(t, "output", tr.stdout.String(), "neighbour\nlarge\n")
	wantEqual(t, "messages", tr.stderr.String(), "")
}

func TestALimitFailsOnlyItsInput(t *testing.T) {
	tests := []struct {
		name        string
		jobs        int
		cause       error
		printsFirst bool
		tries       int
		output      string
	}{
		{"memory beside others", 2, limit.ErrMemory, false, 2, "(limit)\nsmall\n"},
		{"memory with one job", 1, limit.ErrMemory, false, 1, "(limit)\nsmall\n"},
		{"memory after some output", 2, limit.ErrMemory, true, 1, "part\nsmall\n"},
		{"size", 2, limit.ErrSize, false, 1, "(limit)\nsmall\n"},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			tries := 0
			q := echo(func(w *Worker, text string) {
				if text != "large" {
					return
				}
				tries++
				if test.printsFirst {
					w.Out.Results.Line("part")
				}
				reach(test.cause)
			})
			tr := ask(t, Options{Jobs: test.jobs}, "", q, texts("large", "small")...)
			wantEqual(t, "tries", tries, test.tries)
			wantEqual(t, "output", tr.stdout.String(), test.output)
			if len(tr.failures) != 1 || !errors.Is(tr.failures[0], test.cause) {
				t.Errorf("the failures are %v", tr.failures)
			}
		})
	}
}

func TestOutOfTimeEndsTheRun(t *testing.T) {
	q := echo(func(_ *Worker, text string) {
		if text == "slow" {
			reach(limit.ErrTime)
		}
	})
	for _, jobs := range []int{1, 2} {
		tr := ask(t, Options{Jobs: jobs}, "", q, texts("a", "slow", "b")...)
		wantEqual(t, "output for texts", tr.stdout.String(), "a\n(limit)\n")
		tr = ask(t, Options{Jobs: jobs, Lines: true}, "", q, texts("a\nslow\nb\n", "c\n")...)
		wantEqual(t, "output for lines", tr.stdout.String(), "a\n(limit)\n")
	}
}

func TestTheEngineIsKeptUnlessItIsLargeOrWasCutShort(t *testing.T) {
	tests := []struct {
		name, text string
		during     func(*Worker)
		kept       bool
	}{
		{"small", "a", func(*Worker) {}, true},
		{"many positions", strings.Repeat("a", mostPositionsKept+1), func(*Worker) {}, false},
		{"many items", "a", func(w *Worker) { w.parser.lastItems *= mostItemsKept + 1 }, false},
		{"out of memory", "a", func(*Worker) { reach(limit.ErrMemory) }, false},
		{"too large", "a", func(*Worker) { reach(limit.ErrSize) }, false},
	}
	for _, test := range tests {
		var engines []parser.Parser
		q := echo(func(w *Worker, _ string) {
			engines = append(engines, w.parser.engine)
			if len(engines) == 1 {
				test.during(w)
			}
		})
		ask(t, Options{Jobs: 1, Engine: parser.Textbook}, "", q, texts(test.text, "b")...)
		wantEqual(t, test.name, len(slices.Compact(engines)) == 1, test.kept)
	}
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
