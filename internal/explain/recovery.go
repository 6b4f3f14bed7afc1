package explain

import (
	"fmt"
	"strconv"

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
	for i, found := range result.Errors {
		if i == 0 {
			r.Errors[0].Edits = found.Edits
		} else {
			r.Errors = append(r.Errors, Mistake{e.laterFailure(first.File, found), found.Edits})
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

// laterFailure words an error after the first. It reads only the text at the error, so many errors take linear time.
func (e *Explainer) laterFailure(file *source.File, found repair.Error) *Failure {
	expected := e.expected(parser.Rejection{Expected: found.Expected, CanEnd: found.CanEnd})
	f := &Failure{Code: Rejected, Offset: found.Position, Expected: expected}
	if !found.AtEnd {
		f.Found = file.Text[found.Start:found.End]
	}
	switch {
	case found.Fault != "":
		f.Diagnostic = file.ErrorAt(found.Start, found.Fault)
		return f
	case found.AtEnd:
		f.Diagnostic = file.ErrorAt(found.Start, unexpected(EndOfInput, expected))
		return f
	case f.Found == "": // only the off-side rule makes empty tokens
		f.Found = e.g.Title(e.lexer.Openers(found.Class)[0])
		f.Diagnostic = file.ErrorAt(found.Start, unexpected(f.Found, expected))
		return f
	}
	f.Diagnostic = file.ErrorAt(found.Start, unexpected(quoteShort(f.Found), expected))
	if e.lexer.Mode().Tokenised() && found.Class == lexer.Unknown {
		f.setClue(e.unknownWord(f.Found, ""))
	}
	return f
}

func quoteShort(text string) string { return strconv.Quote(source.Shorten(text, longestWord)) }
