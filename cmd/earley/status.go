package main

import (
	"errors"
	"fmt"
	"runtime"
	"sync"
	"syscall"
	"time"

	"github.com/spf13/cobra"

	"earley/internal/bug"
	"earley/internal/console"
	"earley/internal/job"
	"earley/internal/source"
)

// status is an exit code.
type status int

const (
	statusYes status = iota
	statusNo
	statusTrouble
	statusLimit
)

// highestStatus is the exit code so far: the highest met wins, unless a bug was met.
// It is a job.Observer, and safe for concurrent use.
type highestStatus struct {
	mu      sync.Mutex
	highest status
	// firstBug is the first error that came from a panic, or nil.
	firstBug error
}

func (h *highestStatus) raise(s status) {
	h.mu.Lock()
	defer h.mu.Unlock()
	h.highest = max(h.highest, s)
}

func (h *highestStatus) get() status {
	h.mu.Lock()
	defer h.mu.Unlock()
	if h.firstBug != nil {
		return statusTrouble
	}
	return h.highest
}

func (h *highestStatus) noteBug(err error) {
	h.mu.Lock()
	defer h.mu.Unlock()
	if h.firstBug == nil {
		h.firstBug = err
	}
}

func (h *highestStatus) bugMet() error {
	h.mu.Lock()
	defer h.mu.Unlock()
	return h.firstBug
}

// Rejected notes an input that is not in the language.
func (h *highestStatus) Rejected() { h.raise(statusNo) }

// Failed notes an error.
func (h *highestStatus) Failed(err error) {
	switch {
	case bug.Is(err):
		h.noteBug(err)
	case job.IsLimit(err):
		h.raise(statusLimit)
	default:
		h.raise(statusTrouble)
	}
}

// errReported ends a command whose errors have been printed.
var errReported = errors.New("reported")

// usageError is a mistake on the command line.
type usageError struct{ error }

func usagef(format string, args ...any) error { return usageError{fmt.Errorf(format, args...)} }

// withUsage adds the way to call a command to a usageError, and to any error of the root command.
func withUsage(err error, cmd *cobra.Command) error {
	if _, isUsage := errors.AsType[usageError](err); !isUsage && cmd.HasParent() {
		return err
	}
	hint := fmt.Sprintf("usage: %s; see %s --help", cmd.UseLine(), cmd.CommandPath())
	return console.Remark(source.Error, programName, err.Error(), hint)
}

// report notes and prints the error that ends a run. A bug is left for conclude to print. Any goroutine may call it.
func (a *app) report(err error) {
	a.status.Failed(err)
	if !errors.Is(err, errReported) && !bug.Is(err) {
		a.console.Output().SayNow(job.Diagnose(err))
	}
}

// conclude returns the exit code of a run that is over. If a bug was met, the last message asks for a report.
func (a *app) conclude() status {
	if err := a.status.bugMet(); err != nil {
		a.console.Output().SayNow(job.Diagnose(err))
	}
	return a.status.get()
}

// abort ends a run from a goroutine that only watches it: the work has not heeded a limit, or that goroutine panicked.
func (a *app) abort(err error) {
	// Standard error may be as stuck as the work is, so the message gets only so long.
	const patience = 200 * time.Millisecond
	a.status.Failed(err)
	time.AfterFunc(patience, func() { a.exit(a.status.get()) })
	a.report(err)
	a.exit(a.conclude())
}

// writeFailed ends a run whose results cannot be written. A reader that has seen enough is no error.
func (a *app) writeFailed(err error) {
	if isClosedPipe(err) {
		a.console.ClearProgress()
	} else {
		a.report(console.FileError("write the result", programName, err))
	}
	a.exit(a.conclude())
}

func isClosedPipe(err error) bool {
	if errors.Is(err, syscall.EPIPE) {
		return true
	}
	const windowsBrokenPipe, windowsNoData = syscall.Errno(109), syscall.Errno(232)
	return runtime.GOOS == "windows" && (errors.Is(err, windowsBrokenPipe) || errors.Is(err, windowsNoData))
}
