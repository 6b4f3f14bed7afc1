package main

import (
	"errors"

	"github.com/spf13/cobra"

	"earley/internal/forest"
	"earley/internal/input"
	"earley/internal/limit"
	"earley/internal/parser"
	"earley/internal/render"
	"earley/internal/sentence"
	"earley/internal/source"
)

func (a *app) ambiguityCommand() *cobra.Command {
	search, places := number{}, number{least: 1}
	cmd := &cobra.Command{
		Use:   "ambiguity GRAMMAR [INPUT...]",
		Short: "Show where and why an input, or the grammar, is ambiguous",
		Long: `Show each place of an input that has more than one reading, outermost first, with
the readings side by side and the grammar lines that they come from. Of the places
that have one cause, the first few are shown and the rest counted.

With --search N, find a shortest sentence of at most N positions that has two
trees. The exit code is 1 if ambiguity was found.`,
		Example: `  earley ambiguity expr.bnf -t '1+2+3'
  earley ambiguity expr.bnf --search 10
  earley ambiguity json.abnf --search 30 --timeout 10s --json`,
	}
	a.inputFlags(cmd)
	cmd.Flags().Var(&search, "search", "search the grammar's sentences of at most N positions")
	cmd.Flags().Var(&places, "places", "show up to N places of each cause (default 3 in text, 25 in JSON)")
	answer := func(w *worker, r *reply) {
		if r.Failure != nil {
			w.out.Failed(&r.Outcome, a.format)
			return
		}
		w.begin(limit.Analysing, r)
		found := r.result.Forest.Ambiguities(w.meter)
		if len(found.Places) > 0 {
			a.raise(statusNo)
		}
		w.out.Ambiguities(&r.Outcome, w.resolved, found, places.value, a.format)
	}
	return a.action(cmd, textOrJSON, func(args []string) error {
		if !search.given {
			return a.ask(args, question{forest: true, answer: answer})
		}
		if len(a.texts) > 0 {
			return usagef("--search makes its own sentences, and takes no --text")
		}
		l, err := a.loadAlone(args)
		if err != nil {
			return err
		}
		return a.search(l, search.value)
	})
}

func (a *app) search(l *language, most int) error {
	g := l.resolved
	var s sentence.Search
	var witness *render.Witness
	err := a.meter.Run(func() (err error) {
		s.Checked = -1
		a.meter.Begin(limit.Progress{Phase: limit.Searching, Subject: g.File.Name, Unit: "length", Total: int64(most)})
		if s.Run(g, l.alphabet, most, a.meter); s.Found {
			a.raise(statusNo)
			witness, err = a.witness(l, s.Sentence)
		}
		return err
	})
	a.out.Search(g, &s, witness, err == nil, a.format)
	return err
}

// witness parses the sentence that a search found, for its first two trees.
func (a *app) witness(l *language, text string) (*render.Witness, error) {
	in := &input.Input{}
	l.alphabet.Split(&source.File{Name: "<sentence>", Text: text, Binary: l.alphabet.Binary()}, in)
	f := parser.New(l.resolved, l.alphabet, parser.Options{Forest: true, Exact: true}).Parse(in, a.meter).Forest
	if f == nil || !f.First(a.meter).Ambiguous() {
		return nil, errors.New("the search and the parser disagree, which is a bug in earley; please report it with the grammar")
	}
	// A cycle gives its second tree only once it is unrolled.
	trees := render.Trees{
		Grammar: l.resolved, All: first(f.Trees(1, a.meter), 2, new(bool)),
		View: forest.View{Distinguisher: f.Distinguisher(a.format.Look(), a.meter)},
	}
	return &render.Witness{Input: in, Trees: trees, Ambiguities: f.Ambiguities(a.meter)}, nil
}
