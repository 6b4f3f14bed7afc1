package main

import (
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"earley/internal/console"
	"earley/internal/grammarfile/baseclass"
	"earley/internal/job"
	"earley/internal/lexer"
	"earley/internal/limit"
	"earley/internal/lint"
	"earley/internal/render"
	"earley/internal/source"
)

func (a *app) lintCommand() *cobra.Command {
	var strict, withTable bool
	var class string
	cmd := &cobra.Command{
		Use:   "lint GRAMMAR",
		Short: "Report the faults and facts of a grammar",
		Long: `Report the faults of a grammar, each with its position and a mend, and its facts:
nullable and left-recursive symbols, FIRST and FOLLOW, and whether it is LL(1). For
yacc and lark-lalr, the facts include the conflicts of the LALR(1) parser.

Errors: undefined, unproductive.
Warnings: unreachable, cycle, duplicate, nullable-repeat, beaten.`,
		Example: `  earley lint expr.bnf
  earley lint --table expr.bnf
  earley lint -q --strict expr.bnf
  earley lint expr.bnf --json | jq .ll1
  earley lint --side-file JavaScriptLexerBase > mine.bnf`,
	}
	cmd.Flags().BoolVar(&strict, "strict", false, "exit 1 for warnings too")
	cmd.Flags().BoolVar(&withTable, "table", false, "print the LL(1) table too, with its conflicts")
	cmd.Flags().StringVar(&class, "side-file", "", "only print the built-in side file of an ANTLR base `class`")
	_ = cmd.RegisterFlagCompletionFunc("side-file", // which fails only for a flag that does not exist
		cobra.FixedCompletions(baseclass.Names(), cobra.ShellCompDirectiveNoFileComp))
	return a.action(cmd, textOrJSON, func(args []string) error {
		if cmd.Flags().Changed("side-file") {
			return a.printSideFile(class)
		}
		paths, err := a.flags.grammarArgument(args)
		if err != nil {
			return err
		}
		a.flags.grammar.KeepsAllAlternatives = true // one that is switched off is no fault of the grammar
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
		report.LALR = lint.NewLALR(job.AsBisonReadsIt(loaded, a.flags.grammar), a.meter)
		hasErrors := report.Count(source.Error) > 0
		hasFindings := len(report.Findings) > 0 || slices.ContainsFunc(loaded.Warnings, isWarning)
		if hasErrors || (strict && hasFindings) {
			a.status.raise(statusNo)
		}
		a.out.Results.Lint(report, a.format)
		return nil
	})
}

func (a *app) printSideFile(class string) error {
	if a.format == render.JSON {
		return usagef("a side file is bnf, and cannot be printed as JSON")
	}
	file := baseclass.Open(strings.TrimSuffix(class, ".bnf"))
	if file == nil {
		hint := "there are side files for " + source.List(baseclass.Names(), "and")
		if nearest, ok := source.Nearest(class, baseclass.Names()); ok {
			hint = "did you mean " + nearest + "?"
		}
		message := "no side file is built in for " + strconv.Quote(class)
		return console.Remark(source.Error, console.ProgramName, message, hint)
	}
	a.out.Results.Verbatim(strings.TrimSuffix(file.Text, "\n"))
	return nil
}

func isWarning(d *source.Diagnostic) bool { return d.Severity == source.Warning }
