package job

import (
	"fmt"

	"earley/internal/console"
	"earley/internal/descent"
	"earley/internal/explain"
	"earley/internal/lexer"
	"earley/internal/limit"
	"earley/internal/parser"
	"earley/internal/source"
)

// Tracer shows recursive descent on inputs that Earley's parser has seen first. That parser has found the tokens, where
// the lexer must ask it, and has settled whether the sentence includes a final line end.
type Tracer struct {
	Parser    *descent.Parser
	MostSteps int
}

// Answer prints the trace of an input.
func (t *Tracer) Answer(w *Worker, r *Reply) {
	if r.Input == nil {
		w.Out.Results.Failed(&r.Outcome, w.options.Format)
		return
	}
	w.Begin(limit.Parsing, r)
	end := lexer.Position(r.End)
	if r.Failure != nil {
		r.Input.Rest()
		end = r.Input.Len()
	}
	trace := t.Parser.Trace(r.Input, end, t.MostSteps, w.Meter)
	noteDifferences(w, r, trace)
	if trace.Verdict == descent.Stopped {
		t.stop(w, r)
	}
	w.Show(r, "", func() {
		items := countItems(w, r.Input.File)
		w.Heading(r)
		w.Out.Results.Trace(&r.Outcome, trace, items, w.options.Format)
	})
}

// noteDifferences says where the descent does not work alone, or not on the grammar that the other commands use.
func noteDifferences(w *Worker, r *Reply, trace *descent.Trace) {
	if r.Input.NeedsGuide() {
		note(w, r, "this lexer asks a parser what can come next, so the trace reads the tokens of Earley's parse")
	}
	if len(w.Language.Loaded.Grammar.Levels) > 0 {
		note(w, r, "this trace is that of the rules as written, without their precedence")
	}
	if w.Language.Loaded.Grammar.HasPredicates() {
		note(w, r, "this trace takes every predicate to hold")
	}
	if trace.Verdict == descent.Accepted && r.Failure != nil {
		const message = "the rules as written derive this input, but it is rejected once all declarations are applied"
		w.Out.Say(console.Remark(source.Warning, r.Title(), message))
	}
}

// stop makes the limit on steps the failure of an input.
func (t *Tracer) stop(w *Worker, r *Reply) {
	reached := &limit.Error{Cause: limit.ErrSize, Limit: fmt.Sprintf("--max-steps %d", t.MostSteps)}
	verdict := "Earley's parser accepts this input"
	if r.Failure != nil {
		verdict = "Earley's parser rejects this input; earley check says why"
	}
	const hint = "raise --max-steps, or trace a shorter input: backtracking can take exponential time"
	d := console.Remark(source.Error, r.Title(), "recursive descent "+reached.Error(), hint, verdict)
	r.Failure = &explain.Failure{Diagnostic: d, Code: explain.Limited}
	w.observer.Failed(reached)
}

// countItems counts what the chart command shows. It splits the text anew, as a guided lexer would change the tokens.
func countItems(w *Worker, file *source.File) parser.Tally {
	l := w.Language
	var in lexer.Input
	l.Lexer.Split(file, &in)
	options := parser.Options{Prefix: w.options.Prefix, Exact: w.options.Exact}
	return parser.CountItems(l.Loaded.Grammar, l.Lexer, &in, options, w.Meter)
}
