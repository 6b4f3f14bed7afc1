package explain

import (
	"fmt"

	"earley/internal/lexer"
	"earley/internal/parser"
	"earley/internal/repair"
	"earley/internal/source"
)

// Recovery is all the errors of an input. That of a sentence has none.
type Recovery struct {
	Errors []Mistake
	// Obstacle says why the input is not mended, and is nil if it is.
	Obstacle *source.Diagnostic
	// Text is the sentence that the edits make, if there is no obstacle.
	Text string
}

// Mistake is one error, with the edits that mend it.
type Mistake struct {
	*Failure
	Edits []repair.Edit
}

// Edits returns the edits of all errors, in the order of the text.
func (r *Recovery) Edits() []repair.Edit {
	var edits []repair.Edit
	for _, m := range r.Errors {
		edits = append(edits, m.Edits...)
	}
	return edits
}

// Refuse notes why an input, which is called subject, is not mended.
func (r *Recovery) Refuse(subject, reason string, hints ...string) {
	r.Obstacle = (&source.File{Name: subject}).ErrorAt(source.Nowhere, "not mended: "+reason, hints...)
	r.Text = ""
}

// Unmended returns the recovery of an input that has its first failure and nothing more.
func Unmended(first *Failure, subject, reason string) *Recovery {
	r := &Recovery{Errors: []Mistake{{Failure: first}}}
	r.Refuse(subject, reason)
	return r
}

// Recovery explains what came of mending a rejected input. Its first error is the rejection itself.
func (e *Explainer) Recovery(first *Failure, subject string, result repair.Result) *Recovery {
	r := &Recovery{Errors: []Mistake{{Failure: first}}, Text: result.Text}
	reader := e.newRuleReader()
	for i, found := range result.Errors {
		if i == 0 {
			r.Errors[0].Edits = found.Edits
		} else {
			r.Errors = append(r.Errors, Mistake{e.laterFailure(first.File, found, reader), found.Edits})
		}
	}
	switch result.Outcome {
	case repair.TooManyErrors:
		reason := "there is more than one error"
		if len(r.Errors) > 1 {
			reason = "there are more than " + source.Plural(len(r.Errors), "error")
		}
		r.Refuse(subject, reason, "raise --max-errors, or pass 0 for no limit")
	case repair.TooMuchLoss:
		last := r.Errors[len(r.Errors)-1]
		place := last.File.Position(last.At)
		const form = "the mend of the error at %d:%d deletes more than --max-loss allows"
		r.Refuse(subject, fmt.Sprintf(form, place.Line, place.Column), "raise --max-loss, or pass 0 for no limit")
	case repair.NotMended:
		r.Refuse(subject, "no edits were found that make it a sentence")
	}
	return r
}

// laterFailure words an error after the first. It reads little of the text, so many errors take linear time.
func (e *Explainer) laterFailure(file *source.File, found repair.Error, reader *ruleReader) *Failure {
	s := site{
		Rejection: parser.Rejection{
			At: found.Position, Expected: found.Expected, Awaited: found.Awaited, CanEnd: found.CanEnd,
		},
		token:  token{file: file, holdsEnd: true, start: found.Start, class: found.Class},
		opened: &Opened{Tracker: found.Nesting, Entry: found.Entry, Locate: LocateIn(file)},
	}
	if !found.AtEnd {
		s.text = file.Text[found.Start:found.End]
	}
	if found.Fault != "" {
		f := &Failure{Code: Rejected, Offset: s.At, Found: s.text, Expected: e.expected(s.Rejection)}
		f.Diagnostic = file.ErrorAt(s.start, found.Fault)
		return f
	}
	isFinalLineEnd := s.text != "" && int(s.start) >= e.lexer.FinalLineEnd(file.Text)
	s.isAtEnd = found.AtEnd || isFinalLineEnd && e.passesOverLineEnd(s.Rejection)
	f := e.failure(s)
	e.addHints(f, s, reader, func() string {
		if !e.lexer.Mode().Tokenised() || s.text == "" || s.class != lexer.Unknown {
			return ""
		}
		return e.unknownWord(s.text, "")
	})
	return f
}
