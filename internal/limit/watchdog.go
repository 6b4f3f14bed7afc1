package limit

import (
	"math"
	"runtime/debug"
	"runtime/metrics"
	"slices"
	"sync"
	"sync/atomic"
	"time"
)

const (
	// At a few gigabytes a second, the heap grows little between two looks.
	pollEvery = 4 * time.Millisecond
	// Work that has not noticed its stop by then is in a step that cannot be cut short.
	grace = 300 * time.Millisecond
)

// Limits are what a run may use. Zero means no limit.
type Limits struct {
	Memory  Bytes
	Timeout time.Duration
}

// Watchdog stops meters when a limit is reached.
type Watchdog struct {
	limits   Limits
	abort    func(*Error)
	started  time.Time
	baseline Bytes
	quit     chan struct{}

	mu      sync.Mutex
	meters  []*Meter
	expired *Error
}

// Watch starts a watchdog. It calls abort, which must end the process, when stopped work goes on regardless.
func Watch(limits Limits, abort func(*Error)) *Watchdog {
	w := &Watchdog{limits: limits, abort: abort, started: time.Now(), baseline: Held(), quit: make(chan struct{})}
	if limits.Memory > 0 && limits.Memory < math.MaxInt64/2 {
		// The collector then frees garbage before it can count against the limit.
		debug.SetMemoryLimit(int64(w.baseline + limits.Memory - limits.Memory/8))
	}
	current.Store(w)
	go w.watch()
	return w
}

// Close ends the watch.
func (w *Watchdog) Close() {
	current.CompareAndSwap(w, nil)
	close(w.quit)
}

// current is the watchdog on duty. There is one heap, so a large allocation can ask it from anywhere.
var current atomic.Pointer[Watchdog]

// Fits reports whether so much more memory is within the limit, once the garbage is gone.
func Fits(more Bytes) bool { return current.Load().fits(more) }

// Require unwinds to Meter.Run unless Fits. The watchdog would see a large allocation only when it is too late.
func Require(more Bytes) {
	if w := current.Load(); !w.fits(more) {
		panic(w.outOfMemory())
	}
}

func (w *Watchdog) fits(more Bytes) bool {
	if w == nil || !w.overMemory(-more) {
		return true
	}
	debug.FreeOSMemory()
	return !w.overMemory(-more)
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
	for w.sleep() {
		if w.limits.Timeout > 0 && time.Since(w.started) > w.limits.Timeout {
			w.expire()
			return
		}
		if !w.fits(0) {
			w.shed()
		}
	}
}

func (w *Watchdog) sleep() (awake bool) {
	select {
	case <-w.quit:
		return false
	case <-time.After(pollEvery):
		return true
	}
}

func (w *Watchdog) overMemory(slack Bytes) bool {
	return w.limits.Memory > 0 && Held()-w.baseline-slack > w.limits.Memory
}

// expire stops all work for good.
func (w *Watchdog) expire() {
	reached := Error{Cause: ErrTime, Limit: "--timeout " + w.limits.Timeout.String()}
	last := reached
	last.Progress = w.Progress()
	w.mu.Lock()
	w.expired = &reached
	for _, m := range w.meters {
		m.stop.Store(&reached)
	}
	w.mu.Unlock()
	select {
	case <-w.quit:
	case <-time.After(grace):
		w.abort(&last)
	}
}

// shed stops the work in hand, and waits until it has let go.
func (w *Watchdog) shed() {
	reached, stopped := w.outOfMemory(), w.busy()
	for _, m := range stopped {
		m.stop.CompareAndSwap(nil, reached)
	}
	const leastSlack = 32 * MiB
	for w.sleep() {
		i := slices.IndexFunc(stopped, func(m *Meter) bool { return m.stop.Load() == reached && m.stage.Load() != nil })
		if i < 0 {
			return
		}
		late := w.limits.Timeout > 0 && time.Since(w.started) > w.limits.Timeout
		if late || w.overMemory(max(w.limits.Memory/8, leastSlack)) {
			w.abort(&Error{Cause: ErrMemory, Limit: reached.Limit, Progress: stopped[i].Progress()})
		}
	}
}

// Held returns the memory that the runtime has taken from the system and not given back.
func Held() Bytes {
	samples := []metrics.Sample{{Name: "/memory/classes/total:bytes"}, {Name: "/memory/classes/heap/released:bytes"}}
	metrics.Read(samples)
	return Bytes(samples[0].Value.Uint64() - samples[1].Value.Uint64())
}
