package job

// A worker holds each input to the limits. All workers share one heap, so an input can run out of
// memory through no fault of its own; it is then tried once more while the others wait. So each input
// is parsed at most twice, and the number of jobs changes no result. A pipe has only one try,
// so it has that alone. Running out of time ends the run.

import (
	"errors"
	"fmt"
	"runtime/debug"

	"earley/internal/batch"
	"earley/internal/bug"
	"earley/internal/console"
	"earley/internal/explain"
	"earley/internal/lexer"
	"earley/internal/limit"
	"earley/internal/parser"
	"earley/internal/prefer"
	"earley/internal/render"
	"earley/internal/source"
)

// Worker answers for one input after another on one goroutine. An answer prints to Out and heeds Meter.
type Worker struct {
	Out      *console.Output
	Meter    *limit.Meter
	Language *Language

	question Question
	options  Options
	// several is set if the run may have more than one input.
	several bool
	quiet   bool

	lane      *batch.Lane
	reader    reader
	parser    textParser
	preferrer prefer.Chooser
	tool      Tool
	finders   map[*Language]*treeFinder
	// watcher is for the reading of a plain .y file as yacc.
	watcher   *parser.BisonWatcher
	observer  Observer
	totals    *Totals
	outOfTime bool
}

func (w *Worker) do(t task) {
	outcome := render.Outcome{Name: t.origin.name, Label: t.origin.label, Prefix: w.options.Prefix}
	switch {
	case t.err != nil:
		outcome.Line = t.line
		w.answerFailure(outcome, t.err)
		w.reportFailure(t.err)
	case t.lines != nil:
		for text := range t.lines.All() {
			if text.IsBlank {
				w.copyBlank(&text)
				continue
			}
			outcome.Line = text.File.LinesBefore + 1
			w.handle(outcome, task{origin: t.origin, text: &text})
			if w.outOfTime {
				break
			}
		}
	default:
		w.handle(outcome, t)
	}
	w.Out.Flush()
	w.totals.add(w.parser.work)
	w.parser.work = Work{}
}

// handle answers for one input, or reports the limit that it reaches. It reads the input if the task has not.
func (w *Worker) handle(outcome render.Outcome, t task) {
	writtenBefore := w.Out.Results.Written()
	hasPrinted := func() bool { return w.Out.Results.Written() != writtenBefore }

	var err error
	try := func() { err = w.try(outcome, t) }
	if t.text == nil && !t.origin.canBeReadAgain() && w.lane.Parallel() {
		w.lane.Alone(try)
	} else {
		w.lane.Share(try)
		if errors.Is(err, limit.ErrMemory) && w.lane.Parallel() && !hasPrinted() {
			w.lane.Alone(try)
		}
	}
	// A large parser would count against the memory limit of the next input, or of another worker.
	if w.several && w.parser.isLarge() {
		w.release()
	}
	if err == nil {
		return
	}
	if !hasPrinted() {
		w.answerFailure(outcome, err)
	}
	w.reportFailure(err)
}

// release lets go of all that the worker keeps from one input to the next.
func (w *Worker) release() {
	w.parser.release()
	w.preferrer = nil
	w.tool = nil
	w.watcher = nil
	clear(w.finders)
}

// chooser returns what picks the one tree to show of a forest.
func (w *Worker) chooser() prefer.Chooser {
	if w.preferrer == nil {
		w.preferrer = prefer.For(w.Language.Resolved)
	}
	return w.preferrer
}

// try makes one attempt at an input under the limits.
func (w *Worker) try(outcome render.Outcome, t task) (err error) {
	panicked := bug.Catch(func() {
		err = w.Meter.Run(func() error { return w.readAndAnswer(outcome, t) })
	})
	if err != nil || panicked != nil {
		w.Out.Results.Abandon()
	}
	if panicked != nil {
		w.Out.Flush() // the run ends here, and the answers for earlier lines must not be lost
		panic(panicked)
	}
	if errors.Is(err, limit.ErrMemory) || errors.Is(err, limit.ErrSize) {
		// An engine that was cut short cannot be used again, and it may be what fills the heap.
		w.release()
		debug.FreeOSMemory()
	}
	w.Meter.EndWork()
	return err
}

