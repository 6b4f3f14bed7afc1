package main

import (
	"errors"
	"fmt"
	"path/filepath"
	"runtime/debug"
	"slices"
	"strings"

	"earley/internal/batch"
	"earley/internal/explain"
	"earley/internal/input"
	"earley/internal/limit"
	"earley/internal/parser"
	"earley/internal/render"
	"earley/internal/source"
)

// worker is one job. It keeps its parser and its buffers from one input to the next.
type worker struct {
	*session
	lane          *batch.Lane
	out, messages *render.Printer
	meter         *limit.Meter
	parser        parser.Parser
	in            input.Input
	work          work
	outOfTime     bool
}

// reply is what became of one input.
type reply struct {
	render.Outcome
	result parser.Result
	chart  *parser.Chart
}

func (s *session) newWorker(lane *batch.Lane) *worker {
	return &worker{session: s, lane: lane, out: s.newResults(lane.Out), messages: s.newMessages(lane.Err), meter: s.watchdog.NewMeter()}
}

func (w *worker) do(t task) {
	outcome := render.Outcome{Name: t.name, Label: t.label, Prefix: w.prefix}
	switch {
	case t.err != nil:
		w.fail(outcome, t.err)
	case t.lines != nil:
		for text := range t.lines.All() {
			outcome.Line = text.File.LinesBefore + 1
			if w.attempt(outcome, t.origin, &text); w.outOfTime {
				break
			}
		}
	default:
		w.attempt(outcome, t.origin, t.read)
	}
	w.out.Flush()
	w.messages.Flush()
	w.addWork(w.work)
	w.work = work{}
}

// attempt handles one input, which it reads unless text is set. If memory runs out beside other
// jobs it tries again alone, so that the result does not depend on what else was going on.
func (w *worker) attempt(outcome render.Outcome, from origin, text *input.Text) {
	var err error
	written := w.out.Written()
	try := func() {
		err = w.meter.Run(func() error { return w.handle(outcome, from, text) })
		if errors.Is(err, limit.ErrMemory) || errors.Is(err, limit.ErrSize) {
			w.parser, w.in = nil, input.Input{}
			debug.FreeOSMemory()
		}
		w.meter.Rest()
	}
	w.lane.Share(try)
	if errors.Is(err, limit.ErrMemory) && w.lane.Parallel() && w.out.Written() == written {
		w.lane.Alone(try)
	}
	// What is large must not stay to count against the next input or another job.
	const mostKept = 1 << 16
	if w.several && (w.in.Len() > mostKept || w.work.lastItems > 64*mostKept) {
		w.parser, w.in = nil, input.Input{}
	}
	if err == nil {
		return
	}
	if w.out.Abandon(); w.out.Written() == written {
		w.fail(outcome, err)
	} else {
		w.complain(err)
	}
}

// fail answers for an input that could not be parsed to the end.
func (w *worker) fail(outcome render.Outcome, err error) {
	d, s := diagnose(err)
	outcome.Failure = &explain.Failure{Diagnostic: d, Code: explain.Unreadable}
	if s == statusLimit {
		outcome.Failure.Code = explain.Limited
	}
	w.answer(w, &reply{Outcome: outcome})
	w.complain(err)
}

func (w *worker) complain(err error) {
	d, s := diagnose(err)
	w.raise(s)
	w.say(d)
	if w.outOfTime = errors.Is(err, limit.ErrTime); w.outOfTime {
		w.lane.Halt()
	}
}

func (w *worker) handle(outcome render.Outcome, from origin, text *input.Text) (err error) {
	if text == nil {
		if text, err = w.read(from, w.meter); err != nil {
			return err
		}
	}
	r := &reply{Outcome: outcome}
	if fault := text.Fault(); fault != nil {
		r.Failure = w.explainer.Decoding(fault)
	} else {
		w.parse(r, text.File)
	}
	w.answer(w, r)
	switch {
	case r.Failure != nil && !w.wantsRejection:
		w.raise(statusNo)
		w.say(r.Failure.Diagnostic)
	case r.Failure == nil && w.prefix && w.format != render.JSON:
		message := fmt.Sprintf("the longest prefix that is a sentence ends here, after %d of %s", r.End, source.Plural(int(w.in.Len()), w.in.Mode.Unit()))
		w.say(&source.Diagnostic{Severity: source.Note, File: text.File, At: w.in.Offset(r.End), Message: message})
	}
	return nil
}

func (w *worker) parse(r *reply, file *source.File) {
	w.begin(limit.Parsing, r)
	w.alphabet.Split(file, &w.in)
	w.meter.Begin(limit.Progress{Phase: limit.Parsing, Subject: r.Title(), Unit: w.in.Mode.Unit(), Total: int64(w.in.Len())})
	options := parser.Options{Engine: w.engine, Forest: w.forest, Prefix: w.prefix, Exact: w.exact}
	if w.chart {
		r.chart = parser.NewChart(w.Grammar, w.alphabet, &w.in, options, w.meter)
		r.result = r.chart.Result
	} else {
		if w.parser == nil {
			w.parser = parser.New(w.resolved, w.alphabet, options)
		}
		r.result = w.parser.Parse(&w.in, w.meter)
	}
	w.work.add(w.in.Len(), r.result.Work)
	if r.Input, r.End = &w.in, r.result.End; r.result.Accepted {
		return
	}
	r.Failure = w.explainer.Rejection(&w.in, r.result.Rejection)
	if grammarPath := w.Grammar.File.Name; !w.grammarByFlag && hasGrammarExtension(r.Name) && !hasGrammarExtension(grammarPath) {
		r.Failure.Hints = append(r.Failure.Hints, swappedHint(r.Name, grammarPath))
	}
}

func hasGrammarExtension(path string) bool {
	extension := strings.ToLower(filepath.Ext(path))
	return strings.HasSuffix(extension, "bnf") || slices.Contains([]string{".cfg", ".pcfg"}, extension)
}

// begin starts a phase of the work on an input.
func (w *worker) begin(phase limit.Phase, r *reply) {
	w.meter.Begin(limit.Progress{Phase: phase, Subject: r.Title()})
}

// say prints a message, in its place among the results if both go the same way.
func (w *worker) say(d *source.Diagnostic) {
	if w.mutes(d) {
		return
	}
	if w.messages.Diagnostic(d); w.console.shared {
		w.out.Flush()
		w.messages.Flush()
	}
}

// show prints a result that may be long. hint says how to get a smaller picture.
func (w *worker) show(r *reply, hint string, draw func()) {
	if w.quiet {
		return
	}
	w.begin(limit.Printing, r)
	draw()
	if warning := largeGraph(w.out, r.Title(), hint); warning != nil {
		w.say(warning)
	}
}

// heading names the input whose result follows, if there are several.
func (w *worker) heading(r *reply) {
	if w.several {
		w.out.Heading(&r.Outcome, w.format)
	}
}

// largeGraph returns a warning if Graphviz could take long over what was just printed.
func largeGraph(out *render.Printer, subject, hint string) *source.Diagnostic {
	const largest = 2500
	size := out.TakeGraphSize()
	if size <= largest {
		return nil
	}
	return remark(source.Warning, subject, fmt.Sprintf("this graph has %d nodes and edges, which may be too large for Graphviz to lay out", size),
		"for a smaller one, "+hint)
}
