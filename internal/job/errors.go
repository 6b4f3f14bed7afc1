package job

import (
	"errors"
	"io/fs"
	"strings"

	"earley/internal/bug"
	"earley/internal/console"
	"earley/internal/limit"
	"earley/internal/source"
)

// IsLimit reports whether an error says that a limit was reached.
func IsLimit(err error) bool {
	_, ok := errors.AsType[*limit.Error](err)
	return ok
}

// Diagnose turns any error into a message.
func Diagnose(err error) *source.Diagnostic {
	if reached, ok := errors.AsType[*limit.Error](err); ok {
		return console.Remark(source.Error, console.ProgramName, reached.Error(), limitHints(reached)...)
	}
	if panicked, ok := errors.AsType[*bug.Error](err); ok {
		return bugReport(panicked)
	}
	if d, ok := errors.AsType[*source.Diagnostic](err); ok {
		return d
	}
	return console.Remark(source.Error, console.ProgramName, err.Error())
}

func bugReport(e *bug.Error) *source.Diagnostic {
	const longestCause = 200
	cause, _, _ := strings.Cut(e.Error(), "\n")
	where := "it was met in " + e.Place
	if e.Activity != "" {
		where += ", while " + e.Activity
	}
	const request = "please report it with this message, the command, the grammar and the input"
	message := "this is a bug in earley: " + source.Shorten(cause, longestCause)
	return console.Remark(source.Error, console.ProgramName, message, where, request)
}

var phaseHints = map[limit.Phase]string{
	limit.Reading: "an input is held whole; with --lines each line is one",
	limit.Parsing: "check builds no forest; an ambiguous grammar can take cubic time, " +
		"and ambiguity --search shows if this is one",
	limit.Counting:   "check --expect unambiguous says whether there is more than one tree, without counting",
	limit.Printing:   "ask for less, as with parse --limit, parse --select or forest --summary",
	mending:          "stop sooner with a lower --max-errors",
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

// readError makes a message of a failure to read, unless the error is one already.
func readError(what, path string, err error) error {
	if _, isWorded := errors.AsType[*source.Diagnostic](err); isWorded || IsLimit(err) {
		return err
	}
	return console.FileError("read "+what, label(path), err)
}

// inputError is readError with hints for the usual mistakes in naming an input.
func (r reader) inputError(path string, cause error, meter *limit.Meter) error {
	err := readError("the input", path, cause)
	d, ok := errors.AsType[*source.Diagnostic](err)
	if !ok {
		return err
	}
	resemblesText := strings.ContainsAny(path, ` +*(){}"=;,`) || !strings.ContainsAny(path, `./\`)
	switch {
	case errors.Is(cause, errFolder):
		d.Hints = []string{"name one file in it"}
	case errors.Is(cause, fs.ErrNotExist) && resemblesText && r.adviser.accepts(path, meter):
		d.Hints = []string{"to parse this text itself, put --text before it"}
	}
	return err
}
