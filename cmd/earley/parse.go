package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"earley/internal/console"
	"earley/internal/forest"
	"earley/internal/job"
	"earley/internal/render"
	"earley/internal/source"
)

// treeFlags holds the flags that say which trees to print, and what of them.
type treeFlags struct {
	all, best                bool
	limit, sample, unroll    number
	seed                     seed
	collapse, hide, selected symbolList
	flatten, raw, positions  bool
}

func (a *app) parseCommand() *cobra.Command {
	var f treeFlags
	cmd := &cobra.Command{
		Use:   "parse GRAMMAR [INPUT...]",
		Short: "Print the parse tree",
		Long: fmt.Sprintf(`Print a tree for each input, and say on standard error when there are more.

Trees have a fixed order: at each node the earlier alternative comes first, then
the split that gives the last child the least text. Text output stops indenting
past depth %d and prints the depth.`, render.DeepestIndent),
		Example: `  earley parse expr.bnf -t '1+2*3'
  earley parse expr.bnf -t '1+2+3' --all -f sexpr
  earley parse json.bnf data.json --select number
  earley parse json.bnf data.json --flatten --collapse string --hide ws --json | jq .
  earley parse expr.bnf -t '1+2*3' --dot | dot -Tsvg > tree.svg`,
	}
	a.addInputFlags(cmd)
	a.addFolderFlags(cmd)
	a.addRecoverFlags(cmd)
	flags := cmd.Flags()
	flags.BoolVar(&f.all, "all", false, "print every tree")
	flags.Var(&f.limit, "limit", "print the first N trees")
	flags.Var(&f.unroll, "unroll", "in a cyclic forest, let a node lie below itself up to N times")
	flags.Var(&f.sample, "sample", "print N random trees")
	flags.Var(&f.seed, "seed", "the seed for --sample")
	flags.BoolVar(&f.best, "best", false, "print the most probable tree of a weighted grammar")
	flags.Var(&f.collapse, "collapse", "give these symbols their text as their only child")
	flags.Var(&f.hide, "hide", "leave out these symbols and all below them")
	flags.Var(&f.selected, "select", "print each outermost node of these symbols in place of the tree")
	flags.BoolVar(&f.flatten, "flatten", false, "replace a child that has its parent's symbol by its own children")
	flags.BoolVar(&f.raw, "raw", false, "keep the helper nodes that ? * + and groups stand for")
	flags.BoolVar(&f.positions, "positions", false, "give every node its lines, columns and bytes, in json and flat")
	for _, flag := range []string{"collapse", "hide", "select"} {
		completeWith(cmd, flag, a.completeNodes)
	}
	return a.action(cmd, render.TreeFormats, func(args []string) error {
		if err := a.flags.checkRecover(cmd); err != nil {
			return err
		}
		return a.parse(args, &f)
	})
}

func (a *app) parse(args []string, f *treeFlags) error {
	trees, err := f.choice()
	if err != nil {
		return err
	}
	a.warnOfIdleTreeFlags(f, trees)
	paths, origins, err := a.flags.inputArguments(args)
	if err != nil {
		return err
	}
	l, origins, err := a.loadWithInputs(paths, origins)
	if err != nil {
		return err
	}
	if f.best && !l.Loaded.Grammar.Weighted {
		const message = "the grammar has no weights, so --best takes a rule's alternatives as equally likely"
		a.out.SayNow(console.Remark(source.Note, l.Name(), message))
	}
	trees.View, err = f.view(l, a.out.SayNow)
	if err != nil {
		return err
	}
	a.askLoaded(l, origins, trees.Question(a.format))
	return nil
}

func (a *app) warnOfIdleTreeFlags(f *treeFlags, trees *job.TreeChoice) {
	if !trees.Sample.Given {
		a.warnOfIdle("without --sample", "seed")
	}
	if !trees.Sample.Given && !trees.Enumerates() {
		a.warnOfIdle("without --all, --limit or --sample", "unroll")
	}
	if trees.Limit.Given {
		a.warnOfIdle("with --limit, which stops after so many trees", "all")
	}
	if !a.format.HasFields() {
		a.warnOfIdle("without --json or --format flat", "positions")
	}
	if len(f.selected) > 0 && a.format == render.Text {
		a.warnOfIdle("with --select as text, which prints no tree", "collapse", "flatten")
	}
}

func (f *treeFlags) choice() (*job.TreeChoice, error) {
	c := &job.TreeChoice{
		All:    f.all,
		Best:   f.best,
		Limit:  f.limit.bound(),
		Sample: f.sample.bound(),
		Seed:   uint64(f.seed),
		Unroll: f.unroll.value,

		Positions: f.positions,
	}
	chosen := 0
	for _, isChosen := range []bool{c.Enumerates(), c.Sample.Given, c.Best} {
		if isChosen {
			chosen++
		}
	}
	if chosen > 1 {
		return nil, usagef("choose one of --all or --limit, --sample and --best")
	}
	return c, nil
}

func (f *treeFlags) view(l *job.Language, warn func(*source.Diagnostic)) (view forest.View, err error) {
	view = forest.View{Flatten: f.flatten, Raw: f.raw}
	view.Collapse, err = l.Nodes("--collapse", f.collapse, warn)
	if err != nil {
		return view, err
	}
	view.Hide, err = l.Nodes("--hide", f.hide, warn)
	if err != nil {
		return view, err
	}
	view.Select, err = l.Nodes("--select", f.selected, warn)
	return view, err
}
