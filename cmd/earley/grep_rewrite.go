package main

// This file is what grep does under --rewrite.

import (
	"sync"

	"github.com/spf13/cobra"

	"earley/internal/console"
	"earley/internal/grep"
	"earley/internal/job"
	"earley/internal/limit"
	"earley/internal/render"
	"earley/internal/rewrite"
	"earley/internal/save"
	"earley/internal/source"
	"earley/internal/tree"
)

const rewriting limit.Phase = "rewriting"

// rewriteFlags holds --rewrite, and --write in its saver.
type rewriteFlags struct {
	template string
	saver    *saver
}

func (a *app) addRewriteFlags(cmd *cobra.Command) *rewriteFlags {
	f := &rewriteFlags{}
	cmd.Flags().StringVar(&f.template, "rewrite", "", "print a diff that puts `TEMPLATE` in the place of each match")
	f.saver = a.addWriteFlag(cmd, "with --rewrite, change the files in place of printing the diff")
	return f
}

// asksForRewrite reports whether --rewrite or --write is given. The template may be empty.
func (a *app) asksForRewrite(f *rewriteFlags) bool {
	return a.command.Flags().Changed("rewrite") || f.template != "" || f.saver.writes
}

// checkRewrite returns an error for flags that do not go with --rewrite.
func (a *app) checkRewrite(f *rewriteFlags, output *grepOutput) error {
	flags := a.command.Flags()
	switch {
	case !flags.Changed("rewrite") && f.template != "":
		return usagef("rewrite cannot be a setting: a template belongs on the command line, with its pattern")
	case !flags.Changed("rewrite"):
		return usagef("--write needs --rewrite; without it there is nothing to write")
	case a.flags.recover:
		return usagef("choose one of --rewrite and --recover: only a sentence is rewritten, so repair the input first")
	case a.flags.lines:
		return usagef("choose one of --rewrite and --lines: only a whole input is rewritten")
	case output.counts || output.onlyNames || a.asksForJSON():
		return usagef("--rewrite prints a diff, so it takes none of --count, --files-with-matches and --json")
	}
	a.warnOfIdle("with --rewrite, which prints a diff", "only-matching", "context")
	return nil
}

func (a *app) rewriteMatches(f *rewriteFlags, query *queryFlags, output *grepOutput, args []string) error {
	if err := a.checkRewrite(f, output); err != nil {
		return err
	}
	a.format = render.Text // a setting may have asked for JSON
	g, err := a.prepareGrep(query, args)
	if err != nil {
		return err
	}
	if err := a.checkSaving(f.saver, g.paths); err != nil {
		return err
	}
	template, err := rewrite.NewTemplate(f.template, g.request.Patterns)
	if err != nil {
		return usageError{err}
	}
	f.saver.diffs = !f.saver.writes
	a.writeInTurn(f.saver)
	question := g.search.Question(&fileRewriter{template: template, saver: f.saver})
	question.Rewrites = true
	a.askLoaded(g.language, g.origins, question)
	a.concludeGrep(g)
	return nil
}

// fileRewriter is the grep.Reporter that rewrites each input, and saves the result.
type fileRewriter struct {
	template *rewrite.Template
	saver    *saver
	// done holds the files that have been saved. One that is named twice must not be rewritten twice.
	done sync.Map
}

// ReportNone leaves an input as it is.
func (*fileRewriter) ReportNone(*job.Worker, *render.Outcome) {}

// Report rewrites an input.
func (r *fileRewriter) Report(in *grep.Input) {
	w, reply := in.Worker, in.Reply
	if len(in.Matches) == 0 {
		return
	}
	w.Begin(rewriting, reply)
	result := r.rewriterFor(in).Rewrite(in.Tree, in.Matches)
	revision, err := reply.Text.Revise(result.Changes)
	if !r.isFirstVisit(reply) {
		return
	}
	if err != nil {
		refusal := console.Remark(source.Error, reply.Label, "nothing is rewritten, as "+err.Error())
		result.Faults = append(result.Faults, refusal)
	}
	for _, fault := range result.Faults {
		r.saver.status.raise(statusTrouble)
		w.Out.Say(fault)
	}
	r.saver.save(w.Out, reply.Name, reply.Label, revision, "rewrote "+source.Plural(result.Rewritten, "place"))
}

func (r *fileRewriter) rewriterFor(in *grep.Input) *rewrite.Rewriter {
	parse := func(file *source.File) (*tree.Tree, *source.Diagnostic) {
		t, failure := in.Parse(file)
		if failure != nil {
			return nil, failure.Diagnostic
		}
		return t, nil
	}
	w := in.Worker
	return &rewrite.Rewriter{
		Template: r.template, Searcher: in.Searcher, Lexer: w.Language.Lexer, Parse: parse, Meter: w.Meter,
	}
}

func (r *fileRewriter) isFirstVisit(reply *job.Reply) bool {
	if reply.Name == job.StdinPath {
		return true
	}
	name, root := save.NameInDiff(reply.Name)
	_, isDone := r.done.LoadOrStore(root+name, true)
	return !isDone
}