func (w *Worker) readAndAnswer(outcome render.Outcome, t task) (err error) {
	if t.text == nil {
		var stream *openStream
		t.text, stream, err = w.reader.readOrStream(t.origin, w.Meter)
		if err != nil {
			return err
		}
		if stream != nil {
			return w.answerStream(outcome, t.origin, stream)
		}
	}
	if w.canPassOver(t.text) {
		w.readyTool().PassOver(&outcome)
		return nil
	}
	w.finish(w.parser.parse(outcome, t.text, w.Meter))
	return nil
}

// finish mends a reply if that was asked for, and answers.
func (w *Worker) finish(reply *Reply) {
	if w.options.Recover {
		w.parser.mend(reply, w.Meter)
	}
	w.answer(reply)
}

// answer prints the result of a parse, and then what every command says of it.
func (w *Worker) answer(r *Reply) {
	if w.question.NewTool != nil {
		w.useTool(r)
	} else {
		w.question.Answer(w, r)
		w.warnOfOtherSplits(r)
	}
	for _, warning := range explain.SkippedWarnings(r.Skipped) {
		w.Out.Say(warning)
	}
	if r.lostToBison != nil {
		w.Out.Say(r.lostToBison)
	}
	w.compareWithBison(r)
	switch {
	case w.question.Rewrites && r.IsMended():
	case r.Failure != nil && w.question.NewTool != nil:
		w.sayErrors(r)
	case r.Failure != nil && !w.question.WantsRejection:
		w.observer.Rejected()
		w.sayErrors(r)
	case r.Failure == nil && w.options.Prefix && w.options.Format != render.JSON:
		w.Out.Say(r.notePrefix())
	}
}

func (r *Reply) notePrefix() *source.Diagnostic {
	if r.prefixNote != nil {
		return r.prefixNote
	}
	prefix := lexer.Prefix{End: r.End, File: r.Input.File, At: r.Input.Offset(lexer.Position(r.End))}
	return prefixNote(prefix, int64(r.Input.Len()), r.Input.Mode)
}

func prefixNote(prefix lexer.Prefix, positions int64, mode lexer.Mode) *source.Diagnostic {
	whole := source.Plural(int(positions), mode.Unit())
	message := fmt.Sprintf("the longest prefix that is a sentence ends here, after %d of %s", prefix.End, whole)
	return &source.Diagnostic{Severity: source.Note, File: prefix.File, At: prefix.At, Message: message}
}

// answerFailure prints the result of an input that could not be parsed to the end.
func (w *Worker) answerFailure(outcome render.Outcome, err error) {
	if w.question.NewTool != nil {
		return
	}
	code := explain.Unreadable
	if IsLimit(err) {
		code = explain.Limited
	}
	outcome.Failure = &explain.Failure{Diagnostic: Diagnose(err), Code: code}
	w.question.Answer(w, &Reply{Outcome: outcome})
}

// reportFailure says what went wrong, and ends the run if time is up.
func (w *Worker) reportFailure(err error) {
	w.observer.Failed(err)
	w.Out.Say(Diagnose(err))
	if errors.Is(err, limit.ErrTime) {
		w.outOfTime = true
		w.lane.Halt()
	}
}

// Begin notes that a new phase of the work on an input starts.
func (w *Worker) Begin(phase limit.Phase, r *Reply) {
	w.Meter.Begin(limit.Progress{Phase: phase, Subject: r.Title()})
}

// Show has draw print a result that may be long, unless results are dropped. hint says how to get a smaller picture.
func (w *Worker) Show(r *Reply, hint string, draw func()) {
	if w.quiet {
		return
	}
	w.Begin(limit.Printing, r)
	draw()
	w.Out.WarnOfLargeGraph(r.Title(), hint)
}

// Heading names the input whose result follows, if there are several.
func (w *Worker) Heading(r *Reply) {
	if w.several {
		w.Out.Results.Heading(&r.Outcome, w.options.Format)
	}
}
