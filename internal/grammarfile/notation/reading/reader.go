// Package reading holds what the readers of all notations share above single lexemes: the document in the making,
// alternatives and groups, the heads of rules, directives, and the clues that detection goes by.
//
// A reader stops at its first fault. In a trial, which is how detection asks a reader about a file, it keeps that
// fault and reads on, so that its clues cover a file that is broken or in another notation.
package reading

import (
	"fmt"
	"slices"

	"earley/internal/grammarfile/syntax"
	"earley/internal/source"
)

// mostRecoveries is how many faults a trial reads past. Finding one may take a search of the rest of the file.
const mostRecoveries = 500

// Reader is the state of one reading of one file.
type Reader struct {
	*syntax.Scanner
	Doc   *syntax.Document
	Clues Clues
	// Supplied holds the names of the other files of the grammar.
	Supplied Supplied
	// Open returns a scanner over a file whose path is relative to that of another. It is for a notation that joins
	// its files in a way of its own.
	Open func(beside *syntax.Scanner, path string) (*syntax.Scanner, error)
	// OpenWith returns a scanner over the file of --with that has a name, in any folder. That file then serves only
	// this reader.
	OpenWith func(fileName string) (*syntax.Scanner, error)
	// Fault is the first error, which leaves Doc without meaning.
	Fault *source.Diagnostic
	// Suggestions are hints that hold only if the file reads in another notation.
	Suggestions []Suggestion

	// warned holds the places at which each message was given.
	warned         map[string][]source.Pos
	depth          int
	isTrial        bool
	recoveriesLeft int
}

// Run reads a file up to its first fault.
func Run(s *syntax.Scanner, read func(*Reader)) *Reader {
	r := &Reader{Scanner: s}
	r.run(read)
	return r
}

// Trial reads a file in spite of its faults. Doc and Fault come out as they do from Run.
func Trial(s *syntax.Scanner, read func(*Reader)) *Reader {
	r := &Reader{Scanner: s, isTrial: true, recoveriesLeft: mostRecoveries}
	r.run(read)
	return r
}

func (r *Reader) run(read func(*Reader)) {
	r.Doc = &syntax.Document{DefaultMode: syntax.Chars}
	r.warned = map[string][]source.Pos{}
	r.keepFirst(syntax.Catch(func() { read(r) }))
}

func (r *Reader) keepFirst(fault *source.Diagnostic) {
	if r.Fault == nil {
		r.Fault = fault
	}
}

// Tolerate is for a fault that the caller can read past. fail must raise it.
// Only a trial returns from here, at the place where it was.
func (r *Reader) Tolerate(fail func()) {
	if !r.isTrial {
		fail()
	}
	if r.Fault == nil {
		start := r.Pos()
		r.Fault = syntax.Catch(fail)
		r.Seek(start)
	}
}

// recovering calls read. If that fails in a trial, the reader goes on from where it got to, and at least a byte on.
func (r *Reader) recovering(read func()) {
	if r.recoveriesLeft == 0 {
		read()
		return
	}
	start := r.Pos()
	fault := syntax.Catch(read)
	if fault == nil {
		return
	}
	r.keepFirst(fault)
	if r.recoveriesLeft == 0 {
		panic(fault)
	}
	r.recoveriesLeft--
	if r.Pos() <= start && !r.AtEnd() {
		r.Seek(start + 1)
	}
}

// Warn adds a warning to the document, once for each place however often the reader looks ahead over it.
func (r *Reader) Warn(at source.Pos, message string, hints ...string) {
	// Showing a warning takes a pass over its line, so a huge number of them would take quadratic time.
	const mostAlike = 100
	places := r.warned[message]
	if len(places) == mostAlike || slices.Contains(places, at) {
		return
	}
	r.warned[message] = append(places, at)
	if len(places) == mostAlike-1 {
		hints = append(hints, "further warnings like this one are left out")
	}
	r.Doc.Warnings = append(r.Doc.Warnings, r.WarningAt(at, message, hints...))
}

// WarnOnce is Warn for a habit of the whole file, which is pointed out where it first shows.
func (r *Reader) WarnOnce(at source.Pos, message string, hints ...string) {
	if len(r.warned[message]) == 0 {
		r.Warn(at, message, hints...)
	}
}

// NoteOnce is WarnOnce for a reading that is hardly in doubt, and so only gets a note.
func (r *Reader) NoteOnce(at source.Pos, message string, hints ...string) {
	if len(r.warned[message]) == 0 {
		r.Warn(at, message, hints...)
		r.Doc.Warnings[len(r.Doc.Warnings)-1].Severity = source.Note
	}
}

// Unwarn takes back the warnings about a stretch of text that is now read in another way.
func (r *Reader) Unwarn(from, to source.Pos) {
	first, last := source.Offset(len(r.Before(from))), source.Offset(len(r.Before(to)))
	r.Doc.Warnings = slices.DeleteFunc(r.Doc.Warnings, func(w *source.Diagnostic) bool {
		return first <= w.At && w.At <= last
	})
}

// Attempt reports whether read succeeds. If it does not, its warnings are taken back.
func (r *Reader) Attempt(read func()) bool {
	count, depth := len(r.Doc.Warnings), r.depth
	if syntax.Catch(read) == nil {
		return true
	}
	for _, warning := range r.Doc.Warnings[count:] {
		places := r.warned[warning.Message]
		r.warned[warning.Message] = places[:max(len(places)-1, 0)]
	}
	r.Doc.Warnings = r.Doc.Warnings[:count]
	r.depth = depth
	return false
}

// Suggestion is a notation that a diagnostic names in a further hint, provided that the file reads in it.
type Suggestion struct {
	For      *source.Diagnostic
	Notation string
	// Condition begins the hint, as in "if this is ABNF".
	Condition string
}

// Suggest records a Suggestion.
func (r *Reader) Suggest(d *source.Diagnostic, condition, notation string) {
	r.Suggestions = append(r.Suggestions, Suggestion{For: d, Notation: notation, Condition: condition})
}

// FailSuggesting raises the fault that fail raises, with a Suggestion for each of the notations.
func (r *Reader) FailSuggesting(fail func(), condition string, notations ...string) {
	fault := syntax.Catch(fail)
	for _, notation := range notations {
		r.Suggest(fault, condition, notation)
	}
	panic(fault)
}

// AddRule adds a rule to the document.
func (r *Reader) AddRule(name *syntax.Expr, alternatives []*syntax.Expr) {
	r.Doc.Rules = append(r.Doc.Rules, syntax.Rule{Name: name, Alternatives: alternatives})
}

// Nest counts one more level of the tree, and fails if there are too many.
func (r *Reader) Nest() {
	r.depth++
	if r.depth > syntax.MaxNesting {
		r.Fail(r.Pos(), fmt.Sprintf("this is nested more than %d levels deep", syntax.MaxNesting),
			"give an inner part a rule of its own")
	}
}

// Depth returns how many levels Nest has counted.
func (r *Reader) Depth() int { return r.depth }

// Unnest goes back to an earlier Depth.
func (r *Reader) Unnest(depth int) { r.depth = depth }
