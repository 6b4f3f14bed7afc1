package main

import (
	"fmt"
	"strings"
	"sync/atomic"

	"github.com/spf13/cobra"

	"earley/internal/render"
	"earley/internal/source"
)

// expectation is what every input must be for exit 0.
type expectation string

const (
	expectAccept      expectation = "accept"
	expectReject      expectation = "reject"
	expectUnambiguous expectation = "unambiguous"
)

type checkCommand struct {
	*app
	expect                             expectation
	accepted, rejected, skipped, unmet atomic.Int64
}

func (a *app) checkCommand() *cobra.Command {
	c := &checkCommand{app: a, expect: expectAccept}
	cmd := &cobra.Command{
		Use:   "check GRAMMAR [INPUT...]",
		Short: "Say whether each input is in the language",
		Long: `Say whether each input is in the language. It builds no forest, unless
--expect unambiguous asks for one. Several inputs get a closing summary on
standard error.`,
		Example: `  earley check json.bnf data.json
  earley check -q json.bnf good/*.json
  earley check -q json.bnf --expect reject bad/*.json
  earley check expr.bnf --lines examples.txt --json`,
	}
	a.inputFlags(cmd)
	choiceFlag(cmd, cmd.Flags(), &c.expect, "expect", "", "what every input must be for exit 0", expectAccept, expectReject, expectUnambiguous)
	return a.action(cmd, textOrJSON, func(args []string) error {
		err := a.ask(args, question{forest: c.expect == expectUnambiguous, wantsRejection: c.expect == expectReject, answer: c.answer})
		if err == nil {
			c.summarise()
		}
		return err
	})
}

func (c *checkCommand) answer(w *worker, r *reply) {
	v := render.Verdict{Passed: c.expect != expectReject}
	var complaint *source.Diagnostic
	switch {
	case r.Failure != nil && !r.Failure.Code.IsAnswer():
		c.skipped.Add(1)
		w.out.Verdict(&r.Outcome, render.Verdict{}, c.format)
		return
	case r.Failure != nil:
		c.rejected.Add(1)
		v.Passed = !v.Passed
	case c.expect == expectReject:
		complaint = r.Input.File.ErrorAt(0, "accepted, but --expect reject was given")
	case c.expect == expectUnambiguous:
		if places := r.result.Forest.Ambiguities(w.meter).Places; len(places) > 0 {
			v.Ambiguous, v.Passed = true, false
			complaint = r.Input.File.ErrorAt(r.Input.Offset(places[0].Start),
				"ambiguous: <"+w.resolved.Name(places[0].Symbol)+"> has more than one reading here", "earley ambiguity shows them")
		}
		v.AmbiguityKnown = true
	}
	if r.Failure == nil {
		c.accepted.Add(1)
	}
	if w.out.Verdict(&r.Outcome, v, c.format); !v.Passed {
		c.unmet.Add(1)
	}
	if complaint != nil {
		c.raise(statusNo)
		w.say(complaint)
	}
}

func (c *checkCommand) summarise() {
	accepted, rejected, skipped, unmet := c.accepted.Load(), c.rejected.Load(), c.skipped.Load(), c.unmet.Load()
	total := int(accepted + rejected + skipped)
	if c.quiet || total == 1 && !c.lines {
		return
	}
	parts := []string{fmt.Sprintf("%d accepted", accepted), fmt.Sprintf("%d rejected", rejected)}
	if skipped > 0 {
		parts = append(parts, fmt.Sprintf("%d not checked", skipped))
	}
	summary := source.Plural(total, "input") + ": " + strings.Join(parts, ", ")
	switch {
	case c.expect == expectAccept:
	case unmet > 0:
		summary += fmt.Sprintf("; %d failed --expect %s", unmet, c.expect)
	case skipped == 0:
		summary += "; all as expected"
	}
	c.messages.Line(summary)
	c.messages.Flush()
}
