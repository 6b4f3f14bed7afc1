package main

import (
	"slices"

	"github.com/spf13/cobra"

	"earley/internal/lexer"
	"earley/internal/limit"
	"earley/internal/lint"
	"earley/internal/source"
)

func (a *app) lintCommand() *cobra.Command {
	var strict, withTable bool
	cmd := &cobra.Command{
		Use:   "lint GRAMMAR",
		Short: "Report the faults and facts of a grammar",
		Long: `Report the faults of a grammar, each with its position and a mend, and its facts:
nullable and left-recursive symbols, FIRST and FOLLOW, and whether it is LL(1).

Errors: undefined, unproductive.
Warnings: unreachable, cycle, duplicate, nullable-repeat, beaten.`,
		Example: `  earley lint expr.bnf
  earley lint --table expr.bnf
  earley lint -q --strict expr.bnf
  earley lint expr.bnf --json | jq .ll1`,
	}
	cmd.Flags().BoolVar(&strict, "strict", false, "exit 1 for warnings too")
	cmd.Flags().BoolVar(&withTable, "table", false, "print the LL(1) table too, with its conflicts")
	return a.action(cmd, textOrJSON, func(args []string) error {
		paths, err := a.flags.grammarArgument(args)
		if err != nil {
			return err
		}
		loaded, err := a.readGrammar(paths)
		if err != nil {
			return err
		}
		a.meter.Begin(limit.Progress{Phase: limit.Analysing, Subject: loaded.Grammar.FileName()})
		lex := lexer.New(loaded.Lexical)
		report := lint.Check(loaded, lex, a.meter)
		if withTable {
			report.Table = lint.NewTable(loaded.Grammar, lex, a.meter)
		}
		hasErrors := report.Count(source.Error) > 0
		hasFindings := len(report.Findings) > 0 || slices.ContainsFunc(loaded.Warnings, isWarning)
		if hasErrors || (strict && hasFindings) {
			a.status.raise(statusNo)
		}
		a.out.Results.Lint(report, a.format)
		return nil
	})
}

func isWarning(d *source.Diagnostic) bool { return d.Severity == source.Warning }
