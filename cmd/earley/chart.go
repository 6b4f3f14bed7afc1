package main

import (
	"github.com/spf13/cobra"

	"earley/internal/console"
	"earley/internal/job"
	"earley/internal/render"
	"earley/internal/source"
)

func (a *app) chartCommand() *cobra.Command {
	var view render.ChartView
	cmd := &cobra.Command{
		Use:   "chart GRAMMAR [INPUT]",
		Short: "Print the Earley sets as a textbook does",
		Long: `Print the Earley sets, also for a rejected input, with the operation that made
each item. They hold the rules as written: no added start symbol, no lookahead,
no Leo items and no precedence.`,
		Example: `  earley chart expr.bnf -t '1+2'
  earley chart expr.bnf -t '1+2' --completed
  earley chart expr.bnf -t '1+2' --dot | dot -Tsvg > chart.svg`,
	}
	a.addInputFlags(cmd)
	flags := cmd.Flags()
	flags.BoolVar(&view.Completed, "completed", false, "keep finished items only")
	flags.BoolVar(&view.Flow, "gfg", false,
		"show each set as tagged nodes of the flow graph, start and end nodes included")
	answer := func(w *job.Worker, r *job.Reply) {
		if r.Chart == nil {
			w.Out.Results.Failed(&r.Outcome, a.format)
			return
		}
		if len(w.Language.Loaded.Grammar.Levels) > 0 {
			const message = "this chart is that of the rules as written, without their precedence"
			w.Out.Say(console.Remark(source.Note, r.Title(), message))
		}
		w.Show(r, "parse a shorter input, or use --completed", func() {
			w.Heading(r)
			w.Out.Results.Chart(&r.Outcome, r.Chart, view, a.format, w.Meter)
		})
	}
	return a.action(cmd, textJSONOrDOT, func(args []string) error {
		a.warnOfIdle("on the chart, which is always that of the textbook engine", "engine")
		return a.askOne(args, job.Question{Need: job.NeedChart, Answer: answer})
	})
}
