package main

import (
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"earley/internal/console"
	"earley/internal/grammar"
	"earley/internal/grammarfile/write"
	"earley/internal/leftrec"
	"earley/internal/lexer"
	"earley/internal/limit"
	"earley/internal/source"
)

// target is a notation that convert writes.
type target string

const (
	toBNF  target = "bnf"
	toJSON target = "json"
)

func (a *app) convertCommand() *cobra.Command {
	to := toBNF
	var removeLeftRecursion bool
	cmd := &cobra.Command{
		Use:   "convert GRAMMAR",
		Short: "Print the grammar in another notation",
		Long: `Print the grammar as bnf, or as JSON that fuzzingbook can use. The language and
the number of trees stay the same, or the command fails and says why.
--remove-left-recursion keeps the language, but not the trees or the weights.`,
		Example: `  earley convert uri.abnf --to bnf
  earley convert expr.bnf --to json > expr.json
  earley convert expr.bnf --remove-left-recursion`,
	}
	flags := cmd.Flags()
	addChoiceFlag(cmd, flags, &to, "to", "the notation to write", toBNF, toJSON)
	flags.BoolVar(&removeLeftRecursion, "remove-left-recursion", false,
		"remove direct, indirect and hidden left recursion")
	return a.action(cmd, nil, func(args []string) error {
		l, err := a.loadAlone(args)
		if err != nil {
			return err
		}
		a.meter.Begin(limit.Progress{Phase: limit.Analysing, Subject: l.Name()})
		g, lexical := l.Loaded.Grammar, l.Loaded.Lexical
		switch {
		case removeLeftRecursion:
			g, lexical = leftrec.Remove(l.Resolved, lexical, a.meter)
			if l.Loaded.Grammar.Weighted {
				const message = "the weights do not carry over to the grammar without left recursion"
				a.out.SayNow(console.Remark(source.Warning, l.Name(), message))
			}
		case to == toJSON, g.Tool == grammar.ANTLR, g.HasEndOfInput:
			g = l.Resolved // JSON cannot declare precedence, nor bnf that of ANTLR, nor either an end of the input
		}
		var text string
		if to == toBNF {
			err = write.CheckBNF(g, lexical)
			if err == nil {
				text = write.BNF(g, lexical, a.meter)
			}
		} else {
			text, err = write.JSON(g, lexical, a.meter)
		}
		if err != nil {
			return err
		}
		for _, p := range lexical.Predicates() {
			message := "the converted grammar accepts more, as it cannot say that " + p.Meaning
			a.out.SayNow(console.Remark(source.Warning, l.Name(), message))
		}
		if slices.ContainsFunc(lexical.Rules, func(r lexer.Rule) bool { return r.HasActions() }) {
			const message = "the converted grammar lacks the actions of the lexer, so its tokens can differ"
			a.out.SayNow(console.Remark(source.Warning, l.Name(), message))
		}
		a.out.Results.Verbatim(strings.TrimSuffix(text, "\n"))
		return nil
	})
}
