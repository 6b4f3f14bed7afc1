package lexer

// A comment that was only guessed may be no comment at all. So an input keeps all that such rules have skipped.

import (
	"slices"
	"strings"

	"earley/internal/memory"
	"earley/internal/source"
)

// Guess is a form of comment that the grammar does not declare.
type Guess struct {
	// Declaration is a rule in the bnf notation that would declare it.
	Declaration string
}

// Comment is a text that a guessed rule has skipped.
type Comment struct {
	// File holds the text from Start to End.
	File       *source.File
	Start, End source.Offset
}

// Text returns the comment itself.
func (c Comment) Text() string { return c.File.Text[c.Start:c.End] }

// SkippedForm sums up the comments of one form.
type SkippedForm struct {
	*Guess
	First Comment
	Count int64
}

// Skipped is what the guessed rules have skipped in one input.
type Skipped struct {
	// Comments is in the order of the text. A stream keeps only the first, and counts the others in Omitted.
	Comments []Comment
	Omitted  int64
	// Forms is in the order of their first comments.
	Forms []SkippedForm

	// bytesKept is the size of the comments that a stream has copied.
	bytesKept int
}

// A stream keeps no more comments than this, nor more of their text.
const (
	mostCommentsKept = 10_000
	mostBytesKept    = 1 << 20
)

// Skipped returns the guessed comments among the text that has been read, or nil if the lexer guesses none.
// It is valid for as long as the tokens are.
func (in *Input) Skipped() *Skipped {
	if !in.lexer.hasGuesses {
		return nil
	}
	return &in.skipped
}

// Skipped is that of an Input.
func (s *Stream) Skipped() *Skipped { return s.in.Skipped() }

// noteComment records the match of a guessed rule, which ends at the cursor.
func (c *Cursor) noteComment(guess *Guess, start int) {
	s := &c.in.skipped
	form := slices.IndexFunc(s.Forms, func(f SkippedForm) bool { return f.Guess == guess })
	if form < 0 {
		c.readSurroundings()
	}
	comment := Comment{c.in.File, source.Offset(start), source.Offset(c.at)}
	if form < 0 {
		s.Forms = append(s.Forms, SkippedForm{guess, comment, 1})
	} else {
		s.Forms[form].Count++
	}
	if c.window == nil {
		s.Comments = memory.Append(s.Comments, comment)
	} else {
		s.keepCopy(comment)
	}
}

// keepCopy adds a comment without the window around it, if there is room.
func (s *Skipped) keepCopy(c Comment) {
	text := c.Text()
	if s.Omitted > 0 || len(s.Comments) == mostCommentsKept || s.bytesKept+len(text) > mostBytesKept {
		s.Omitted++
		return
	}
	s.bytesKept += len(text)
	place := c.File.Position(c.Start)
	file := c.File.WithText(strings.Clone(text))
	file.LinesBefore = place.Line - 1
	file.ColumnsBefore = place.Column - 1
	s.Comments = append(s.Comments, Comment{file, 0, source.Offset(len(text))})
}
