// Package source holds what grammar files and inputs have in common: decoding,
// lines and columns, and diagnostics that point into the text.
package source

import (
	"sort"
	"strings"
	"sync"
	"unicode/utf8"
)

// Offset counts bytes into the text of a File.
type Offset int32

// Nowhere is the offset of something that the file does not spell out.
const Nowhere Offset = -1

// File is a decoded text with the name that messages give it.
type File struct {
	Name string
	Text string
	// LinesBefore is how many lines of the named file precede Text.
	LinesBefore int
	// ColumnsBefore is how many columns of its first line do.
	ColumnsBefore int
	// Binary makes columns count bytes.
	Binary bool

	indexOnce sync.Once
	landmarks []landmark
}

// Position is a place as editors name it. Both numbers count from 1.
type Position struct {
	Line, Column int
}

// Location is where a stretch of text lies in a file. Its end is the place after its last character.
type Location struct {
	Start, End Position
	// StartByte and EndByte count from 0, in the file as it is saved.
	StartByte, EndByte int64
}

// landmarkSpacing is about how many bytes lie between two landmarks. Finding a place reads no more than that,
// however long its line is.
const landmarkSpacing = 512

// landmark is an offset whose place is known.
type landmark struct {
	at Offset
	// lines and columns count what precedes it in the text, and in its line.
	lines, columns     int32
	lineStart, lineEnd Offset
}

// Position returns the line and column of an offset.
func (f *File) Position(at Offset) Position {
	index := f.landmarkBefore(at)
	here := f.advance(f.landmarks[index], at)
	position := Position{Line: f.LinesBefore + int(here.lines) + 1, Column: int(here.columns) + 1}
	if here.lines == 0 {
		position.Column += f.ColumnsBefore
	}
	return position
}

// Line returns the line that holds an offset, split there and without its line end.
func (f *File) Line(at Offset) (before, after string) {
	index := f.landmarkBefore(at)
	start := f.advance(f.landmarks[index], at).lineStart
	next := landmark{at: Offset(len(f.Text)), lineEnd: Offset(len(f.Text))}
	if index+1 < len(f.landmarks) {
		next = f.landmarks[index+1]
	}
	after, _, endsNear := strings.Cut(f.Text[at:next.at], "\n")
	if !endsNear {
		after = f.Text[at:next.lineEnd]
	}
	return f.Text[start:at], after
}

// landmarkBefore returns the index of the last landmark that is not past an offset.
func (f *File) landmarkBefore(at Offset) int {
	f.indexOnce.Do(f.placeLandmarks)
	return sort.Search(len(f.landmarks), func(i int) bool { return f.landmarks[i].at > at }) - 1
}

// advance moves a landmark forward. It leaves lineEnd as it was.
func (f *File) advance(m landmark, to Offset) landmark {
	passed := f.Text[m.at:to]
	if last := strings.LastIndexByte(passed, '\n'); last >= 0 {
		m.lines += int32(strings.Count(passed, "\n"))
		m.columns = 0
		m.lineStart = m.at + Offset(last+1)
		passed = passed[last+1:]
	}
	if f.Binary {
		m.columns += int32(len(passed))
	} else {
		m.columns += int32(utf8.RuneCountInString(passed))
	}
	m.at = to
	return m
}

func (f *File) placeLandmarks() {
	f.landmarks = make([]landmark, 0, len(f.Text)/landmarkSpacing+1)
	m := landmark{lineEnd: Nowhere}
	for at := 0; at <= len(f.Text); at += landmarkSpacing {
		m = f.advance(m, Offset(CharBoundary(f.Text, at)))
		if m.lineEnd < m.at {
			rest, _, _ := strings.Cut(f.Text[m.at:], "\n")
			m.lineEnd = m.at + Offset(len(rest))
		}
		f.landmarks = append(f.landmarks, m)
	}
}

// CharBoundary returns the first offset, from the given one on, that is not within a character.
func CharBoundary(text string, at int) int {
	if at == 0 {
		return 0
	}
	furthest := min(at+utf8.UTFMax-1, len(text))
	for at < furthest && !utf8.RuneStart(text[at]) {
		at++
	}
	return at
}
