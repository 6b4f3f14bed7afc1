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
