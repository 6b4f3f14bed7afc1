// Package limit holds a run to --max-memory and --timeout.
//
// Each piece of work has a Meter, on which it notes how far it is and which it
// checks now and then. A Watchdog polls the clock and the heap and stops the
// meters. A stopped meter unwinds its work to Meter.Run, so that deep loops need
// no error results.
package limit

import (
	"errors"
	"fmt"
	"sync/atomic"

	"earley/internal/bug"
)

// The causes of an Error.
var (
	ErrMemory = errors.New("out of memory")
	ErrTime   = errors.New("out of time")
	ErrSize   = errors.New("too large")
)

// Error says which limit was reached, and how far the work had come.
type Error struct {
	Cause error
	// Limit names the limit as the user would set it.
	Limit    string
	Progress Progress
}

func (e *Error) Error() string {
	if e.Progress.Phase == "" {
		return "reached " + e.Limit
	}
	return fmt.Sprintf("reached %s while %s", e.Limit, e.Progress)
}

func (e *Error) Unwrap() error { return e.Cause }

// Phase is a kind of work, worded to follow "while".
type Phase string

// The phases of a run.
const (
	Loading    Phase = "loading"
	Reading    Phase = "reading"
	Parsing    Phase = "parsing"
	Counting   Phase = "counting the trees of"
	Printing   Phase = "printing the result for"
	Analysing  Phase = "analysing"
	Searching  Phase = "searching"
	Generating Phase = "generating from"
)

// Progress is how far a piece of work has come.
type Progress struct {
	Phase   Phase
	Subject string
	// Done counts in Unit, up to Total if that is known.
	Unit        string
	Done, Total int64
}

func (p Progress) String() string {
	text := string(p.Phase) + " " + p.Subject
	switch {
	case p.Unit == "":
		return text
	case p.Total > 0:
		return fmt.Sprintf("%s, at %s %d of %d", text, p.Unit, p.Done, p.Total)
	}
	return fmt.Sprintf("%s, at %s %d", text, p.Unit, p.Done)
}

// Meter follows one goroutine's work. A nil Meter never stops.
type Meter struct {
	// stop is why the work must end, or nil.
	stop atomic.Pointer[Error]
	// stage is nil while no work is in hand.
	stage atomic.Pointer[Progress]
	done  atomic.Int64
}

// Begin notes that a new phase starts.
func (m *Meter) Begin(p Progress) {
	if m != nil {
		m.stage.Store(&p)
		m.Reach(0)
	}
}

// Reach notes how much of the phase is done, and checks the meter.
func (m *Meter) Reach(done int) {
	if m != nil {
		m.done.Store(int64(done))
		m.Check()
	}
}

// Check unwinds to Run if the meter has been stopped. It is small enough to be inlined.
func (m *Meter) Check() {
	if m == nil {
		return
	}
	if stop := m.stop.Load(); stop != nil {
		panic(stop)
	}
}

// Exceed unwinds to Run because the work has outgrown a fixed limit.
func Exceed(limit string) {
	panic(&Error{Cause: ErrSize, Limit: limit})
}

// Progress returns how far the work has come. Any goroutine may ask.
func (m *Meter) Progress() Progress {
	if m == nil {
		return Progress{}
	}
	stage := m.stage.Load()
	if stage == nil {
		return Progress{}
	}
	p := *stage
	p.Done = m.done.Load()
	return p
}

// Run calls work, and returns an *Error if a limit cuts it short.
// Any other panic goes on as a *bug.Error, which says how far the work had come.
func (m *Meter) Run(work func() error) (err error) {
	defer func() {
		recovered := recover()
		switch reached := recovered.(type) {
		case nil:
		case *Error:
			// Several meters may share the error that stopped them, so each makes its own.
			err = &Error{Cause: reached.Cause, Limit: reached.Limit, Progress: m.Progress()}
		default:
			panic(m.bugFrom(recovered))
		}
	}()
	return work()
}

func (m *Meter) bugFrom(recovered any) *bug.Error {
	e := bug.From(recovered)
	if progress := m.Progress(); e.Activity == "" && progress.Phase != "" {
		e.Activity = progress.String()
	}
	return e
}

// Fits calls work, and reports whether it ended without a call to Exceed. Any other limit goes on unwinding.
func (m *Meter) Fits(work func()) bool {
	err := m.Run(func() error {
		work()
		return nil
	})
	if err != nil && !errors.Is(err, ErrSize) {
		panic(err)
	}
	return err == nil
}

// EndWork notes that no work is in hand, and lifts a stop for memory so that the next piece gets its chance.
func (m *Meter) EndWork() {
	if m != nil {
		m.stage.Store(nil)
		m.LiftMemoryStop()
	}
}

// LiftMemoryStop lets work go on that has let go of its memory. If that was not enough, it is stopped again.
func (m *Meter) LiftMemoryStop() {
	if m == nil {
		return
	}
	if stop := m.stop.Load(); stop != nil && errors.Is(stop, ErrMemory) {
		m.stop.CompareAndSwap(stop, nil)
	}
}
