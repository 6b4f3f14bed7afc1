package main

import (
	"github.com/spf13/cobra"

	"earley/internal/job"
	"earley/internal/limit"
	"earley/internal/parser"
)

func (a *app) countCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "count GRAMMAR [INPUT...]",
		Short: "Count the trees exactly",
		Long: `Print the exact number of trees of each input, alone on a line: 0 if it is
rejected, and "infinite" if a cycle of the grammar takes part.`,
		Example: `  earley count expr.bnf -t '1+2+3+4'
  earley count english.cfg --lines sentences.txt`,
	}
	a.addInputFlags(cmd)
	a.addFolderFlags(cmd)
	answer := func(w *job.Worker, r *job.Reply) {
		if !a.console.Quiet {
			w.Out.Results.Count(&r.Outcome, countTrees(w, r), a.format)
		}
	}
	return a.action(cmd, textOrJSON, func(args []string) error {
		return a.ask(args, job.Question{Need: job.NeedForest, Splits: parser.DistinctSplits, Answer: answer})
	})
}

// countTrees returns the count as it is printed, or "" if it is not known.
func countTrees(w *job.Worker, r *job.Reply) string {
	if r.Failure != nil {
		if r.Failure.Code.IsAnswer() {
			return "0"
		}
		return ""
	}
	w.Begin(limit.Counting, r)
	trees, finite := r.Result.Forest.Count(w.Meter)
	if !finite {
		return "infinite"
	}
	return trees.String()
}
