package main

import (
	"github.com/spf13/cobra"

	"earley/internal/job"
	"earley/internal/parser"
	"earley/internal/render"
)

func (a *app) forestCommand() *cobra.Command {
	var summary bool
	cmd := &cobra.Command{
		Use:   "forest GRAMMAR [INPUT]",
		Short: "Print the shared packed parse forest",
		Long: `Print the shared packed parse forest (SPPF), which holds every tree of the
input in at most cubic space. It is binarised: an intermediate node stands for
the first symbols of a rule, and each way to derive a node is a packed node.`,
		Example: `  earley forest expr.bnf -t '1+2+3'
  earley forest expr.bnf -t '1+2+3' --dot | dot -Tsvg > forest.svg
  earley forest json.bnf data.json --summary`,
	}
	a.addInputFlags(cmd)
	cmd.Flags().BoolVar(&summary, "summary", false,
		"build the whole forest, and print only how many nodes of each kind it has")
	answer := func(w *job.Worker, r *job.Reply) {
		if r.Failure != nil {
			w.Out.Results.Failed(&r.Outcome, a.format)
			return
		}
		w.Show(r, "parse a shorter input, or a part of it with --start; --summary gives the counts", func() {
			w.Heading(r)
			if summary {
				w.Out.Results.Summary(&r.Outcome, r.Result.Forest.Summarise(w.Meter), a.format)
			} else {
				w.Out.Results.Forest(&r.Outcome, r.Result.Forest, a.format, w.Meter)
			}
		})
	}
	return a.action(cmd, textJSONOrDOT, func(args []string) error {
		if summary && a.format == render.DOT {
			return usagef("--summary has no picture; choose text or json")
		}
		return a.askOne(args, job.Question{Need: job.NeedForest, Splits: parser.DistinctSplits, Answer: answer})
	})
}
