package main

import (
	"github.com/spf13/cobra"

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
	a.inputFlags(cmd)
	cmd.Flags().BoolVar(&view.Completed, "completed", false, "keep finished items only")
	cmd.Flags().BoolVar(&view.Flow, "gfg", false, "show each set as tagged nodes of the flow graph, start and end nodes included")
	answer := func(w *worker, r *reply) {
		if r.chart == nil {
			w.out.Failed(&r.Outcome, a.format)
			return
		}
		if len(w.Grammar.Levels) > 0 {
			w.say(remark(source.Note, r.Title(), "this chart is that of the rules as written, without their precedence"))
		}
		w.show(r, "parse a shorter input, or use --completed", func() {
			w.heading(r)
			w.out.Chart(&r.Outcome, r.chart, view, a.format, w.meter)
		})
	}
	return a.action(cmd, textJSONOrDOT, func(args []string) error {
		return a.ask(args, question{chart: true, single: true, answer: answer})
	})
}
