package main

import (
	"os"
	"slices"

	"github.com/spf13/cobra"

	"earley/internal/console"
	"earley/internal/explore"
	"earley/internal/job"
	"earley/internal/limit"
	"earley/internal/parser"
	"earley/internal/source"
)

// stdoutPath stands for standard output after -o.
const stdoutPath = "-"

func (a *app) exploreCommand() *cobra.Command {
	var output string
	cmd := &cobra.Command{
		Use:   "explore GRAMMAR [INPUT]",
		Short: "Write a web page on which to watch the parse",
		Long: `Write one HTML file on which to step through the chart, fold the tree, switch
between its readings, and see the forest. It needs no network, server or
Graphviz. A rejected input gets its chart up to the failure.`,
		Example: `  earley explore expr.bnf -t '1+2*3' -o parse.html
  earley explore json.bnf data.json > parse.html`,
	}
	flags := cmd.Flags()
	flags.StringVarP(&output, "output", "o", stdoutPath, "write the page to this `FILE`")
	flags.VarP(&a.flags.texts, "text", "t", "parse this text")
	flags.BoolVar(&a.flags.exact, "exact", false, "keep a byte-order mark, CRLF and the final line end")
	flags.BoolVar(&a.flags.prefix, "prefix", false, "parse the longest prefix that is a sentence")
	return a.action(cmd, nil, func(args []string) error { return a.explore(args, output) })
}

func (a *app) explore(args []string, output string) error {
	paths, origins, err := a.oneInput(args)
	if err != nil {
		return err
	}
	if output == stdoutPath && a.console.Stdout.IsTerminal() {
		return usagef("this writes a web page, which a terminal cannot show: " +
			"add -o parse.html, and open that file in a browser")
	}
	isOutput := func(path string) bool { return isSameFile(path, output) }
	if isOutput(paths.grammar) || slices.ContainsFunc(paths.inputs, isOutput) {
		return usagef("-o %s would write over a file that is to be read", output)
	}
	var writeErr error
	answer := func(w *job.Worker, r *job.Reply) {
		if r.Input == nil {
			return // there is no text to show, and the worker says why
		}
		page := a.explorerPage(w, r)
		for _, warning := range page.Warnings() {
			w.Out.Say(console.Remark(source.Warning, r.Title(), warning.Message, warning.Hint))
		}
		html := page.HTML()
		if output == stdoutPath {
			w.Out.Results.Verbatim(html)
		} else if err := os.WriteFile(output, []byte(html+"\n"), 0o666); err != nil {
			writeErr = console.FileError("write the page", output, err)
		}
	}
	if err := a.loadAndAsk(paths, origins, job.Question{Need: job.NeedForest, Answer: answer}); err != nil {
		return err
	}
	return writeErr
}

func (a *app) explorerPage(w *job.Worker, r *job.Reply) *explore.Page {
	w.Begin(limit.Printing, r)
	parse := explore.Parse{
		Grammar: w.Language.Loaded.Grammar,
		Lexer:   w.Language.Lexer,
		Options: parser.Options{Prefix: a.flags.prefix, Exact: a.flags.exact},
		Input:   r.Input,
		Result:  r.Result,
		Failure: r.Failure,
	}
	return explore.New(parse, explore.DefaultLimits(), w.Meter)
}

func isSameFile(a, b string) bool {
	infoA, errA := os.Stat(a)
	infoB, errB := os.Stat(b)
	return errA == nil && errB == nil && os.SameFile(infoA, infoB)
}
