package batch_test

import (
	"io"
	"sync/atomic"
	"testing"
	"testing/synctest"

	"earley/internal/batch"
)

// behindAStuckTask runs tasks on two jobs while the first of them waits. It
// returns what they have added to a counter by the time that none can go on.
func behindAStuckTask(t *testing.T, tasks int, do func(lane *batch.Lane, counter *atomic.Int64)) (count int64) {
	t.Helper()
	synctest.Test(t, func(*testing.T) {
		var counter atomic.Int64
		release := make(chan struct{})
		go batch.Run(2, io.Discard, io.Discard, upTo(tasks), func(lane *batch.Lane) func(int) {
			return func(task int) {
				if task == 0 {
					<-release
				} else {
					do(lane, &counter)
				}
			}
		})
		synctest.Wait()
		count = counter.Load()
		close(release)
	})
	return count
}

func TestOnlySoManyTasksRunAhead(t *testing.T) {
	done := behindAStuckTask(t, 1000, func(_ *batch.Lane, done *atomic.Int64) { done.Add(1) })
	if done == 0 || done > 32 {
		t.Errorf("%d tasks ran ahead of the first, want from 1 to 32", done)
	}
}

func TestOnlySoMuchOutputRunsAhead(t *testing.T) {
	block := make([]byte, 1<<10)
	written := behindAStuckTask(t, 2, func(lane *batch.Lane, written *atomic.Int64) {
		for range 8 << 10 {
			_, _ = lane.Out.Write(block)
			written.Add(int64(len(block)))
		}
	})
	if written == 0 || written > 2<<20 {
		t.Errorf("a task wrote %d bytes ahead of its turn, want some, and at most 2 MiB", written)
	}
}

func TestATaskRunsAloneOnlyInItsTurn(t *testing.T) {
	ran := behindAStuckTask(t, 2, func(lane *batch.Lane, ran *atomic.Int64) {
		lane.Alone(func() { ran.Add(1) })
	})
	if ran != 0 {
		t.Error("a task ran alone before the one ahead of it had ended")
	}
}
