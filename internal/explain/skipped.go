package explain

import (
	"fmt"
	"slices"
	"strings"

	"earley/internal/lexer"
	"earley/internal/repair"
	"earley/internal/source"
)

// SkippedWarnings returns a warning for each guessed form of comment that has skipped text. skipped may be nil.
func SkippedWarnings(skipped *lexer.Skipped) []*source.Diagnostic {
	if skipped == nil {
		return nil
	}
	var warnings []*source.Diagnostic
	for _, form := range skipped.Forms {
		what := quoteShort(strings.TrimSpace(form.First.Text())) + " as a comment"
		if form.Count > 1 {
			what += fmt.Sprintf(", and %d more like it", form.Count-1)
		}
		message := "skipped " + what + ", though the grammar has no such comment"
		hint := "if it is one, declare it with --define '" + form.Declaration + "'"
		warnings = append(warnings, form.First.File.WarningAt(form.First.Start, message, hint))
	}
	return warnings
}

// InOriginal returns the comments of a mended text at their places in the file that the edits were made to.
func InOriginal(mended *lexer.Skipped, original *source.File, edits []repair.Edit) *lexer.Skipped {
	offsets := NewMendedOffsets(edits)
	move := func(c lexer.Comment) lexer.Comment {
		start, end := offsets.Original(c.Start, c.End)
		return lexer.Comment{File: original, Start: start, End: end}
	}
	moved := &lexer.Skipped{Comments: slices.Clone(mended.Comments), Forms: slices.Clone(mended.Forms)}
	for i, c := range moved.Comments {
		moved.Comments[i] = move(c)
	}
	for i, form := range moved.Forms {
		moved.Forms[i].First = move(form.First)
	}
	return moved
}
