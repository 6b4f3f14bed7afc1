package limit_test

import (
	"errors"
	"runtime"
	"runtime/debug"
	"testing"
	"time"

	"earley/internal/bug"
	"earley/internal/limit"
)

// patience only keeps a broken watchdog from hanging the tests. None of them measures time.
const patience = 10 * time.Second

var loading = limit.Progress{Phase: limit.Loading, Subject: "g"}

// watch starts a watchdog for one test. Its first abort arrives on the channel.
func watch(t *testing.T, limits limit.Limits) (*limit.Watchdog, <-chan error) {
	t.Helper()
	debug.FreeOSMemory() // or the garbage of earlier tests would count into the baseline
	usual := debug.SetMemoryLimit(-1)
	aborts := make(chan error, 1)
	watchdog := limit.Watch(limits, func(reached error) {
		select {
		case aborts <- reached:
		default:
		}
	})
	t.Cleanup(func() {
		watchdog.Close()
		debug.SetMemoryLimit(usual)
	})
	return watchdog, aborts
}

func wantAbort(t *testing.T, aborts <-chan error, want string) {
	t.Helper()
	select {
	case got := <-aborts:
		if got.Error() != want {
			t.Errorf("the abort says %q, want %q", got, want)
		}
	case <-time.After(patience):
		t.Errorf("there was no abort, want %q", want)
	}
}

func check(meter *limit.Meter) error {
	return meter.Run(func() error {
		meter.Check()
		return nil
	})
}

// awaitStop checks a meter until it is stopped. It returns nil if that never happens.
func awaitStop(meter *limit.Meter) error {
	deadline := time.Now().Add(patience)
	for time.Now().Before(deadline) {
		if err := check(meter); err != nil {
			return err
		}
		time.Sleep(time.Millisecond)
	}
	return nil
}

func TestWorkThatIgnoresItsStopIsAbortedPastTheSlack(t *testing.T) {
	watchdog, aborts := watch(t, limit.Limits{Memory: 16 * limit.MiB})
	meter := watchdog.NewMeter()
	meter.Begin(loading)
	held := make([]byte, 64*limit.MiB)
	if err := awaitStop(meter); !errors.Is(err, limit.ErrMemory) {
		t.Fatalf("got %v, want a stop for memory", err)
	}
	select {
	case reached := <-aborts:
		t.Fatalf("one allocation ends the run: %v", reached)
	case <-time.After(50 * time.Millisecond):
	}
	more := make([]byte, 64*limit.MiB)
	wantAbort(t, aborts, "reached --max-memory 16MiB while loading g")
	runtime.KeepAlive(held)
	runtime.KeepAlive(more)
}

func TestWorkThatIgnoresItsStopForMemoryIsAbortedAtTheTimeout(t *testing.T) {
	watchdog, aborts := watch(t, limit.Limits{Memory: 8 * limit.MiB, Timeout: time.Second})
	meter := watchdog.NewMeter()
	meter.Begin(loading)
	held := make([]byte, 16*limit.MiB)
	if errors.Is(awaitStop(meter), limit.ErrTime) {
		t.Skip("the time ran out before the first poll")
	}
	wantAbort(t, aborts, "reached --max-memory 8MiB while loading g")
	runtime.KeepAlive(held)
}

func TestWorkThatIgnoresTheTimeoutIsAborted(t *testing.T) {
	watchdog, aborts := watch(t, limit.Limits{Timeout: time.Nanosecond})
	wantAbort(t, aborts, "reached --timeout 1ns")
	meter := watchdog.NewMeter()
	meter.EndWork()
	if err := check(meter); !errors.Is(err, limit.ErrTime) {
		t.Errorf("work that starts after the timeout gives %v, want a stop", err)
	}
}

func TestRunningOutOfMemoryFailsOnlyTheWorkInHand(t *testing.T) {
	watchdog, aborts := watch(t, limit.Limits{Memory: 8 * limit.MiB})
	busy := watchdog.NewMeter()
	idle := watchdog.NewMeter()
	busy.Begin(loading)
	held := make([]byte, 16*limit.MiB)
	if err := awaitStop(busy); !errors.Is(err, limit.ErrMemory) {
		t.Errorf("the work gives %v, want a stop for memory", err)
	}
	runtime.KeepAlive(held)
	if err := check(idle); err != nil {
		t.Errorf("a meter without work gives %v", err)
	}
	busy.EndWork()
	if err := check(busy); err != nil {
		t.Errorf("the next piece of work gives %v", err)
	}
	if len(aborts) > 0 {
		t.Errorf("work within the slack was aborted: %v", <-aborts)
	}
}

func TestGarbageDoesNotCountAgainstTheLimit(t *testing.T) {
	watch(t, limit.Limits{Memory: 64 * limit.MiB})
	garbage := make([]byte, 40*limit.MiB)
	if limit.MakeRoom(40 * limit.MiB) {
		t.Error("40MiB fit beside 40MiB that are in use")
	}
	runtime.KeepAlive(garbage)
	if !limit.MakeRoom(40 * limit.MiB) {
		t.Error("40MiB do not fit beside garbage")
	}
}

func TestAPanicOfTheWatchdogAbortsTheRun(t *testing.T) {
	aborts := make(chan error, 1)
	watchdog := limit.Watch(limit.Limits{Timeout: time.Nanosecond}, func(err error) {
		if !bug.Is(err) {
			panic("on the watchdog's goroutine")
		}
		aborts <- err
	})
	defer watchdog.Close()
	wantAbort(t, aborts, "on the watchdog's goroutine")
}
