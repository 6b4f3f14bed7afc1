package main

import (
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"earley/internal/source"
)

// version is the release. The Makefile puts the tag here where there is one.
var version = "0.1.0"

func (a *app) rootCommand() *cobra.Command {
	cobra.EnableCommandSorting = false
	root := &cobra.Command{
		Use:   programName,
		Short: "Parse text with any context-free grammar",
		Long: `earley parses text with any context-free grammar: left or right recursive,
ambiguous, with empty rules or cycles. It reads ANTLR, Lark and yacc grammars,
BNF, textbook rules, ABNF, EBNF, GBNF, NLTK, fuzzingbook JSON and the rules on a
Markdown page. It prints trees, forests and charts as text, JSON or Graphviz DOT.

Settings come from flags, then EARLEY_* variables, then .earley.yaml in the
working folder or the user's config folder.

Exit codes: 0 yes, 1 the answer is no, 2 could not run, 3 a limit was reached.`,
		Example: `  earley parse expr.bnf -t '1+2*3'
  earley parse json.bnf data.json --select number
  earley forest expr.bnf -t '1+2+3' --dot | dot -Tsvg > forest.svg
  earley lint expr.bnf`,
		Version:           version,
		SilenceErrors:     true,
		SilenceUsage:      true,
		DisableAutoGenTag: true,
		Args:              cobra.ArbitraryArgs,
		RunE:              a.unknownCommand,
	}
	root.SetOut(a.console.Stdout)
	root.SetErr(a.console.Stderr)
	root.SetFlagErrorFunc(flagError)
	a.addGlobalFlags(root)
	addGroup(root, "About an input:",
		a.parseCommand(), a.checkCommand(), a.grepCommand(), a.repairCommand(), a.countCommand(),
		a.forestCommand(), a.chartCommand(), a.exploreCommand(), a.traceCommand(), a.tokensCommand())
	addGroup(root, "About a grammar:",
		a.lintCommand(), a.ambiguityCommand(), a.generateCommand(), a.convertCommand(), a.gfgCommand())
	root.AddCommand(packagingCommands()...)
	a.addHelp(root)
	root.InitDefaultHelpFlag() // or the word after these two would be taken for their value
	root.InitDefaultVersionFlag()
	addVersionFlag(root)
	return root
}

// addGroup adds commands that the help lists under one title.
func addGroup(root *cobra.Command, title string, commands ...*cobra.Command) {
	root.AddGroup(&cobra.Group{ID: title, Title: title})
	for _, cmd := range commands {
		cmd.GroupID = title
		root.AddCommand(cmd)
	}
}

func flagError(cmd *cobra.Command, err error) error {
	typed, unknown := strings.CutPrefix(err.Error(), "unknown flag: --")
	var flags []string
	cmd.Flags().VisitAll(func(f *pflag.Flag) { flags = append(flags, f.Name) })
	if nearest, ok := source.Nearest(typed, flags); ok && unknown {
		return usagef("%w; did you mean --%s?", err, nearest)
	}
	return usageError{err}
}
