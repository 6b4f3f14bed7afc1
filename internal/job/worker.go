package job

// A worker holds each input to the limits. All workers share one heap, so an input can run out of
// memory through no fault of its own; it is then tried once more while the others wait. So each input
// is parsed at most twice, and the number of jobs changes no result. Running out of time ends the run.

import (
	"errors"
	"fmt"
	"runtime/debug"

	"earley/internal/batch"
	"earley/internal/console"
	"earley/internal/explain"
	"earley/internal/input"
	"earley/internal/lexer"
	"earley/internal/limit"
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
			w.handle(outcome, t.origin, &text)
			if w.outOfTime {
				break
			}
		}
	default:
		w.handle(outcome, t.origin, t.text)
	}
	w.Out.Flush()
	w.totals.add(w.parser.work)
	w.parser.work = Work{}
}

// handle sees one input through, whatever limit it reaches. It reads the input if text is nil.
func (w *Worker) handle(outcome render.Outcome, from Origin, text *input.Text) {
	writtenBefore := w.Out.Results.Written()
	hasPrinted := func() bool { return w.Out.Results.Written() != writtenBefore }

	var err error
	try := func() { err = w.try(outcome, from, text) }
	w.lane.Share(try)
	if errors.Is(err, limit.ErrMemory) && w.lane.Parallel() && !hasPrinted() {
		w.lane.Alone(try)
	}
	// What is large must not stay to count against the next input or another worker.
	if w.several && w.parser.isLarge() {
		w.parser.release()
	}
	if err == nil {
		return
	}
	if !hasPrinted() {
		w.answerFailure(outcome, err)
	}
	w.reportFailure(err)
}

// try makes one attempt at an input under the limits.
func (w *Worker) try(outcome render.Outcome, from Origin, text *input.Text) error {
	err := w.Meter.Run(func() error { return w.readAndAnswer(outcome, from, text) })
	if err != nil {
		w.Out.Results.Abandon()
	}
	if errors.Is(err, limit.ErrMemory) || errors.Is(err, limit.ErrSize) {
		// An engine that was cut short cannot be used again, and it may be what fills the heap.
		w.parser.release()
		debug.FreeOSMemory()
	}
	w.Meter.EndWork()
	return err
}

func (w *Worker) readAndAnswer(outcome render.Outcome, from Origin, text *input.Text) (err error) {
	if text == nil {
		text, err = w.reader.read(from, w.Meter)
		if err != nil {
			return err
		}
	}
	reply := w.parser.parse(outcome, text, w.Meter)
	if w.options.Recover {
		w.parser.mend(reply, w.Meter)
	}
	w.answer(reply)
	return nil
}

// answer prints the result of a parse, and then what every command says of it.
func (w *Worker) answer(r *Reply) {
	w.question.Answer(w, r)
	switch {
	case w.question.Rewrites && r.IsMended():
	case r.Failure != nil && !w.question.WantsRejection:
		w.observer.Rejected()
		w.sayErrors(r)
	case r.Failure == nil && w.options.Prefix && w.options.Format != render.JSON:
		w.Out.Say(prefixNote(r.Input, r.End))
	}
}

func prefixNote(in *lexer.Input, end lexer.Position) *source.Diagnostic {
	whole := source.Plural(int(in.Len()), in.Mode.Unit())
	message := fmt.Sprintf("the longest prefix that is a sentence ends here, after %d of %s", end, whole)
	return &source.Diagnostic{Severity: source.Note, File: in.File, At: in.Offset(end), Message: message}
}

// answerFailure prints the result of an input that could not be parsed to the end.
func (w *Worker) answerFailure(outcome render.Outcome, err error) {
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
