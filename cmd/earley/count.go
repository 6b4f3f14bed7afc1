package main

import (
	"github.com/spf13/cobra"

	"earley/internal/limit"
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
	a.inputFlags(cmd)
	return a.action(cmd, textOrJSON, func(args []string) error {
		return a.ask(args, question{forest: true, answer: answerCount})
	})
}

func answerCount(w *worker, r *reply) {
	count := ""
	switch {
	case w.quiet:
	case r.Failure == nil:
		w.begin(limit.Counting, r)
		count = "infinite"
		if trees, finite := r.result.Forest.Count(w.meter); finite {
			count = trees.String()
		}
	case r.Failure.Code.IsAnswer():
		count = "0"
	}
	w.out.Count(&r.Outcome, count, w.format)
}
