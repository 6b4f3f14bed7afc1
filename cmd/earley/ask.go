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
	return a.loadAndAsk(paths, origins, q)
}

// askOne is ask for a command that takes a single input.
func (a *app) askOne(args []string, q job.Question) error {
	paths, origins, err := a.flags.oneInputArgument(args)
	if err != nil {
		return err
	}
	return a.loadAndAsk(paths, origins, q)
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
