package main

import (
	"strings"

	"github.com/spf13/cobra"

	"earley/internal/grammarfile"
	"earley/internal/limit"
	"earley/internal/source"
)

// target is a notation that convert writes.
type target string

const (
	toBNF  target = "bnf"
	toJSON target = "json"
)

func (a *app) convertCommand() *cobra.Command {
	to, unwind := toBNF, false
	cmd := &cobra.Command{
		Use:   "convert GRAMMAR",
		Short: "Print the grammar in another notation",
		Long: `Print the grammar as bnf, or as JSON that fuzzingbook can use. The language and
the number of trees stay the same, or the command fails and says why.
--remove-left-recursion keeps the language, but not the trees or the weights.`,
		Example: `  earley convert uri.abnf --to bnf
  earley convert expr.bnf --to json > expr.json
  earley convert expr.bnf --remove-left-recursion`,
	}
	choiceFlag(cmd, cmd.Flags(), &to, "to", "", "the notation to write", toBNF, toJSON)
	cmd.Flags().BoolVar(&unwind, "remove-left-recursion", false, "remove direct, indirect and hidden left recursion")
	return a.action(cmd, nil, func(args []string) error {
		l, err := a.loadAlone(args)
		if err != nil {
			return err
		}
		g := l.Grammar
		a.meter.Begin(limit.Progress{Phase: limit.Analysing, Subject: g.File.Name})
		if unwind || to == toJSON {
			g = l.resolved
		}
		if unwind {
			if g = g.WithoutLeftRecursion(a.meter); l.Grammar.Weighted {
				a.say(remark(source.Warning, g.File.Name, "the weights do not carry over to the grammar without left recursion"))
			}
		}
		var text string
		if to == toBNF {
			text = grammarfile.WriteBNF(g, a.meter)
		} else if text, err = grammarfile.WriteJSON(g, a.meter); err != nil {
			return err
		}
		a.out.Verbatim(strings.TrimSuffix(text, "\n"))
		return nil
	})
}
