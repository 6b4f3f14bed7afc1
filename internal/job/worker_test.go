package job

import (
	"errors"
	"runtime"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"earley/internal/bug"
	"earley/internal/forest"
	"earley/internal/limit"
	"earley/internal/parser"
	"earley/internal/render"
)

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
	tr := ask(t, Options{Jobs: 2}, "", q, texts("neighbour", "large")...)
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

func TestALineThatIsCutShortIsDropped(t *testing.T) {
	q := echo(func(w *Worker, _ string) {
		trees := render.Trees{
			Grammar: w.Language.Resolved,
			All:     func(func(forest.Tree) bool) { reach(limit.ErrSize) },
		}
		w.Out.Results.Trees(&render.Outcome{}, trees, render.JSON)
	})
	wantEqual(t, "output", ask(t, Options{}, "", q, FromText("a")).stdout.String(), "(limit)\n")
}

func forcedCollections() uint32 {
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	return stats.NumForcedGC
}

// The next input must meet neither the garbage nor the stopped meter of one that ran out of memory.
func TestOutOfMemoryLeavesAFreshStart(t *testing.T) {
	var worker *Worker
	var before uint32
	q := echo(func(w *Worker, _ string) {
		worker = w
		before = forcedCollections()
		reach(limit.ErrMemory)
	})
	ask(t, Options{}, "", q, FromText("a"))
	wantEqual(t, "the garbage was collected", forcedCollections() > before, true)
	wantEqual(t, "the meter's phase", worker.Meter.Progress().Phase, "")
}

// A pipe that is streamed cannot be tried a second time, so no other input may use up its memory.
func TestAStreamedPipeRunsAlone(t *testing.T) {
	var atWork, metByPipe atomic.Int32
	q := Question{Streams: true, Answer: func(_ *Worker, r *Reply) {
		atWork.Add(1)
		defer atWork.Add(-1)
		if r.Name != StdinPath {
			time.Sleep(200 * time.Millisecond) // lets a pipe that does not wait show itself
			return
		}
		wantEqual(t, "the pipe was held whole", len(r.Text.File.Text) > usualSizes.Head, false)
		metByPipe.Store(atWork.Load())
	}}
	file := FromPath(writeFile(t, "in", "a"))
	ask(t, Options{Jobs: 2}, strings.Repeat("a", 2*usualSizes.Whole), q, file, FromPath(StdinPath), file)
	wantEqual(t, "inputs at work, the pipe included", metByPipe.Load(), 1)
}

func TestAPanicOfAWorkerReachesTheCallerWithItsInput(t *testing.T) {
	q := echo(func(_ *Worker, text string) {
		if text == "b" {
			panic("a fault")
		}
	})
	path := writeFile(t, "in", "a\nb\nc\n")
	for _, jobs := range []int{1, 2} {
		tr := &transcript{}
		err := bug.Catch(func() { tr.ask(t, Options{Jobs: jobs, Lines: true}, "", q, FromPath(path)) })
		if e, isBug := errors.AsType[*bug.Error](err); !isBug || !strings.HasPrefix(e.Activity, "parsing "+path+":2") {
			t.Errorf("with %d jobs: got %#v", jobs, err)
		}
		wantEqual(t, "the output before the panic", tr.stdout.String(), "a\n")
	}
}
