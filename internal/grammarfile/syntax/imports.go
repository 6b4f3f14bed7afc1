package syntax

import (
	"sort"

	"earley/internal/source"
)

// Import asks for the rules of another file. A reader whose notation has its own way to say so adds one to its
// document, and the loader does the rest.
type Import struct {
	// Path is relative to the file that asks.
	Path string
	At   source.Pos
}

// Origin is one of the documents that were joined into one, with the place at which its file begins.
type Origin struct {
	From source.Pos
	Doc  *Document
}

// OriginOf returns the document in which a place was written, whose notation says what an undefined name means there.
func (d *Document) OriginOf(at source.Pos) *Document {
	next := sort.Search(len(d.Origins), func(i int) bool { return d.Origins[i].From > at })
	if next == 0 {
		return d
	}
	return d.Origins[next-1].Doc
}
