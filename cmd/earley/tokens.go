package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"earley/internal/console"
	"earley/internal/job"
	"earley/internal/source"
)

func (a *app) tokensCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "tokens GRAMMAR [INPUT]",
		Short: "Print what the lexer makes of an input",
		Long: `Print the line, column, name and text of each token, whether or not the grammar
accepts the input. Text that is no token is an error, with exit 1. In chars and
bytes mode each character or byte is listed, with its code as its name.`,
		Example: `  earley tokens calc.bnf -t '1.5 * (2 + 3)'
  earley tokens calc.bnf sum.txt --json | jq -r '.tokens[].name'`,
	}
	a.addReadingFlags(cmd)
	return a.action(cmd, textOrJSON, a.listTokens)
}

func (a *app) listTokens(args []string) error {
	paths, origins, err := a.oneInput(args)
	if err != nil {
		return err
	}
	l, err := a.load(paths)
	if err != nil {
		return err
	}
	if mode := l.Lexer.Mode(); !mode.Tokenised() {
		message := fmt.Sprintf("the mode is %s, so there are no tokens: each position is one %s", mode, mode.Unit())
		a.out.SayFirst([]*source.Diagnostic{console.Remark(source.Note, l.Name(), message)})
	}
	answer := func(w *job.Worker, r *job.Reply) {
		w.Show(r, "", func() {
			w.Heading(r)
			w.Out.Results.Tokens(&r.Outcome, l.Loaded.Grammar, l.Lexer, a.format, w.Meter)
		})
	}
	a.askLoaded(l, origins, job.Question{Need: job.NeedTokens, Answer: answer})
	return nil
}
