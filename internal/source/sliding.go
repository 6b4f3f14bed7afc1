package source

// A long input is seen through a File that holds only a stretch of it, and knows what came before.

import (
	"math/bits"
	"strings"
)

// Surroundings is how many bytes on each side of a place are enough for its excerpt.
const Surroundings = 256

// WithText returns a file that begins at the same place and holds another text.
func (f *File) WithText(text string) *File {
	return &File{Name: f.Name, Text: text, LinesBefore: f.LinesBefore, ColumnsBefore: f.ColumnsBefore, Binary: f.Binary}
}

// From returns the file without the text before an offset, and with the same lines and columns for the rest.
// The text that goes must have been decoded without a fault.
func (f *File) From(cut int) *File {
	rest := f.WithText(f.Text[cut:])
	passed := f.Text[:cut]
	if lines := strings.Count(passed, "\n"); lines > 0 {
		rest.LinesBefore += lines
		rest.ColumnsBefore = 0
		passed = passed[strings.LastIndexByte(passed, '\n')+1:]
	}
	if f.Binary {
		rest.ColumnsBefore += len(passed)
	} else {
		rest.ColumnsBefore += CountChars(passed)
	}
	return rest
}

// CutBefore returns the offset from which a text must be kept for an excerpt at another.
func CutBefore(text string, at int) int { return CharBoundary(text, max(at-Surroundings, 0)) }

// CountChars counts the characters of valid UTF-8. It takes away the bytes that continue one, eight at a time.
func CountChars(text string) int {
	const highBits = 0x8080808080808080
	count := len(text)
	for ; len(text) >= 8; text = text[8:] {
		word := uint64(text[0]) | uint64(text[1])<<8 | uint64(text[2])<<16 | uint64(text[3])<<24 |
			uint64(text[4])<<32 | uint64(text[5])<<40 | uint64(text[6])<<48 | uint64(text[7])<<56
		count -= bits.OnesCount64(word &^ (word << 1) & highBits)
	}
	for i := range len(text) {
		if text[i]&0xC0 == 0x80 {
			count--
		}
	}
	return count
}
