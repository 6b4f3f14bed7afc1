package main

import (
	"io"
	"time"

	"github.com/spf13/cobra"

	"earley/internal/bug"
	"earley/internal/console"
	"earley/internal/grammarfile"
	"earley/internal/job"
	"earley/internal/limit"
	"earley/internal/render"
	"earley/internal/settings"
)

const programName = console.ProgramName

// app is one run of the program.
type app struct {
	flags   sharedFlags
	console *console.Console
	// exit ends the process at once.
	exit    func(status)
	status  highestStatus
	started time.Time

	// These are set when a command begins. out and meter are for the main goroutine.
	command  *cobra.Command
	format   render.Format
	out      *console.Output
	watchdog *limit.Watchdog
	meter    *limit.Meter

	// These are what --stats reports.
	loaded *grammarfile.Loaded
	totals job.Totals
}

func newApp(stdin io.Reader, stdout, stderr io.Writer, exit func(status)) *app {
	a := &app{flags: defaultFlags(), exit: exit, started: time.Now()}
	a.console = console.New(stdin, stdout, stderr, a.writeFailed)
	return a
}

func (a *app) run(args []string) status {
	if err := bug.Catch(func() { a.execute(args) }); err != nil {
		a.report(err)
	}
	return a.conclude()
}

func (a *app) execute(args []string) {
	root := a.rootCommand()
	root.SetArgs(args)
	cmd, err := root.ExecuteC()
	if err != nil {
		a.report(withUsage(err, cmd))
	}
}

// action makes a command of work that runs with the settings applied and under the limits.
func (a *app) action(cmd *cobra.Command, formats []render.Format, work func(args []string) error) *cobra.Command {
	if len(formats) > 0 {
		a.flags.format.addTo(cmd, formats)
	}
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		a.command = cmd
		a.flags.noteCommand(cmd)
		warnings, err := settings.Apply(cmd)
		if err != nil {
			return err
		}
		a.format, err = a.flags.format.choose(cmd, formats)
		if err != nil {
			return err
		}
		a.out = a.console.Output()
		a.out.SayFirst(warnings)
		return a.underLimits(func() error { return work(args) })
	}
	return cmd
}

func (a *app) underLimits(work func() error) error {
	limits := limit.Limits{Memory: limit.Bytes(a.flags.maxMemory), Timeout: time.Duration(a.flags.timeout)}
	a.watchdog = limit.Watch(limits, a.abort)
	defer a.watchdog.Close()
	stopProgress := a.console.ShowProgress(a.watchdog.Progress, a.abort)
	defer stopProgress()

	a.meter = a.watchdog.NewMeter()
	err := a.meter.Run(work)
	if err != nil {
		a.out.Results.Abandon()
	}
	a.meter.EndWork()
	a.out.Flush()
	if a.flags.stats && a.loaded != nil {
		printStats(a.out.Messages, a.loaded, a.totals.Work(), time.Since(a.started))
	}
	return err
}
