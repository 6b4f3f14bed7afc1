package main

import (
	"fmt"
	"iter"
	"math/rand/v2"
	"slices"

	"github.com/spf13/cobra"

	"earley/internal/forest"
	"earley/internal/limit"
	"earley/internal/render"
	"earley/internal/source"
)

type parseCommand struct {
	*app
	all, best                bool
	limit, sample, unroll    number
	seed                     seed
	collapse, hide, selected symbolList
	view                     forest.View
}

func (a *app) parseCommand() *cobra.Command {
	c := &parseCommand{app: a}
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
	a.inputFlags(cmd)
	flags := cmd.Flags()
	flags.BoolVar(&c.all, "all", false, "print every tree")
	flags.Var(&c.limit, "limit", "print the first N trees")
	flags.Var(&c.unroll, "unroll", "in a cyclic forest, let a node lie below itself up to N times")
	flags.Var(&c.sample, "sample", "print N random trees")
	flags.Var(&c.seed, "seed", "the seed for --sample")
	flags.BoolVar(&c.best, "best", false, "print the most probable tree of a weighted grammar")
	flags.Var(&c.collapse, "collapse", "give these symbols their text as their only child")
	flags.Var(&c.hide, "hide", "leave out these symbols and all below them")
	flags.Var(&c.selected, "select", "print each outermost node of these symbols in place of the tree")
	flags.BoolVar(&c.view.Flatten, "flatten", false, "replace a child that has its parent's symbol by its own children")
	flags.BoolVar(&c.view.Raw, "raw", false, "keep the helper nodes that ? * + and groups stand for")
	for _, flag := range []string{"collapse", "hide", "select"} {
		completeWith(cmd, flag, a.completeSymbols)
	}
	return a.action(cmd, render.TreeFormats, func(args []string) error {
		if c.best && c.sample.given || (c.best || c.sample.given) && c.enumerates() {
			return usagef("choose one of --all or --limit, --sample and --best")
		}
		return a.ask(args, question{forest: true, prepare: c.prepare, answer: c.answer})
	})
}

func (c *parseCommand) enumerates() bool { return c.all || c.limit.given }

func (c *parseCommand) prepare(l *language) (err error) {
	if c.best && !l.Grammar.Weighted {
		c.say(remark(source.Note, l.Grammar.File.Name, "the grammar has no weights, so --best takes a rule's alternatives as equally likely"))
	}
	if c.view.Collapse, err = c.symbols(l, "collapse", c.collapse); err != nil {
		return err
	}
	if c.view.Hide, err = c.symbols(l, "hide", c.hide); err != nil {
		return err
	}
	c.view.Select, err = c.symbols(l, "select", c.selected)
	return err
}

func (c *parseCommand) answer(w *worker, r *reply) {
	if r.Failure != nil {
		if c.view.Select == nil {
			w.out.Failed(&r.Outcome, c.format)
		}
		return
	}
	w.show(r, "parse a shorter input, or use --select, --collapse or --hide", func() {
		var more bool
		trees := c.trees(r.result.Forest, w.meter, &more)
		if c.view.Select == nil {
			w.heading(r)
		}
		depth := w.out.Trees(&r.Outcome, trees, c.format)
		for _, note := range c.notes(r, trees, more, depth, w.meter) {
			w.say(note)
		}
	})
}

// trees chooses what to print. more is set, once they have been printed, if a limit left some out.
func (c *parseCommand) trees(f *forest.Forest, meter *limit.Meter, more *bool) render.Trees {
	t := render.Trees{Grammar: f.Grammar, View: c.view, Best: c.best, Meter: meter}
	var one forest.Tree
	if c.best {
		one, t.LogProbability = f.Best(meter)
	} else {
		one = f.First(meter)
	}
	t.Ambiguous, t.All = one.Ambiguous(), slices.Values([]forest.Tree{one})
	switch {
	case c.sample.given:
		t.All = first(f.Samples(rand.New(rand.NewPCG(uint64(c.seed), 0)), c.unroll.value, meter), c.sample.value, new(bool))
	case c.limit.given:
		t.All = first(f.Trees(c.unroll.value, meter), c.limit.value, more)
	case c.all:
		t.All = f.Trees(c.unroll.value, meter)
	}
	if c.enumerates() && (!c.limit.given || c.limit.value > 1) {
		t.View.Distinguisher = f.Distinguisher(c.format.Look(), meter)
	}
	return t
}

// first yields the first values of a sequence, and sets more if it has others.
func first[T forest.Tree | string](values iter.Seq[T], count int, more *bool) iter.Seq[T] {
	return func(yield func(T) bool) {
		left := count
		for value := range values {
			if *more = left == 0; *more || !yield(value) {
				return
			}
			left--
		}
	}
}

// jqDepth is the deepest tree that jq 1.6 reads: it allows 256 levels, and a branch takes three.
const jqDepth = 83

func (c *parseCommand) notes(r *reply, trees render.Trees, more bool, depth int, meter *limit.Meter) []*source.Diagnostic {
	var notes []*source.Diagnostic
	add := func(message string, hints ...string) {
		notes = append(notes, remark(source.Note, r.Title(), message, hints...))
	}
	switch {
	case c.best && c.format != render.JSON:
		add("this tree has probability " + render.Probability(trees.LogProbability))
	case c.best || c.sample.given || !trees.Ambiguous:
	case more:
		add("the input is ambiguous, and has more trees than the " + fmt.Sprint(c.limit.value) + " shown")
	case !c.enumerates():
		add("the input is ambiguous; this is the first of its trees", "--all prints them, earley count counts them, and earley ambiguity shows where they part")
	default:
		if _, finite := r.result.Forest.Count(meter); !finite {
			add("the input is ambiguous through a cycle, and has infinitely many trees", "--unroll N goes round the cycle up to N times")
		}
	}
	if depth > jqDepth {
		add(fmt.Sprintf("the tree is %d levels deep, and jq 1.6 reads about 85", depth), "use --flatten, --select or --format flat")
	}
	return notes
}
