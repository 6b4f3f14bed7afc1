package main

import (
	"errors"
	"fmt"
	"io/fs"
	"runtime"
	"syscall"
	"time"

	"github.com/spf13/cobra"

	"earley/internal/limit"
	"earley/internal/render"
	"earley/internal/source"
)

// status is an exit code. The highest met wins.
type status int

const (
	statusYes status = iota
	statusNo
	statusTrouble
	statusLimit
)

const programName = "earley"

// errReported ends a command whose errors have been printed.
var errReported = errors.New("reported")

// remark returns a message about a file, or the program, as a whole.
func remark(severity source.Severity, subject, message string, hints ...string) *source.Diagnostic {
	return &source.Diagnostic{Severity: severity, File: &source.File{Name: subject}, At: source.Nowhere, Message: message, Hints: hints}
}

// usageError is a mistake on the command line.
type usageError struct{ error }

func usagef(format string, args ...any) error { return usageError{fmt.Errorf(format, args...)} }

// withUsage adds the way to call a command to a usageError, and to cobra's own errors.
func withUsage(err error, cmd *cobra.Command) error {
	if !errors.As(err, &usageError{}) && cmd.HasParent() {
		return err
	}
	return remark(source.Error, programName, err.Error(), fmt.Sprintf("usage: %s; see %s --help", cmd.UseLine(), cmd.CommandPath()))
}

// fileError words the failure to read or write a file.
func fileError(verb, name string, err error) *source.Diagnostic {
	if inner, ok := errors.AsType[*fs.PathError](err); ok {
		err = inner.Err
	}
	return remark(source.Error, name, fmt.Sprintf("cannot %s: %v", verb, err))
}

// diagnose words any error, and gives its status.
func diagnose(err error) (*source.Diagnostic, status) {
	if reached, ok := errors.AsType[*limit.Error](err); ok {
		return remark(source.Error, programName, reached.Error(), limitHints(reached)...), statusLimit
	}
	if d, ok := errors.AsType[*source.Diagnostic](err); ok {
		return d, statusTrouble
	}
	return remark(source.Error, programName, err.Error()), statusTrouble
}

func (a *app) report(messages *render.Printer, err error) {
	d, s := diagnose(err)
	if a.raise(s); !errors.Is(err, errReported) {
		messages.Diagnostic(d)
	}
}

var phaseHints = map[limit.Phase]string{
	limit.Reading:    "an input is held whole; with --lines each line is one",
	limit.Parsing:    "check builds no forest; an ambiguous grammar can take cubic time, and ambiguity --search shows if this is one",
	limit.Counting:   "check --expect unambiguous says whether there is more than one tree, without counting",
	limit.Printing:   "ask for less, as with parse --limit, parse --select or forest --summary",
	limit.Searching:  "search a part of the grammar with --start",
	limit.Generating: "ask for less with -n or --max-length",
}

func limitHints(reached *limit.Error) []string {
	var hints []string
	switch {
	case errors.Is(reached, limit.ErrMemory):
		hints = append(hints, "raise --max-memory, or pass 0 for no limit")
	case errors.Is(reached, limit.ErrTime):
		hints = append(hints, "raise --timeout, or pass 0 for no limit")
	}
	if hint, ok := phaseHints[reached.Progress.Phase]; ok {
		hints = append(hints, hint)
	}
	return hints
}

// abort ends a run whose work has not heeded a limit. Standard error may be as stuck as the work is.
func (a *app) abort(reached *limit.Error) {
	const patience = 200 * time.Millisecond
	time.AfterFunc(patience, func() { a.exit(statusLimit) })
	a.quit(reached)
}

func (a *app) quit(err error) {
	messages := a.newMessages(a.console.stderr)
	a.report(messages, err)
	messages.Flush()
	a.exit(a.raise(statusYes))
}

func (a *app) writeFailed(err error) {
	const windowsBrokenPipe, windowsNoData = syscall.Errno(109), syscall.Errno(232)
	if errors.Is(err, syscall.EPIPE) || runtime.GOOS == "windows" && (errors.Is(err, windowsBrokenPipe) || errors.Is(err, windowsNoData)) {
		_, _ = a.console.stderr.Write(nil) // wipes the progress line
		a.exit(a.raise(statusYes))
	}
	a.quit(fileError("write the result", programName, err))
}
