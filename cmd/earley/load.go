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
		a.addHints(undefined.Faults[0], paths, true)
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
		_, isUnread := errors.AsType[job.ReadError](err)
		a.addHints(d, paths, !isUnread)
	}
	if err != nil {
		return nil, err
	}
	a.loaded = loaded
	if warning := job.CollisionWarning(loaded, a.meter); warning != nil {
		loaded.Warnings = append(loaded.Warnings, warning)
	}
	a.out.SayFirst(loaded.Warnings)
	if loaded.Lexical.IsOrdered {
		a.warnOfIdle("on a grammar with a lexer of its own", "infer")
	}
	return loaded, nil
}

// addHints adds to a grammar's fault the changes to the command line that would mend it.
func (a *app) addHints(fault *source.Diagnostic, paths arguments, wasRead bool) {
	if hint := a.argumentHint(paths); hint != "" {
		fault.Hints = slices.Insert(fault.Hints, 0, hint)
		return
	}
	if wasRead && job.IsFileAt(fault.File, paths.grammar) {
		fault.Hints = append(fault.Hints, a.loader().Remedies(fault.File, a.meter)...)
	}
}

// argumentHint says so if an input seems to have been taken for the grammar.
func (a *app) argumentHint(paths arguments) string {
	configured := a.flags.grammarPath
	if a.flags.grammarByFlag || paths.grammar == configured {
		return ""
	}
	if len(paths.inputs) > 0 {
		if last := paths.inputs[len(paths.inputs)-1]; a.loader().IsGrammarFor(last, paths.grammar, a.meter) {
			return job.SwappedHint(last, paths.grammar)
		}
	}
	if configured != "" && a.loader().IsGrammarFor(configured, paths.grammar, a.meter) {
		const hint = "the first argument is the grammar; " +
			"to parse %s with the one from the settings, pass -g %s or use standard input"
		return fmt.Sprintf(hint, paths.grammar, configured)
	}
	return ""
}
