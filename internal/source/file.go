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
	// Binary makes columns count bytes.
	Binary bool

	indexOnce  sync.Once
	lineStarts []Offset
}

// Position is a place as editors name it. Both numbers count from 1.
type Position struct {
	Line, Column int
}

// Position returns the line and column of an offset.
func (f *File) Position(at Offset) Position {
	index, start := f.lineOf(at)
	column := int(at - start)
	if !f.Binary {
		column = utf8.RuneCountInString(f.Text[start:at])
	}
	return Position{Line: f.LinesBefore + index + 1, Column: column + 1}
}

// Line returns the line that holds an offset, split there and without its line end.
func (f *File) Line(at Offset) (before, after string) {
	_, start := f.lineOf(at)
	after, _, _ = strings.Cut(f.Text[at:], "\n")
	return f.Text[start:at], after
}

func (f *File) lineOf(at Offset) (index int, start Offset) {
	f.indexOnce.Do(f.indexLines)
	index = sort.Search(len(f.lineStarts), func(i int) bool { return f.lineStarts[i] > at }) - 1
	return index, f.lineStarts[index]
}

func (f *File) indexLines() {
	f.lineStarts = []Offset{0}
	for i := range len(f.Text) {
		if f.Text[i] == '\n' {
			f.lineStarts = append(f.lineStarts, Offset(i+1))
		}
	}
}
