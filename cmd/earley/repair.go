package main

import (
	"github.com/spf13/cobra"

	"earley/internal/job"
	"earley/internal/render"
)

const defaultMaxErrors, defaultMaxLoss = 100, 200

func (a *app) repairCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "repair GRAMMAR [INPUT...]",
		Short: "Print the input with its errors mended",
		Long: `Make the input a sentence with the least harm to its text, and print it. All
else stays byte for byte. The edits are listed on standard error; --quiet leaves
out only those.

What is printed is a sentence, and the exit code is then 0. An input that has
too many errors, would lose too much, or cannot be mended is not printed, and
the exit code is 1.

--diff prints a unified diff in place of the text, and --write replaces the
file. With either there may be several inputs, and folders.`,
		Example: `  earley repair json.bnf -t '{"a": [1, 2'
  earley repair -q json.bnf cut-off.json | jq .
  earley repair json.bnf --lines log.jsonl > mended.jsonl
  earley repair json.bnf --diff config.json
  earley repair json.bnf --write data/*.json`,
	}
	a.addReadingFlags(cmd)
	a.addFolderFlags(cmd)
	a.addMendingFlags(cmd)
	saver := a.addSavingFlags(cmd)
	return a.action(cmd, textOrJSON, func(args []string) error {
		a.flags.recover = true
		if saver.diffs || saver.writes {
			return a.repairFiles(saver, args)
		}
		a.warnOfIdle("without --diff or --write", "glob")
		return a.askOne(args, job.Repair(a.printMended))
	})
}

func (a *app) printMended(w *job.Worker, _ *job.Reply, result job.Repaired) {
	if result.State == job.Sound && a.format == render.Text {
		w.Out.Results.Bytes(result.New())
	}
}

func (a *app) addMendingFlags(cmd *cobra.Command) {
	cmd.Flags().Var(&a.flags.maxErrors, "max-errors", "stop mending an input past this many errors; 0 for no limit")
	cmd.Flags().Var(&a.flags.maxLoss, "max-loss", "delete at most this many characters for one error; 0 for no limit")
}

// addRecoverFlags adds the flags that make a command go on after an error.
func (a *app) addRecoverFlags(cmd *cobra.Command) {
	cmd.Flags().BoolVar(&a.flags.recover, "recover", false, "go on after an error, and report each with its mend")
	a.addMendingFlags(cmd)
}

// checkRecover returns an error for flags that do not go with --recover, or need it.
func (f *sharedFlags) checkRecover(cmd *cobra.Command) error {
	switch {
	case f.recover && f.prefix:
		return usagef("choose one of --recover and --prefix: the first mends what the second leaves out")
	case !f.recover && cmd.Flags().Changed("max-errors"):
		return usagef("--max-errors needs --recover; without it a parse ends at the first error")
	case !f.recover && cmd.Flags().Changed("max-loss"):
		return usagef("--max-loss needs --recover; without it nothing is mended")
	}
	return nil
}
