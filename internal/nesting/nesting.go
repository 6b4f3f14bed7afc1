// Package nesting follows the brackets and strings of a text while it is read, and what its indentation says of them.
//
// A parser often notices a missing closer or quote long after the place where it belongs. The layout notices at once:
// a bracket is still open though the indentation has returned, or a string runs over a line end. Package repair looks
// there for a mend, and package explain points there in its messages.
package nesting

import (
	"strings"

	"earley/internal/lexer"
)

// Tracker is what a text has left open so far. Its zero value stands at the start. It is a value, and never changes
// what its copies share. Offsets count bytes from the start of the text.
type Tracker struct {
	// Open is the innermost bracket that is open, or nil.
	Open *Bracket
	// Passage is the string or comment that is being read character by character, or nil.
	Passage *Passage
	// Runaway is the first string that seems to have run over a line end, up to the quote that begins another. It is
	// nil if there is none.
	Runaway *Passage
	// Line is that of the latest token, and LastEnd the end of the latest that was taken.
	Line    Line
	LastEnd int

	// lastAt is where a message places the latest token.
	lastAt int
	// nextLine is the line on which the next token stands, unless isMidLine says that it stands on Line.
	nextLine                     Line
	isMidLine, isPastIndentation bool
	// longString is set if the latest token ended a string that holds a line end.
	longString *Passage
	// recent holds the last bytes before LastEnd, where positions are characters.
	recent [longestOpening]byte
}

// Line is a line of the text. Indent is the width of its indentation.
type Line struct{ Start, Indent int }

// Token is a step that the parser has taken, and that is not blank.
type Token struct {
	lexer.Step
	// At is where a message places it. That differs from Start only in a text with edits.
	At int
	// IsInserted is set if an edit has written it.
	IsInserted bool
}

const blanks = " \t\r\n"

// IsBlank reports whether a text is only white space, and so is for Skip.
func IsBlank(text string) bool { return indentationOf(text) == text }

// indentationOf returns the white space with which a text begins.
func indentationOf(text string) string {
	end := 0
	for end < len(text) && text[end] <= ' ' && strings.IndexByte(blanks, text[end]) >= 0 {
		end++
	}
	return text[:end]
}

// Skip passes text between tokens, which begins at an offset. It may come in parts.
func (t *Tracker) Skip(text string, start int) {
	const widthOfTab = 4
	lineEnd := strings.LastIndexByte(text, '\n')
	if lineEnd >= 0 {
		t.nextLine = Line{Start: start + lineEnd + 1}
		t.isMidLine, t.isPastIndentation = false, false
	}
	if t.isMidLine || t.isPastIndentation {
		return
	}
	line := text[lineEnd+1:]
	indentation := indentationOf(line)
	t.nextLine.Indent += len(indentation) + (widthOfTab-1)*strings.Count(indentation, "\t")
	t.isPastIndentation = len(indentation) < len(line)
}

// Meet looks at the next token that is not blank, whether or not the parser takes it. It returns the doubt that the
// token raises by beginning a line, or nil.
func (t *Tracker) Meet(step lexer.Step) *Doubt {
	if t.longString != nil {
		t.followLongString(step)
	}
	if t.isMidLine {
		return nil
	}
	t.isMidLine = true
	t.Line = t.nextLine
	return t.beginLine(t.Line.Indent, step.Text)
}

// MeetEnd is Meet for the end of the text, which lies outside every bracket.
func (t *Tracker) MeetEnd() *Doubt { return t.beginLine(-1, "") }

// Take passes a token that the parser has just taken.
func (t *Tracker) Take(token Token, judge *Judge) {
	if judge.hasTokens {
		t.takeToken(token, judge)
	} else {
		t.takeChars(token, judge)
	}
	t.LastEnd, t.lastAt = token.End, token.At
}

func (t *Tracker) takeToken(token Token, judge *Judge) {
	switch text := token.Text; {
	case !isString(text):
		if judge.holdsBrackets(token.Step) {
			t.passBrackets(token)
		}
	case IsLongString(text) && !hasTripleQuotes(text):
		t.longString = &Passage{Kind: String, At: token.At}
	}
}
