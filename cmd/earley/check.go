package main

import (
	"fmt"
	"sync/atomic"

	"github.com/spf13/cobra"

	"earley/internal/job"
	"earley/internal/limit"
	"earley/internal/parser"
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

func (a *app) checkCommand() *cobra.Command {
	expect := expectAccept
	cmd := &cobra.Command{
		Use:   "check GRAMMAR [INPUT...]",
		Short: "Say whether each input is in the language",
		Long: `Say whether each input is in the language. It builds no forest, unless
--expect unambiguous asks for one. Several inputs get a closing summary on
standard error.`,
		Example: `  earley check json.bnf data.json
  earley check json.bnf broken.json --recover
  earley check -q json.bnf good/*.json
  earley check -q json.bnf --expect reject bad/*.json
  earley check expr.bnf --lines examples.txt --json`,
	}
	a.addInputFlags(cmd)
	a.addFolderFlags(cmd)
	a.addRecoverFlags(cmd)
	addChoiceFlag(cmd, cmd.Flags(), &expect, "expect", "what every input must be for exit 0",
		expectAccept, expectReject, expectUnambiguous)
	return a.action(cmd, textOrJSON, func(args []string) error {
		if err := a.flags.checkRecover(cmd); err != nil {
			return err
		}
		if expect == expectReject && a.format != render.JSON {
			a.warnOfIdle("with --expect reject, where only --json has the errors", "recover")
		}
		c := &checker{expect: expect, format: a.format, status: &a.status}
		q := job.Question{WantsRejection: expect == expectReject, WatchesBison: true, Answer: c.answer}
		if expect == expectUnambiguous {
			q.Need = job.NeedForest
			q.Splits = parser.AllSplits
		}
		q.Streams = q.Need == job.NeedVerdict
		if err := a.ask(args, q); err != nil {
			return err
		}
		several := c.total() != 1 || a.flags.lines
		if several && !a.console.Quiet {
			a.out.Messages.Line(c.summary())
		}
		return nil
	})
}

// checker holds inputs to an expectation, and counts them. It is safe for concurrent use.
type checker struct {
	expect expectation
	format render.Format
	status *highestStatus

	accepted, rejected, skipped atomic.Int64
	// unmet counts the accepted and rejected inputs that were not as expected.
	unmet atomic.Int64
}

func (c *checker) answer(w *job.Worker, r *job.Reply) {
	if r.Failure != nil && !r.Failure.Code.IsAnswer() {
		c.skipped.Add(1)
		w.Out.Results.Verdict(&r.Outcome, render.Verdict{}, c.format)
		return
	}
	var verdict render.Verdict
	var complaint *source.Diagnostic
	if r.Failure == nil {
		verdict, complaint = c.judgeAccepted(w, r)
		c.accepted.Add(1)
	} else {
		verdict.Passed = c.expect == expectReject
		c.rejected.Add(1)
	}
	if !verdict.Passed {
		c.unmet.Add(1)
	}
	w.Out.Results.Verdict(&r.Outcome, verdict, c.format)
	if complaint != nil {
		c.status.raise(statusNo)
		w.Out.Say(complaint)
	}
}

// judgeAccepted also returns a complaint if the input is not as expected.
func (c *checker) judgeAccepted(w *job.Worker, r *job.Reply) (render.Verdict, *source.Diagnostic) {
	switch c.expect {
	case expectReject:
		return render.Verdict{}, r.Input.File.ErrorAt(0, "accepted, but --expect reject was given")
	case expectAccept:
		return render.Verdict{Passed: true}, nil
	}
	w.Begin(limit.Analysing, r)
	places := r.Result.Forest.Ambiguities(w.Meter).Places
	if len(places) == 0 {
		return render.Verdict{Passed: true, AmbiguityKnown: true}, nil
	}
	message := "ambiguous: <" + w.Language.Resolved.Name(places[0].Symbol) + "> has more than one reading here"
	complaint := r.Input.File.ErrorAt(r.Input.Offset(places[0].Start), message, "earley ambiguity shows them")
	return render.Verdict{Ambiguous: true, AmbiguityKnown: true}, complaint
}

func (c *checker) total() int { return int(c.accepted.Load() + c.rejected.Load() + c.skipped.Load()) }

func (c *checker) summary() string {
	inputs := source.Plural(c.total(), "input")
	summary := fmt.Sprintf("%s: %d accepted, %d rejected", inputs, c.accepted.Load(), c.rejected.Load())
	skipped := c.skipped.Load()
	if skipped > 0 {
		summary += fmt.Sprintf(", %d not checked", skipped)
	}
	if c.expect == expectAccept {
		return summary
	}
	if unmet := c.unmet.Load(); unmet > 0 {
		return fmt.Sprintf("%s; %d failed --expect %s", summary, unmet, c.expect)
	}
	if skipped == 0 {
		summary += "; all as expected"
	}
	return summary
}
