package main

import (
	"github.com/spf13/cobra"

	"earley/internal/descent"
	"earley/internal/job"
)

func (a *app) traceCommand() *cobra.Command {
	mostSteps := number{value: 10_000, least: 1}
	cmd := &cobra.Command{
		Use:   "trace GRAMMAR [INPUT]",
		Short: "Print the steps of backtracking recursive descent",
		Long: `Parse by recursive descent, as a lecture does: each rule is tried in order, with
no lookahead. Each expansion, match and retreat is printed with the fringe that
it leads to, and last the number of steps beside the number of Earley items.
A left-recursive grammar is refused, with exit 2.`,
		Example: `  earley trace call.bnf -t 'id(id, id)'
  earley trace call.bnf -t 'id()' --json | jq '.steps | length'`,
	}
	a.addInputFlags(cmd)
	cmd.Flags().Var(&mostSteps, "max-steps", "stop with exit 3 after this many steps")
	return a.action(cmd, textOrJSON, func(args []string) error {
		paths, origins, err := a.oneInput(args)
		if err != nil {
			return err
		}
		l, err := a.load(paths)
		if err != nil {
			return err
		}
		p, err := descent.New(l.Loaded.Grammar, l.Lexer)
		if err != nil {
			return err
		}
		tracer := job.Tracer{Parser: p, MostSteps: mostSteps.value}
		a.askLoaded(l, origins, job.Question{Need: job.NeedVerdict, Answer: tracer.Answer})
		return nil
	})
}
