package main

import (
	"github.com/spf13/cobra"

	"earley/internal/job"
	"earley/internal/limit"
	"earley/internal/parser"
)

func (a *app) ambiguityCommand() *cobra.Command {
	var search number
	places := number{least: 1}
	cmd := &cobra.Command{
		Use:   "ambiguity GRAMMAR [INPUT...]",
		Short: "Show where and why an input, or the grammar, is ambiguous",
		Long: `Show each place of an input that has more than one reading, outermost first, with
the readings side by side and the grammar lines that they come from. Of the places
that have one cause, the first few are shown and the rest counted.

With --search N, find a shortest sentence of at most N positions that has two
trees. The exit code is 1 if ambiguity was found.`,
		Example: `  earley ambiguity expr.bnf -t '1+2+3'
  earley ambiguity expr.bnf --search 10
  earley ambiguity json.abnf --search 30 --timeout 10s --json`,
	}
	a.addInputFlags(cmd)
	a.addFolderFlags(cmd)
	cmd.Flags().Var(&search, "search", "search the grammar's sentences of at most N positions")
	cmd.Flags().Var(&places, "places", "show up to N places of each cause (default 3 in text, 25 in JSON)")
	answer := func(w *job.Worker, r *job.Reply) {
		if r.Failure != nil {
			w.Out.Results.Failed(&r.Outcome, a.format)
			return
		}
		w.Begin(limit.Analysing, r)
		found := r.Result.Forest.Ambiguities(w.Meter)
		if len(found.Places) > 0 {
			a.status.raise(statusNo)
		}
		w.Out.Results.Ambiguities(&r.Outcome, w.Language.Resolved, found, places.value, a.format)
	}
	return a.action(cmd, textOrJSON, func(args []string) error {
		if search.given {
			return a.searchAmbiguity(args, search.value)
		}
		return a.ask(args, job.Question{Need: job.NeedForest, Splits: parser.AllSplits, Answer: answer})
	})
}

func (a *app) searchAmbiguity(args []string, maxLength int) error {
	if len(a.flags.texts) > 0 {
		return usagef("--search makes its own sentences, and takes no --text")
	}
	a.warnOfIdle("with --search, which reads no input", "lines", "prefix", "exact", "engine", "jobs", "places", "glob")
	l, err := a.loadAlone(args)
	if err != nil {
		return err
	}
	finding, err := l.SearchAmbiguity(maxLength, a.format, a.meter)
	if finding.Search.Found {
		a.status.raise(statusNo)
	}
	complete := err == nil
	a.out.Results.Search(l.Resolved, &finding.Search, finding.Witness, complete, a.format)
	if finding.Doubt != nil {
		a.out.Say(finding.Doubt)
	}
	return err
}
