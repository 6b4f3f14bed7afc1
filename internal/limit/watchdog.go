// This file enforces the limits, in two steps. Every pollEvery the watchdog reads the clock and the heap. Past a limit
// it first stops the meters, and work that checks its meter unwinds with an error. Some steps cannot check, such as
// a call into a library. If stopped work goes on regardless, the watchdog aborts the whole process.
//
// So a run passes its time by the grace period at most, and its memory by an eighth or leastSlack, whichever is more,
// plus what it takes between two polls. One large allocation could pass that, so it asks Require first.

package limit

import (
	"math"
	"runtime/debug"
	"runtime/metrics"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"earley/internal/bug"
)

const (
	// At a few gigabytes a second, the heap grows little between two polls.
	pollEvery = 4 * time.Millisecond
	// Work that has not noticed its stop by then is in a step that cannot be cut short.
	grace = 300 * time.Millisecond
	// Stopped work may take this much beyond the memory limit, or an eighth of the limit if that is more.
	leastSlack = 32 * MiB
)

// Limits are what a run may use. Zero means no limit.
type Limits struct {
	Memory  Bytes
	Timeout time.Duration
}

// Watchdog stops meters when a limit is reached.
type Watchdog struct {
	limits  Limits
	abort   func(error)
	started time.Time
	// baseline is the memory that was held before the work began, which does not count.
	baseline Bytes
	quit     chan struct{}

	mu     sync.Mutex
	meters []*Meter
	// expired is the stop for time, once there is one. Meters that are made later start with it.
	expired *Error
}

// Watch starts a watchdog. It calls abort, which must end the process, with an *Error when stopped work goes on
// regardless, and with a *bug.Error if the watchdog itself panics.
func Watch(limits Limits, abort func(error)) *Watchdog {
	w := &Watchdog{limits: limits, abort: abort, started: time.Now(), baseline: Held(), quit: make(chan struct{})}
	if limits.Memory > 0 && limits.Memory < math.MaxInt64/2 {
		// The collector then frees garbage before it can count against the limit.
		debug.SetMemoryLimit(int64(w.baseline + limits.Memory - limits.Memory/8))
	}
	current.Store(w)
	go func() {
		if err := bug.Catch(w.watch); err != nil {
			abort(err)
		}
	}()
	return w
}

// Close ends the watch.
func (w *Watchdog) Close() {
	current.CompareAndSwap(w, nil)
	close(w.quit)
}

// current is the watchdog on duty. There is one heap, so a large allocation can ask it from anywhere.
var current atomic.Pointer[Watchdog]

// MakeRoom reports whether so much more memory is within the limit. It collects the garbage before it says no.
func MakeRoom(more Bytes) bool { return current.Load().makeRoom(more) }

// Require unwinds to Meter.Run unless MakeRoom. The watchdog would see a large allocation only when it is too late.
func Require(more Bytes) {
	w := current.Load()
	fits := w.makeRoom(more)
	if !fits {
		panic(w.outOfMemory())
	}
}

// makeRoom collects the garbage if so much more memory would pass the limit, and says whether it then fits.
func (w *Watchdog) makeRoom(more Bytes) (fits bool) {
	if w == nil || w.limits.Memory <= 0 || w.excess()+more <= 0 {
		return true
	}
	debug.FreeOSMemory()
	return w.excess()+more <= 0
}

// excess returns how far the memory in use is above the limit. It is negative below.
func (w *Watchdog) excess() Bytes { return Held() - w.baseline - w.limits.Memory }

func (w *Watchdog) isPastTimeout() bool {
	return w.limits.Timeout > 0 && time.Since(w.started) > w.limits.Timeout
}

func (w *Watchdog) outOfMemory() *Error {
	return &Error{Cause: ErrMemory, Limit: "--max-memory " + w.limits.Memory.String()}
}

// NewMeter returns a meter that this watchdog stops.
func (w *Watchdog) NewMeter() *Meter {
	w.mu.Lock()
	defer w.mu.Unlock()
	m := &Meter{}
	m.stop.Store(w.expired)
	w.meters = append(w.meters, m)
	return m
}

// Progress returns the progress of the first meter that is at work.
func (w *Watchdog) Progress() Progress {
	if busy := w.busy(); len(busy) > 0 {
		return busy[0].Progress()
	}
	return Progress{}
}

func (w *Watchdog) busy() []*Meter {
	w.mu.Lock()
	defer w.mu.Unlock()
	return slices.DeleteFunc(slices.Clone(w.meters), func(m *Meter) bool { return m.stage.Load() == nil })
}

func (w *Watchdog) watch() {
	for {
		closed := w.sleep(pollEvery)
		if closed {
			return
		}
		if w.isPastTimeout() {
			w.stopForTime()
			return
		}
		fits := w.makeRoom(0)
		if !fits {
			w.stopForMemory()
		}
	}
}

// sleep waits for so long, or until the watchdog is closed.
func (w *Watchdog) sleep(duration time.Duration) (closed bool) {
	select {
	case <-w.quit:
		return true
	case <-time.After(duration):
		return false
	}
}

// stopForTime stops all work for good, and aborts unless the run ends within the grace period.
func (w *Watchdog) stopForTime() {
	reached := &Error{Cause: ErrTime, Limit: "--timeout " + w.limits.Timeout.String()}
	progress := w.Progress() // taken first, since work that unwinds forgets it
	w.mu.Lock()
	w.expired = reached
	for _, m := range w.meters {
		m.stop.Store(reached)
	}
	w.mu.Unlock()
	closed := w.sleep(grace)
	if !closed {
		w.abort(&Error{Cause: ErrTime, Limit: reached.Limit, Progress: progress})
	}
}

// stopForMemory stops the work in hand, and waits until all of it has unwound.
// It aborts if meanwhile the memory grows by more than the slack, or the time runs out.
func (w *Watchdog) stopForMemory() {
	reached := w.outOfMemory()
	// What one allocation has already taken is not won back by ending the process, so only further growth counts.
	mostExcess := max(w.excess(), 0) + max(w.limits.Memory/8, leastSlack)
	stopped := w.busy()
	for _, m := range stopped {
		m.stop.CompareAndSwap(nil, reached)
	}
	isStillAtWork := func(m *Meter) bool { return m.stop.Load() == reached && m.stage.Load() != nil }
	for {
		closed := w.sleep(pollEvery)
		if closed {
			return
		}
		i := slices.IndexFunc(stopped, isStillAtWork)
		if i < 0 {
			return
		}
		if w.isPastTimeout() || w.excess() > mostExcess {
			w.abort(&Error{Cause: ErrMemory, Limit: reached.Limit, Progress: stopped[i].Progress()})
		}
	}
}

// Held returns the memory that the runtime has taken from the system and not given back.
func Held() Bytes {
	samples := []metrics.Sample{
		{Name: "/memory/classes/total:bytes"},
		{Name: "/memory/classes/heap/released:bytes"},
	}
	metrics.Read(samples)
	return Bytes(samples[0].Value.Uint64() - samples[1].Value.Uint64())
}
