package job

// An input is first parsed as usual, so a sentence costs nothing more. Only a rejected one goes to the mender, and
// only for a tree is the mended text parsed again.

import (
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
	p.explainer.Locate(&p.in, result.Errors)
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
	mended := &lexer.Input{ListsDropped: p.listsDropped}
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

// Repaired is what became of an input, or under --lines of one line.
type Repaired struct {
	// Revision has no changes for a sentence, a blank line, and an input that is not mended.
	input.Revision
	State RepairState
}

// RepairState says whether a revision makes its input right.
type RepairState int

// The states.
const (
	// Sound means that the revised input is a sentence or a blank line.
	Sound RepairState = iota
	Unmended
	// Unread means that the input could not be read, or reached a limit. Its revision is empty.
	Unread
)

// Repair returns the question that mends each input, lists the edits, and gives take the result. Several workers may
// call take at once. The options must ask for recovery.
func Repair(take func(w *Worker, r *Reply, result Repaired)) Question {
	answer := func(w *Worker, r *Reply) {
		result := w.revise(r)
		if result.State == Sound && !r.Text.IsBlank {
			w.sayEdits(r) // first, since the text may not end its line
		}
		take(w, r, result)
		w.printRepairResult(r, result.State)
	}
	return Question{Rewrites: true, Answer: answer}
}

// revise carries the edits of a reply to the bytes of its input. If they cannot be made there, it refuses the mend.
func (w *Worker) revise(r *Reply) Repaired {
	if r.Text == nil {
		return Repaired{State: Unread}
	}
	var changes []input.Change
	if r.IsMended() {
		changes = changesOf(r.Recovery.Edits())
	}
	revision, err := r.Text.Revise(changes)
	if err != nil {
		r.Recovery.Refuse(r.Title(), err.Error())
	}
	if r.Failure != nil && !r.IsMended() {
		return Repaired{Revision: revision, State: Unmended}
	}
	return Repaired{Revision: revision, State: Sound}
}

// printRepairResult prints the JSON of an input, if that is the format.
func (w *Worker) printRepairResult(r *Reply, state RepairState) {
	switch {
	case state != Sound:
		w.Out.Results.Failed(&r.Outcome, w.options.Format)
	case w.options.Format == render.JSON && !r.Text.IsBlank:
		w.Out.Results.Repaired(&r.Outcome)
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

// copyBlank hands a blank line to a question whose answer is the input itself.
func (w *Worker) copyBlank(line *input.Text) {
	outcome := render.Outcome{Label: line.File.Name, Line: line.File.LinesBefore + 1}
	w.question.Answer(w, &Reply{Outcome: outcome, Text: line})
}
