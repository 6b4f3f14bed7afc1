package main

import (
	"earley/internal/job"
)

// ask loads the grammar and puts a question to each input.
func (a *app) ask(args []string, q job.Question) error {
	paths, origins, err := a.flags.inputArguments(args)
	if err != nil {
		return err
	}
	l, origins, err := a.loadWithInputs(paths, origins)
	if err != nil {
		return err
	}
	a.askLoaded(l, origins, q)
	return nil
}

// askOne is ask for a command that takes a single input.
func (a *app) askOne(args []string, q job.Question) error {
	paths, origins, err := a.oneInput(args)
	if err != nil {
		return err
	}
	return a.loadAndAsk(paths, origins, q)
}

// oneInput returns the arguments of a command that takes a single input.
func (a *app) oneInput(args []string) (arguments, []job.Origin, error) {
	paths, origins, err := a.flags.inputArguments(args)
	if len(origins) > 1 {
		err = usagef("this takes one input, and got %d", len(origins))
	}
	if err == nil && !a.flags.lines {
		a.warnOfIdle("on one input without --lines", "jobs")
	}
	return paths, origins, err
}

func (a *app) loadAndAsk(paths arguments, origins []job.Origin, q job.Question) error {
	l, err := a.load(paths)
	if err != nil {
		return err
	}
	a.askLoaded(l, origins, q)
	return nil
}

func (a *app) askLoaded(l *job.Language, origins []job.Origin, q job.Question) {
	a.warnOfIdleEncoding(l, origins)
	a.meter.EndWork() // the workers have meters of their own
	runner := job.Runner{
		Language: l,
		Options:  a.inputOptions(),
		Console:  a.console,
		Watchdog: a.watchdog,
		Observer: &a.status,
		Totals:   &a.totals,
	}
	runner.Ask(q, origins)
}
