package main

import (
	"io"
	"slices"
	"sync"
	"time"

	"github.com/spf13/cobra"

	"earley/internal/limit"
	"earley/internal/render"
	"earley/internal/source"
)

// app is one run of the program.
type app struct {
	options
	stdin   io.Reader
	console *console
	// exit ends the process at once.
	exit    func(status)
	started time.Time

	// These are set when a command begins. out, messages and meter are for the main goroutine.
	format        render.Format
	out, messages *render.Printer
	watchdog      *limit.Watchdog
	meter         *limit.Meter

	mu     sync.Mutex
	status status
	totals totals
}

func newApp(stdin io.Reader, stdout, stderr io.Writer, exit func(status)) *app {
	a := &app{options: defaultOptions(), stdin: stdin, exit: exit, started: time.Now()}
	a.console = newConsole(stdout, stderr, a.writeFailed)
	return a
}

func (a *app) run(args []string) status {
	root := a.rootCommand()
	root.SetArgs(args)
	root.SetOut(a.console.stdout)
	root.SetErr(a.console.stderr)
	if cmd, err := root.ExecuteC(); err != nil {
		messages := a.newMessages(a.console.stderr)
		a.report(messages, withUsage(err, cmd))
		messages.Flush()
	}
	return a.raise(statusYes)
}

// raise notes a status, and returns the highest met.
func (a *app) raise(s status) status {
	a.mu.Lock()
	defer a.mu.Unlock()
	a.status = max(a.status, s)
	return a.status
}

// newResults returns a printer for what goes to standard output.
func (a *app) newResults(w io.Writer) *render.Printer {
	if a.quiet {
		w = io.Discard
	}
	return render.NewPrinter(w, a.color.paints(a.console.stdout))
}

// newMessages returns a printer for what goes to standard error.
func (a *app) newMessages(w io.Writer) *render.Printer {
	return render.NewPrinter(w, a.color.paints(a.console.stderr))
}

// mutes reports whether -q keeps a message from being printed.
func (a *app) mutes(d *source.Diagnostic) bool { return a.quiet && d.Severity == source.Note }

// say prints a message from the main goroutine, after the results so far.
func (a *app) say(d *source.Diagnostic) {
	if a.out.Flush(); !a.mutes(d) {
		a.messages.Diagnostic(d)
		a.messages.Flush()
	}
}

// action makes a command of work that runs with the settings applied and under the limits.
func (a *app) action(cmd *cobra.Command, formats []render.Format, work func(args []string) error) *cobra.Command {
	if len(formats) > 0 {
		a.formatFlags(cmd, formats)
	}
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		warnings, err := a.applySettings(cmd)
		if err == nil {
			a.format, err = a.chooseFormat(cmd, formats)
		}
		if err != nil {
			return err
		}
		a.out, a.messages = a.newResults(a.console.stdout), a.newMessages(a.console.stderr)
		a.sayFirst(warnings)
		a.watchdog = limit.Watch(limit.Limits{Memory: limit.Bytes(a.maxMemory), Timeout: time.Duration(a.timeout)}, a.abort)
		defer a.watchdog.Close()
		if !a.quiet {
			defer a.console.showProgress(a.watchdog.Progress)()
		}
		a.meter = a.watchdog.NewMeter()
		if err = a.meter.Run(func() error { return work(args) }); err != nil {
			a.out.Abandon()
		}
		a.meter.Rest()
		a.out.Flush()
		a.printStats()
		return err
	}
	return cmd
}

// sayFirst prints the first messages of a list that could be endless.
func (a *app) sayFirst(messages []*source.Diagnostic) {
	const most = 20
	for _, d := range messages[:min(len(messages), most)] {
		a.say(d)
	}
	if more := len(messages) - most; more > 0 {
		last := messages[most]
		a.say(remark(last.Severity, last.File.Name, source.Plural(more, "more "+string(last.Severity))+" not shown"))
	}
}

func (a *app) chooseFormat(cmd *cobra.Command, formats []render.Format) (render.Format, error) {
	wishes := slices.Compact(slices.DeleteFunc([]render.Format{a.wish.format, when(a.wish.json, render.JSON), when(a.wish.dot, render.DOT)},
		func(f render.Format) bool { return f == "" }))
	byFlag := cmd.Flags().Changed("format") || cmd.Flags().Changed("json") || cmd.Flags().Changed("dot")
	switch {
	case len(wishes) > 1:
		return "", usagef("choose one format: %s", source.List(names(wishes), "or"))
	case len(wishes) == 1 && slices.Contains(formats, wishes[0]):
		return wishes[0], nil
	case byFlag && len(wishes) == 1:
		return "", usagef("%s has no format %s; choose %s", cmd.Name(), wishes[0], source.List(names(formats), "or"))
	}
	return render.Text, nil // also where a setting names a format that only other commands have
}

func when(asked bool, format render.Format) render.Format {
	if asked {
		return format
	}
	return ""
}
