package job

import (
	"earley/internal/explain"
	"earley/internal/input"
	"earley/internal/lexer"
	"earley/internal/limit"
	"earley/internal/prefer"
	"earley/internal/render"
	"earley/internal/source"
)

// Tool works on the preferred tree of each input, and does not ask whether the input is a sentence. So a mended input
// is as good as any, and one without a tree is a failure of the run.
//
// A tool serves one worker, which drops it after a large input and then has another made.
type Tool interface {
	// Needs reports whether a text must be parsed. If not, PassOver is called in place of Use.
	Needs(text string) bool
	PassOver(*render.Outcome)
	// Use gets a reply that is accepted or mended. The Input of a mended one is that of the mended text.
	Use(*Reply, prefer.Choice)
}

func (w *Worker) readyTool() Tool {
	if w.tool == nil {
		w.tool = w.question.NewTool(w)
	}
	return w.tool
}

// canPassOver reports whether a text need not be parsed. A mend could add what the tool looks for, and a text in the
// wrong encoding could hide it.
func (w *Worker) canPassOver(text *input.Text) bool {
	if w.question.NewTool == nil || w.options.Recover || w.readyTool().Needs(text.File.Text) {
		return false
	}
	return text.Fault() == nil && (text.File.Binary || !text.HasNUL())
}

func (w *Worker) useTool(r *Reply) {
	if r.IsMended() {
		w.parser.parseMended(r, w.Meter)
	}
	if r.Failure != nil && !r.IsMended() {
		w.observer.Failed(r.Failure.Diagnostic)
		return
	}
	choice := w.chooser().Choose(r.Result.Forest, w.Meter)
	choice.IsAmbiguous = choice.IsAmbiguous || r.Result.HasOtherSplits
	if choice.Refusal != nil {
		w.Out.Say(refusalWarning(r.Input, choice.Refusal))
	}
	w.readyTool().Use(r, choice)
}

// ParseOther lets a tool parse a text of its own, which it splits into in. The failure is nil for a sentence.
// The worker's parser is used, so all earlier forests and choices are then void.
func (w *Worker) ParseOther(file *source.File, in *lexer.Input) (prefer.Choice, *explain.Failure) {
	p := &w.parser
	w.Meter.Begin(limit.Progress{Phase: limit.Parsing, Subject: file.Name})
	w.Language.Lexer.Split(file, in)
	result := p.readyEngine().Parse(in, w.Meter)
	p.lastItems = max(p.lastItems, result.Work.Items)
	p.work.add(Work{Parser: result.Work})
	if !result.Accepted {
		return prefer.Choice{}, p.explainer.Rejection(in, result.Rejection, nil)
	}
	return w.chooser().Choose(result.Forest, w.Meter), nil
}
