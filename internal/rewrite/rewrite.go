// Package rewrite puts a template in the place of the matches of a search, and parses the result to check it.
//
//	atoms.go     patterns and templates as words, signs and holes
//	template.go  what a template has in common with a pattern
//	locate.go    where the atoms of a pattern are in a match
//	edit.go      the replacement of one match
//	comments.go  the comments that it takes along, or would lose
//	nesting.go   which matches lie within which
//	draft.go     the text with all replacements, and its indentation
//	faults.go    what the tree of a draft says against a replacement
//	parsed.go    where the leaves, comments and lines of a text are
package rewrite

import (
	"cmp"
	"slices"

	"earley/internal/input"
	"earley/internal/lexer"
	"earley/internal/limit"
	"earley/internal/search"
	"earley/internal/source"
	"earley/internal/tree"
)

// Rewriter rewrites texts of one language, on one goroutine.
type Rewriter struct {
	Template *Template
	Searcher *search.Searcher
	Lexer    *lexer.Lexer
	// Parse returns the tree of a text, or else why that is no sentence.
	Parse func(*source.File) (*tree.Tree, *source.Diagnostic)
	// Meter may be nil.
	Meter *limit.Meter
}

// Result is what is to become of one text.
type Result struct {
	// Changes are in order, and count offsets of the decoded text.
	Changes []input.Change
	// Rewritten is the number of matches that they replace, nested ones included.
	Rewritten int
	// Faults has a warning for each match that is left alone, or else the error for which the whole text is.
	Faults []*source.Diagnostic
}

// One parse tries all matches. Leaving some alone changes the surroundings of others, so the rest are tried again.
const (
	mostParses = 8
	// In so many first parses, a match is not blamed while one within it is at fault.
	patientParses = 4
)

// Rewrite replaces the matches that the searcher has found in a tree.
func (r *Rewriter) Rewrite(t *tree.Tree, matches []search.Match) Result {
	file := t.Input.File
	original := r.survey(t)
	edits := r.editsOf(original, matches)
	for parses := range mostParses {
		nested := nest(edits, original.whole())
		if len(nested.root.inner) == 0 {
			return Result{Faults: warnings(file, edits)}
		}
		d := writeDraft(nested.root, original, r.Meter)
		newFile := file.WithText(d.String())
		newFile.Name += " (rewritten)"
		newTree, rejection := r.Parse(newFile)
		if rejection != nil {
			return Result{Faults: []*source.Diagnostic{d.noSentence(file, rejection)}}
		}
		rewritten := r.survey(newTree)
		hasIndentedToken := d.unindentTokens(rewritten)
		hasFaults := d.blame(rewritten, parses < patientParses)
		if !hasIndentedToken && !hasFaults {
			for _, e := range nested.overlapping {
				e.fault = overlapFault
			}
			return Result{Changes: d.changes(), Rewritten: nested.count, Faults: warnings(file, edits)}
		}
	}
	const unsettled = "nothing is rewritten, as each match that is left alone makes another unsafe"
	return Result{Faults: append(warnings(file, edits), file.ErrorAt(source.Nowhere, unsettled))}
}

// editsOf returns those that change something, by their start and then the longer first.
func (r *Rewriter) editsOf(original *parsed, matches []search.Match) []*edit {
	var edits []*edit
	for _, m := range matches {
		r.Meter.Check()
		if e := newEdit(r.Template.forms[m.Pattern], m, original); !e.changesNothing(original.text) {
			edits = append(edits, e)
		}
	}
	slices.SortStableFunc(edits, func(a, b *edit) int {
		return cmp.Or(cmp.Compare(a.start, b.start), cmp.Compare(b.end, a.end))
	})
	// Two nodes may differ only in the white space at their ends.
	return slices.CompactFunc(edits, func(a, b *edit) bool { return a.span == b.span })
}

func warnings(file *source.File, edits []*edit) []*source.Diagnostic {
	var all []*source.Diagnostic
	for _, e := range edits {
		if e.fault != nil {
			message := "this match is left alone: " + e.fault.reason
			all = append(all, file.WarningAt(source.Offset(e.start), message, e.fault.hint))
		}
	}
	return all
}
