// Package bug turns a panic into an error, so that a fault in the program ends as a short message.
//
// Each goroutine that the program starts runs its work in Catch, and hands the error to whoever can end the run.
package bug

import (
	"errors"
	"fmt"
	"path"
	"runtime"
	"strings"
)

// Error is a panic that nothing expected.
type Error struct {
	// Value is what was passed to panic.
	Value any
	// Place is the line of source that panicked, as in "tuned/span.go:42".
	Place string
	// Activity says what the program was doing, worded to follow "while". It is empty if that is not known.
	Activity string
}

func (e *Error) Error() string { return fmt.Sprint(e.Value) }

// Is reports whether an error comes from a panic.
func Is(err error) bool {
	_, is := errors.AsType[*Error](err)
	return is
}

// Catch calls work, and returns an *Error if it panics.
func Catch(work func()) (err error) {
	defer func() {
		if value := recover(); value != nil {
			err = From(value)
		}
	}()
	work()
	return nil
}

// From returns the Error for a value that recover has returned. It must be called before the deferred function ends.
// A value that is an *Error already stays as it is, so one can be passed on by panicking with it.
func From(value any) *Error {
	if e, isCaught := value.(*Error); isCaught {
		return e
	}
	return &Error{Value: value, Place: firstPanicPlace()}
}

// firstPanicPlace finds the panic that is deepest in the stack. Any others have only passed it on.
func firstPanicPlace() (place string) {
	const mostFrames = 256
	counters := make([]uintptr, mostFrames)
	frames := runtime.CallersFrames(counters[:runtime.Callers(0, counters)])
	isBelowPanic := false
	for more := true; more; {
		var frame runtime.Frame
		frame, more = frames.Next()
		switch {
		case frame.Function == "runtime.gopanic":
			isBelowPanic = true
		case isBelowPanic && !isOfRuntime(frame):
			folder := path.Base(path.Dir(frame.File))
			place = fmt.Sprintf("%s/%s:%d", folder, path.Base(frame.File), frame.Line)
			isBelowPanic = false
		}
	}
	return place
}

func isOfRuntime(frame runtime.Frame) bool {
	return strings.HasPrefix(frame.Function, "runtime.") || strings.HasPrefix(frame.Function, "internal/runtime/")
}
