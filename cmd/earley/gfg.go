package main

import (
	"github.com/spf13/cobra"

	"earley/internal/limit"
)

func (a *app) gfgCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "gfg GRAMMAR",
		Short: "Print the grammar flow graph",
		Long: `Print the grammar flow graph of Pingali and Bilardi. Each nonterminal has a
start and an end node, and each rule a node for each place of its dot. A sentence
is a path on which calls and returns match. With --start, only what that symbol
reaches is shown.`,
		Example: `  earley gfg expr.bnf
  earley gfg expr.bnf --dot | dot -Tsvg > gfg.svg`,
	}
	return a.action(cmd, textJSONOrDOT, func(args []string) error {
		l, err := a.loadAlone(args)
		if err != nil {
			return err
		}
		a.meter.Begin(limit.Progress{Phase: limit.Printing, Subject: l.Name()})
		flowGraph := l.Loaded.Grammar.WholeFlowGraph
		if a.flags.grammar.Start != "" {
			flowGraph = l.Loaded.Grammar.FlowGraph
		}
		a.out.Results.FlowGraph(flowGraph(), a.format, a.meter)
		a.out.WarnOfLargeGraph(l.Name(), "draw a part of the grammar with --start")
		return nil
	})
}
