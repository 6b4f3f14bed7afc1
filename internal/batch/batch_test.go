package batch_test

import (
	"bytes"
	"fmt"
	"io"
	"runtime"
	"strings"
	"sync/atomic"
	"testing"

	"earley/internal/batch"
	"earley/internal/bug"
)

func upTo(count int) func(func(int) bool) {
	return func(yield func(int) bool) {
		for i := range count {
			if !yield(i) {
				return
			}
			runtime.Gosched()
		}
	}
}

// output is megabytes for some tasks, so that they must wait for their turn.
func output(task int) string {
	if task%50 == 49 {
		return strings.Repeat(fmt.Sprintln(task), 500_000)
	}
	return fmt.Sprintln(task)
}

func TestOutputIsInOrder(t *testing.T) {
	var want strings.Builder
	for task := range 200 {
		want.WriteString(output(task) + "!")
	}
	for _, jobs := range []int{1, 2, 7} {
		var got bytes.Buffer
		var busy atomic.Int32
		batch.Run(jobs, &got, &got, upTo(200), func(lane *batch.Lane) func(int) {
			return func(task int) {
				if task%30 == 0 && lane.Parallel() {
					lane.Alone(func() {
						runtime.Gosched()
						if busy.Load() != 0 {
							t.Errorf("task %d is not alone", task)
						}
					})
				}
				lane.Share(func() {
					busy.Add(1)
					text := output(task)
					busy.Add(-1)
					for line := range strings.Lines(text) {
						_, _ = io.WriteString(lane.Out, line)
					}
				})
				_, _ = io.WriteString(lane.Err, "!")
			}
		})
		if got.String() != want.String() {
			t.Errorf("with %d jobs the output is out of order", jobs)
		}
	}
}

func TestNothingFollowsAHalt(t *testing.T) {
	for _, jobs := range []int{1, 4} {
		var got bytes.Buffer
		batch.Run(jobs, &got, &got, upTo(1000), func(lane *batch.Lane) func(int) {
			return func(task int) {
				_, _ = fmt.Fprint(lane.Out, task)
				if task == 3 {
					lane.Halt()
				}
			}
		})
		if got.String() != "0123" {
			t.Errorf("with %d jobs the output is %s", jobs, &got)
		}
	}
}

func TestAPanicReachesTheCallerAfterTheEarlierOutput(t *testing.T) {
	for _, c := range []struct{ where, output string }{{"start", ""}, {"tasks", "012"}, {"task", "012"}} {
		panicIn := func(where string) {
			if where == c.where {
				panic(where)
			}
		}
		tasks := func(yield func(int) bool) {
			for task := range upTo(1000) {
				if task == 3 {
					panicIn("tasks")
				}
				if !yield(task) {
					return
				}
			}
		}
		start := func(lane *batch.Lane) func(int) {
			panicIn("start")
			return func(task int) {
				if task == 3 {
					lane.Share(func() { panicIn("task") })
				}
				_, _ = fmt.Fprint(lane.Out, task)
			}
		}
		for _, jobs := range []int{1, 4} {
			var got bytes.Buffer
			err := bug.Catch(func() { batch.Run(jobs, &got, &got, tasks, start) })
			if err == nil || err.Error() != c.where || got.String() != c.output {
				t.Errorf("with %d jobs, a panic in %s gives %v after %q", jobs, c.where, err, &got)
			}
		}
	}
}
