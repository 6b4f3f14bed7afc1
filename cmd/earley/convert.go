package main

import (
	"strings"

	"github.com/spf13/cobra"

	"earley/internal/console"
	"earley/internal/grammar"
	"earley/internal/grammarfile/notation"
	"earley/internal/grammarfile/write"
	"earley/internal/job"
	"earley/internal/leftrec"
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
		c := conversion{to, removeLeftRecursion, a.meter}
		text, err := c.write(l)
		if err != nil {
			if text, err = a.convertWithoutCode(c, l, err); err != nil {
				return err
			}
		}
		if removeLeftRecursion && l.Loaded.Grammar.Weighted {
			const message = "the weights do not carry over to the grammar without left recursion"
			a.out.SayNow(console.Remark(source.Warning, l.Name(), message))
		}
		for _, p := range write.LostPredicates(l.Loaded.Lexical) {
			message := "the converted grammar accepts more, as it cannot say that " + p.Meaning
			a.out.SayNow(console.Remark(source.Warning, l.Name(), message))
		}
		a.out.Results.Verbatim(strings.TrimSuffix(text, "\n"))
		return nil
	})
}

// conversion is what the flags of convert ask for.
type conversion struct {
	to                   target
	removesLeftRecursion bool
	meter                *limit.Meter
}

func (c conversion) write(l *job.Language) (string, error) {
	g, lexical := l.Loaded.Grammar, l.Loaded.Lexical
	switch {
	case c.removesLeftRecursion && g.HasPredicates():
		return "", g.Files.ErrorAt(source.NoPos, "left recursion cannot be removed from rules with predicates")
	case c.removesLeftRecursion:
		g, lexical = leftrec.Remove(l.Resolved, lexical, c.meter)
	case c.to == toJSON, g.Tool == grammar.ANTLR, g.HasEndOfInput:
		g = l.Resolved // JSON cannot declare precedence, nor bnf that of ANTLR, nor either an end of the input
	}
	if c.to == toJSON {
		return write.JSON(g, lexical, c.meter)
	}
	if err := write.CheckBNF(g, lexical); err != nil {
		return "", err
	}
	return write.BNF(g, lexical, c.meter), nil
}

// convertWithoutCode tries an ANTLR grammar again without its code, which may be the cause of a refusal.
// If that does not help, it returns the refusal.
func (a *app) convertWithoutCode(c conversion, l *job.Language, refusal error) (string, error) {
	loaded := l.Loaded
	hasCode := len(loaded.SideFiles) > 0 || write.HasCode(loaded.Grammar, loaded.Lexical)
	if loaded.Syntax != notation.ANTLR || !hasCode {
		return "", refusal
	}
	options := a.loader().Options
	options.IgnoresCode = true
	plain, err := job.Load(loaded.Grammar.Files.Main(), options)
	if err != nil {
		return "", refusal
	}
	text, err := c.write(plain)
	if err != nil {
		return "", err
	}
	warning := *job.Diagnose(refusal)
	warning.Severity = source.Warning
	warning.Message += ", so all predicates and actions are left out, and the language can differ"
	a.out.SayNow(&warning)
	return text, nil
}
