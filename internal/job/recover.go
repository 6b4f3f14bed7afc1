package job

// An input is first parsed as usual, so a sentence costs nothing more. Only a rejected one goes to the mender, and
// only for a tree is the mended text parsed again.

import (
	"earley/internal/console"
	"earley/internal/explain"
	"earley/internal/input"
	"earley/internal/lexer"
	"earley/internal/limit"
	"earley/internal/parser"
	"earley/internal/render"
	"earley/internal/repair"
	"earley/internal/source"
)

const mending limit.Phase = "mending"

// mend gives a reply all the errors of its input.
func (p *textParser) mend(r *Reply, meter *limit.Meter) {
	switch {
	case r.Failure == nil:
		r.Recovery = &explain.Recovery{Text: r.Text.File.Text}
		return
	case r.Failure.Code == explain.Undecodable:
		// Such bytes are mostly text in another encoding, which deleting them would destroy.
		r.Recovery = explain.Unmended(r.Failure, r.Title(), "it cannot be decoded")
		return
	}
	if p.mender == nil {
		p.mender = repair.New(p.language.Resolved, p.language.Lexer, p.options.Exact)
	}
	meter.Begin(limit.Progress{Phase: mending, Subject: r.Title()})
	result := p.mender.Mend(r.Text.File, p.options.Mending, meter)
	r.Recovery = p.explainer.Recovery(r.Failure, r.Title(), result)
	if r.Skipped != nil && r.IsMended() {
		r.Skipped = p.skippedInMended(r, meter)
	}
}

// skippedInMended returns the guessed comments of a mended text, at their places in the original.
// The first parse has not seen those after its error.
func (p *textParser) skippedInMended(r *Reply, meter *limit.Meter) *lexer.Skipped {
	mended, _ := p.language.Parse("", r.Recovery.Text, parser.Options{Exact: p.options.Exact, VerdictOnly: true}, meter)
	return explain.InOriginal(mended.Skipped(), r.Text.File, r.Recovery.Edits())
}

// parseMended turns the reply of a mended input into that of the mended text, and relates the two.
func (p *textParser) parseMended(r *Reply, meter *limit.Meter) *explain.Alignment {
	original := r.Text.File
	file := &source.File{
		Name:        original.Name + " (mended)",
		Text:        r.Recovery.Text,
		LinesBefore: original.LinesBefore,
		Binary:      original.Binary,
	}
	meter.Begin(limit.Progress{Phase: limit.Parsing, Subject: file.Name})
	mended := &lexer.Input{}
	p.language.Lexer.Split(file, mended)
	r.Result = p.engine.Parse(mended, meter)
	r.Input = mended
	p.lastItems = r.Result.Work.Items
	p.work.add(Work{Parser: r.Result.Work})
	if !r.Result.Accepted {
		r.Recovery.Refuse(r.Title(), "the text that the edits make is rejected too")
		return nil
	}
	return p.explainer.Align(&p.in, mended, r.Recovery.Edits())
}

// IsMended reports whether the input was rejected, and has been made a sentence.
func (r *Reply) IsMended() bool {
	return r.Failure != nil && r.Recovery != nil && r.Recovery.Obstacle == nil
}

// sayErrors reports why an input was not accepted.
func (w *Worker) sayErrors(r *Reply) {
	if r.Recovery == nil {
		w.Out.Say(r.Failure.Diagnostic)
		return
	}
	for _, mistake := range r.Recovery.Errors {
		w.Meter.Check()
		w.Out.Say(mistake.WithMend(w.Language.Lexer.Mode()))
	}
	if r.Recovery.Obstacle != nil {
		w.Out.Say(r.Recovery.Obstacle)
	}
	w.warnOfLoss(r)
}

// warnOfLoss says where a mend has deleted more than a slip.
func (w *Worker) warnOfLoss(r *Reply) {
	for _, warning := range r.Recovery.Losses(w.Language.Lexer.Binary()) {
		w.Out.Say(warning)
	}
}

// Repair returns the question that prints each input as a sentence. The options must ask for recovery.
func Repair() Question { return Question{Rewrites: true, Answer: printRepaired} }

func printRepaired(w *Worker, r *Reply) {
	format := w.options.Format
	if r.Failure != nil && !r.IsMended() {
		w.Out.Results.Failed(&r.Outcome, format)
		return
	}
	if format == render.JSON {
		w.sayEdits(r)
		w.Out.Results.Repaired(&r.Outcome)
		return
	}
	data, err := r.Text.Rewrite(changesOf(r.Recovery.Edits()))
	switch {
	case err == nil:
		w.sayEdits(r) // first, since the text may not end its line
		w.Out.Results.Bytes(data)
	case r.Failure == nil:
		w.reportFailure(writeError(r.Title(), err))
	default:
		r.Recovery.Refuse(r.Title(), err.Error())
	}
}

func (w *Worker) sayEdits(r *Reply) {
	for _, note := range r.Recovery.Notes(w.Language.Lexer.Mode()) {
		w.Out.Say(note)
	}
	w.warnOfLoss(r)
}

func changesOf(edits []repair.Edit) []input.Change {
	changes := make([]input.Change, len(edits))
	for i, edit := range edits {
		changes[i] = input.Change{Start: int(edit.Start), End: int(edit.End), Text: edit.Written}
	}
	return changes
}

// copyBlank prints a blank line as it was read, where the result is the input itself.
func (w *Worker) copyBlank(line *input.Text) {
	if w.options.Format == render.JSON {
		return
	}
	data, err := line.Rewrite(nil)
	if err != nil {
		w.reportFailure(writeError(line.File.Name, err))
		return
	}
	w.Out.Results.Bytes(data)
}

func writeError(subject string, err error) error {
	return console.FileError("write the result", subject, err)
}
