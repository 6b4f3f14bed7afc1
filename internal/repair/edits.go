package repair

import (
	"slices"
	"strings"

	"earley/internal/lexer"
	"earley/internal/source"
)

// Op is what an edit does.
type Op string

// The operations.
const (
	Insert  Op = "insert"
	Delete  Op = "delete"
	Replace Op = "replace"
)

// Edit changes one position, respells one word, or deletes one stretch of foreign text.
type Edit struct {
	Op Op
	// Position is that in the original, and Covers counts the positions that the edit takes away from there on.
	Position, Covers lexer.Position
	// Text is the new token or character, or what is deleted.
	Text string
	// Written stands in place of the bytes from Start to End. It is the new Text, perhaps with white space around it.
	Start, End source.Offset
	Written    string
	// Lost counts the characters that the result no longer has in any spelling.
	Lost int
}

// link is an edit with all those before it. Drafts share their earlier links.
type link struct {
	Edit
	before *link
	// opens is the error of which this is the first edit, or nil.
	opens *Error
	// errors counts those of the chain, and gain the positions that it adds.
	errors int
	gain   lexer.Position
	// lostInError counts the characters that the chain has lost for its last error.
	lostInError int
	// hasAddedQuotes is set if the chain has made a string of a word.
	hasAddedQuotes bool
}

// then returns a chain with one more edit, which writes so many positions. The position of the edit is that in the
// edited text.
func (l *link) then(edit Edit, written lexer.Position, opens *Error) *link {
	next := &link{Edit: edit, before: l, opens: opens, errors: l.errors, lostInError: l.lostInError}
	next.Position -= l.gain
	next.gain = l.gain + written - edit.Covers
	if opens != nil {
		next.errors++
		next.lostInError = 0
	}
	next.lostInError += edit.Lost
	return next
}

func (l *link) isEmpty() bool { return l.before == nil }

// inOriginal returns the place in the original of one of the walker's offsets, which count back over the edits of a
// chain. What an edit has written is at the start of that edit.
func (l *link) inOriginal(offset int) int {
	for ; !l.isEmpty() && offset < int(l.End); l = l.before {
		written := int(l.End) - len(l.Written)
		if offset >= written {
			return int(l.Start)
		}
		offset += int(l.Start) - written
	}
	return offset
}

func (l *link) errorList() []Error {
	var errors []Error
	var edits []Edit
	for ; !l.isEmpty(); l = l.before {
		edits = append(edits, l.Edit)
		if l.opens != nil {
			slices.Reverse(edits)
			errors = append(errors, *l.opens)
			errors[len(errors)-1].Edits = edits
			edits = nil
		}
	}
	slices.Reverse(errors)
	return errors
}

// splicesSince returns those of the edits that come after an earlier link of the chain, in order.
func (l *link) splicesSince(earlier *link) []splice {
	var splices []splice
	for ; l != earlier; l = l.before {
		splices = append(splices, splice{int(l.Start), int(l.End), l.Written})
	}
	slices.Reverse(splices)
	return splices
}

func applied(text string, errors []Error) string {
	var mended strings.Builder
	mended.Grow(len(text))
	var at source.Offset
	for _, e := range errors {
		for _, edit := range e.Edits {
			mended.WriteString(text[at:edit.Start])
			mended.WriteString(edit.Written)
			at = edit.End
		}
	}
	mended.WriteString(text[at:])
	return mended.String()
}
