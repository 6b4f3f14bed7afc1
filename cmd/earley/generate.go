package main

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"earley/internal/job"
)

func (a *app) generateCommand() *cobra.Command {
	var request job.Generation
	var maxLength number
	count := number{value: job.DefaultCount}
	cmd := &cobra.Command{
		Use:   "generate GRAMMAR",
		Short: "Print sentences of the language",
		Long: `Print random sentences, one a line, following the grammar's weights if it has any.
Tokens are joined by a space. Text output leaves out the sentences that hold a line
end where it can; --json and --out have them too.`,
		Example: `  earley generate expr.bnf -n 5 --seed 7
  earley generate expr.bnf --all --max-length 3
  earley generate json.bnf -n 1000 --out corpus`,
	}
	flags := cmd.Flags()
	flags.VarP(&count, "number", "n", "how many sentences")
	flags.Var((*seed)(&request.Seed), "seed", "the seed; the same one gives the same sentences")
	flags.Var(&maxLength, "max-length",
		fmt.Sprintf("the most positions in a sentence (default: %d more than the shortest has)", job.DefaultRoom))
	flags.BoolVar(&request.All, "all", false, "print every sentence up to --max-length once, shortest first")
	flags.StringVar(&request.Folder, "out", "", "write each sentence to a file in this `DIR`")
	return a.action(cmd, textOrJSON, func(args []string) error {
		if request.All {
			a.warnOfIdle("with --all, which draws nothing at random", "seed")
		}
		if request.Folder != "" {
			a.warnOfIdle("with --out, whose files hold the sentences as they are", "format", "json")
		}
		l, err := a.loadAlone(args)
		if err != nil {
			return err
		}
		request.Count = count.bound()
		request.MaxLength = maxLength.bound()
		request.Format = a.format
		request.Escape = a.console.Stdout.IsTerminal()
		tooShort, err := l.Generate(request, a.out, a.meter)
		if tooShort {
			a.status.raise(statusNo)
		}
		if errors.Is(err, job.ErrEndless) {
			return usageError{err}
		}
		return err
	})
}
