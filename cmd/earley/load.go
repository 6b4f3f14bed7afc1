package main

import (
	"errors"
	"fmt"
	"slices"

	"earley/internal/grammarfile"
	"earley/internal/job"
	"earley/internal/source"
)

// loadAlone returns the language of a command that takes no input.
func (a *app) loadAlone(args []string) (*job.Language, error) {
	paths, err := a.flags.grammarArgument(args)
	if err != nil {
		return nil, err
	}
	return a.load(paths)
}

func (a *app) load(paths arguments) (*job.Language, error) {
	loaded, err := a.readGrammar(paths)
	if err != nil {
		return nil, err
	}
	l, err := job.NewLanguage(loaded)
	if undefined, ok := errors.AsType[*job.UndefinedError](err); ok {
		a.addArgumentHint(undefined.Faults[0], paths)
		a.out.SayFirst(undefined.Faults)
		return nil, errReported
	}
	if err != nil {
		return nil, err
	}
	a.meter.Check()
	return l, nil
}

// readGrammar returns a grammar that may have undefined names, and prints its warnings.
func (a *app) readGrammar(paths arguments) (*grammarfile.Loaded, error) {
	job.BeginLoading(paths.grammar, a.console, a.meter)
	loaded, err := a.loader().Read(paths.grammar)
	if d, ok := errors.AsType[*source.Diagnostic](err); ok {
		a.addArgumentHint(d, paths)
	}
	if err != nil {
		return nil, err
	}
	a.loaded = loaded
	a.out.SayFirst(loaded.Warnings)
	return loaded, nil
}

// addArgumentHint adds a hint to a grammar's fault if an input may have been taken for the grammar.
func (a *app) addArgumentHint(fault *source.Diagnostic, paths arguments) {
	configured := a.flags.grammarPath
	if a.flags.grammarByFlag || paths.grammar == configured {
		return
	}
	if len(paths.inputs) > 0 {
		if last := paths.inputs[len(paths.inputs)-1]; a.loader().IsGrammar(last) {
			fault.Hints = slices.Insert(fault.Hints, 0, job.SwappedHint(last, paths.grammar))
			return
		}
	}
	if configured != "" {
		const hint = "the first argument is the grammar; " +
			"to parse %s with the one from the settings, pass -g %s or use standard input"
		fault.Hints = slices.Insert(fault.Hints, 0, fmt.Sprintf(hint, paths.grammar, configured))
	}
}
