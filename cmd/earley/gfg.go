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
		g := l.Grammar
		a.meter.Begin(limit.Progress{Phase: limit.Printing, Subject: g.File.Name})
		flow := g.WholeFlowGraph
		if a.Start != "" {
			flow = g.FlowGraph
		}
		a.out.FlowGraph(flow(), a.format, a.meter)
		if warning := largeGraph(a.out, g.File.Name, "draw a part of the grammar with --start"); warning != nil {
			a.say(warning)
		}
		return nil
	})
}
