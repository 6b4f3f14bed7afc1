package explain

import (
	"fmt"
	"slices"
	"strings"

	"earley/internal/lexer"
	"earley/internal/repair"
	"earley/internal/source"
)

// run is edits of one kind that follow each other in the text. It is never empty.
type run []repair.Edit

func runsOf(edits []repair.Edit, file *source.File) []run {
	var runs []run
	start := 0
	for i := range edits {
		if i+1 == len(edits) || !continues(edits[i], edits[i+1], file) {
			runs = append(runs, edits[start:i+1])
			start = i + 1
		}
	}
	return runs
}

// continues reports whether an edit and the next can be told as one. Nothing but white space may stay between them.
func continues(edit, next repair.Edit, file *source.File) bool {
	isNeighbour := next.Position == edit.Position+edit.Covers && strings.TrimSpace(file.Text[edit.End:next.Start]) == ""
	return isNeighbour && next.Op == edit.Op && edit.Op != repair.Replace
}

// words says what a run does, as in `insert "]]}"`.
func (r run) words(file *source.File, mode lexer.Mode) string {
	first := r[0]
	old := file.Text[first.Start:r[len(r)-1].End]
	switch {
	case first.Op == repair.Delete:
		return "delete " + quoteShort(old)
	case r.changesIndentation(file, mode):
		return indentationWords(first.Text)
	case first.Op == repair.Insert, old == "":
		return "insert " + quoteShort(r.newText(mode))
	case strings.HasPrefix(first.Text, old):
		return "insert " + quoteShort(first.Text[len(old):]) + " after " + quoteShort(old)
	}
	return "replace " + quoteShort(old) + " with " + quoteShort(r.newText(mode))
}

func (r run) changesIndentation(file *source.File, mode lexer.Mode) bool {
	edit := r[0]
	isLayout := isSpacing(file.Text[edit.Start:edit.End]) && isSpacing(edit.Text)
	return len(r) == 1 && mode.Tokenised() && edit.Op == repair.Replace && isLayout
}

// isSpacing reports whether a text is white space within a line, or empty.
func isSpacing(text string) bool { return strings.Trim(text, " \t\f") == "" }

func indentationWords(indentation string) string {
	switch {
	case indentation == "":
		return "remove the indentation"
	case strings.Trim(indentation, " ") == "":
		return "indent by " + source.Plural(len(indentation), "space")
	}
	return "indent with " + quoteShort(indentation)
}

// newText joins what a run writes, with a space between tokens.
func (r run) newText(mode lexer.Mode) string {
	texts := make([]string, len(r))
	for i, edit := range r {
		texts[i] = edit.Text
	}
	if mode.Tokenised() {
		return strings.Join(texts, " ")
	}
	return strings.Join(texts, "")
}

// WithMend returns the message of an error with its edits as the last hint.
func (m Mistake) WithMend(mode lexer.Mode) *source.Diagnostic {
	const mostRuns = 6
	if len(m.Edits) == 0 {
		return m.Diagnostic
	}
	var phrases []string
	unsaid := len(m.Edits)
	runs := runsOf(m.Edits, m.File)
	for _, r := range runs[:min(len(runs), mostRuns)] {
		phrases = append(phrases, r.words(m.File, mode)+m.placeOf(r, mode))
		unsaid -= len(r)
	}
	if unsaid > 0 {
		phrases = append(phrases, "make "+source.Plural(unsaid, "more edit"))
	}
	d := *m.Diagnostic
	d.Hints = append(slices.Clone(d.Hints), source.List(phrases, "and"))
	return &d
}

// placeOf says where a run is, unless that is where the error is shown.
func (m Mistake) placeOf(r run, mode lexer.Mode) string {
	place := m.File.Position(r[0].Start)
	isAtError := r[0].Position == m.Offset || r.changesIndentation(m.File, mode)
	if isAtError && place.Line == m.File.Position(m.At).Line {
		return ""
	}
	return fmt.Sprintf(" at %d:%d", place.Line, place.Column)
}

// Notes returns a note for each run of edits. The first has the hints of the rejection, since a flag may be all that
// the input lacks. It goes without the suspicions, which the edits have settled.
func (r *Recovery) Notes(mode lexer.Mode) []*source.Diagnostic {
	var notes []*source.Diagnostic
	for _, m := range r.Errors {
		for _, edits := range runsOf(m.Edits, m.File) {
			note := m.File.ErrorAt(edits[0].Start, edits.words(m.File, mode))
			note.Severity = source.Note
			notes = append(notes, note)
		}
	}
	if len(notes) > 0 {
		first := r.Errors[0]
		isSuspicion := func(hint string) bool { return slices.Contains(first.suspicions, hint) }
		notes[0].Hints = slices.DeleteFunc(slices.Clone(first.Hints), isSuspicion)
	}
	return notes
}

// Losses returns the warnings for a mend that deletes much: one for each error that does, or else one for all together.
func (r *Recovery) Losses(isBinary bool) []*source.Diagnostic {
	const mostUnsaid = 20
	if r.Obstacle != nil {
		return nil
	}
	unit := "character"
	if isBinary {
		unit = "byte"
	}
	var warnings []*source.Diagnostic
	total := 0
	for _, m := range r.Errors {
		lost := repair.Error{Edits: m.Edits}.Lost()
		total += lost
		if lost > mostUnsaid {
			first := m.Edits[slices.IndexFunc(m.Edits, func(e repair.Edit) bool { return e.Lost > 0 })]
			deleted := m.File.Text[first.Start:m.Edits[len(m.Edits)-1].End]
			message := "the mend deletes " + source.Plural(lost, unit) + " of " + quoteShort(deleted)
			warnings = append(warnings, m.File.WarningAt(first.Start, message))
		}
	}
	if total > mostUnsaid && warnings == nil {
		message := "the mends delete " + source.Plural(total, unit) + " in all"
		warnings = append(warnings, r.Errors[0].File.WarningAt(source.Nowhere, message))
	}
	return warnings
}
